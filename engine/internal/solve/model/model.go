// Package model refutes formulas by finding Kripke models in which they fail.
//
// A goal is read as a [sentence], which is declined unless its models are sure to cover every
// proof. For each [shape] in turn, a SAT solver looks for a [structure]. What it finds
// counts only once the checker in check.go has evaluated the sentence in it.
package model

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/solve/sat"
	"poslang/internal/budget"
	"poslang/internal/words"
)

// ErrRejected stops a search whose model the checker does not confirm. It is a fault of this package.
var ErrRejected = errors.New("a counter-model failed its check")

// The bounds of a search, in the SAT solver's steps.
const (
	mostSteps    = 200e6
	mostEncoding = 30e6
	leastSearch  = 20e3
)

// A Solver looks for a counter-model. It never says that a goal is inhabited.
type Solver struct {
	meter    *budget.Meter
	goal     *kernel.Expr
	sentence *sentence
	searched bool
	found    *structure
	interval *interval // if no structure was found
	excluded []shape   // those that have no counter-model
}

// Open returns a solver for any goal without rewrite rules.
func Open(m *budget.Meter, g solver.Goal) solver.Solver {
	if g.Rules != nil {
		return nil
	}
	return &Solver{meter: m, goal: g.Formula}
}

// Decide returns Empty, or Unknown once it has tried all the models that it can afford.
func (s *Solver) Decide() solver.Verdict {
	if !s.searched {
		s.refute(mostSteps)
	}
	if !s.refuted() {
		return solver.Unknown
	}
	return solver.Empty
}

func (s *Solver) refuted() bool { return s.found != nil || s.interval != nil }

func (s *Solver) refute(steps int) {
	if s.sentence = read(s.meter, s.goal); s.sentence != nil {
		if s.found = s.search(steps); s.found == nil {
			s.interval = findInterval(s.meter, s.sentence)
		}
	}
	s.searched = true
}

// An attempt is a shape that may still have a counter-model.
type attempt struct {
	shape
	effort float64 // the steps to spend on it next
}

// price orders the attempts. Small models are likelier, and easier to read.
func (a attempt) price() float64 {
	worlds, individuals := len(a.above), a.individuals
	if a.distinct {
		individuals = 3 // With no choice for the constants, it is as easy as a small one.
	}
	return a.effort * float64(worlds*worlds*(2+individuals)*(1+3*a.young))
}

func (s *Solver) search(steps int) *structure {
	root := narrow(s.meter, s.sentence.root)
	parts := root.parts()
	var attempts []attempt
	for _, shape := range shapes(s.sentence) {
		s.meter.Work(len(parts))
		if cost := shape.cost(s.sentence, parts); cost <= mostEncoding {
			attempts = append(attempts, attempt{shape, cost + leastSearch})
		}
	}
	for len(attempts) > 0 && steps > 0 {
		slices.SortStableFunc(attempts, func(a, b attempt) int { return cmp.Compare(a.price(), b.price()) })
		next := &attempts[0]
		found, result, spent := find(s.meter, s.sentence, root, next.shape, min(steps, int(2*next.effort)))
		switch steps -= spent; result {
		case sat.Satisfiable:
			if !found.refutes(s.meter, s.sentence) {
				s.meter.Stop(ErrRejected)
			}
			return found
		case sat.Unsatisfiable:
			s.excluded, attempts = append(s.excluded, next.shape), attempts[1:]
		case sat.Unfinished:
			next.effort *= 4
		}
	}
	return nil
}

// Tried names the largest models that are known not to refute the goal.
func (s *Solver) Tried() string {
	if s.searched && s.sentence == nil {
		return "no models, as none here can interpret this formula"
	}
	worlds, individuals := 0, 0
	for _, shape := range s.excluded {
		if worlds = max(worlds, len(shape.above)); !shape.distinct {
			individuals = max(individuals, shape.individuals)
		}
	}
	switch {
	case worlds == 0:
		return "the smallest models"
	case !s.sentence.individuals:
		return "models of up to " + counted(worlds, "world")
	}
	return "models of up to " + counted(worlds, "world") + " or " + counted(individuals, "individual")
}

func counted(n int, noun string) string { return words.Quantity(big.NewInt(int64(n)), noun) }
