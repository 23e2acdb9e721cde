// A bracket binds V, all the variables that are bound in some formula ∀x A. Variables are
// numbered in reading order, so V is a range of numbers, and x is enough to name it.

package ljb

import (
	"slices"

	"poslang/engine/internal/paper/positive"
)

// variables is a set of variables, in order of ID.
type variables []*positive.Var

func setOf(list []*positive.Var) variables {
	slices.SortFunc(list, func(a, b *positive.Var) int { return a.ID - b.ID })
	return slices.Clone(slices.Compact(list))
}

// freeIn returns the free variables of a hypothesis.
func (c *Calculus) freeIn(h *positive.Hyp) variables {
	c.meter.Descend()
	defer c.meter.Ascend()
	free := slices.Clone(h.Head.Vars)
	for _, g := range h.Args {
		c.meter.Work(1 + len(g.Binders))
		own := slices.Clone(g.Atom.Vars)
		for _, b := range g.Binders {
			if b.Hyp != nil {
				own = append(own, c.hypothesis(b.Hyp).free...)
			}
		}
		if i := slices.IndexFunc(g.Binders, func(b positive.Binder) bool { return b.Var != nil }); i >= 0 {
			own = setOf(own).outside(g.Binders[i].Var)
		}
		free = append(free, own...)
	}
	return setOf(free)
}

// span locates the members of s that are in V, the variables bound in ∀x A.
func (s variables) span(x *positive.Var) (from, to int) {
	byID := func(v *positive.Var, id int) int { return v.ID - id }
	from, _ = slices.BinarySearchFunc(s, x.ID, byID)
	to, _ = slices.BinarySearchFunc(s, x.End, byID)
	return from, to
}

func (s variables) meets(x *positive.Var) bool {
	from, to := s.span(x)
	return from < to
}

func (s variables) outside(x *positive.Var) variables {
	from, to := s.span(x)
	return slices.Concat(s[:from], s[to:])
}
