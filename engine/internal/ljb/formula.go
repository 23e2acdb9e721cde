package ljb

import (
	"slices"

	"poslang/engine/internal/logic"
)

// A Formula is a positive formula: an atom, or one binder over the rest.
type Formula struct {
	Atom    *logic.Atom // set if the formula is atomic
	Binder  logic.Binder
	Rest    *Formula
	Closure logic.Closure
	free    variables
}

type formulaKey struct {
	atom   *logic.Atom
	binder logic.Binder
	rest   *Formula
}

// formula peels the binders of g apart, so that literally equal tails are one pointer.
func (c *Calculus) formula(g *logic.Goal) *Formula {
	if f := c.goals[g]; f != nil {
		return f
	}
	c.meter.Descend()
	defer c.meter.Ascend()
	closures := make([]logic.Closure, len(g.Binders))
	closure := g.Formula
	for i, b := range g.Binders {
		closures[i] = closure
		if closure.Expr = closure.Expr.Right; b.Var != nil {
			closure.Env = b.Var
		}
	}
	f := c.internFormula(formulaKey{atom: g.Atom}, closure)
	for i, b := range slices.Backward(g.Binders) {
		f = c.internFormula(formulaKey{binder: b, rest: f}, closures[i])
	}
	c.goals[g] = f
	return f
}

func (c *Calculus) internFormula(key formulaKey, closure logic.Closure) *Formula {
	if f := c.formulas[key]; f != nil {
		return f
	}
	f := &Formula{Atom: key.atom, Binder: key.binder, Rest: key.rest, Closure: closure}
	switch {
	case f.Atom != nil:
		f.free = freeIn(f.Atom)
	case f.Binder.Var != nil:
		f.free = f.Rest.free.outside(f.Binder.Var)
	default:
		f.free = f.Rest.free.union(c.hypothesis(f.Binder.Hyp).free)
	}
	c.meter.Keep(192 + 8*len(f.free))
	c.formulas[key] = f
	return f
}

// variables is a set of variable IDs in increasing order.
type variables []int

func freeIn(a *logic.Atom) variables {
	free := make(variables, len(a.Vars))
	for i, v := range a.Vars {
		free[i] = v.ID
	}
	return free
}

func (s variables) union(t variables) variables {
	if len(t) == 0 {
		return s
	}
	both := slices.Concat(s, t)
	slices.Sort(both)
	return slices.Compact(both)
}

// span locates the members of s that are in V, the variables bound in ∀x A.
func (s variables) span(x *logic.Var) (from, to int) {
	from, _ = slices.BinarySearch(s, x.ID)
	to, _ = slices.BinarySearch(s, x.End)
	return from, to
}

func (s variables) meets(x *logic.Var) bool {
	from, to := s.span(x)
	return from < to
}

func (s variables) outside(x *logic.Var) variables {
	from, to := s.span(x)
	return slices.Concat(s[:from], s[to:])
}
