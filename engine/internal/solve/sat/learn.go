// Conflict analysis learns the first-UIP clause, as in GRASP and Chaff, and backjumps. A learnt clause keeps
// the clauses that it was resolved from, so that a refutation can be traced to an unsatisfiable core.

package sat

import (
	"cmp"
	"slices"
)

type learnt struct {
	clause clause
	glue   int32 // how many levels its literals had
}

// learn resolves a false clause back to the first unique implication point, keeps
// the result and jumps back to the level at which it forces a literal.
func (s *Solver) learn(conflict clause) {
	s.conflicts++
	s.order.decay()
	s.scratch = append(s.scratch[:0], noLit)
	lits, used := s.scratch, []clause(nil)
	for open, at, pivot := 0, len(s.trail), noLit; ; {
		if s.incremental != nil {
			used = append(used, conflict)
		}
		s.Steps += 2 * len(s.lits(conflict))
		for _, l := range s.lits(conflict) {
			v := &s.vars[l.Var()]
			if l == pivot || v.seen || s.settled(v) {
				continue
			}
			v.seen = true
			if v.level > 0 {
				s.order.bump(int32(l.Var()))
			}
			if int(v.level) == len(s.levels) {
				open++
			} else {
				lits = append(lits, l)
			}
		}
		for at--; !s.vars[s.trail[at].Var()].seen; {
			at--
		}
		pivot = s.trail[at]
		s.vars[pivot.Var()].seen, conflict = false, s.vars[pivot.Var()].reason
		open--
		if open == 0 {
			lits[0] = pivot.Not()
			break
		}
	}
	lits, used = s.shorten(lits, used)
	slices.SortFunc(lits[1:], func(a, b Lit) int { return cmp.Compare(s.vars[b.Var()].level, s.vars[a.Var()].level) })
	glue, back := int32(0), 0
	for i := 1; i < len(lits); i++ {
		level := s.vars[lits[i].Var()].level
		back = max(back, int(level))
		if level != s.vars[lits[i-1].Var()].level {
			glue++
		}
	}
	s.backjump(back)
	c := s.store(lits, ^(s.conflicts - 1))
	s.scratch, s.learnt = lits, append(s.learnt, learnt{c, glue})
	if s.incremental != nil {
		s.keep(24 + 4*len(used))
		s.incremental.antecedents = append(s.incremental.antecedents, used)
	}
	s.assign(lits[0], c)
}

// settled reports whether v has its value in every later search too.
func (s *Solver) settled(v *variable) bool { return v.level == 0 && s.incremental == nil }

// shorten drops the literals that the others imply in one step, and clears the marks.
func (s *Solver) shorten(lits []Lit, used []clause) ([]Lit, []clause) {
	needed := func(l Lit) bool { v := &s.vars[l.Var()]; return !v.seen && !s.settled(v) }
	kept := 1
	for i := 1; i < len(lits); i++ {
		if reason := s.vars[lits[i].Var()].reason; reason == noClause || slices.ContainsFunc(s.lits(reason), needed) {
			lits[kept], lits[i] = lits[i], lits[kept]
			kept++
		} else if s.incremental != nil {
			used = append(used, reason)
		}
	}
	for _, l := range lits {
		s.vars[l.Var()].seen = false
	}
	s.Steps += 4 * len(lits)
	return lits[:kept], used
}

// forget drops the worse half of the learnt clauses, once there are many. It is called at level 0.
func (s *Solver) forget() {
	if len(s.learnt) < 2000+s.conflicts/8 {
		return
	}
	slices.Reverse(s.learnt)
	slices.SortStableFunc(s.learnt, func(a, b learnt) int { return cmp.Compare(a.glue, b.glue) })
	kept := s.learnt[:len(s.learnt)/2]
	for _, l := range s.learnt[len(kept):] {
		if lits := s.lits(l.clause); len(lits) <= 2 || s.holds[lits[0]] {
			kept = append(kept, l)
		} else {
			s.arena[l.clause-1] = 0
		}
	}
	s.learnt = kept
}
