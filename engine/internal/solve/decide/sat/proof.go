package sat

// A Step is a clause that was given, or one whose negation leads to a conflict by propagation.
type Step struct {
	Origin any // of a given clause

	// Conflict is the clause that became false. It is nil for a given clause, and for a tautology.
	Conflict *Step
	// Reasons has the clause that forced each variable on the way, other than those of this one.
	Reasons map[Var]*Step
}

const (
	bytesPerStep   = 256
	bytesPerReason = 32
)

// Refutation derives the clause that negates [Solver.Core], if the solver keeps proofs.
func (s *Solver) Refutation() *Step { return s.refutation }

// derivation follows the reasons from a conflict as far as the variables of lits.
func (s *Solver) derivation(conflict ref, lits []Lit) *Step {
	if s.steps == nil {
		return nil
	} else if conflict == noClause {
		return &Step{}
	}
	step := &Step{Conflict: s.steps[conflict], Reasons: map[Var]*Step{}}
	for _, l := range lits {
		s.mark(l.Var())
	}
	for pending := []ref{conflict}; len(pending) > 0; pending = pending[1:] {
		for _, l := range s.literals(pending[0]) {
			if v := &s.vars[l.Var()]; !v.seen {
				s.mark(l.Var())
				step.Reasons[l.Var()], pending = s.steps[v.reason], append(pending, v.reason)
			}
		}
	}
	s.unmark(0)
	s.meter.Keep(bytesPerStep + len(step.Reasons)*bytesPerReason)
	return step
}
