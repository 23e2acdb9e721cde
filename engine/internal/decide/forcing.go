package decide

import (
	"slices"

	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// Refutes reports whether m is a Kripke model whose root does not force p's
// formula, which must have no inner quantifiers. It follows the definition of
// forcing and uses nothing of the prover.
func (m *Model) Refutes(p *logic.Problem, meter *budget.Meter) bool {
	if len(m.Worlds) == 0 || len(p.Scopes) > 1 {
		return false
	}
	bytes := (len(p.Atoms) + len(p.Hyps) + len(p.Goals)) * (len(m.Worlds) + 32)
	meter.Keep(bytes)
	defer meter.Keep(-bytes)

	f := forcing{m, meter, make([]worldSet, len(p.Atoms)), make([]worldSet, len(p.Hyps)), make([]worldSet, len(p.Goals))}
	for a := range f.atoms {
		f.atoms[a] = make(worldSet, len(m.Worlds))
	}
	for w, world := range m.Worlds {
		for _, a := range world.True {
			f.atoms[a.ID][w] = true
		}
	}
	return f.isMonotone() && !f.goal(p.Root)[0]
}

type worldSet []bool

// forcing finds the worlds that force each part of a problem.
type forcing struct {
	model              *Model
	meter              *budget.Meter
	atoms, hyps, goals []worldSet
}

func (f *forcing) isMonotone() bool {
	for w, world := range f.model.Worlds {
		for _, v := range world.Above {
			f.meter.Work(1 + len(world.True)/64)
			if v <= w || v >= len(f.model.Worlds) ||
				slices.ContainsFunc(world.True, func(a *logic.Atom) bool { return !f.atoms[a.ID][v] }) {
				return false
			}
		}
	}
	return true
}

func (f *forcing) goal(g *logic.Goal) worldSet {
	if f.goals[g.ID] == nil {
		f.meter.Descend()
		var premises []worldSet
		for _, b := range g.Binders {
			if b.Hyp != nil {
				premises = append(premises, f.hyp(b.Hyp))
			}
		}
		f.goals[g.ID] = f.implication(premises, f.atoms[g.Atom.ID])
		f.meter.Ascend()
	}
	return f.goals[g.ID]
}

func (f *forcing) hyp(h *logic.Hyp) worldSet {
	if f.hyps[h.ID] == nil {
		var premises []worldSet
		for _, g := range h.Args {
			premises = append(premises, f.goal(g))
		}
		f.hyps[h.ID] = f.implication(premises, f.atoms[h.Head.ID])
	}
	return f.hyps[h.ID]
}

// w ⊩ A₁ → … → Aₙ → p  when every v ≥ w that forces all the Aᵢ forces p.
func (f *forcing) implication(premises []worldSet, conclusion worldSet) worldSet {
	forced := make(worldSet, len(conclusion))
	for w, world := range slices.Backward(f.model.Worlds) {
		f.meter.Work(1 + (len(premises)+len(world.Above))/64)
		here := conclusion[w] || slices.ContainsFunc(premises, func(s worldSet) bool { return !s[w] })
		forced[w] = here && !slices.ContainsFunc(world.Above, func(v int) bool { return !forced[v] })
	}
	return forced
}
