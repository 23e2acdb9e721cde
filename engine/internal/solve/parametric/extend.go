package parametric

// Where no shape with recursion leaves a choice, each term of the truncation is part of exactly one function.
//
//	[Void] -> Bool     \xs. case xs of { [] -> True; x : _ -> ? }     with any term for the gap

import (
	"math"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/synth"
	"poslang/internal/budget"
)

// gap stands for the proof that a value which the truncation drops cannot occur.
func gap(dropped *kernel.Expr) kernel.Term {
	return &term.Hole{Type: kernel.Implies(dropped, voidType)}
}

// extend returns the goal's term that agrees with one of the truncation, or nil if it finds none.
func (s *recursive) extend(t kernel.Term) kernel.Term {
	partial := term.Simplify(s.meter, term.Normalise(s.meter, apply(s.cut.from, t)))
	whole, filled := s.fill(partial, nil)
	if !filled {
		return nil
	}
	return s.restore(term.Normalise(s.meter, whole))
}

// fill puts some term, from the variables in scope, in place of each part that rests on a gap.
func (s *recursive) fill(t kernel.Term, scope []*kernel.Var) (_ kernel.Term, filled bool) {
	s.meter.Descend()
	defer s.meter.Ascend()
	if restsOnGap(t) {
		hypotheses := slices.DeleteFunc(slices.Clone(scope), (*kernel.Var).Quantified)
		goal := term.TypeOf(s.meter, t)
		for _, h := range slices.Backward(hypotheses) {
			goal = kernel.Implies(h.Type, goal)
		}
		var found kernel.Term
		s.meter.Try(glancingEffort, func(m *budget.Meter) { found = synth.New(m, goal).Witness(math.MaxInt) })
		if found == nil {
			return nil, false
		}
		return term.Applied(found, hypotheses...), true
	}
	parts := term.Parts(t)
	for i, part := range parts {
		parts[i].Body, filled = s.fill(part.Body, slices.Concat(scope, part.Vars))
		if !filled {
			return nil, false
		}
	}
	return term.Rebuild(t, parts, func(e *kernel.Expr) *kernel.Expr { return e }), true
}

func restsOnGap(t kernel.Term) bool {
	head, _ := kernel.Spine(t)
	if c, ok := head.(*kernel.Case); ok {
		return restsOnGap(c.Subject)
	}
	_, ok := head.(*term.Hole)
	return ok
}
