package worlds

import "math"

// A round is one bounded try at the problem. Its lemmas and worlds outlast it.
type round struct {
	style
	steps, limit  int
	firstPatience int
	credit        int // the work that probing has earned and not spent
	wasted        int // the work spent on looking for last worlds in vain
}

// A style is a way to search. Each is exponentially better than the others on some problems, so they take turns.
type style struct {
	// A bold proposal denies as little as it can. A careful one denies all that could matter, so that lemmas rest on facts.
	bold bool
	// eager makes the solver guess true, and not false.
	eager bool
	// A bold round that wins tends to win at once, so it gets only this part of the time.
	divisor int
}

var styles = []style{{divisor: 1}, {bold: true, divisor: 8}, {bold: true, eager: true, divisor: 8}}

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
	for turn := 0; s.outcome == abandoned && s.Work() < work; turn++ {
		s.style = styles[turn%len(styles)]
		s.limit, s.solver.Eager = min(work, s.Work()+s.firstPatience<<(turn/len(styles))/s.divisor), s.eager
		if s.outcome = s.run(); s.outcome == abandoned && !s.bold {
			s.breakSymmetries()
		}
	}
	return s.outcome == proved, s.outcome != abandoned
}
