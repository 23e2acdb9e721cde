// No one heuristic suits every problem, so the search is a portfolio: it restarts in another style
// each time that a round's work is spent, and the limits grow geometrically.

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
	eager  bool
	weight int // how much of the time it gets
}

// A bold round that wins tends to win at once, so after the opening it gets little of the time.
var (
	opening = []style{{weight: 1}, {bold: true, weight: 5}}
	styles  = []style{{weight: 8}, {bold: true, weight: 1}, {bold: true, eager: true, weight: 1}}
)

func firstPatience(symbols int) int { return 10_000 + 50*symbols }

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
	for turn, patience := opening, s.firstPatience; s.outcome == abandoned && s.Work() < work; {
		s.style = turn[0]
		s.limit, s.solver.Eager = min(work, s.Work()+s.weight*patience), s.eager
		s.outcome = s.run()
		if s.outcome == abandoned {
			s.breakSymmetries()
		}
		turn = turn[1:]
		if len(turn) == 0 {
			turn, patience = styles, 2*patience
		}
	}
	return s.outcome == proved, s.outcome != abandoned
}
