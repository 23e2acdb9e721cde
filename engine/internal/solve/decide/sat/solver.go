// Package sat is a SAT solver for many small questions about one growing set of clauses. It is CDCL
// (conflict-driven clause learning) in the manner of MiniSat: two watched literals (clause.go), first-UIP
// learning (conflict.go), VSIDS with phase saving (order.go), and Glucose's restarts and deletion (schedule.go).
//
// It derives clauses by resolution only, which intuitionistic logic allows when a clause is read
// as "the negated variables together imply one of the others". Assumptions come in two groups, a
// large one that several questions share and a small one, and each group takes one decision level.
package sat

import (
	"slices"

	"poslang/internal/budget"
)

// A Var is a variable, numbered from 0.
type Var int32

// A Lit is a variable or its negation.
type Lit int32

// True is the literal that says that v is true.
func (v Var) True() Lit { return Lit(2 * v) }

// False is the literal that says that v is false.
func (v Var) False() Lit { return Lit(2*v + 1) }

// Var returns the literal's variable.
func (l Lit) Var() Var { return Var(l >> 1) }

// Negated reports whether l says that its variable is false.
func (l Lit) Negated() bool { return l&1 == 1 }

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// A Result is the outcome of [Solver.Solve].
type Result int

// The results.
const (
	Undecided Result = iota
	Satisfiable
	Unsatisfiable
)

// The decision levels below the first guess. Level 0 holds what the clauses imply.
const (
	sharedLevel = 1
	ownLevel    = 2
)

// A Solver holds clauses, and what it has learnt from them.
type Solver struct {
	meter *budget.Meter

	values []int8 // by literal: 1 for true, -1 for false
	vars   []variable
	trail  []Lit
	starts []int // where each decision level begins in trail
	head   int   // how much of trail has been propagated

	store
	order
	analysis
	schedule
	proofs

	shared       []Lit
	core         []Lit
	contradicted bool // whatever is assumed

	// Eager says to guess true, and not false, for a variable that has had no value in this question.
	Eager bool
	// Work counts the literals assigned and the clauses looked at.
	Work, Conflicts int
}

type variable struct {
	level        int32
	reason       ref
	seen         bool
	phase        int8 // its last value in this question, if any
	prefersFalse bool
}

const bytesPerVariable = 192

// New returns a solver with no variables.
func New(m *budget.Meter) *Solver {
	return &Solver{meter: m, order: order{increment: 1, next: none}, schedule: schedule{reduceAt: firstReduction}}
}

// AddVars adds n variables and returns the first.
func (s *Solver) AddVars(n int) Var {
	s.meter.Keep(n * bytesPerVariable)
	first := Var(len(s.vars))
	s.vars = append(s.vars, make([]variable, n)...)
	s.values = append(s.values, make([]int8, 2*n)...)
	s.watches = append(s.watches, make([][]watch, 2*n)...)
	s.trail = slices.Grow(s.trail, len(s.vars)-len(s.trail))
	s.extend(n)
	return first
}

// PreferFalse makes false the polarity of v, however eager the solver is.
func (s *Solver) PreferFalse(v Var) { s.vars[v].prefersFalse = true }

// Add adds a clause, and may reorder lits. Proofs refer to the clause by its origin.
func (s *Solver) Add(lits []Lit, origin any) {
	s.backtrack(0)
	s.meter.Work(1 + len(lits)/16)
	slices.Sort(lits)
	lits = slices.Compact(lits)
	for i, l := range lits {
		if s.values[l] > 0 || i > 0 && lits[i-1] == l.Not() {
			return
		}
	}
	open := 0
	for i, l := range lits {
		if s.values[l] == 0 {
			lits[open], lits[i] = l, lits[open]
			open++
		}
	}
	c := s.allocate(lits[:open], 0)
	if s.provesOn() {
		s.setStep(c, s.record(&Step{Origin: origin}))
	}
	switch open {
	case 0:
		s.contradict(c)
	case 1:
		s.assign(lits[0], c)
	default:
		s.attach(c)
	}
}

// Share sets the assumptions that the next questions have in common. It keeps lits.
func (s *Solver) Share(lits []Lit) {
	s.backtrack(0)
	s.shared = lits
}

// Solve looks for a model of the clauses, the shared assumptions and its own, until Work reaches limit.
func (s *Solver) Solve(own []Lit, limit int) Result {
	s.forgetPhases()
	return s.search(own, limit, true)
}

// Probe reports whether propagation alone shows the assumptions unsatisfiable. If not, [Solver.Holds] tells what it found.
func (s *Solver) Probe(own []Lit) bool { return s.search(own, 0, false) == Unsatisfiable }

func (s *Solver) search(own []Lit, limit int, guess bool) Result {
	s.backtrack(sharedLevel)
	for !s.contradicted {
		conflict := s.propagate()
		switch level := len(s.starts); {
		case conflict != noClause && level == 0:
			s.contradict(conflict)
		case conflict != noClause && level <= ownLevel:
			s.refute(conflict, noLit)
			s.backtrack(level - 1)
			return Unsatisfiable
		case conflict != noClause:
			s.learn(conflict)
			if s.Work > limit {
				return Undecided
			}
			s.maintain()
		case level == 0 && !s.assume(s.shared), level == sharedLevel && !s.assume(own):
			s.backtrack(level)
			return Unsatisfiable
		case level == ownLevel && !guess:
			return Undecided
		case level >= ownLevel && !s.decide():
			return Satisfiable
		}
	}
	s.core = s.core[:0]
	return Unsatisfiable
}

// Holds reports whether v is true in the model just found.
func (s *Solver) Holds(v Var) bool { return s.values[v.True()] > 0 }

// Core returns the assumptions that were just found unsatisfiable together.
func (s *Solver) Core() []Lit { return s.core }

func (s *Solver) assume(lits []Lit) bool {
	s.starts = append(s.starts, len(s.trail))
	s.meter.Work(len(lits) / 64)
	for _, l := range lits {
		if s.values[l] == 0 {
			s.assign(l, noClause)
		} else if s.values[l] < 0 {
			s.refute(s.vars[l.Var()].reason, l)
			return false
		}
	}
	return true
}

func (s *Solver) contradict(conflict ref) {
	if !s.contradicted && s.provesOn() {
		s.refutation = s.derive(conflict, nil)
	}
	s.contradicted = true
}

func (s *Solver) assign(l Lit, reason ref) {
	s.values[l], s.values[l.Not()] = 1, -1
	v := &s.vars[l.Var()]
	v.level, v.reason = int32(len(s.starts)), reason
	s.trail = append(s.trail, l)
}

func (s *Solver) backtrack(level int) {
	if len(s.starts) <= level {
		return
	}
	start := s.starts[level]
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l.Not()] = 0, 0
		s.requeue(l.Var())
	}
	s.trail, s.starts, s.head = s.trail[:start], s.starts[:level], start
}
