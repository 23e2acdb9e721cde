package ljplus

import "slices"

// Finite reports whether the problem has finitely many terms, and so finitely
// many schemes. It stops at the first provable sequent that recurs within its own proof.
func (s *Space) Finite() bool {
	if s.finite == nil {
		search := loopSearch{space: s, open: map[*state]bool{}, finite: map[*state]bool{}, openAtoms: make([]bool, len(s.problem.Atoms))}
		s.finite = new(!search.loops(s.shape(s.root)))
	}
	return *s.finite
}

type loopSearch struct {
	space        *Space
	open, finite map[*state]bool
	openAtoms    []bool
}

// recurs reports whether st repeats an open sequent, or weakens one. Contexts only
// grow along a branch, so for an atom without eigenvariables the goal alone tells.
func (l *loopSearch) recurs(st *state) bool {
	return st.goal.Scope.Depth == 0 && l.openAtoms[st.goal.ID] || l.open[l.space.shape(st)]
}

func (l *loopSearch) loops(st *state) bool {
	s := l.space
	if l.finite[st] || !s.outline.recursive[s.outline.component[st.goal.ID]] {
		return false
	}
	s.meter.Descend()
	defer s.meter.Ascend()
	l.open[st], l.openAtoms[st.goal.ID] = true, true
	// Looking one step ahead everywhere first spares exploring a large finite part.
	for _, loops := range []func(*state) bool{l.recurs, func(arg *state) bool { return l.loops(s.shape(arg)) }} {
		if slices.ContainsFunc(s.moves(st), func(m move) bool { return slices.ContainsFunc(m.args, loops) }) {
			return true
		}
	}
	s.meter.Keep(64)
	l.open[st], l.openAtoms[st.goal.ID], l.finite[st] = false, false, true
	return false
}
