// A problem keeps all the binders of a goal together, but LJB's right rules take them
// one at a time. This file gives each step on the way a formula of its own.

package ljb

import (
	"slices"

	"poslang/engine/internal/paper/positive"
)

// A Formula is a positive formula: an atom, or one binder over the rest.
type Formula struct {
	Atom   *positive.Atom // set if the formula is atomic
	Binder positive.Binder
	Rest   *Formula

	// It is written in the problem as this goal, less that many binders.
	tailOf *positive.Goal
	passed int
}

type formulaKey struct {
	atom   *positive.Atom
	binder positive.Binder
	rest   *Formula
}

// formula peels the binders of g apart, so that literally equal tails are one pointer.
func (c *Calculus) formula(g *positive.Goal) *Formula {
	if f := c.goals[g]; f != nil {
		return f
	}
	f := c.internFormula(formulaKey{atom: g.Atom}, g, len(g.Binders))
	for i, b := range slices.Backward(g.Binders) {
		f = c.internFormula(formulaKey{binder: b, rest: f}, g, i)
	}
	c.goals[g] = f
	return f
}

func (c *Calculus) internFormula(key formulaKey, tailOf *positive.Goal, passed int) *Formula {
	if f := c.formulas[key]; f != nil {
		return f
	}
	f := &Formula{Atom: key.atom, Binder: key.binder, Rest: key.rest, tailOf: tailOf, passed: passed}
	c.meter.Keep(160)
	c.formulas[key] = f
	return f
}
