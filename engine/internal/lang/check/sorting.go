package check

import (
	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/sorts"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A sorting checks the sorts of the formulas that a term brings to the proof of a goal. What the goal
// leaves undecided is an individual. Most terms bring none, so nothing is inferred until it is needed.
type sorting struct {
	meter     *budget.Meter
	goal      *logic.Expr
	typing    *sorts.Typing
	variables map[string]*sorts.Local
	recent    []declared // not yet among the variables
}

type declared struct {
	name  string
	local sorts.Local
}

func newSorting(m *budget.Meter, goal *logic.Expr) *sorting {
	return &sorting{meter: m, goal: goal}
}

// declare notes that the constant name stands for the variable of a quantifier.
func (s *sorting) declare(name string, quantifier term.Telescope) {
	s.recent = append(s.recent, declared{name, sorts.Local{Quantifier: quantifier}})
}

func (s *sorting) declareProposition(name string) {
	s.recent = append(s.recent, declared{name, sorts.Local{Sort: sorts.Prop}})
}

func (s *sorting) forget(name string) {
	if last := len(s.recent) - 1; last >= 0 && s.recent[last].name == name {
		s.recent = s.recent[:last]
	} else {
		delete(s.locals(), name)
	}
}

func (s *sorting) locals() map[string]*sorts.Local {
	if s.variables == nil {
		s.variables = map[string]*sorts.Local{}
	}
	for _, d := range s.recent {
		s.variables[d.name] = &d.local
	}
	s.recent = s.recent[:0]
	return s.variables
}

func (s *sorting) infer() *sorts.Typing {
	if s.typing == nil {
		s.typing, _ = sorts.Of(s.meter, s.goal, sorts.ByName, sorts.Apart)
	}
	s.typing.Locals = s.locals()
	return s.typing
}

func (s *sorting) proposition(e *logic.Expr) bool { return s.infer().Check(e, sorts.Prop) }

// instance reports whether e has the sort of the variable of quantifier, which it returns.
func (s *sorting) instance(e, quantifier *logic.Expr) (*sorts.Sort, bool) {
	want := s.infer().Quantified(quantifier)
	return want, s.typing.Check(e, want)
}
