package parametric

import (
	"iter"
	"math"
	"math/big"

	"poslang/engine/internal/solver"
	"poslang/engine/internal/synth"
	"poslang/engine/internal/term"
	"poslang/internal/budget"
)

// provingEffort is how many steps the general search gets before other solvers are given their turn.
const provingEffort = 5_000_000

// A recursive solver has a goal whose reduction takes recursive datatypes apart. Its truncation
// refutes it, and the general search proves it and lists its terms.
type recursive struct {
	reduction
	cut       *iso
	whole     bool
	truncated complete

	searched bool
	witness  term.Term
	counted  *solver.Total
	listed   int
}

func (s *recursive) Decide() solver.Verdict {
	if s.truncated.Decide() == solver.Empty {
		return solver.Empty
	} else if !s.searched {
		s.searched = true
		s.meter.Try(provingEffort, func(m *budget.Meter) { s.witness = synth.New(m, s.goal).Witness(math.MaxInt) })
	}
	if s.witness == nil {
		return solver.Unknown
	}
	return solver.Inhabited
}

func (s *recursive) Witness(nodes int) term.Term {
	if s.Decide() != solver.Inhabited || term.Size(s.meter, s.witness) > nodes {
		return nil
	}
	return s.witness
}

func (s *recursive) Total() solver.Total {
	if s.counted == nil {
		total := solver.Total{Verdict: solver.Inhabited}
		switch found := s.choiceAtPumped(nil, s.end); {
		case found == someChoice:
			total = s.total(solver.Total{Verdict: solver.Infinite})
		case found == noChoice && s.whole && s.truncated.Decide() == solver.Inhabited:
			total = s.total(s.truncated.Total())
		}
		s.counted = &total
	}
	return *s.counted
}

func (s *recursive) Distinct() bool { return s.listed < 2 }

func (s *recursive) Terms() iter.Seq2[int, term.Term] {
	return func(yield func(int, term.Term) bool) {
		s.listed = 0
		if s.Decide() != solver.Inhabited {
			return
		} else if terms := s.Total().Terms; terms != nil && terms.Cmp(big.NewInt(1)) == 0 {
			yield(term.Size(s.meter, s.witness), s.witness)
			return
		}
		for size, t := range synth.New(s.meter, s.goal).Terms() {
			if s.listed++; !yield(size, t) {
				return
			}
		}
	}
}
