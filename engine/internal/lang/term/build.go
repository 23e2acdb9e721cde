package term

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"poslang/engine/internal/lang/logic"
	"poslang/internal/budget"
)

// ErrIllTyped stops work on a term that the kernel would refuse.
var ErrIllTyped = errors.New("a term is ill-typed")

// Any is an instance that nothing constrains. It has every sort, as no sort is empty.
var Any = logic.Constant("_#")

var serials atomic.Uint64

// Fresh returns a quantified variable that prints like name and differs from every other constant.
func Fresh(name string) *Var {
	return &Var{Name: Unsuffixed(name) + "#v" + strconv.FormatUint(serials.Add(1), 36)}
}

// Unsuffixed returns the part of a name that is printed.
func Unsuffixed(name string) string {
	name, _, _ = strings.Cut(name, "#")
	return name
}

// Quantified reports whether v is a quantified variable, and no hypothesis.
func (v *Var) Quantified() bool { return v.Type == nil }

// Constant returns what stands for the quantified variable v in formulas.
func (v *Var) Constant() *logic.Expr { return logic.Constant(v.Name) }

// Lambdas abstracts body over vars.
func Lambdas(vars []*Var, body Term) Term {
	for _, v := range slices.Backward(vars) {
		body = &Lambda{v, body}
	}
	return body
}

// Applied applies f to args. A quantified variable among them is given as an instance.
func Applied[T Term](f Term, args ...T) Term {
	for _, arg := range args {
		if v, ok := Term(arg).(*Var); ok && v.Quantified() {
			f = &Instantiate{f, v.Constant()}
		} else {
			f = &Apply{f, arg}
		}
	}
	return f
}

// Hypotheses returns a new variable for each formula.
func Hypotheses(formulas ...*logic.Expr) []*Var {
	vars := make([]*Var, len(formulas))
	for i, e := range formulas {
		vars[i] = &Var{Type: e}
	}
	return vars
}

// Project returns field i of t, whose formula is a datatype with one constructor.
func Project(m *budget.Meter, t Term, formula *logic.Expr, i int) Term {
	vars := Hypotheses(formula.Fields(m, formula.Type.Constructors[0])...)
	return &Case{Subject: t, Type: formula, Result: vars[i].Type, Branches: []Branch{{vars, vars[i]}}}
}

// Absurd returns the proof of result from t, a proof of ⊥.
func Absurd(t Term, result *logic.Expr) Term {
	return &Case{Subject: t, Type: logic.Void.Of(), Result: result}
}

// Folded reports whether a fold has already been through field i of c: whether that is
// declared as c's own type with its own parameters, or as a function that returns it.
func Folded(c *logic.Constructor, i int) bool {
	e := c.Fields[i]
	for e.Kind == logic.Arrow {
		e = e.Right
	}
	if e.Kind != logic.Data || e.Type != c.Type {
		return false
	}
	for j, arg := range e.Args {
		if arg.Kind != logic.Bound || len(arg.Args) > 0 || int(arg.Index) != len(e.Args)-1-j {
			return false
		}
	}
	return true
}

// FoldFields returns the formulas of the variables that a fold from the datatype formula to result binds for c.
func FoldFields(m *budget.Meter, formula *logic.Expr, c *logic.Constructor, result *logic.Expr) []*logic.Expr {
	fields := formula.Fields(m, c)
	for i, field := range fields {
		if Folded(c, i) {
			fields[i] = result
			for _, premise := range slices.Backward(Premises(field)) {
				fields[i] = logic.Implies(premise, fields[i])
			}
		}
	}
	return fields
}

// TypeOf returns the formula that the well-typed term t proves. Rewrite rules are not applied.
func TypeOf(m *budget.Meter, t Term) *logic.Expr {
	m.Descend()
	defer m.Ascend()
	switch t := t.(type) {
	case *Var:
		return t.Type
	case *Lambda:
		if t.Var.Quantified() {
			return logic.Bind(m, logic.Forall, Unsuffixed(t.Var.Name), t.Var.Name, TypeOf(m, t.Body))
		}
		return logic.Implies(t.Var.Type, TypeOf(m, t.Body))
	case *Apply:
		return require(m, TypeOf(m, t.Fun), logic.Arrow).Right
	case *Instantiate:
		return require(m, TypeOf(m, t.Fun), logic.Forall).Open(m, t.With)
	case *Construct:
		return t.Type
	case *Case:
		return t.Result
	case *Pack:
		return t.Type
	case *Unpack:
		return TypeOf(m, t.Body)
	case *Function:
		formula := TypeOf(m, t.Body)
		for _, p := range slices.Backward(t.Params) {
			if p.Type == nil {
				formula = logic.Bind(m, logic.Forall, Unsuffixed(p.Var.Name), p.Var.Name, formula)
			} else {
				formula = logic.Implies(p.Type, formula)
			}
		}
		return formula
	case *Match:
		if t.Result == nil {
			return TypeOf(m, t.Clauses[0].Body)
		}
		return t.Result
	case *Projection:
		return t.Type.Fields(m, t.Type.Type.Constructors[0])[t.Index]
	}
	return t.(*Hole).Type
}

func require(m *budget.Meter, e *logic.Expr, kind logic.Kind) *logic.Expr {
	if e.Kind != kind {
		m.Stop(ErrIllTyped)
	}
	return e
}
