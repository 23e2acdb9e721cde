// A challenge that no world can meet is a proof of its arrow. The solver's unsatisfiable core says which
// truths of the world below that proof used, and the lemma is the clause that they imply the arrow.
// It is intuit's learnt clause, and plays the part that a theory lemma has in DPLL(T).

package worlds

import (
	"slices"

	"poslang/engine/internal/solve/decide/sat"
)

// A lemma says that its body implies a challenged symbol, since with the premises it implies the goal.
type lemma struct {
	body, premises []sat.Var
	head, goal     sat.Var
	proof          *sat.Step
}

// learn makes a lemma of the solver's proof of q, which challenged the proposal at some depth.
// It returns the lowest level whose proposal breaks the lemma.
func (s *Search) learn(q sequent, challenged place, depth int) int {
	l := lemma{goal: s.variable(q.frames, q.goal), proof: s.solver.Refutation()}
	for _, premise := range q.premises {
		l.premises = append(l.premises, s.variable(q.frames, premise))
	}
	slices.Sort(l.premises)

	// The body has nothing that q brought in, so the variables of a ∀ are arbitrary.
	hypothetical := s.problem.Literal || s.problem.Symbols[challenged.symbol].Challenge.Opens != nil
	for _, lit := range s.solver.Core() {
		if _, premise := slices.BinarySearch(l.premises, lit.Var()); premise {
			hypothetical = true
		} else if !lit.Negated() && !s.isSwitch(lit.Var()) {
			l.body = append(l.body, lit.Var())
		}
	}
	l.head = l.goal
	if hypothetical {
		l.head = s.variable(q.frames, challenged)
	}
	var origin any
	if s.solver.KeepsProofs() {
		origin = new(l)
	}
	s.addRule(l.body, []sat.Var{l.head}, origin, true)

	for depth > 0 && s.breaks(s.levels[depth-1].world, &l) {
		depth--
	}
	return depth
}

func (s *Search) breaks(w *world, l *lemma) bool {
	s.meter.Work(1 + len(l.body)*len(w.frames)/64)
	return s.stateIn(w, l.head) == denied && !slices.ContainsFunc(l.body, func(v sat.Var) bool { return s.stateIn(w, v) != open })
}

// probe tries all the challenges of a new proposal by propagation alone, before any gets a search of its own.
// It goes from the far end towards the goal, since the nearer ones may need the lemmas of the others.
// It may take a quarter of the cost of each proposal, and as much again as a proposal for each lemma.
func (s *Search) probe(top *level, cost int) {
	end := s.Work() + s.credit + cost/4
	depth := len(s.levels) - 1
	broken, goal := len(s.levels), s.variable(top.frames, top.goal)
	for _, at := range slices.Backward(top.agenda) {
		if s.Work() > end {
			break
		} else if s.problem.Symbols[at.symbol].Challenge.Opens != nil {
			continue
		}
		s.share(top.world)
		if broken <= depth {
			if s.solver.Probe(nil) || s.solver.Holds(goal) {
				break
			} else if s.solver.Holds(s.variable(top.frames, at)) {
				continue
			}
		}
		q := s.sequentOf(top.world, at)
		if s.solver.Probe(s.assumptions(q)) {
			broken = min(broken, s.learn(q, at, depth))
			end += cost
		}
	}
	s.credit = end - s.Work()
	if broken <= depth {
		s.retract(broken)
	}
}
