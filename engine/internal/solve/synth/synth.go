// Package synth searches for normal terms of any formula, by iterative deepening over
// terms whose instances are found by higher-order unification.
//
// It can prove a goal and list terms, but never says that there is none: the question is
// undecidable, and the search leaves out some instances and recursions.
package synth

import (
	"fmt"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

const (
	// largestGoal keeps the search off formulas that are small only because they share parts.
	largestGoal = 200_000
	firstTurn   = 20_000 // in steps
	// deepest ends a search that has one way on, for ever, before its recursion exhausts the memory.
	deepest = 128
)

// A Solver is the search for the terms of one goal.
type Solver struct {
	meter   *budget.Meter
	formula *kernel.Expr
	// The search by size finds a small term. That by depth also finds large ones.
	bySize, byDepth deepening
	witness         kernel.Term
	listed          int
}

// A deepening is a search with more fuel in each round.
type deepening struct {
	*search
	done      int // the fuel of the last finished round
	exhausted bool
}

// Open returns the search for g, or nil if that is too large.
func Open(m *budget.Meter, g solver.Goal) solver.Solver {
	if g.Formula.Size() > largestGoal {
		return nil
	}
	return New(m, g.Formula)
}

// New returns the search for the terms of a closed normal form.
func New(m *budget.Meter, formula *kernel.Expr) *Solver {
	return &Solver{
		meter: m, formula: formula,
		bySize: deepening{search: newSearch(m, formula, bySize)}, byDepth: deepening{search: newSearch(m, formula, byDepth)},
	}
}

// Decide searches until it has a term, has tried all that it can, or is stopped.
func (s *Solver) Decide() solver.Verdict {
	for steps := firstTurn; s.witness == nil && !s.exhausted() && s.byDepth.done < deepest; steps += min(steps, 1<<29) {
		s.witness = s.bySize.turn(steps)
		if s.witness == nil {
			s.witness = s.byDepth.turn(steps)
		}
	}
	if s.witness == nil {
		return solver.Unknown
	}
	return solver.Inhabited
}

func (s *Solver) exhausted() bool { return s.bySize.exhausted || s.byDepth.exhausted }

// turn returns a term if it finds one in so many steps. The next turn starts an unfinished round again.
func (d *deepening) turn(steps int) (found kernel.Term) {
	d.steps = 0
	d.pause = func() bool { return d.steps > steps }
	for !d.exhausted && d.done < deepest && !d.round(d.next(), func(t kernel.Term) bool { found = t; return true }) {
		d.done, d.exhausted = d.next(), !d.starved
	}
	return found
}

func (d *deepening) next() int {
	if d.measure == byDepth {
		return d.done + 1 + d.done/2
	}
	return d.done + 1
}

// Witness implements [solver.Prover].
func (s *Solver) Witness(nodes int) kernel.Term {
	if s.Decide() != solver.Inhabited {
		return nil
	}
	if t := s.tidy(s.witness); term.Size(s.meter, t) <= nodes {
		return t
	}
	return nil
}

// tidy simplifies twice, as a fold is a case only once its branches have lost their last use of a result.
func (s *Solver) tidy(t kernel.Term) kernel.Term {
	return term.Simplify(s.meter, term.Simplify(s.meter, term.Normalise(s.meter, t)))
}

// Tried implements [solver.Reporter].
func (s *Solver) Tried() string {
	if s.exhausted() {
		return "all the terms whose instances unification finds"
	}
	return fmt.Sprintf("terms up to depth %d", s.byDepth.done)
}
