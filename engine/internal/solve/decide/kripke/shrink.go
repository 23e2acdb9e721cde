package kripke

import (
	"cmp"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// maxEffort is a fraction of a second. Models that need more are too large to draw.
const maxEffort = 5_000_000

// Shrink takes worlds, steps and true atoms out of a counter-model of a formula for as
// long as it stays one. The result is small, but not always the smallest.
func (m *Model) Shrink(meter *budget.Meter, formula *kernel.Expr) *Model {
	s := shrinker{newChecker(meter, formula), m.from(0)}
	s.dropWorlds()
	s.dropAtoms()
	s.dropWorlds()
	s.dropSteps()
	return s.best
}

type shrinker struct {
	*checker
	best *Model
}

func (s *shrinker) try(m *Model) bool {
	refutes := s.refutedBy(m)
	if refutes {
		s.best = m
	}
	return refutes
}

func (s *shrinker) dropWorlds() {
	for before := 0; before != len(s.best.Worlds); {
		before = len(s.best.Worlds)
		for i := before - 1; i > 0 && s.effort < maxEffort; i = min(i, len(s.best.Worlds)) - 1 {
			if rest := s.best.from(i); len(rest.Worlds) == len(s.best.Worlds) || !s.try(rest) {
				s.try(s.best.bypass(s.meter, i).from(0))
			}
		}
	}
}

// dropAtoms makes each atom false in as many of the first worlds as it can.
func (s *shrinker) dropAtoms() {
	tried := map[*kernel.Expr]bool{}
	for _, w := range s.best.Worlds {
		for _, atom := range w.True {
			for count := len(s.best.Worlds); !tried[atom] && count > 0 && s.effort < maxEffort; count-- {
				if slices.Contains(s.best.Worlds[count-1].True, atom) && s.try(s.best.without(atom, count)) {
					break
				}
			}
			tried[atom] = true
		}
	}
}

func (s *shrinker) dropSteps() {
	for i := len(s.best.Worlds) - 1; i >= 0; i-- {
		for j := len(s.best.Worlds[i].Steps) - 1; j >= 0 && s.effort < maxEffort; j-- {
			m := &Model{slices.Clone(s.best.Worlds)}
			m.Worlds[i].Steps = slices.Delete(slices.Clone(m.Worlds[i].Steps), j, j+1)
			s.try(m)
		}
	}
	s.best = s.best.from(0)
}

func (m *Model) without(atom *kernel.Expr, count int) *Model {
	worlds := slices.Clone(m.Worlds)
	for i, w := range worlds[:count] {
		worlds[i].True = slices.DeleteFunc(slices.Clone(w.True), func(a *kernel.Expr) bool { return a == atom })
	}
	return &Model{worlds}
}

// bypass returns m with each step to a world joined to the steps from it.
func (m *Model) bypass(meter *budget.Meter, gone int) *Model {
	rest := &Model{slices.Clone(m.Worlds)}
	for i, w := range m.Worlds {
		rest.Worlds[i].Steps = nil
		for _, step := range w.Steps {
			if step.To != gone {
				rest.Connect(meter, i, step)
				continue
			}
			for _, next := range m.Worlds[gone].Steps {
				joined := Step{To: next.To}
				for _, e := range w.Elements {
					if name := next.image(step.image(e.Name)); name != e.Name {
						joined.Rename(e.Name, name)
					}
				}
				if next.To != gone {
					rest.Connect(meter, i, joined)
				}
			}
		}
	}
	return rest
}

// from returns the worlds that can be reached from root, each before those it leads to unless they lead back.
func (m *Model) from(root int) *Model {
	type visit struct{ world, stepsLeft int }
	var finished []int
	seen := make([]bool, len(m.Worlds))
	seen[root] = true
	for path := []visit{{root, len(m.Worlds[root].Steps)}}; len(path) > 0; {
		at := &path[len(path)-1]
		if at.stepsLeft--; at.stepsLeft < 0 {
			finished, path = append(finished, at.world), path[:len(path)-1]
		} else if to := m.Worlds[at.world].Steps[at.stepsLeft].To; !seen[to] {
			seen[to], path = true, append(path, visit{to, len(m.Worlds[to].Steps)})
		}
	}
	slices.Reverse(finished)

	numbers, worlds := make([]int, len(m.Worlds)), make([]World, len(finished))
	for number, old := range finished {
		numbers[old], worlds[number] = number, m.Worlds[old]
	}
	for i := range worlds {
		steps := slices.Clone(worlds[i].Steps)
		for j := range steps {
			steps[j].To = numbers[steps[j].To]
		}
		slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Compare(a.To, b.To) })
		worlds[i].Steps = steps
	}
	return &Model{worlds}
}
