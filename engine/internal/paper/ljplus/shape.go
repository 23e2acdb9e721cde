package ljplus

import (
	"slices"

	"poslang/engine/internal/paper/positive"
)

// The shape of a sequent is what cleaning leaves of it: one copy of each
// hypothesis, and no frame that another subsumes. A sequent and its shape have the
// same schemes, since proofs carry over both ways by renaming variables and
// hypotheses. A problem has finitely many shapes.

func (s *Space) shape(st *state) *state {
	if st.shape != nil {
		return st.shape
	}
	p := make(path, len(st.path))
	var below *frame // the next frame on the path, with all inside it
	for i, f := range slices.Backward(st.path) {
		p[i] = s.frameShape(f)
		if below == nil {
			below = p[i]
			continue
		}
		inner := slices.DeleteFunc(slices.Clone(p[i].inner), func(f several[*frame]) bool { return s.subsumes(below, f.item) })
		p[i] = s.frame(f.scope, p[i].hyps, inner)
		if i > 0 {
			below = s.adjust(p[i], below, 1)
		}
	}
	st.shape = s.state(p, st.goal)
	return st.shape
}

func (s *Space) frameShape(f *frame) *frame {
	if f.shape != nil {
		return f.shape
	}
	var hyps []several[*positive.Hyp]
	for _, h := range f.hyps {
		if !s.given[h.item.ID] {
			hyps = append(hyps, several[*positive.Hyp]{h.item, 1})
		}
	}
	var inner []several[*frame]
	for _, candidate := range f.inner {
		shape := s.frameShape(candidate.item)
		if !slices.ContainsFunc(inner, func(kept several[*frame]) bool { return s.subsumes(kept.item, shape) }) {
			inner = slices.DeleteFunc(inner, func(kept several[*frame]) bool { return s.subsumes(shape, kept.item) })
			inner = append(inner, several[*frame]{shape, 1})
		}
	}
	f.shape = s.frame(f.scope, hyps, inner)
	return f.shape
}

// subsumes reports whether large has all that small has: its hypotheses, and for
// each of its inner frames one that subsumes it.
func (s *Space) subsumes(large, small *frame) bool {
	s.meter.Tick()
	if large == small || large.scope != small.scope || len(large.hyps) < len(small.hyps) {
		return large == small
	}
	rest := large.hyps
	for _, h := range small.hyps {
		i := slices.IndexFunc(rest, func(other several[*positive.Hyp]) bool { return other.item == h.item })
		if i < 0 {
			return false
		}
		rest = rest[i+1:]
	}
	for _, inner := range small.inner {
		if !slices.ContainsFunc(large.inner, func(other several[*frame]) bool { return s.subsumes(other.item, inner.item) }) {
			return false
		}
	}
	return true
}

func (s *Space) view(f *frame) *positive.Frame {
	if f.view == nil {
		s.meter.Keep(64 + 8*(len(f.hyps)+len(f.inner)))
		f.view = &positive.Frame{Scope: f.scope}
		for _, h := range f.hyps {
			f.view.Hyps = append(f.view.Hyps, h.item)
		}
		for _, inner := range f.inner {
			f.view.Inner = append(f.view.Inner, s.view(inner.item))
		}
	}
	return f.view
}

// provable asks the prover, once for each shape.
func (s *Space) provable(st *state) bool {
	shape := s.shape(st)
	if !shape.decided {
		sequent := positive.Sequent{Goal: shape.goal}
		for _, f := range shape.path {
			sequent.Path = append(sequent.Path, s.view(f))
		}
		shape.provable, shape.decided = s.prover.Proves(sequent), true
	}
	return shape.provable
}
