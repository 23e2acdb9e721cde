// A conflict is resolved with the reasons for its literals until only one of them is from the latest
// decision level: the first UIP (unique implication point). The clause that results is minimised
// recursively, as in MiniSat, and learnt. A conflict among the assumptions gives a core instead.

package sat

// analysis is the scratch space for one conflict.
type analysis struct {
	learnt     []Lit
	marked     []Var
	levelStamp []int
}

func (s *Solver) mark(v Var) {
	s.vars[v].seen = true
	s.marked = append(s.marked, v)
}

func (s *Solver) unmark(from int) {
	for _, v := range s.marked[from:] {
		s.vars[v].seen = false
	}
	s.marked = s.marked[:from]
}

// learn adds the clause of a conflict's first unique implication point, and backtracks until it is unit.
func (s *Solver) learn(conflict ref) {
	s.Conflicts++
	s.resolve(conflict)
	involved := len(s.marked)
	glue := s.stampLevels()
	s.minimise()
	s.unmark(involved)
	s.bump(s.marked)
	s.meter.Work(involved / 8)
	s.unmark(0)

	lits, level := s.learnt, int32(0)
	for i := 1; i < len(lits); i++ {
		if l := s.vars[lits[i].Var()].level; l > level {
			level = l
			lits[1], lits[i] = lits[i], lits[1]
		}
	}
	c := s.allocate(lits, glue)
	if s.provesOn() {
		s.setStep(c, s.derive(conflict, lits))
	}
	s.retreat(int(level))
	if len(lits) > 1 {
		s.attach(c)
	}
	s.assign(lits[0], c)
	s.observe(glue)
}

func (s *Solver) resolve(c ref) {
	s.learnt = append(s.learnt[:0], noLit)
	level, pending := int32(len(s.starts)), 0
	for i := len(s.trail) - 1; ; i-- {
		s.arena[c+usedWord] = 1
		for _, l := range s.literals(c) {
			if v := &s.vars[l.Var()]; !v.seen && v.level > 0 {
				s.mark(l.Var())
				if v.level == level {
					pending++
				} else {
					s.learnt = append(s.learnt, l)
				}
			}
		}
		for !s.vars[s.trail[i].Var()].seen {
			i--
		}
		pending--
		if pending == 0 {
			s.learnt[0] = s.trail[i].Not()
			return
		}
		c = s.vars[s.trail[i].Var()].reason
	}
}

// stampLevels notes the decision levels of the learnt clause, and counts them.
func (s *Solver) stampLevels() (glue int) {
	for len(s.levelStamp) <= len(s.starts) {
		s.levelStamp = append(s.levelStamp, 0)
	}
	for _, l := range s.learnt {
		if stamp := &s.levelStamp[s.vars[l.Var()].level]; *stamp != s.Conflicts {
			*stamp = s.Conflicts
			glue++
		}
	}
	return glue
}

// minimise drops the literals that the others imply.
func (s *Solver) minimise() {
	kept := s.learnt[:1]
	for _, l := range s.learnt[1:] {
		if !s.implied(l.Var(), 0) {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
}

func (s *Solver) implied(v Var, depth int) bool {
	const deepest = 32
	reason := s.vars[v].reason
	if reason == noClause || depth == deepest {
		return false
	}
	for _, l := range s.literals(reason) {
		u := l.Var()
		if state := &s.vars[u]; u == v || state.seen || state.level == 0 {
			continue
		} else if s.levelStamp[state.level] != s.Conflicts || !s.implied(u, depth+1) {
			return false
		}
		s.mark(u)
	}
	return true
}

// refute traces a conflict back to the assumptions. The conflict may be the reason
// why the assumption failed is false, or noClause if its opposite is assumed too.
func (s *Solver) refute(conflict ref, failed Lit) {
	s.core = s.core[:0]
	if failed != noLit {
		s.core = append(s.core, failed)
		s.mark(failed.Var())
	}
	trace := func(c ref) {
		for _, l := range s.literals(c) {
			if v := &s.vars[l.Var()]; !v.seen && v.level > 0 {
				s.mark(l.Var())
				if v.reason == noClause {
					s.core = append(s.core, l.Not())
				}
			}
		}
	}
	traced := len(s.marked)
	switch {
	case failed != noLit && s.vars[failed.Var()].level == 0:
	case conflict == noClause:
		s.core = append(s.core, failed.Not())
	default:
		trace(conflict)
	}
	for ; traced < len(s.marked); traced++ {
		if reason := s.vars[s.marked[traced]].reason; reason != noClause {
			trace(reason)
		}
	}
	s.unmark(0)
	if s.provesOn() {
		s.refutation = s.deriveCore(conflict, failed)
	}
}
