package worlds

import "math"

// A round is one bounded try at the problem. Its lemmas and worlds outlast it.
type round struct {
	style
	steps, limit  int
	firstPatience, credit int
}

// A style is a way to search. Each is exponentially better than the others on some problems, so they take turns.
type style struct {
	// A bold proposal denies as little as it can. A careful one denies all that could matter, so that lemmas rest on facts.
	bold bool
	// splitting asks for a last world that refutes the goal, in which each arrow to the goal is true or has its premises.
	splitting        bool
	eager, classical bool
}

var styles = []style{{classical: true}, {bold: true, classical: true}}

func firstPatience(symbols int) int { return 50_000 + 1000*symbols }

// Work measures the search so far.
func (s *Search) Work() int { return s.steps + s.solver.Work }

func (s *Search) spend(steps int) {
	s.steps += steps
	s.meter.Work(1 + steps/32)
}

// Proves reports whether the problem's goal has a proof.
func (s *Search) Proves() bool {
	provable, _ := s.ProvesWithin(math.MaxInt)
	return provable
}

// ProvesWithin is like Proves, but gives up after about so much work, which is tens of nanoseconds a step.
func (s *Search) ProvesWithin(work int) (provable, decided bool) {
	for patience := s.firstPatience; s.Work() < work; patience *= 2 {
		for _, s.style = range styles {
			s.limit, s.solver.Eager = s.Work()+patience, s.eager
			if result := s.run(); result != abandoned {
				return result == proved, true
			}
			s.breakSymmetries()
		}
	}
	return false, false
}
