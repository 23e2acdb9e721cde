package decide

import (
	"math/big"
	"slices"

	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// A shrinker takes worlds and true atoms out of a counter-model for as long as
// it stays one.
type shrinker struct {
	problem *logic.Problem
	meter   *budget.Meter
	worlds  []draft // the root first, and each before those above it
	effort  int
}

// A draft is a world that knows all those above it, so any may be left out.
type draft struct {
	id    int
	atoms []*logic.Atom
	above *big.Int // a set of ids
}

func (d draft) isBelow(other draft) bool { return d.above.Bit(other.id) == 1 }

// maxShrinkEffort is a fraction of a second. Models that need more are too large to draw.
const maxShrinkEffort = 5_000_000

func (s *shrinker) shrink() *Model {
	s.dropWorlds()
	s.dropAtoms()
	s.dropWorlds()
	return s.model(s.worlds)
}

func (s *shrinker) dropWorlds() {
	for before := 0; before != len(s.worlds); {
		before = len(s.worlds)
		for i := len(s.worlds) - 1; i > 0 && s.effort < maxShrinkEffort; i-- {
			root := s.worlds[i]
			if s.try(slices.DeleteFunc(slices.Clone(s.worlds[i:]), func(d draft) bool { return d.id != root.id && !root.isBelow(d) })) {
				break
			}
			s.try(slices.Delete(slices.Clone(s.worlds), i, i+1))
		}
	}
}

// dropAtoms makes each atom false in as many of the first worlds as it can.
func (s *shrinker) dropAtoms() {
	for _, a := range s.problem.Atoms {
		for count := len(s.worlds); count > 0 && s.effort < maxShrinkEffort; count-- {
			if slices.Contains(s.worlds[count-1].atoms, a) && s.try(without(a, s.worlds, count)) {
				break
			}
		}
	}
}

func without(a *logic.Atom, worlds []draft, count int) []draft {
	worlds = slices.Clone(worlds)
	for i, d := range worlds[:count] {
		worlds[i].atoms = slices.DeleteFunc(slices.Clone(d.atoms), func(b *logic.Atom) bool { return b == a })
	}
	return worlds
}

func (s *shrinker) try(worlds []draft) bool {
	p := s.problem
	s.effort += len(worlds) * (len(worlds) + len(p.Atoms) + len(p.Hyps) + len(p.Goals))
	refutes := s.model(worlds).Refutes(p, s.meter)
	if refutes {
		s.worlds = worlds
	}
	return refutes
}

// model keeps, of the order, only the steps that no two others make up.
func (s *shrinker) model(worlds []draft) *Model {
	m := &Model{Worlds: make([]World, len(worlds))}
	for i, d := range worlds {
		s.meter.Work(1 + len(worlds)/16)
		w, reached := &m.Worlds[i], draft{above: new(big.Int)}
		w.True = d.atoms
		for j := i + 1; j < len(worlds); j++ {
			if d.isBelow(worlds[j]) && !reached.isBelow(worlds[j]) {
				w.Above = append(w.Above, j)
				reached.above.Or(reached.above, worlds[j].above)
			}
		}
	}
	return m
}
