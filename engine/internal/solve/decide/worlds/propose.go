// A world is proposed by one incremental call of the SAT solver. What is true in the world below, the
// challenge's premises and the negation of its conclusion are assumptions, so all learnt clauses stay valid.

package worlds

import (
	"slices"

	"poslang/engine/internal/solve/decide/flat"
	"poslang/engine/internal/solve/decide/sat"
)

// propose looks for a world that refutes the top level's sequent classically.
func (s *Search) propose(top *level) sat.Result {
	var below *world
	if len(s.levels) > 1 {
		below = s.levels[len(s.levels)-2].world
	}
	s.share(below)
	own := s.assumptions(top.sequent)
	if below == nil && s.broken && !s.disused {
		own = append(own, s.ordered.True())
	}

	result := sat.Undecided
	if before := s.Work(); !top.crowded && (!s.bold || s.eager) {
		result = s.proposeLast(own)
		if result == sat.Undecided {
			top.crowded, s.wasted = true, s.wasted+s.Work()-before
		}
	}
	if before := s.solver.Work; result == sat.Undecided {
		result = s.solver.Solve(own, s.limit-s.steps)
		if result == sat.Undecided && below == nil {
			s.stuck += s.solver.Work - before
		}
	}
	if result == sat.Satisfiable {
		top.world, top.agenda = s.generalise(top.sequent)
	}
	return result
}

// proposeLast takes a quick look for a world that needs none above it, since every arrow is true or has its premises.
func (s *Search) proposeLast(own []sat.Lit) sat.Result {
	if s.problem.Classical == flat.None {
		return sat.Undecided
	}
	classical := s.variable(s.levels[0].frames, place{0, s.problem.Classical}).True()
	if slices.Contains(own, classical) {
		return sat.Undecided
	}
	patience := (s.limit - s.Work()) / 8
	if s.wasted > s.Work()/4 {
		patience = 0
	}
	result := s.solver.Solve(append(own, classical), s.solver.Work+patience)
	if result == sat.Unsatisfiable && slices.Contains(s.solver.Core(), classical) {
		return sat.Undecided
	}
	return result
}

// share makes the solver assume what is true in w, which may be nil.
func (s *Search) share(w *world) {
	if w != s.shared {
		s.shared, s.truths = w, s.appendTruths(s.truths[:0], w)
		s.solver.Share(s.truths)
	}
}

// assumptions returns what else a world must satisfy to refute q.
func (s *Search) assumptions(q sequent) []sat.Lit {
	own := slices.Grow(s.lits[:0], len(q.premises)+4)
	for _, premise := range q.premises {
		own = append(own, s.variable(q.frames, premise).True())
	}
	own = append(own, s.variable(q.frames, q.goal).False())
	if on := s.problem.Symbols[q.goal.symbol].Switch; on != flat.None {
		own = append(own, s.variable(q.frames, place{q.goal.frame, on}).True())
	}
	s.lits = own
	return own
}
