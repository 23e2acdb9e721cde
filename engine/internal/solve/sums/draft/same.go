package draft

import (
	"slices"

	"poslang/engine/internal/solve/sums/form"
)

// With ⊥, two drafts can differ only where the hypotheses are inconsistent:
//
//	f : a -> b -> ⊥      case m of { Nothing -> case n of { Nothing -> False; Just y -> True }; Just x -> False }
//	                     case n of { Nothing -> False; Just y -> True }

// An outcome is a list of the tests made so far, with the constructor that each met.
type outcome struct {
	subject *Draft
	index   int
	earlier *outcome
}

// same reports whether two drafts of the goal agree on every consistent path through their tests.
func (s *Interner) same(a, b *Draft) bool { return s.agree(a, b, nil, nil) }

func (s *Interner) agree(a, b *Draft, hyps []*form.Form, known *outcome) bool {
	s.Meter.Tick()
	if a == b || a.kind == absurd || b.kind == absurd {
		return true
	}
	if b.kind == test {
		a, b = b, a
	}
	hyps = slices.Clip(hyps)
	switch {
	case a.kind == test:
		return s.agreeInBranches(a, b, hyps, known)
	case a.kind != b.kind || a.index != b.index || a.position != b.position || a.proves != b.proves:
		return false
	case a.kind == lambda:
		hyps = append(hyps, a.parts[0].proves)
		return !s.Consistent(hyps) || s.agree(a.parts[1], b.parts[1], hyps, known)
	}
	return slices.EqualFunc(a.parts, b.parts, func(a, b *Draft) bool { return s.agree(a, b, hyps, known) })
}

func (s *Interner) agreeInBranches(a, b *Draft, hyps []*form.Form, known *outcome) bool {
	subject, branches := a.parts[0], a.parts[1:]
	for o := known; o != nil; o = o.earlier {
		if s.agree(o.subject, subject, hyps, o.earlier) {
			return s.agree(branches[o.index], b, hyps, known)
		}
	}
	for i, fields := range s.fields(subject) {
		inner := hyps
		for _, f := range fields {
			inner = append(inner, f.proves)
		}
		if (len(fields) == 0 || s.Consistent(inner)) && !s.agree(branches[i], b, inner, &outcome{subject, i, known}) {
			return false
		}
	}
	return true
}
