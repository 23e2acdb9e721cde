// Restarts and the deletion of learnt clauses follow Glucose. Both go by a clause's glue, or LBD (literal
// block distance). The solver restarts when recent clauses have more glue than usual, and from
// time to time forgets the half that has most.

package sat

import (
	"cmp"
	"slices"
)

// A schedule says when to restart, and when to forget learnt clauses.
type schedule struct {
	recentGlue, usualGlue int // moving averages, in fixed point
	restartedAt           int
	reduceAt, reductions  int
}

const (
	firstReduction = 2000 // conflicts
	leastRun       = 8    // conflicts between restarts
	keptGlue       = 2    // clauses as tight as this are never forgotten
)

func (s *Solver) observe(glue int) {
	glue = min(glue, 1<<10) << 20
	s.recentGlue += (glue - s.recentGlue) / min(s.Conflicts, 32)
	s.usualGlue += (glue - s.usualGlue) / min(s.Conflicts, 8192)
}

func (s *Solver) maintain() {
	switch {
	case s.Conflicts >= s.reduceAt:
		s.reductions++
		s.reduceAt = s.Conflicts + firstReduction + 300*s.reductions
		s.retreat(0)
		s.settleUnits()
		s.reduce()
	case s.Conflicts >= s.restartedAt+leastRun && s.recentGlue > s.usualGlue+s.usualGlue/8:
		s.restartedAt = s.Conflicts
		s.retreat(ownLevel)
	}
}

// reduce forgets the looser half of the learnt clauses, sparing some that were used lately.
func (s *Solver) reduce() {
	var all, learnt []ref
	for c := ref(0); int(c) < len(s.arena); c += header + ref(s.arena[c+sizeWord]) {
		all = append(all, c)
		if s.arena[c+glueWord] > keptGlue {
			learnt = append(learnt, c)
		}
	}
	s.meter.Work(len(all) / 4)
	slices.SortFunc(learnt, func(a, b ref) int {
		return cmp.Or(cmp.Compare(s.arena[b+usedWord], s.arena[a+usedWord]), cmp.Compare(s.arena[a+glueWord], s.arena[b+glueWord]),
			cmp.Compare(s.arena[a+sizeWord], s.arena[b+sizeWord]), cmp.Compare(b, a))
	})
	const forgotten = -1
	for _, c := range learnt[len(learnt)/2:] {
		s.arena[c+glueWord] = forgotten
	}

	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	// No reason is needed at level 0, so the clauses are free to move.
	end := ref(0)
	for _, c := range all {
		lits := s.literals(c)
		if s.arena[c+glueWord] == forgotten || slices.ContainsFunc(lits, func(l Lit) bool { return s.values[l] > 0 }) {
			continue
		}
		s.arena[c+usedWord] = 0
		size := copy(s.arena[end:], s.arena[c:][:header+len(lits)])
		s.attach(end)
		end += ref(size)
	}
	s.meter.Keep((int(end) - len(s.arena)) * bytesPerWord)
	s.arena = s.arena[:end]
}
