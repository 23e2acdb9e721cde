// Package ljplus checks, counts, lists and samples the proof-terms of the paper's
// calculus LJ⁺, and counts and lists their schemes.
//
// A [Space] is the graph of a problem's atomic sequents, built only as far as a
// question needs. Sequents are taken up to renaming, without the hypotheses that
// their goal cannot reach. Each step is checked by the prover, so the graph holds
// only provable sequents, and no search in it meets a dead end.
package ljplus

import (
	"cmp"
	"encoding/binary"
	"slices"

	"poslang/engine/internal/paper/horn"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
	"poslang/internal/series"
)

// A Space answers questions about one problem under one budget. It is not safe
// for concurrent use, nor after its meter has interrupted it.
type Space struct {
	problem *positive.Problem
	meter   *budget.Meter
	prover  *horn.Prover
	outline *outline

	givenByHead [][]several[*positive.Hyp] // the root's hypotheses
	given       []bool
	assumed     [][][]several[*positive.Hyp] // by goal

	frames  map[string]*frame
	focused map[[2]int]*frame
	states  []*state
	byKey   map[string]*state
	root    *state

	bySize  *termCounter
	schemes *series.Language
	finite  *bool // nil until known

	key         []byte
	hypBuffer   []several[*positive.Hyp]
	frameBuffer []several[*frame]
}

// A state is a sequent with an atomic goal. Its path ends at the goal's scope.
type state struct {
	id    int
	path  path
	goal  *positive.Atom
	shape *state
	moves []move // nil until expanded

	decided, provable bool // on shapes
}

// A move is an application of L→ whose premises are all provable.
type move struct {
	hyp    *positive.Hyp
	copies int // the number of hypotheses in the context that make it
	args   []*state
}

// New returns the space of p, with nothing explored.
func New(p *positive.Problem, m *budget.Meter) *Space {
	s := &Space{
		problem: p, meter: m, prover: horn.New(p, m), outline: newOutline(p, m),
		givenByHead: make([][]several[*positive.Hyp], len(p.Atoms)), given: make([]bool, len(p.Hyps)),
		assumed: make([][][]several[*positive.Hyp], len(p.Goals)),
		frames:  map[string]*frame{}, focused: map[[2]int]*frame{}, byKey: map[string]*state{},
	}
	var given []several[*positive.Hyp]
	for _, b := range p.Root.Binders {
		if b.Hyp != nil && s.outline.usable(b.Hyp) {
			given, s.given[b.Hyp.ID] = append(given, several[*positive.Hyp]{b.Hyp, 1}), true
		}
	}
	for _, h := range gather(given, hypID) {
		s.givenByHead[h.item.Head.ID] = append(s.givenByHead[h.item.Head.ID], h)
	}
	s.root = s.state(path{s.frame(p.Scopes[0], nil, nil)}, p.Root.Atom)
	s.bySize = s.newSizeCounter()
	return s
}

// Problem returns the problem that s is about.
func (s *Space) Problem() *positive.Problem { return s.problem }

// Meter returns the meter that s reports to.
func (s *Space) Meter() *budget.Meter { return s.meter }

// Inhabited reports whether the problem has a proof.
func (s *Space) Inhabited() bool {
	if root := s.shape(s.root); !root.decided {
		root.provable, root.decided = s.prover.Inhabited(), true
	}
	return s.provable(s.root)
}

// Prover returns the one that the space asks, which has the evidence for [Space.Inhabited].
func (s *Space) Prover() *horn.Prover { return s.prover }

func (s *Space) state(p path, goal *positive.Atom) *state {
	s.key = binary.AppendUvarint(s.key[:0], uint64(goal.ID))
	for _, f := range p {
		s.key = binary.AppendUvarint(s.key, uint64(f.id))
	}
	st := s.byKey[string(s.key)]
	if st == nil {
		s.meter.Keep(176 + 12*len(p))
		st = &state{id: len(s.states), path: p, goal: goal}
		s.byKey[string(s.key)], s.states = st, append(s.states, st)
	}
	return st
}

// moves returns the ways to start a proof of st, the likely smallest first.
func (s *Space) moves(st *state) []move {
	if st.moves == nil {
		moves := []move{}
		if st != s.root || s.Inhabited() {
			moves = s.appendMoves(moves, st.path, st.goal, 1)
		}
		slices.SortStableFunc(moves, func(a, b move) int {
			return cmp.Or(cmp.Compare(s.outline.cost[a.hyp.ID], s.outline.cost[b.hyp.ID]), cmp.Compare(a.hyp.ID, b.hyp.ID))
		})
		st.moves = moves
	}
	return st.moves
}

// appendMoves adds the moves with a hypothesis in or below the current frame, of which there are copies alike.
func (s *Space) appendMoves(moves []move, p path, goal *positive.Atom, copies int) []move {
	current := p[len(p)-1]
	s.meter.Work(1 + len(current.hyps)/64)
	var heads []several[*positive.Hyp]
	if len(p) == 1 {
		heads = slices.Clone(s.givenByHead[goal.ID])
	}
	for _, h := range current.hyps {
		if h.item.Head == goal {
			heads = append(heads, h)
		}
	}
	for _, h := range gather(heads, hypID) {
		if args, ok := s.premises(p, h.item); ok {
			s.meter.Keep(48 + 8*len(args))
			moves = append(moves, move{h.item, copies * h.copies, args})
		}
	}
	for _, inner := range current.inner {
		if inner.item.exit <= goal.Scope.Depth {
			moves = s.appendMoves(moves, s.surface(p, inner.item), goal, copies*inner.copies)
		}
	}
	return moves
}

// premises returns the sequents of h's arguments, if all are provable.
func (s *Space) premises(p path, h *positive.Hyp) ([]*state, bool) {
	args := make([]*state, len(h.Args))
	for i, arg := range h.Args {
		args[i] = s.enter(p, arg)
		if !s.provable(args[i]) {
			return nil, false
		}
	}
	return args, true
}
