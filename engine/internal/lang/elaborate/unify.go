package elaborate

import (
	"math"
	"slices"

	"poslang/engine/internal/kernel"
)

// A unifier holds the instances that a term leaves out. In formulas each is a constant, which prints as _.
type unifier struct {
	unknowns map[kernel.Name]*unknown
	trail    []change
	// opened holds the constants for the binders that unification is under.
	opened map[kernel.Name]bool
}

type unknown struct {
	number   int // in the order of making
	depth    int // it may mention the quantified variables up to this one
	solution *kernel.Expr
}

type change struct {
	*unknown
	before unknown
}

func (u *unifier) isUnknown(e *kernel.Expr) bool {
	return e.Kind == kernel.Const && u.unknowns[e.Name] != nil
}

func (c *elaborator) undetermined(e *kernel.Expr) (found bool) {
	kernel.Walk(c.meter, e, func(e *kernel.Expr) { found = found || c.isUnknown(e) })
	return found
}

// unknown returns a new one, for the variable of quantifier or, if that is nil, for a proposition.
func (c *elaborator) unknown(quantifier *kernel.Expr) *kernel.Expr {
	if c.unknowns == nil {
		c.unknowns = map[kernel.Name]*unknown{}
	}
	c.meter.Keep(256)
	name := kernel.FreshName("_")
	c.unknowns[name] = &unknown{number: len(c.unknowns), depth: len(c.quantified)}
	if quantifier == nil {
		c.sorts.Declare(name, kernel.Local{Sort: kernel.Prop})
	} else {
		c.sorts.Declare(name, kernel.Local{Quantifier: kernel.Telescope{Rest: quantifier}})
	}
	return kernel.Constant(name)
}

// head returns e with a head that is no solved unknown.
func (c *elaborator) head(e *kernel.Expr) *kernel.Expr {
	for c.isUnknown(e) && c.unknowns[e.Name].solution != nil {
		c.meter.Tick()
		e = kernel.Application(c.meter, c.unknowns[e.Name].solution, e.Args...)
	}
	return e
}

// flexible reports whether it is still unknown what connective e has.
func (c *elaborator) flexible(e *kernel.Expr) bool { return c.isUnknown(c.head(e)) }

// known returns e with all that has been inferred.
func (c *elaborator) known(e *kernel.Expr) *kernel.Expr {
	if len(c.unknowns) == 0 {
		return e
	}
	e = kernel.Replace(c.meter, e, func(name kernel.Name) *kernel.Expr {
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
func (c *elaborator) solutions() map[kernel.Name]*kernel.Expr {
	for _, u := range c.unknowns {
		if u.solution == nil {
			u.solution = kernel.Any
		}
	}
	instances := make(map[kernel.Name]*kernel.Expr, len(c.unknowns))
	for name, u := range c.unknowns {
		instances[name] = c.known(u.solution)
	}
	return instances
}

// expose returns e with its connective at the root, if it has one. If it is unknown, it becomes what guess makes.
func (c *elaborator) expose(e *kernel.Expr, guess func() *kernel.Expr) *kernel.Expr {
	e = c.head(e)
	switch {
	case c.isUnknown(e) && guess != nil:
		c.agree(e, guess())
		return c.head(e)
	case e.Kind == kernel.Const && !c.isUnknown(e):
		return c.rewrite(c.known(e))
	}
	return e
}

func (c *elaborator) rewrite(e *kernel.Expr) *kernel.Expr {
	return c.names.Environment(c.meter).Theory().Normalise(c.meter, e)
}

// agree makes two formulas equal up to the rules, or reports that it cannot and changes nothing.
func (c *elaborator) agree(a, b *kernel.Expr) bool {
	if c.attempt(a, b) {
		return true
	}
	a, b = c.known(a), c.known(b)
	x, y := c.rewrite(a), c.rewrite(b)
	return (x != a || y != b) && c.attempt(x, y)
}

func (c *elaborator) attempt(a, b *kernel.Expr) bool {
	if len(c.unknowns) == 0 {
		if a != b {
			c.meter.Work(min(a.Size(), b.Size()) / 16)
		}
		return kernel.Equal(a, b)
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

func (c *elaborator) unify(a, b *kernel.Expr) bool {
	c.meter.Descend()
	defer c.meter.Ascend()
	for ; ; a, b = a.Right, b.Right {
		a, b = c.head(a), c.head(b)
		if a == b {
			return true
		}
		if a.Kind != kernel.Arrow || b.Kind != kernel.Arrow {
			break
		}
		if !c.unify(a.Left, b.Left) {
			return false
		}
	}
	switch {
	case a.Kind == b.Kind && a.Right == nil && a.Type == b.Type && (a.Kind == kernel.Data || a.Name == b.Name):
		return len(a.Args) == len(b.Args) && c.unifyAll(a.Args, b.Args)
	case c.isUnknown(a) && (!c.isUnknown(b) || len(a.Args) <= len(b.Args)):
		return c.solve(a, b)
	case c.isUnknown(b):
		return c.solve(b, a)
	case a.Kind == kernel.Abstraction && (b.Kind == kernel.Abstraction || b.Right == nil), b.Kind == kernel.Abstraction && a.Right == nil:
		return c.under(func(v *kernel.Expr) bool {
			return c.unify(kernel.Application(c.meter, a, v), kernel.Application(c.meter, b, v))
		})
	case a.Kind == b.Kind && a.Right != nil:
		return c.under(func(v *kernel.Expr) bool { return c.unify(a.Open(c.meter, v), b.Open(c.meter, v)) })
	}
	return false
}

func (c *elaborator) unifyAll(as, bs []*kernel.Expr) bool {
	for i := range as {
		if !c.unify(as[i], bs[i]) {
			return false
		}
	}
	return true
}

// under calls unify with a constant that no unknown may mention.
func (c *elaborator) under(unify func(*kernel.Expr) bool) bool {
	if c.opened == nil {
		c.opened = map[kernel.Name]bool{}
	}
	v := kernel.Fresh("x")
	c.opened[v.Name] = true
	defer delete(c.opened, v.Name)
	return unify(v.Constant())
}

func (c *elaborator) depthOf(constant kernel.Name) int {
	if c.opened[constant] {
		return math.MaxInt
	}
	return c.quantified[constant]
}

// solve unifies an unknown, applied to arguments, with e. If they are variables that it cannot
// mention, there is one solution. Otherwise `f a` is read as Haskell does, and failing that
// the unknown takes every occurrence of its arguments in e.
func (c *elaborator) solve(flexible, e *kernel.Expr) bool {
	u, args := c.unknowns[flexible.Name], slices.Clone(flexible.Args)
	pattern, determined := true, true
	for i := range args {
		args[i] = c.known(args[i])
		pattern = pattern && args[i].Kind == kernel.Const && len(args[i].Args) == 0 && c.depthOf(args[i].Name) > u.depth
		determined = determined && !c.isUnknown(args[i])
	}
	e = c.known(e)
	if !pattern {
		if f, last := c.split(e, len(args)); f != nil && (!determined || c.resemble(last, args)) {
			return c.assign(flexible.Name, f) && c.unifyAll(args, last)
		}
	}
	for _, arg := range slices.Backward(args) {
		v := kernel.Fresh("x")
		e = kernel.Bind(c.meter, kernel.Abstraction, "x", v.Name, c.generalise(e, arg, v.Constant()))
	}
	return c.assign(flexible.Name, e)
}

// split returns e as a function and its last n arguments, or nil. An arrow is (->) applied to two.
func (c *elaborator) split(e *kernel.Expr, n int) (f *kernel.Expr, last []*kernel.Expr) {
	switch keep := len(e.Args) - n; {
	case e.Kind == kernel.Arrow && n == 1:
		return kernel.Abstract(kernel.Abstraction, "x", kernel.Implies(e.Left, kernel.Variable(0, "x"))), []*kernel.Expr{e.Right}
	case e.Kind == kernel.Arrow && n == 2:
		arrow := kernel.Implies(kernel.Variable(1, "x"), kernel.Variable(0, "y"))
		return kernel.Abstract(kernel.Abstraction, "x", kernel.Abstract(kernel.Abstraction, "y", arrow)), []*kernel.Expr{e.Left, e.Right}
	case keep < 0:
		return nil, nil
	case e.Kind == kernel.Data:
		return e.Type.Of(e.Args[:keep]...), e.Args[keep:]
	default:
		return kernel.Constant(e.Name, e.Args[:keep]...), e.Args[keep:]
	}
}

// resemble reports whether the expressions could be unified in pairs.
func (c *elaborator) resemble(as, bs []*kernel.Expr) bool {
	defer c.undo(len(c.trail))
	return c.unifyAll(as, bs)
}

// generalise returns e with v wherever it has the closed expression part.
func (c *elaborator) generalise(e, part, v *kernel.Expr) *kernel.Expr {
	c.meter.Descend()
	defer c.meter.Ascend()
	switch {
	case part.Kind == kernel.Const && len(part.Args) == 0:
		replacement := map[kernel.Name]*kernel.Expr{part.Name: v}
		return kernel.Replace(c.meter, e, func(name kernel.Name) *kernel.Expr { return replacement[name] })
	case e.Size() <= part.Size():
		if kernel.Equal(e, part) {
			return v
		}
		return e
	case e.Kind == kernel.Arrow:
		return kernel.Implies(c.generalise(e.Left, part, v), c.generalise(e.Right, part, v))
	case e.Right != nil:
		return kernel.Abstract(e.Kind, e.Name.Text, c.generalise(e.Right, part, v))
	}
	args := make([]*kernel.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.generalise(arg, part, v)
	}
	switch e.Kind {
	case kernel.Data:
		return e.Type.Of(args...)
	case kernel.Bound:
		return kernel.Variable(int(e.Index), e.Name.Text, args...)
	}
	return kernel.Constant(e.Name, args...)
}

// assign solves an unknown, unless the solution mentions it or a variable that it cannot.
func (c *elaborator) assign(name kernel.Name, solution *kernel.Expr) bool {
	u, ok := c.unknowns[name], true
	kernel.Walk(c.meter, solution, func(e *kernel.Expr) {
		if e.Kind != kernel.Const {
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
