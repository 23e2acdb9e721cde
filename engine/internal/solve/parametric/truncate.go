package parametric

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// mostUnfoldings ends the truncation of a datatype whose parameters grow as it recurs.
const mostUnfoldings = 200

// A truncation keeps, of each recursive datatype in a hypothesis, the values that have no part of their own type:
// of `[a]`, only `[]`. The goal implies its truncation, but not conversely, so only `to` is a term, and `from` has gaps.
type truncation struct {
	*reducer
	unfoldings int
}

func (t *truncation) rewrite(e *kernel.Expr, at variance, within []*kernel.Expr) *iso {
	switch {
	case decidable(e, at) || misplaced(e, at):
		return nil
	case e.Kind != kernel.Data:
		return t.inside(e, at, func(part *kernel.Expr, at variance) *iso { return t.rewrite(part, at, within) })
	case !e.Type.Recursive():
	case at == covariant:
		t.unfoldings = mostUnfoldings // its elements take datatypes apart, and nothing is known of them
		return &iso{e, unitType, function(e, func(kernel.Term) kernel.Term { return unit }), &term.Hole{}}
	case t.unfoldings >= mostUnfoldings || position(within, e) >= 0:
		return &iso{e, voidType, gap(e), function(voidType, func(none kernel.Term) kernel.Term { return term.Absurd(none, e) })}
	default:
		t.unfoldings++
		within = append(slices.Clip(within), e)
	}
	if e.Type.IsTuple() || e.Type == kernel.Either {
		return t.inside(e, at, func(part *kernel.Expr, at variance) *iso { return t.rewrite(part, at, within) })
	}
	unfolded := t.unfold(e)
	return unfolded.then(t.rewrite(unfolded.right, at, within))
}

// whole reports whether the truncation has kept every value that has no part of its own type.
func (t *truncation) whole() bool { return t.unfoldings < mostUnfoldings }
