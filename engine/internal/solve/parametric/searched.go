package parametric

import (
	"math"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/synth"
	"poslang/internal/budget"
)

// A searched goal is proved by the general search. If that takes more steps than effort, other solvers get their turn.
type searched struct {
	meter  *budget.Meter
	goal   *kernel.Expr
	effort int

	done    bool
	witness kernel.Term
}

func (s *searched) Decide() solver.Verdict {
	if !s.done {
		s.done = true
		s.meter.Try(s.effort, func(m *budget.Meter) { s.witness = synth.New(m, s.goal).Witness(math.MaxInt) })
	}
	if s.witness == nil {
		return solver.Unknown
	}
	return solver.Inhabited
}

func (s *searched) Witness(nodes int) kernel.Term {
	if s.Decide() != solver.Inhabited || term.Size(s.meter, s.witness) > nodes {
		return nil
	}
	return s.witness
}

// only lists the witness, of a goal that has no other term.
func (s *searched) only(yield func(int, kernel.Term) bool) {
	if s.Decide() == solver.Inhabited {
		yield(term.Size(s.meter, s.witness), s.witness)
	}
}
