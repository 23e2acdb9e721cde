// An incremental solver answers many questions under assumptions, as MiniSat's interface does. It guesses
// only to satisfy a clause that needs it, so it leaves alone all that the assumptions do not reach.

package sat

import (
	"slices"

	"poslang/internal/budget"
)

// incremental is the state of a solver that is asked many questions.
type incremental struct {
	// choices has the clauses with several positive literals, each under the variable of its first negative one.
	choices     [][][]Lit
	cursor      cursor
	antecedents [][]clause // of each learnt clause

	conflict clause // what ended the last search: a false clause,
	refused  Lit    // or an assumption whose opposite was assumed too
}

// A cursor is a place on the trail, and among the choices of the variable there.
type cursor struct{ trail, choice int }

// NewIncremental returns a solver for many searches under assumptions. Its models are
// supported: a variable is true only if it is assumed, or is a positive literal of a clause
// whose negative ones are false. So a search costs nothing for the clauses that it does not
// reach. A clause with several positive literals must have a negative one.
func NewIncremental(m *budget.Meter) *Solver {
	s := New(m)
	s.incremental = &incremental{}
	return s
}

func (in *incremental) offer(lits []Lit) {
	positive := 0
	for _, l := range lits {
		if !l.Negative() {
			positive++
		}
	}
	if positive > 1 {
		v := lits[slices.IndexFunc(lits, Lit.Negative)].Var()
		in.choices[v] = append(in.choices[v], slices.Clone(lits))
	}
}

// choose returns a literal of a clause that would be false if all open variables were, or noLit.
func (s *Solver) choose() Lit {
	at := &s.incremental.cursor
	// A clause that was passed over may have been woken since, so the last pass is a whole one.
	for whole := *at == (cursor{}); ; *at, whole = (cursor{}), true {
		for ; at.trail < len(s.trail); *at = (cursor{trail: at.trail + 1}) {
			l := s.trail[at.trail]
			s.Steps++
			if l.Negative() {
				continue
			}
			for choices := s.incremental.choices[l.Var()]; at.choice < len(choices); at.choice++ {
				if chosen := s.satisfier(choices[at.choice]); chosen != noLit {
					return chosen
				}
			}
		}
		if whole {
			return noLit
		}
	}
}

// satisfier returns noLit if the clause holds, and otherwise an open literal: if it can, one that was true before.
func (s *Solver) satisfier(lits []Lit) Lit {
	s.Steps++
	chosen := noLit
	for _, l := range lits {
		if s.Holds(l) {
			return noLit
		} else if !s.holds[l.Not()] && (chosen == noLit || s.vars[l.Var()].phase && !s.vars[chosen.Var()].phase) {
			chosen = l
		}
	}
	return chosen
}

// True appends the variables that are true in the last model.
func (s *Solver) True(to []Lit) []Lit {
	for _, l := range s.trail {
		if !l.Negative() {
			to = append(to, l)
		}
	}
	return to
}

func (s *Solver) blame(conflict clause, refused Lit) {
	if s.incremental != nil {
		s.incremental.conflict, s.incremental.refused = conflict, refused
	}
}

// Core returns the assumptions, and in order the numbers of the clauses, that
// made the last search of an incremental solver unsatisfiable.
func (s *Solver) Core() (assumptions []Lit, clauses []int) {
	in := s.incremental
	if in.conflict == noClause {
		return []Lit{in.refused, in.refused.Not()}, nil
	}
	pending, reached := []clause{in.conflict}, map[int]bool{}
	for i := 0; i < len(pending); i++ {
		for _, l := range s.lits(pending[i]) {
			if reached[l.Var()] {
				continue
			}
			reached[l.Var()] = true
			if s.vars[l.Var()].reason == noClause {
				assumptions = append(assumptions, l.Not())
			} else {
				pending = append(pending, s.vars[l.Var()].reason)
			}
		}
	}
	visited := map[clause]bool{}
	for i := 0; i < len(pending); i++ {
		c := pending[i]
		s.Steps += 2
		s.meter.Tick()
		if visited[c] {
			continue
		}
		visited[c] = true
		if s.number(c) >= 0 {
			clauses = append(clauses, s.number(c))
		} else {
			pending = append(pending, in.antecedents[^s.number(c)]...)
		}
	}
	slices.Sort(clauses)
	return assumptions, clauses
}
