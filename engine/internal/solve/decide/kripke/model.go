// Package kripke checks, shrinks and draws counter-models of positive formulas. It knows nothing of the search.
//
// Some formulas fail only in infinite models: ¬¬∀x. P x ∨ ¬P x needs a new undecided element above
// every world. A finite [Model] describes one by steps that may lead back, renaming elements as they
// go. Each path from the root then stands for one world of an ordinary Kripke model.
package kripke

import (
	"maps"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// A Model is its worlds, the root first.
type Model struct{ Worlds []World }

// A World is one state of knowledge.
type World struct {
	Elements []Element
	True     []*kernel.Expr // atoms
	Steps    []Step
}

// An Element is a constant, which is tried for the quantifiers whose variable has a given name.
type Element struct {
	Name     kernel.Name
	Variable string
}

// A Step leads to a later world. An element keeps its name there unless it is renamed.
type Step struct {
	To       int
	Renaming map[kernel.Name]kernel.Name
}

// Rename notes what an element becomes.
func (s *Step) Rename(from, to kernel.Name) {
	if s.Renaming == nil {
		s.Renaming = map[kernel.Name]kernel.Name{}
	}
	s.Renaming[from] = to
}

func (s Step) image(name kernel.Name) kernel.Name {
	if to, renamed := s.Renaming[name]; renamed {
		return to
	}
	return name
}

// Connect adds a step from a world, unless it is there already or stays in place.
func (m *Model) Connect(meter *budget.Meter, from int, step Step) {
	w := &m.Worlds[from]
	meter.Work(1 + len(w.Steps)/64)
	if (step.To != from || len(step.Renaming) > 0) &&
		!slices.ContainsFunc(w.Steps, func(s Step) bool { return s.To == step.To && maps.Equal(s.Renaming, step.Renaming) }) {
		w.Steps = append(w.Steps, step)
	}
}
