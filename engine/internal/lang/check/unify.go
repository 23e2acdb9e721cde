package check

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A unifier holds the instances that a term leaves out. In formulas each is a constant, which prints as _.
type unifier struct {
	unknowns map[string]*unknown
	trail    []change
	// opened holds the constants for the binders that unification is under.
	opened map[string]bool
}

type unknown struct {
	depth    int // it may mention the quantified variables up to this one
	solution *logic.Expr
}

type change struct {
	*unknown
	before unknown
}

const unknownPrefix = "_#?"

func namesUnknown(constant string) bool { return strings.HasPrefix(constant, unknownPrefix) }

func isUnknown(e *logic.Expr) bool { return e.Kind == logic.Const && namesUnknown(e.Name) }

func undetermined(m *budget.Meter, e *logic.Expr) (found bool) {
	term.WalkFormula(m, e, func(e *logic.Expr) { found = found || isUnknown(e) })
	return found
}

// unknown returns a new one, for the variable of quantifier or, if that is nil, for a proposition.
func (c *elaborator) unknown(quantifier *logic.Expr) *logic.Expr {
	if c.unknowns == nil {
		c.unknowns = map[string]*unknown{}
	}
	c.meter.Keep(256)
	name := unknownPrefix + strconv.Itoa(len(c.unknowns))
	if c.unknowns[name] = (&unknown{depth: len(c.quantified)}); quantifier == nil {
		c.sorts.declareProposition(name)
	} else {
		c.sorts.declare(name, term.Telescope{Rest: quantifier})
	}
	return logic.Constant(name)
}

// head returns e with a head that is no solved unknown.
func (c *elaborator) head(e *logic.Expr) *logic.Expr {
	for isUnknown(e) && c.unknowns[e.Name].solution != nil {
		c.meter.Tick()
		e = logic.Apply(c.meter, c.unknowns[e.Name].solution, e.Args...)
	}
	return e
}

// flexible reports whether it is still unknown what connective e has.
func (c *elaborator) flexible(e *logic.Expr) bool { return isUnknown(c.head(e)) }

// known returns e with all that has been inferred.
func (c *elaborator) known(e *logic.Expr) *logic.Expr {
	if len(c.unknowns) == 0 {
		return e
	}
	e = logic.Replace(c.meter, e, func(name string) *logic.Expr {
		if u := c.unknowns[name]; u != nil && u.solution != nil {
			return c.known(u.solution)
		}
		return nil
	})
	if e.Size() > mostNodes {
		c.meter.Stop(errTooLarge)
	}
	return e
}

// solutions returns an instance for each unknown. One that nothing constrains may be anything.
func (c *elaborator) solutions() map[string]*logic.Expr {
	for _, u := range c.unknowns {
		if u.solution == nil {
			u.solution = term.Any
		}
	}
	instances := make(map[string]*logic.Expr, len(c.unknowns))
	for name, u := range c.unknowns {
		instances[name] = c.known(u.solution)
	}
	return instances
}

// expose returns e with its connective at the root, if it has one. If it is unknown, it becomes what guess makes.
func (c *elaborator) expose(e *logic.Expr, guess func() *logic.Expr) *logic.Expr {
	switch e = c.head(e); {
	case isUnknown(e) && guess != nil:
		c.agree(e, guess())
		return c.head(e)
	case e.Kind == logic.Const && !isUnknown(e):
		return c.names.Rewrite(c.meter, c.known(e))
	}
	return e
}

// agree makes two formulas equal up to the rules, or reports that it cannot and changes nothing.
func (c *elaborator) agree(a, b *logic.Expr) bool {
	if c.attempt(a, b) {
		return true
	}
	a, b = c.known(a), c.known(b)
	x, y := c.names.Rewrite(c.meter, a), c.names.Rewrite(c.meter, b)
	return (x != a || y != b) && c.attempt(x, y)
}

func (c *elaborator) attempt(a, b *logic.Expr) bool {
	if len(c.unknowns) == 0 {
		if a != b {
			c.meter.Work(min(a.Size(), b.Size()) / 16)
		}
		return logic.Equal(a, b)
	}
	c.trail = c.trail[:0]
	if c.unify(a, b) {
		return true
	}
	c.undo(0)
	return false
}

func (c *elaborator) undo(keep int) {
	for _, undone := range slices.Backward(c.trail[keep:]) {
		*undone.unknown = undone.before
	}
	c.trail = c.trail[:keep]
}

func (c *elaborator) unify(a, b *logic.Expr) bool {
	c.meter.Descend()
	defer c.meter.Ascend()
	for ; ; a, b = a.Right, b.Right {
		if a, b = c.head(a), c.head(b); a == b {
			return true
		} else if a.Kind != logic.Arrow || b.Kind != logic.Arrow {
			break
		} else if !c.unify(a.Left, b.Left) {
			return false
		}
	}
	switch {
	case a.Kind == b.Kind && a.Right == nil && a.Type == b.Type && (a.Kind == logic.Data || a.Name == b.Name):
		return len(a.Args) == len(b.Args) && c.unifyAll(a.Args, b.Args)
	case isUnknown(a) && (!isUnknown(b) || len(a.Args) <= len(b.Args)):
		return c.solve(a, b)
	case isUnknown(b):
		return c.solve(b, a)
	case a.Kind == logic.Lambda && (b.Kind == logic.Lambda || b.Right == nil), b.Kind == logic.Lambda && a.Right == nil:
		return c.under(func(v *logic.Expr) bool { return c.unify(logic.Apply(c.meter, a, v), logic.Apply(c.meter, b, v)) })
	case a.Kind == b.Kind && a.Right != nil:
		return c.under(func(v *logic.Expr) bool { return c.unify(a.Open(c.meter, v), b.Open(c.meter, v)) })
	}
	return false
}

func (c *elaborator) unifyAll(as, bs []*logic.Expr) bool {
	for i := range as {
		if !c.unify(as[i], bs[i]) {
			return false
		}
	}
	return true
}

// under calls unify with a constant that no unknown may mention.
func (c *elaborator) under(unify func(*logic.Expr) bool) bool {
	if c.opened == nil {
		c.opened = map[string]bool{}
	}
	v := term.Fresh("x")
	c.opened[v.Name] = true
	defer delete(c.opened, v.Name)
	return unify(v.Constant())
}

func (c *elaborator) depthOf(constant string) int {
	if c.opened[constant] {
		return math.MaxInt
	}
	return c.quantified[constant]
}

// solve unifies an unknown, applied to arguments, with e. If they are variables that it cannot
// mention, there is one solution. Otherwise `f a` is read as Haskell does, and failing that
// the unknown takes every occurrence of its arguments in e.
func (c *elaborator) solve(flexible, e *logic.Expr) bool {
	u, args := c.unknowns[flexible.Name], slices.Clone(flexible.Args)
	pattern, determined := true, true
	for i := range args {
		args[i] = c.known(args[i])
		pattern = pattern && args[i].Kind == logic.Const && len(args[i].Args) == 0 && c.depthOf(args[i].Name) > u.depth
		determined = determined && !isUnknown(args[i])
	}
	if e = c.known(e); !pattern {
		if f, last := c.split(e, len(args)); f != nil && (!determined || c.resemble(last, args)) {
			return c.assign(flexible.Name, f) && c.unifyAll(args, last)
		}
	}
	for _, arg := range slices.Backward(args) {
		v := term.Fresh("x")
		e = logic.Bind(c.meter, logic.Lambda, "x", v.Name, c.generalise(e, arg, v.Constant()))
	}
	return c.assign(flexible.Name, e)
}

// split returns e as a function and its last n arguments, or nil. An arrow is (->) applied to two.
func (c *elaborator) split(e *logic.Expr, n int) (f *logic.Expr, last []*logic.Expr) {
	switch keep := len(e.Args) - n; {
	case e.Kind == logic.Arrow && n == 1:
		return logic.Abstract(logic.Lambda, "x", logic.Implies(e.Left, logic.Variable(0, "x"))), []*logic.Expr{e.Right}
	case e.Kind == logic.Arrow && n == 2:
		arrow := logic.Implies(logic.Variable(1, "x"), logic.Variable(0, "y"))
		return logic.Abstract(logic.Lambda, "x", logic.Abstract(logic.Lambda, "y", arrow)), []*logic.Expr{e.Left, e.Right}
	case keep < 0:
		return nil, nil
	case e.Kind == logic.Data:
		return e.Type.Of(e.Args[:keep]...), e.Args[keep:]
	default:
		return logic.Constant(e.Name, e.Args[:keep]...), e.Args[keep:]
	}
}

// resemble reports whether the expressions could be unified in pairs.
func (c *elaborator) resemble(as, bs []*logic.Expr) bool {
	defer c.undo(len(c.trail))
	return c.unifyAll(as, bs)
}

// generalise returns e with v wherever it has the closed expression part.
func (c *elaborator) generalise(e, part, v *logic.Expr) *logic.Expr {
	c.meter.Descend()
	defer c.meter.Ascend()
	switch {
	case part.Kind == logic.Const && len(part.Args) == 0:
		replacement := map[string]*logic.Expr{part.Name: v}
		return logic.Replace(c.meter, e, func(name string) *logic.Expr { return replacement[name] })
	case e.Size() <= part.Size():
		if logic.Equal(e, part) {
			return v
		}
		return e
	case e.Kind == logic.Arrow:
		return logic.Implies(c.generalise(e.Left, part, v), c.generalise(e.Right, part, v))
	case e.Right != nil:
		return logic.Abstract(e.Kind, e.Name, c.generalise(e.Right, part, v))
	}
	args := make([]*logic.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.generalise(arg, part, v)
	}
	switch e.Kind {
	case logic.Data:
		return e.Type.Of(args...)
	case logic.Bound:
		return logic.Variable(int(e.Index), e.Name, args...)
	}
	return logic.Constant(e.Name, args...)
}

// assign solves an unknown, unless the solution mentions it or a variable that it cannot.
func (c *elaborator) assign(name string, solution *logic.Expr) bool {
	u, ok := c.unknowns[name], true
	term.WalkFormula(c.meter, solution, func(e *logic.Expr) {
		if e.Kind != logic.Const {
			return
		} else if e.Name == name || c.depthOf(e.Name) > u.depth {
			ok = false
		} else if other := c.unknowns[e.Name]; other != nil && other.depth > u.depth {
			c.trail = append(c.trail, change{other, *other})
			other.depth = u.depth
		}
	})
	if ok {
		c.trail = append(c.trail, change{u, *u})
		u.solution = solution
	}
	return ok
}
