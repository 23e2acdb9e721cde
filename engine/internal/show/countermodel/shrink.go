// A search leaves a model with more in it than the refutation needs. Shrinking is
// greedy: it takes out a world, a true atom or a step, asks the kernel whether what
// is left is still a counter-model, and if so goes on from there.

package countermodel

import (
	"cmp"
	"maps"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// shrinkingSteps take a fraction of a second. A model that needs more is too large to draw.
const shrinkingSteps = 5_000_000

// Shrink returns a counter-model of formula that is no larger than model, which must be one.
// The result is small, but not always the smallest.
func Shrink(m *budget.Meter, model *kernel.Kripke, formula *kernel.Expr) *kernel.Kripke {
	s := shrinker{formula: formula, best: reachable(model, 0)}
	m.Try(shrinkingSteps, func(m *budget.Meter) {
		s.meter = m
		s.dropWorlds()
		s.dropAtoms()
		s.dropWorlds()
		s.dropSteps()
	})
	return reachable(s.best, 0)
}

type shrinker struct {
	meter   *budget.Meter
	formula *kernel.Expr
	best    *kernel.Kripke
}

// try keeps a candidate if it is a counter-model.
func (s *shrinker) try(candidate *kernel.Kripke) bool {
	s.meter.Work(len(candidate.Worlds))
	if kernel.CheckRefutation(s.meter, candidate, s.formula, nil) != nil {
		return false
	}
	s.best = candidate
	return true
}

// dropWorlds tries each world as the first, and then tries to do without it.
func (s *shrinker) dropWorlds() {
	for before := 0; before != len(s.best.Worlds); {
		before = len(s.best.Worlds)
		for i := before - 1; i > 0; i = min(i, len(s.best.Worlds)) - 1 {
			above := reachable(s.best, i)
			if len(above.Worlds) == len(s.best.Worlds) || !s.try(above) {
				s.try(reachable(s.bypass(i), 0))
			}
		}
	}
}

// dropAtoms makes each atom false in as many of the first worlds as it can.
func (s *shrinker) dropAtoms() {
	tried := map[*kernel.Expr]bool{}
	for _, w := range s.best.Worlds {
		for _, atom := range w.True {
			if !tried[atom] {
				tried[atom] = true
				s.dropAtom(atom)
			}
		}
	}
}

func (s *shrinker) dropAtom(atom *kernel.Expr) {
	for count := len(s.best.Worlds); count > 0; count-- {
		if !slices.Contains(s.best.Worlds[count-1].True, atom) {
			continue
		}
		worlds := slices.Clone(s.best.Worlds)
		for i, w := range worlds[:count] {
			worlds[i].True = slices.DeleteFunc(slices.Clone(w.True), func(other *kernel.Expr) bool { return other == atom })
		}
		if s.try(&kernel.Kripke{Worlds: worlds}) {
			return
		}
	}
}

func (s *shrinker) dropSteps() {
	for i := len(s.best.Worlds) - 1; i >= 0; i-- {
		for j := len(s.best.Worlds[i].Steps) - 1; j >= 0; j-- {
			worlds := slices.Clone(s.best.Worlds)
			worlds[i].Steps = slices.Delete(slices.Clone(worlds[i].Steps), j, j+1)
			s.try(&kernel.Kripke{Worlds: worlds})
		}
	}
}

// bypass returns the best model with each step to a world joined to the steps from it.
func (s *shrinker) bypass(gone int) *kernel.Kripke {
	worlds := slices.Clone(s.best.Worlds)
	for i, w := range s.best.Worlds {
		worlds[i].Steps = nil
		for _, step := range w.Steps {
			if step.To != gone {
				s.connect(worlds, i, step)
				continue
			}
			for _, next := range s.best.Worlds[gone].Steps {
				if next.To != gone {
					s.connect(worlds, i, join(w.Elements, step, next))
				}
			}
		}
	}
	return &kernel.Kripke{Worlds: worlds}
}

// join returns the step that does to elements what first and then second do.
func join(elements []kernel.Element, first, second kernel.Step) kernel.Step {
	joined := kernel.Step{To: second.To, Renaming: map[kernel.Name]kernel.Name{}}
	for _, e := range elements {
		image := second.Image(first.Image(e.Name))
		if image != e.Name {
			joined.Renaming[e.Name] = image
		}
	}
	return joined
}

// connect adds a step from a world, unless it is there already or stays in place.
func (s *shrinker) connect(worlds []kernel.World, from int, step kernel.Step) {
	w := &worlds[from]
	s.meter.Work(1 + len(w.Steps)/64)
	same := func(other kernel.Step) bool { return other.To == step.To && maps.Equal(other.Renaming, step.Renaming) }
	if !same(kernel.Step{To: from}) && !slices.ContainsFunc(w.Steps, same) {
		w.Steps = append(w.Steps, step)
	}
}

// reachable returns the worlds that can be reached from root, each before those that it leads to unless they lead back.
func reachable(model *kernel.Kripke, root int) *kernel.Kripke {
	order := reversePostorder(model, root)
	numbers := make([]int, len(model.Worlds))
	for number, old := range order {
		numbers[old] = number
	}
	worlds := make([]kernel.World, len(order))
	for number, old := range order {
		w := model.Worlds[old]
		w.Steps = slices.Clone(w.Steps)
		for i := range w.Steps {
			w.Steps[i].To = numbers[w.Steps[i].To]
		}
		slices.SortStableFunc(w.Steps, func(a, b kernel.Step) int { return cmp.Compare(a.To, b.To) })
		worlds[number] = w
	}
	return &kernel.Kripke{Worlds: worlds}
}

func reversePostorder(model *kernel.Kripke, root int) (order []int) {
	type visit struct{ world, stepsLeft int }
	seen := make([]bool, len(model.Worlds))
	seen[root] = true
	path := []visit{{root, len(model.Worlds[root].Steps)}}
	for len(path) > 0 {
		at := &path[len(path)-1]
		if at.stepsLeft == 0 {
			order = append(order, at.world)
			path = path[:len(path)-1]
			continue
		}
		at.stepsLeft--
		to := model.Worlds[at.world].Steps[at.stepsLeft].To
		if !seen[to] {
			seen[to] = true
			path = append(path, visit{to, len(model.Worlds[to].Steps)})
		}
	}
	slices.Reverse(order)
	return order
}
