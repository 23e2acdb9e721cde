package parametric

// Where no shape with recursion leaves a choice, each term of the truncation is part of exactly one function.
//
//	[Void] -> Bool     \xs. case xs of { [] -> True; x : _ -> ? }     with any term for the gap

import (
	"math"
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/synth"
	"poslang/internal/budget"
)

// gap stands for the proof that a value which the truncation drops cannot occur.
func gap(dropped *logic.Expr) term.Term { return &term.Hole{Type: logic.Implies(dropped, voidType)} }

// extend returns the goal's term that agrees with one of the truncation, or nil if it finds none.
func (s *recursive) extend(t term.Term) term.Term {
	partial := term.Simplify(s.meter, term.Normalise(s.meter, apply(s.cut.from, t)))
	whole, filled := s.fill(partial, nil)
	if !filled {
		return nil
	}
	return s.restore(term.Normalise(s.meter, whole))
}

// fill puts some term, from the variables in scope, in place of each part that rests on a gap.
func (s *recursive) fill(t term.Term, scope []*term.Var) (_ term.Term, filled bool) {
	s.meter.Descend()
	defer s.meter.Ascend()
	if restsOnGap(t) {
		hypotheses := slices.DeleteFunc(slices.Clone(scope), (*term.Var).Quantified)
		goal := term.TypeOf(s.meter, t)
		for _, h := range slices.Backward(hypotheses) {
			goal = logic.Implies(h.Type, goal)
		}
		var found term.Term
		if s.meter.Try(glancingEffort, func(m *budget.Meter) { found = synth.New(m, goal).Witness(math.MaxInt) }); found == nil {
			return nil, false
		}
		return term.Applied(found, hypotheses...), true
	}
	parts := term.Parts(t)
	for i, part := range parts {
		if parts[i].Body, filled = s.fill(part.Body, slices.Concat(scope, part.Vars)); !filled {
			return nil, false
		}
	}
	return term.Rebuild(t, parts, func(e *logic.Expr) *logic.Expr { return e }), true
}

func restsOnGap(t term.Term) bool {
	head, _ := term.Spine(t)
	if c, ok := head.(*term.Case); ok {
		return restsOnGap(c.Subject)
	}
	_, ok := head.(*term.Hole)
	return ok
}
