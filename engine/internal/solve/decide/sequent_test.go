package decide

import (
	"fmt"
	"slices"

	"poslang/engine/internal/kernel"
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
	context []*kernel.Expr
	goals   []*kernel.Expr // those met since the context last grew
	fresh   int
}

func among(list []*kernel.Expr, e *kernel.Expr) bool {
	return slices.ContainsFunc(list, func(other *kernel.Expr) bool { return kernel.Equal(e, other) })
}

func (b branch) with(hypotheses ...*kernel.Expr) branch {
	for _, h := range hypotheses {
		if !among(b.context, h) {
			b.context, b.goals = append(slices.Clip(b.context), h), nil
		}
	}
	return b
}

func (c *calculus) open(b branch, quantifier *kernel.Expr) (branch, *kernel.Expr) {
	b.fresh++
	return b, quantifier.Open(c.meter, kernel.Opaque(fmt.Sprint("fresh", b.fresh)))
}

func (c *calculus) proves(b branch, goal *kernel.Expr) bool {
	c.steps--
	if c.steps < 0 || b.fresh > mostFresh {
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
	case kernel.Arrow:
		return c.proves(b.with(goal.Left), goal.Right)
	case kernel.Forall:
		return c.proves(c.open(b, goal))
	case kernel.Data:
		for _, constructor := range goal.Type.Constructors {
			if !slices.ContainsFunc(goal.Fields(c.meter, constructor), func(field *kernel.Expr) bool { return !c.proves(b, field) }) {
				return true
			}
		}
	}
	for _, h := range b.context {
		if h.Kind == kernel.Arrow && !among(b.context, h.Right) && c.proves(b, h.Left) {
			return c.proves(b.with(h.Right), goal)
		}
	}
	return false
}

// invert takes a datatype or an ∃ apart, unless that has been done.
func (c *calculus) invert(b branch, h, goal *kernel.Expr) (proved, applies bool) {
	if h.Kind != kernel.Data && h.Kind != kernel.Exists {
		return false, false
	}
	done := kernel.Opaque("inverted", h)
	if among(b.context, done) {
		return false, false
	}
	b = b.with(done)
	if h.Kind == kernel.Exists {
		b, body := c.open(b, h)
		return c.proves(b.with(body), goal), true
	}
	return !slices.ContainsFunc(h.Type.Constructors, func(constructor *kernel.Constructor) bool {
		return !c.proves(b.with(h.Fields(c.meter, constructor)...), goal)
	}), true
}
