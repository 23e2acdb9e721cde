// A variable of quantity 0 is used only in types, and one of quantity 1 exactly once. The formula
// knows nothing of that. So a refutation carries over, and a term does if its uses are counted and fit.
//
//	dup : (1 x : a) -> (a, a)        \x => (x, x)  uses x more than once

package idris

import (
	"errors"

	"poslang/engine/internal/foreign/clausal"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
	"poslang/engine/internal/foreign/typing"
	"poslang/internal/budget"
)

var quantities = statement.Step{Keeps: statement.Refutations, Why: "The search takes no account of the quantities 0 and 1."}

// hasQuantities reports whether any variable that s reaches has one, other than a type that is erased.
func hasQuantities(m *budget.Meter, s *statement.Statement) (found bool) {
	isMet := map[*statement.Symbol]bool{}
	var meet func(v *statement.Symbol)
	visit := func(e *statement.Expr) { meet(e.Symbol) }
	meet = func(v *statement.Symbol) {
		if v == nil || isMet[v] || v.Standard || v.Fault != nil {
			return
		}
		isMet[v] = true
		found = found || v.Note == clausal.Linear || v.Note == clausal.Erased && v.Type != nil && !statement.IsKind(m, v.Type)
		statement.Walk(m, v.Type, visit)
		statement.Walk(m, v.Body, visit)
		for _, constructor := range v.Constructors {
			meet(constructor)
		}
	}
	statement.Walk(m, s.Goal, visit)
	for _, assumption := range s.Assumptions {
		meet(assumption)
	}
	return found
}

// A usage has how often each variable is used, where any count above 1 stands for many.
type usage map[*statement.Symbol]int

const many = 2

func (u usage) add(other usage, times int) {
	for v, count := range other {
		u[v] = min(u[v]+times*count, many)
	}
}

type counter struct {
	meter    *budget.Meter
	exceeded bool
}

// checkQuantities refuses an answer that does not keep to them.
func checkQuantities(m *budget.Meter, a *translate.Answer) error {
	if len(a.Statement.Erasures) == 0 {
		return nil
	}
	c := &counter{meter: m}
	c.close(c.count(a.Proof, a.Type), a.Given...)
	if c.exceeded {
		return errors.New("they use a variable more or less often than its quantity allows")
	}
	return nil
}

// close checks the variables whose scope ends.
func (c *counter) close(u usage, vars ...*statement.Symbol) usage {
	for _, v := range vars {
		c.exceeded = c.exceeded || v.Note == clausal.Erased && u[v] != 0 || v.Note == clausal.Linear && u[v] != 1
		delete(u, v)
	}
	return u
}

// count returns the usage of e, whose type is expected if that is not nil.
func (c *counter) count(e, expected *statement.Expr) usage {
	c.meter.Descend()
	defer c.meter.Ascend()
	e = statement.Unfold(c.meter, e)
	u := usage{}
	switch e.Kind {
	case statement.Pi, statement.Universe:
	case statement.Lambda:
		var result *statement.Expr
		if expected != nil {
			result = statement.Unfold(c.meter, expected).Body
		}
		return c.close(c.count(e.Body, result), e.Symbol)
	case statement.Name:
		c.checkFunction(e, expected)
		return c.application(e)
	case statement.Match:
		return c.match(e)
	default:
		u.add(c.count(e.Body, nil), many)
		for _, arg := range e.Args {
			u.add(c.count(arg, nil), many)
		}
	}
	return u
}

// checkFunction holds a function that is no λ to the quantities of the type at which it is used.
func (c *counter) checkFunction(e, expected *statement.Expr) {
	actual := typing.New(c.meter).TypeOf(e)
	if actual != nil && expected != nil && !c.agree(actual, expected) {
		c.exceeded = true
	}
}

func (c *counter) agree(a, b *statement.Expr) bool {
	a, b = statement.Unfold(c.meter, a), statement.Unfold(c.meter, b)
	switch {
	case a.Kind == statement.Pi && b.Kind == statement.Pi:
		return quantityOf(a) == quantityOf(b) && c.agree(a.Domain, b.Domain) && c.agree(a.Body, b.Body)
	case a.Kind == statement.Name && a.Symbol == b.Symbol:
		for i := range min(len(a.Args), len(b.Args)) {
			if !c.agree(a.Args[i], b.Args[i]) {
				return false
			}
		}
	}
	return true
}

// quantityOf returns how often the function of type pi uses its argument.
func quantityOf(pi *statement.Expr) int {
	switch {
	case pi.Symbol != nil && pi.Symbol.Note == clausal.Erased:
		return 0
	case pi.Symbol != nil && pi.Symbol.Note == clausal.Linear:
		return 1
	}
	return many
}

func (c *counter) application(e *statement.Expr) usage {
	u := usage{e.Symbol: 1}
	typ := statement.TypeOfSymbol(e.Symbol)
	for i, arg := range e.Args {
		pi := statement.Unfold(c.meter, typ)
		if pi.Kind != statement.Pi {
			c.exceeded = true
			break
		}
		isParameter := e.Symbol.Role == statement.Constructor && i < len(e.Symbol.Owner.Params)
		if !isParameter && !statement.IsKind(c.meter, pi.Domain) {
			u.add(c.count(arg, pi.Domain), quantityOf(pi))
		}
		typ = pi.Open(c.meter, arg)
	}
	return u
}

// match applies the rule: a variable is used once by a case if each of its branches uses it once.
func (c *counter) match(e *statement.Expr) usage {
	var branches []usage
	u := usage{}
	for _, clause := range e.Clauses {
		branch := c.close(c.count(clause.Body, e.Result), clause.Vars...)
		branches = append(branches, branch)
		for v, count := range branch {
			u[v] = max(u[v], count)
		}
	}
	for v, count := range u {
		for _, branch := range branches {
			if branch[v] != count {
				u[v] = many
			}
		}
	}
	u.add(c.count(e.Body, nil), 1)
	return u
}
