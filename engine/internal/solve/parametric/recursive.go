package parametric

import (
	"iter"
	"math/big"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/synth"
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
	// distinct is whether the terms that have been listed are different functions.
	distinct bool
}

func (s *recursive) Decide() solver.Verdict {
	if s.truncated.Decide() == solver.Empty {
		return solver.Empty
	}
	return s.search.Decide()
}

func (s *recursive) Witness(nodes int) kernel.Term { return s.search.Witness(nodes) }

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
		forced = r.forced(s.end)
		if !forced {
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

func (s *recursive) Distinct() bool { return s.distinct }

func (s *recursive) Terms() iter.Seq2[int, kernel.Term] {
	return func(yield func(int, kernel.Term) bool) {
		s.distinct = true
		if s.Decide() != solver.Inhabited {
			return
		}
		total := s.Total().Terms
		if total != nil && total.BitLen() == 1 {
			s.search.only(yield)
			return
		}
		if s.Total().Verdict == solver.Finite && s.extensions(yield) {
			return
		}
		earlier := !s.distinct
		for size, t := range synth.New(s.meter, s.goal).Terms() {
			s.distinct, earlier = !earlier, true
			if !yield(size, t) {
				return
			}
		}
	}
}

// extensions lists the functions by the truncation's terms. It reports false if it cannot go on.
func (s *recursive) extensions(yield func(int, kernel.Term) bool) bool {
	listed := false
	for _, t := range s.truncated.Terms() {
		t = s.extend(t)
		if t == nil {
			s.distinct = !listed
			return false
		}
		listed, s.distinct = true, s.truncated.Distinct()
		if !yield(term.Size(s.meter, t), t) {
			break
		}
	}
	return true
}
