package ljplus

import (
	"cmp"
	"encoding/binary"
	"slices"

	"poslang/engine/internal/paper/positive"
)

// A frame is a [positive.Frame] with multiplicities: a bracket of LJB in which
// nothing is ever merged away. Equal frames are one pointer.
type frame struct {
	id    int
	scope *positive.Scope
	hyps  []several[*positive.Hyp] // by ID
	inner []several[*frame]        // by id
	// exit is the least scope depth of a head in the frame or below it. Unless
	// that is outside the frame, no goal from outside can lead back into it.
	exit int

	shape *frame
	view  *positive.Frame
}

type several[T any] struct {
	item   T
	copies int
}

// A path is a context, as the frames from the outermost down to the current one.
// A frame on the path is not among its parent's inner frames. The root goal's
// hypotheses, which every context has, are left out.
type path []*frame

// gather sorts items, adds up the copies of equal ones, and drops those with none.
func gather[T comparable](items []several[T], id func(T) int) []several[T] {
	slices.SortFunc(items, func(a, b several[T]) int { return cmp.Compare(id(a.item), id(b.item)) })
	merged := items[:0]
	for _, next := range items {
		if last := len(merged) - 1; last >= 0 && merged[last].item == next.item {
			merged[last].copies += next.copies
		} else {
			merged = append(merged, next)
		}
	}
	return slices.DeleteFunc(merged, func(s several[T]) bool { return s.copies == 0 })
}

func hypID(h *positive.Hyp) int { return h.ID }
func frameID(f *frame) int      { return f.id }

// frame returns the frame with these contents, without the inner frames that
// cannot be entered again. It keeps neither slice.
func (s *Space) frame(scope *positive.Scope, hyps []several[*positive.Hyp], inner []several[*frame]) *frame {
	s.meter.Work(1 + (len(hyps)+len(inner))/16)
	hyps = gather(append(s.hypBuffer[:0], hyps...), hypID)
	inner = slices.DeleteFunc(gather(append(s.frameBuffer[:0], inner...), frameID), func(f several[*frame]) bool { return f.item.exit > scope.Depth })
	key := binary.AppendUvarint(binary.AppendUvarint(s.key[:0], uint64(scope.ID)), uint64(len(hyps)))
	exit := scope.Depth
	for _, h := range hyps {
		key, exit = binary.AppendUvarint(binary.AppendUvarint(key, uint64(h.item.ID)), uint64(h.copies)), min(exit, h.item.Head.Scope.Depth)
	}
	for _, f := range inner {
		key, exit = binary.AppendUvarint(binary.AppendUvarint(key, uint64(f.item.id)), uint64(f.copies)), min(exit, f.item.exit)
	}
	s.hypBuffer, s.frameBuffer, s.key = hyps, inner, key
	f := s.frames[string(key)]
	if f == nil {
		s.meter.Keep(192 + 20*(len(hyps)+len(inner)))
		f = &frame{id: len(s.frames), scope: scope, hyps: slices.Clone(hyps), inner: slices.Clone(inner), exit: exit}
		s.frames[string(key)] = f
	}
	return f
}

// adjust returns f with more, or fewer, copies of an inner frame.
func (s *Space) adjust(f, inner *frame, copies int) *frame {
	return s.frame(f.scope, f.hyps, append(slices.Clip(f.inner), several[*frame]{inner, copies}))
}

// leave closes the frames of p below depth, as R∀ and L→ put them in brackets.
func (s *Space) leave(p path, depth int) path {
	if len(p) == depth+1 {
		return p
	}
	closed := p[len(p)-1]
	for _, outer := range slices.Backward(p[depth : len(p)-1]) {
		closed = s.adjust(outer, closed, 1)
	}
	return append(p[:depth:depth], closed)
}

// surface opens one copy of an inner frame of the current one, as L→ does.
func (s *Space) surface(p path, inner *frame) path {
	last := len(p) - 1
	return append(p[:last:last], s.adjust(p[last], inner, -1), inner)
}

// enter applies the right rules to g, and returns the atomic sequent that remains.
func (s *Space) enter(p path, g *positive.Goal) *state {
	p = slices.Clone(s.leave(p, g.Scope.Depth))
	for i, f := range p {
		p[i] = s.focus(f, g.Atom)
	}
	if g.Opens != nil {
		p = append(p, s.frame(g.Opens, nil, nil))
	}
	for _, group := range s.assumptions(g) {
		f := p[group[0].item.Scope.Depth]
		p[f.scope.Depth] = s.frame(f.scope, slices.Concat(f.hyps, group), f.inner)
	}
	return s.state(s.leave(p, g.Atom.Scope.Depth), g.Atom)
}

// assumptions returns the hypotheses of g that can help to prove it, grouped by scope.
func (s *Space) assumptions(g *positive.Goal) [][]several[*positive.Hyp] {
	if s.assumed[g.ID] == nil {
		s.meter.Keep(48 + 24*len(g.Binders))
		groups, index := [][]several[*positive.Hyp]{}, map[*positive.Scope]int{}
		for _, b := range g.Binders {
			if b.Hyp == nil || !s.outline.relevant(b.Hyp, g.Atom) {
				continue
			}
			if _, known := index[b.Hyp.Scope]; !known {
				index[b.Hyp.Scope], groups = len(groups), append(groups, nil)
			}
			i := index[b.Hyp.Scope]
			groups[i] = append(groups[i], several[*positive.Hyp]{b.Hyp, 1})
		}
		s.assumed[g.ID] = groups
	}
	return s.assumed[g.ID]
}

// focus drops from f what no proof of goal can use, so that more contexts coincide.
func (s *Space) focus(f *frame, goal *positive.Atom) *frame {
	if len(f.hyps)+len(f.inner) == 0 {
		return f
	}
	key := [2]int{f.id, s.outline.component[goal.ID]}
	if s.focused[key] == nil {
		hyps := slices.DeleteFunc(slices.Clone(f.hyps), func(h several[*positive.Hyp]) bool { return !s.outline.relevant(h.item, goal) })
		inner := slices.Clone(f.inner)
		for i := range inner {
			inner[i].item = s.focus(inner[i].item, goal)
		}
		s.meter.Keep(48)
		s.focused[key] = s.frame(f.scope, hyps, inner)
	}
	return s.focused[key]
}
