package parametric

import (
	"iter"
	"math/big"

	"poslang/engine/internal/solver"
	"poslang/engine/internal/synth"
	"poslang/engine/internal/term"
	"poslang/internal/budget"
)

// A recursive solver has a goal whose reduction takes recursive datatypes apart. Its truncation
// refutes it, and the general search proves it and lists its terms.
type recursive struct {
	reduction
	cut       *iso
	whole     bool
	truncated complete
	search    searched

	counted *solver.Total
	listed  int64
}

func (s *recursive) Decide() solver.Verdict {
	if s.truncated.Decide() == solver.Empty {
		return solver.Empty
	}
	return s.search.Decide()
}

func (s *recursive) Witness(nodes int) term.Term { return s.search.Witness(nodes) }

func (s *recursive) Total() solver.Total {
	if s.counted == nil {
		s.counted = new(s.count())
	}
	return *s.counted
}

func (s *recursive) count() solver.Total {
	found, forced := perhapsChoice, false
	s.meter.Try(countingEffort, func(m *budget.Meter) {
		r := &reducer{meter: m}
		if forced = r.forced(s.end); !forced {
			found = r.choiceAtPumped(nil, s.end)
		}
	})
	switch {
	case forced:
		return s.total(solver.Total{Verdict: solver.Finite, Terms: big.NewInt(1)})
	case found == someChoice:
		return s.total(solver.Total{Verdict: solver.Infinite})
	case found == noChoice && s.whole && s.truncated.Decide() == solver.Inhabited:
		return s.total(s.truncated.Total())
	}
	return solver.Total{Verdict: solver.Inhabited}
}

func (s *recursive) Distinct() bool { return s.listed < 2 }

func (s *recursive) Terms() iter.Seq2[int, term.Term] {
	return func(yield func(int, term.Term) bool) {
		if s.listed = 0; s.Decide() != solver.Inhabited {
			return
		}
		total := s.Total().Terms
		if total != nil && total.BitLen() == 1 {
			s.search.only(yield)
			return
		}
		for size, t := range synth.New(s.meter, s.goal).Terms() {
			if s.listed++; !yield(size, t) || total != nil && total.Cmp(big.NewInt(s.listed)) == 0 {
				return
			}
		}
	}
}
