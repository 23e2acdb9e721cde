// A solver that keeps proofs records how it derived each clause, as the format LRAT does: assume
// the clause false, propagate by these clauses in this order, and that one is then false too.
// This is reverse unit propagation. What is assigned at level 0 is left out of every such chain,
// and has a unit clause of its own, so a record is no longer than the analysis of its conflict.

package sat

import "slices"

// A Step is a clause that was given, or one that was derived.
type Step struct {
	Serial int // greater than that of every step that it rests on
	Origin any // of a given clause

	// These describe a derived one.
	Literals []Lit
	Chain    []Propagation
	Conflict *Step // nil for a tautology
}

// A Propagation is a literal with the clause that forces it.
type Propagation struct {
	Forced Lit
	Reason *Step
}

// proofs is what a solver keeps in order to give a [Step].
type proofs struct {
	steps      []*Step // by serial
	units      []*Step // by variable
	settled    int     // how much of the trail has units
	refutation *Step
	kept, room int // in bytes; no room means that no proofs are kept

	// Scratch space for one derivation.
	path  []visit
	chain []Propagation
}

// A visit is a clause on the way from a conflict to the reasons for it.
type visit struct {
	clause ref
	forced Lit
	next   int32 // the literal to look at
}

const (
	bytesPerStep        = 128
	bytesPerPropagation = 16
)

// KeepProofs makes a new solver keep them, for as long as they fit in so many bytes.
func (s *Solver) KeepProofs(bytes int) { s.room = bytes }

// KeepsProofs reports whether it still does.
func (s *Solver) KeepsProofs() bool { return s.room > 0 }

// Refutation derives the clause that negates [Solver.Core]. It is nil unless proofs are kept.
func (s *Solver) Refutation() *Step { return s.refutation }

// Unit derives the value that v has at level 0. A step relies on it if it neither has v nor propagates it.
func (s *Solver) Unit(v Var) *Step { return s.units[v] }

// record numbers a step and keeps it.
func (s *Solver) record(step *Step) *Step {
	bytes := bytesPerStep + 4*len(step.Literals) + bytesPerPropagation*len(step.Chain)
	s.kept += bytes
	s.meter.Keep(bytes)
	step.Serial = len(s.steps)
	s.steps = append(s.steps, step)
	return step
}

// provesOn reports whether proofs are still kept. It drops them all if they have outgrown their room.
func (s *Solver) provesOn() bool {
	if s.kept > s.room {
		s.meter.Keep(-s.kept)
		s.proofs = proofs{}
	}
	return s.KeepsProofs()
}

func (s *Solver) stepOf(c ref) *Step { return s.steps[s.arena[c+stepWord]] }

func (s *Solver) setStep(c ref, step *Step) { s.arena[c+stepWord] = Lit(step.Serial) }

// settleUnits derives a unit clause for each literal at level 0 that has none yet.
func (s *Solver) settleUnits() {
	if !s.KeepsProofs() {
		return
	}
	end := len(s.trail)
	if len(s.starts) > 0 {
		end = s.starts[0]
	}
	s.units = append(s.units, make([]*Step, len(s.vars)-len(s.units))...)
	for _, l := range s.trail[s.settled:end] {
		s.units[l.Var()] = s.record(&Step{Literals: []Lit{l}, Conflict: s.stepOf(s.vars[l.Var()].reason)})
	}
	s.settled = end
}

// derive records the clause lits, all of which are false, by following the reasons from a conflict as far as those.
func (s *Solver) derive(conflict ref, lits []Lit) *Step {
	s.settleUnits()
	step := &Step{Literals: slices.Clone(lits), Conflict: s.stepOf(conflict)}
	for _, l := range lits {
		s.mark(l.Var())
	}
	// Depth first, so that each literal comes after those that force it.
	s.path = append(s.path[:0], visit{clause: conflict})
	for len(s.path) > 0 {
		at := &s.path[len(s.path)-1]
		clause := s.literals(at.clause)
		if int(at.next) == len(clause) {
			s.path = s.path[:len(s.path)-1]
			if len(s.path) > 0 {
				s.chain = append(s.chain, Propagation{at.forced, s.stepOf(at.clause)})
			}
			continue
		}
		l := clause[at.next]
		at.next++
		if v := &s.vars[l.Var()]; !v.seen && v.level > 0 {
			s.mark(l.Var())
			s.path = append(s.path, visit{clause: v.reason, forced: l.Not()})
		}
	}
	s.unmark(0)
	step.Chain = slices.Clone(s.chain)
	s.chain = s.chain[:0]
	return s.record(step)
}

// deriveCore records the clause that negates the core, which [Solver.refute] has found from these.
func (s *Solver) deriveCore(conflict ref, failed Lit) *Step {
	lits := make([]Lit, len(s.core))
	for i, l := range s.core {
		lits[i] = l.Not()
	}
	switch {
	case failed != noLit && s.vars[failed.Var()].level == 0:
		s.settleUnits()
		return s.record(&Step{Literals: lits, Conflict: s.units[failed.Var()].Conflict})
	case conflict == noClause:
		return s.record(&Step{Literals: lits})
	}
	return s.derive(conflict, lits)
}
