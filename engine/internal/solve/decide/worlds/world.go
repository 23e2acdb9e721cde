// A world is kept as the symbols that it denies, and refutes any sequent that maps into it by a
// homomorphism of trees. So one recorded world answers many challenges, and a sequent that maps
// into a proposal below it closes a loop, as blocking does in a tableau.

package worlds

import (
	"iter"
	"math/bits"
	"slices"

	"poslang/engine/internal/solve/decide/flat"
	"poslang/engine/internal/solve/decide/sat"
)

// A world is a tree of frames, each with the symbols that are false in it. It satisfies every clause.
type world struct {
	frames         []frame // the outermost first, and each before its children
	restsOn        int     // it is a world only if the proposals from this level up are
	released       bool
	denials, bytes int
}

// A frame is one visit of a scope.
type frame struct {
	*instance
	denied                     slotSet
	outer, lastChild, previous int32 // as indices; 0 is no child and no sibling
}

type slotSet []uint64

func (set slotSet) has(slot int32) bool { return set[slot/64]>>(slot%64)&1 == 1 }
func (set slotSet) add(slot int32)      { set[slot/64] |= 1 << (slot % 64) }

// A place is a symbol in a frame of its scope.
type place struct {
	frame  int32
	symbol flat.Symbol
}

// A sequent asks whether goal follows from the premises and all that its frames do not deny.
// A new frame has no set, and denies everything.
type sequent struct {
	frames   []frame
	premises []place
	goal     place
}

func (s *Search) locate(frames []frame, from int32, symbol flat.Symbol) place {
	for scope := s.problem.Symbols[symbol].Scope; frames[from].scope != scope; from = frames[from].outer {
		s.meter.Tick()
	}
	return place{from, symbol}
}

func (s *Search) variable(frames []frame, at place) sat.Var {
	return frames[at.frame].first + sat.Var(s.problem.Symbols[at.symbol].Slot)
}

func (s *Search) denies(f *frame, symbol flat.Symbol) bool {
	return f.denied.has(s.problem.Symbols[symbol].Slot)
}

func (s *Search) stateIn(w *world, v sat.Var) state {
	in := s.vars[v].instance
	i := slices.IndexFunc(w.frames, func(f frame) bool { return f.instance == in })
	switch {
	case i < 0:
		return absent
	case w.frames[i].denied.has(int32(v - in.first)):
		return denied
	}
	return open
}

func (s *Search) appendTruths(lits []sat.Lit, w *world) []sat.Lit {
	if w == nil {
		return lits
	}
	for _, f := range w.frames {
		s.spend(f.scope.Formulas / 4)
		for i, word := range f.denied {
			for word = ^word; word != 0; word &= word - 1 {
				if slot := 64*i + bits.TrailingZeros64(word); slot < f.scope.Formulas {
					lits = append(lits, (f.first + sat.Var(slot)).True())
				}
			}
		}
	}
	return lits
}

// sequentOf returns what must be refuted for w to deny a symbol with a challenge.
func (s *Search) sequentOf(w *world, at place) sequent {
	c := s.problem.Symbols[at.symbol].Challenge
	q, from := sequent{frames: w.frames, premises: make([]place, len(c.Premises))}, at.frame
	if c.Opens != nil {
		s.spend(len(w.frames))
		outer, visits := &w.frames[from], 0
		for i := outer.lastChild; i != 0; i = w.frames[i].previous {
			if w.frames[i].scope == c.Opens {
				visits++
			}
		}
		q.frames = append(slices.Clip(q.frames), frame{instance: s.child(outer.instance, c.Opens, visits), outer: from, previous: outer.lastChild})
		from = int32(len(w.frames))
		q.frames[at.frame].lastChild = from
	}
	for i, premise := range c.Premises {
		q.premises[i] = s.locate(q.frames, from, premise)
	}
	q.goal = s.locate(q.frames, from, c.Conclusion)
	return q
}

// refutes reports whether q's frames map to w's, parents to parents, so that what is true stays true
// and the goal is denied. Several may map to one.
func (s *Search) refutes(w *world, q sequent) bool { return s.maps(&q, 0, w, 0, nil) }

// maps is refutes for the subtrees at two frames. It notes in image where each frame goes, unless that is nil.
func (s *Search) maps(q *sequent, i int32, w *world, j int32, image []int32) bool {
	from, to := &q.frames[i], &w.frames[j]
	s.spend(1 + len(q.premises)/8)
	if q.goal.frame == i && !s.denies(to, q.goal.symbol) {
		return false
	}
	for _, premise := range q.premises {
		if premise.frame == i && s.denies(to, premise.symbol) {
			return false
		}
	}
	s.spend(len(from.denied) / 16)
	for k, word := range from.denied {
		if to.denied[k]&^word != 0 {
			return false
		}
	}
	if image != nil {
		image[i] = j
	}
	if from.lastChild == 0 {
		return true
	}
	s.meter.Descend()
	defer s.meter.Ascend()
	for child := from.lastChild; child != 0; child = q.frames[child].previous {
		other := to.lastChild
		for other != 0 && (w.frames[other].scope != q.frames[child].scope || !s.maps(q, child, w, other, image)) {
			s.spend(1)
			other = w.frames[other].previous
		}
		if other == 0 {
			return false
		}
	}
	return true
}

// lookUp finds a recorded world that refutes q, trying the most recently useful first.
func (s *Search) lookUp(q sequent) *world {
	list := &s.recorded[q.goal.symbol]
	var found *world
	i := len(*list)
	for i > 0 && found == nil {
		i--
		if w := (*list)[i]; !w.released && s.refutes(w, q) {
			found = w
		}
	}
	others := slices.DeleteFunc((*list)[i:], func(w *world) bool { return w.released || w == found })
	*list = (*list)[:i+len(others)]
	if found != nil {
		*list = append(*list, found)
	}
	return found
}

// record keeps the top level's proposal, which has met all its challenges.
func (s *Search) record() *world {
	depth := len(s.levels) - 1
	top := &s.levels[depth]
	w := top.world
	if top.restsOn >= depth {
		top.restsOn = final
	}
	s.provisional = append(s.provisional, w)
	s.spend(len(s.provisional[top.provisional:]))
	for _, dependent := range s.provisional[top.provisional:] {
		dependent.restsOn = top.restsOn
	}
	if top.restsOn == final {
		s.provisional = s.provisional[:top.provisional]
	}

	s.worlds = append(s.worlds, w)
	s.list(w, top.goal.symbol)
	listed := 1
	for at := range s.denied(w) {
		if s.isGoal[at.symbol] {
			s.list(w, at.symbol)
			if listed == mostListed {
				break
			}
			listed++
		}
	}
	w.bytes += 16 * listed
	s.meter.Keep(16 * listed)
	return w
}

func (s *Search) release(w *world) {
	s.meter.Keep(-w.bytes)
	*w = world{released: true}
}

// mostListed bounds the goals under which one world is recorded.
const mostListed = 1024

func (s *Search) list(w *world, goal flat.Symbol) {
	if list := &s.recorded[goal]; len(*list) == 0 || (*list)[len(*list)-1] != w {
		*list = append(*list, w)
	}
}

func (s *Search) denied(w *world) iter.Seq[place] {
	return func(yield func(place) bool) {
		s.spend(w.denials / 4)
		for i, f := range w.frames {
			for k, word := range f.denied {
				for ; word != 0; word &= word - 1 {
					if !yield(place{int32(i), f.scope.Symbols[64*k+bits.TrailingZeros64(word)]}) {
						return
					}
				}
			}
		}
	}
}
