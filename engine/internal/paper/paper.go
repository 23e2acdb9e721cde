// The solver for the paper's formulas answers every question from one [ljplus.Space].

package paper

import (
	"cmp"
	"iter"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/ljplus"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// A Solver lays out its goal, and makes its space, when it first needs them.
type Solver struct {
	meter   *budget.Meter
	goal    solver.Goal
	problem *positive.Problem
	space   *ljplus.Space
	names   *positive.Names
}

// Accepts reports whether a normal form is a positive formula of minimal predicate logic (Definition 2.1).
func Accepts(formula *kernel.Expr) bool { return formula.Minimal() && formula.Positive() }

// Open returns the solver for g, or nil.
func Open(m *budget.Meter, g solver.Goal) solver.Solver {
	if !Accepts(g.Formula) {
		return nil
	}
	return &Solver{meter: m, goal: g}
}

// Problem implements [solver.Calculus].
func (s *Solver) Problem() *positive.Problem {
	if s.problem == nil {
		s.problem = positive.Compile(s.meter, cmp.Or(s.goal.Open, s.goal.Formula), s.goal.Params...)
	}
	return s.problem
}

// Grading implements [solver.Grader].
func (s *Solver) Grading() (solver.Grading, bool) {
	return solver.Grading{Space: s.open(), Read: s.term}, true
}

func (s *Solver) open() *ljplus.Space {
	if s.space == nil {
		s.space = ljplus.New(s.Problem(), s.meter)
		if s.goal.Certify {
			s.space.Prover().KeepProof()
		}
	}
	return s.space
}

func (s *Solver) term(proof *positive.Proof) kernel.Term {
	if s.names == nil {
		s.names = positive.NewNames(s.open().Problem(), notation.Style{})
	}
	return positive.FromProof(s.meter, proof, s.goal.Formula, s.names)
}

// Decide returns Inhabited or Empty.
func (s *Solver) Decide() solver.Verdict {
	if s.open().Inhabited() {
		return solver.Inhabited
	}
	return solver.Empty
}

// Evidence implements [solver.Certifier].
func (s *Solver) Evidence() solver.Evidence {
	const mostNodes = 1 << 20
	prover := s.open().Prover()
	if s.Decide() == solver.Empty {
		return solver.Evidence{Refutation: prover.Model(s.meter, s.goal.Constants...)}
	}
	if proof := prover.Proof(s.meter, s.goal.Formula, s.goal.Constants...); proof != nil {
		return solver.Evidence{Proof: proof}
	}
	return solver.Evidence{Proof: s.Witness(mostNodes)}
}

// Witness implements [solver.Prover].
func (s *Solver) Witness(nodes int) kernel.Term {
	if proof, whole := s.open().Witness(nodes); whole {
		return s.term(proof)
	}
	return nil
}

// Finite implements [solver.Settler].
func (s *Solver) Finite() bool { return s.open().Finite() }

// Total implements [solver.Counter].
func (s *Solver) Total() solver.Total {
	if !s.Finite() {
		return solver.Total{Verdict: solver.Infinite}
	}
	return solver.Total{Verdict: solver.Finite, Terms: s.open().TotalTerms()}
}

// Terms lists the β-normal η-long terms by size.
func (s *Solver) Terms() iter.Seq2[int, kernel.Term] { return s.TermsUpTo(ljplus.Unbounded) }

// TermsUpTo implements [solver.SizeLister].
func (s *Solver) TermsUpTo(maxSize int) iter.Seq2[int, kernel.Term] {
	return func(yield func(int, kernel.Term) bool) {
		s.open().Terms(maxSize)(func(size int, proof *positive.Proof) bool { return yield(size, s.term(proof)) })
	}
}

// Distinct is always true, since different normal forms are different functions.
func (*Solver) Distinct() bool { return true }
