// Package sat is a solver for propositional clauses, by CDCL (conflict-driven clause learning) with two
// watched literals, VSIDS, phase saving and restarts on the Luby sequence. Unlike the libraries that
// exist, it reports to a meter, measures its effort in steps that do not depend on timing,
// and can say which clauses a refutation used.
package sat

import (
	"slices"

	"poslang/internal/budget"
)

// A Lit is a variable or its negation.
type Lit int32

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var numbers the literal's variable, from 0.
func (l Lit) Var() int { return int(l >> 1) }

// Negative reports whether l is the negation of its variable.
func (l Lit) Negative() bool { return l&1 != 0 }

// A Result is what a search found.
type Result int

// The results.
const (
	Unfinished Result = iota
	Satisfiable
	Unsatisfiable
)

// A clause is the offset of its literals in the arena. Before them are its number and its length.
type clause int32

const (
	noClause clause = 0
	noLit    Lit    = -1
)

type watch struct {
	clause  clause
	blocker Lit // another of its literals; if that is true, the clause need not be read
}

type variable struct {
	reason clause
	level  int32
	phase  bool // its last value
	seen   bool
}

// A Solver holds clauses, to which more can be added between searches.
type Solver struct {
	// Steps counts the work done so far. One takes some tens of nanoseconds.
	Steps int

	meter   *budget.Meter
	bytes   int
	arena   []Lit
	added   int
	units   []clause // also the empty ones
	learnt  []learnt
	watches [][]watch // by literal
	holds   []bool    // by literal
	vars    []variable
	order   order

	trail      []Lit
	levels     []level // of each decision; assumptions and what follows from them are at level 0
	propagated int
	conflicts  int
	scratch    []Lit

	incremental *incremental // nil unless made by NewIncremental
}

type level struct {
	start  int // on the trail
	cursor cursor
}

// New returns a solver for one problem, to be searched without assumptions.
func New(m *budget.Meter) *Solver { return &Solver{meter: m, order: order{increment: 1}} }

// Release gives the solver's memory back to the meter.
func (s *Solver) Release() { s.keep(-s.bytes) }

func (s *Solver) keep(bytes int) {
	s.bytes += bytes
	s.meter.Keep(bytes)
}

// NewVar returns a new variable.
func (s *Solver) NewVar() Lit {
	const bytesPerVar = 160
	s.keep(bytesPerVar)
	v := len(s.vars)
	s.vars, s.holds, s.watches = append(s.vars, variable{}), append(s.holds, false, false), append(s.watches, nil, nil)
	s.order.grow()
	if s.incremental != nil {
		s.incremental.choices = append(s.incremental.choices, nil)
	} else {
		s.order.insert(int32(v))
	}
	return Lit(2 * v)
}

// Add adds a clause, and returns how many were added before it. It discards the last model.
func (s *Solver) Add(lits ...Lit) int {
	s.undo(0)
	s.scratch = s.scratch[:0]
	for _, l := range lits {
		if !s.vars[l.Var()].seen || !slices.Contains(s.scratch, l) {
			s.vars[l.Var()].seen, s.scratch = true, append(s.scratch, l)
		}
	}
	for _, l := range lits {
		s.vars[l.Var()].seen = false
	}
	s.store(s.scratch, s.added)
	if s.incremental != nil {
		s.incremental.offer(s.scratch)
	}
	s.added++
	return s.added - 1
}

func (s *Solver) store(lits []Lit, number int) clause {
	s.keep(48 + 12*len(lits))
	s.Steps += 4 + len(lits)
	s.arena = append(s.arena, Lit(number), Lit(len(lits)))
	c := clause(len(s.arena))
	s.arena = append(s.arena, lits...)
	if len(lits) < 2 {
		s.units = append(s.units, c)
		return c
	}
	s.watches[lits[0]] = append(s.watches[lits[0]], watch{c, lits[1]})
	s.watches[lits[1]] = append(s.watches[lits[1]], watch{c, lits[0]})
	return c
}

func (s *Solver) lits(c clause) []Lit { return s.arena[c : c+clause(s.arena[c-1])] }

// number is what Add returned for c, or for a learnt clause the complement of its index.
func (s *Solver) number(c clause) int { return int(s.arena[c-2]) }

// Holds reports whether l is true in the model that the last search found.
func (s *Solver) Holds(l Lit) bool { return s.holds[l&^1] != l.Negative() }

// Solve looks for a model of the clauses and the assumptions, until Steps reaches limit.
func (s *Solver) Solve(limit int, assumptions ...Lit) Result {
	if !s.start(assumptions) {
		return Unsatisfiable
	}
	for restarts, patience := 1, conflictsPerRestart; ; {
		conflict := s.propagate()
		switch {
		case conflict != noClause && len(s.levels) == 0:
			s.blame(conflict, noLit)
			return Unsatisfiable
		case conflict != noClause:
			s.learn(conflict)
			patience--
		case s.Steps >= limit:
			return Unfinished
		case patience <= 0:
			restarts++
			patience = conflictsPerRestart * luby(restarts)
			s.backjump(0)
			s.forget()
		case !s.decide():
			return Satisfiable
		}
	}
}

const conflictsPerRestart = 64

// luby is the sequence 1 1 2 1 1 2 4 …, from i = 1.
func luby(i int) int {
	size := 1
	for size < i {
		size = 2*size + 1
	}
	if size == i {
		return (size + 1) / 2
	}
	return luby(i - size/2)
}

// start assigns the assumptions and the unit clauses, and reports whether they agree.
func (s *Solver) start(assumptions []Lit) bool {
	s.undo(0)
	if s.incremental != nil {
		s.order.clear()
		s.incremental.cursor = cursor{}
	}
	for _, l := range assumptions {
		if s.holds[l.Not()] {
			s.blame(noClause, l)
			return false
		} else if !s.holds[l] {
			s.assign(l, noClause)
		}
	}
	for _, c := range s.units {
		if lits := s.lits(c); len(lits) == 0 || s.holds[lits[0].Not()] {
			s.blame(c, noLit)
			return false
		} else if !s.holds[lits[0]] {
			s.assign(lits[0], c)
		}
	}
	return true
}

func (s *Solver) assign(l Lit, reason clause) {
	v := &s.vars[l.Var()]
	v.reason, v.level, v.phase = reason, int32(len(s.levels)), !l.Negative()
	s.holds[l], s.trail = true, append(s.trail, l)
}

// decide opens a level with a new literal, or reports that the model is complete.
func (s *Solver) decide() bool {
	next, opened := noLit, level{start: len(s.trail)}
	for next == noLit && len(s.order.heap) > 0 {
		s.Steps += 2
		if l := Lit(2 * s.order.pop()); !s.holds[l] && !s.holds[l.Not()] {
			next = l.Not()
			if s.incremental == nil && s.vars[l.Var()].phase {
				next = l
			}
		}
	}
	if s.incremental != nil {
		opened.cursor = s.incremental.cursor
		if next == noLit {
			next = s.choose()
		}
	}
	if next == noLit {
		return false
	}
	s.levels = append(s.levels, opened)
	s.assign(next, noClause)
	return true
}

func (s *Solver) backjump(to int) {
	if to >= len(s.levels) {
		return
	}
	kept, first := s.levels[:to], s.levels[to]
	s.undo(first.start)
	if s.incremental != nil {
		s.incremental.cursor = first.cursor
	}
	s.levels = kept
}

// undo cuts the trail to a length, and drops the levels.
func (s *Solver) undo(length int) {
	for _, l := range s.trail[length:] {
		s.holds[l] = false
		if s.incremental == nil {
			s.order.insert(int32(l.Var()))
		} else {
			s.order.restore(int32(l.Var()))
		}
	}
	s.trail, s.propagated, s.levels = s.trail[:length], length, s.levels[:0]
}

// propagate assigns what the clauses force, and returns one that is false, if any.
func (s *Solver) propagate() clause {
	for ; s.propagated < len(s.trail); s.propagated++ {
		falsified := s.trail[s.propagated].Not()
		watches, kept := s.watches[falsified], 0
		s.Steps += 1 + len(watches)
		s.meter.Work(1 + len(watches)/32)
		for i, w := range watches {
			if s.holds[w.blocker] {
				watches[kept] = w
				kept++
				continue
			}
			lits := s.lits(w.clause)
			if len(lits) == 0 { // forgotten
				continue
			}
			other := lits[0] ^ lits[1] ^ falsified
			lits[0], lits[1], w.blocker = other, falsified, other
			if !s.holds[other] && s.rewatch(lits, w) {
				continue
			}
			watches[kept] = w
			kept++
			if s.holds[other.Not()] {
				s.watches[falsified] = append(watches[:kept], watches[i+1:]...)
				return w.clause
			} else if !s.holds[other] {
				s.assign(other, w.clause)
			}
		}
		s.watches[falsified] = watches[:kept]
	}
	return noClause
}

// rewatch moves the watch on the second literal to one that is not false.
func (s *Solver) rewatch(lits []Lit, w watch) bool {
	for i := 2; i < len(lits); i++ {
		if l := lits[i]; !s.holds[l.Not()] {
			lits[1], lits[i] = l, lits[1]
			s.watches[l] = append(s.watches[l], w)
			s.Steps += i / 4
			return true
		}
	}
	s.Steps += len(lits) / 4
	return false
}
