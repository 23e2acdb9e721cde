package decide

import (
	"fmt"
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/internal/budget"
)

// A calculus searches the sequent calculus LJ as it is written, with a loop check. It is complete
// unless it has to stop: for want of steps, or because a branch has had too many fresh variables.
type calculus struct {
	meter   *budget.Meter
	steps   int
	stopped bool
}

const mostFresh = 4

type branch struct {
	context []*logic.Expr
	goals   []*logic.Expr // those met since the context last grew
	fresh   int
}

func among(list []*logic.Expr, e *logic.Expr) bool {
	return slices.ContainsFunc(list, func(other *logic.Expr) bool { return logic.Equal(e, other) })
}

func (b branch) with(hypotheses ...*logic.Expr) branch {
	for _, h := range hypotheses {
		if !among(b.context, h) {
			b.context, b.goals = append(slices.Clip(b.context), h), nil
		}
	}
	return b
}

func (c *calculus) open(b branch, quantifier *logic.Expr) (branch, *logic.Expr) {
	b.fresh++
	return b, quantifier.Open(c.meter, logic.Constant(fmt.Sprint("fresh", b.fresh)))
}

func (c *calculus) proves(b branch, goal *logic.Expr) bool {
	if c.steps--; c.steps < 0 || b.fresh > mostFresh {
		c.stopped = true
		return false
	} else if among(b.context, goal) || among(b.goals, goal) {
		return among(b.context, goal)
	}
	b.goals = append(slices.Clip(b.goals), goal)
	for _, h := range b.context {
		if proved, applies := c.invert(b, h, goal); applies {
			return proved
		}
	}
	switch goal.Kind {
	case logic.Arrow:
		return c.proves(b.with(goal.Left), goal.Right)
	case logic.Forall:
		return c.proves(c.open(b, goal))
	case logic.Data:
		for _, constructor := range goal.Type.Constructors {
			if !slices.ContainsFunc(goal.Fields(c.meter, constructor), func(field *logic.Expr) bool { return !c.proves(b, field) }) {
				return true
			}
		}
	}
	for _, h := range b.context {
		if h.Kind == logic.Arrow && !among(b.context, h.Right) && c.proves(b, h.Left) {
			return c.proves(b.with(h.Right), goal)
		}
	}
	return false
}

// invert takes a datatype or an ∃ apart, unless that has been done.
func (c *calculus) invert(b branch, h, goal *logic.Expr) (proved, applies bool) {
	if h.Kind != logic.Data && h.Kind != logic.Exists {
		return false, false
	}
	done := logic.Constant("inverted", h)
	if among(b.context, done) {
		return false, false
	} else if b = b.with(done); h.Kind == logic.Exists {
		b, body := c.open(b, h)
		return c.proves(b.with(body), goal), true
	}
	return !slices.ContainsFunc(h.Type.Constructors, func(constructor *logic.Constructor) bool {
		return !c.proves(b.with(h.Fields(c.meter, constructor)...), goal)
	}), true
}
