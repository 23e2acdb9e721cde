package check

import (
	"poslang/engine/internal/logic"
	"poslang/engine/internal/sorts"
	"poslang/engine/internal/term"
	"poslang/internal/budget"
)

// A sorting checks the sorts of the formulas that a term brings to the proof of a goal. What the goal
// leaves undecided is an individual. Most terms bring none, so nothing is inferred until it is needed.
type sorting struct {
	meter     *budget.Meter
	goal      *logic.Expr
	typing    *sorts.Typing
	variables map[string]*sorts.Local
}

func newSorting(m *budget.Meter, goal *logic.Expr) *sorting {
	return &sorting{meter: m, goal: goal, variables: map[string]*sorts.Local{}}
}

// declare notes that the constant name stands for the variable of a quantifier.
func (s *sorting) declare(name string, quantifier term.Telescope) {
	s.variables[name] = &sorts.Local{Quantifier: quantifier}
}

func (s *sorting) infer() *sorts.Typing {
	if s.typing == nil {
		s.typing, _ = sorts.Of(s.meter, s.goal, sorts.ByName, sorts.Apart)
		s.typing.Locals = s.variables
	}
	return s.typing
}

func (s *sorting) proposition(e *logic.Expr) bool { return s.infer().Check(e, sorts.Prop) }

// instance reports whether e has the sort of the variable of quantifier, which it returns.
func (s *sorting) instance(e, quantifier *logic.Expr) (*sorts.Sort, bool) {
	want := s.infer().Quantified(quantifier)
	return want, s.typing.Check(e, want)
}
