// A search that fails has built a Kripke model. Each recorded world has had every challenge met, by some
// world into which its frames map. The search does not keep which one that was, so here they are looked
// up again, for those worlds alone that the root's refutation needs. The map gives the step's renaming.

package worlds

import (
	"cmp"
	"maps"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/solve/decide/flat"
)

// Model returns a counter-model of a problem that has been refuted: a world that
// refutes the goal, and then one for each challenge of a world already picked.
func (s *Search) Model() *kernel.Kripke {
	b := modeller{Search: s, names: map[element]kernel.Name{}, taken: map[string]int{}, atoms: map[grounded]*kernel.Expr{}}
	s.worlds = slices.DeleteFunc(s.worlds, func(w *world) bool { return w.released })
	// A world that denies little has few challenges to find more worlds for.
	slices.SortStableFunc(s.worlds, func(v, w *world) int { return cmp.Compare(v.denials, w.denials) })
	b.pick(s.rootSequent())
	for i := 0; i < len(b.picked); i++ {
		b.challengeAll(i)
	}
	return &b.model
}

type modeller struct {
	*Search
	model  kernel.Kripke
	picked []*world
	names  map[element]kernel.Name
	taken  map[string]int // how many names have been tried for each variable's
	atoms  map[grounded]*kernel.Expr
}

type element struct {
	in       *instance
	variable *flat.Variable
}

type grounded struct {
	in   *instance
	slot int
}

// pick returns the number of a world that refutes q, and where q's frames go in it.
func (b *modeller) pick(q sequent) (number int, image []int32) {
	image = make([]int32, len(q.frames))
	refutes := func(w *world) bool { return b.maps(&q, 0, w, 0, image) }
	if i := slices.IndexFunc(b.picked, refutes); i >= 0 {
		return i, image
	}
	w := b.worlds[slices.IndexFunc(b.worlds, refutes)]
	b.picked, b.model.Worlds = append(b.picked, w), append(b.model.Worlds, b.describe(w))
	return len(b.picked) - 1, image
}

func (b *modeller) challengeAll(number int) {
	w := b.picked[number]
	for at := range b.denied(w) {
		if b.problem.Symbols[at.symbol].Challenge == nil || b.failsAt(w, at) {
			continue
		}
		to, image := b.pick(b.sequentOf(w, at))
		step := kernel.Step{To: to, Renaming: map[kernel.Name]kernel.Name{}}
		for i, f := range w.frames {
			for _, v := range f.scope.Variables {
				if in := b.picked[to].frames[image[i]].instance; in != f.instance {
					step.Renaming[b.name(f.instance, v)] = b.name(in, v)
				}
			}
		}
		b.meter.Keep(64 + 64*len(step.Renaming))
		from := &b.model.Worlds[number]
		same := func(other kernel.Step) bool { return other.To == step.To && maps.Equal(other.Renaming, step.Renaming) }
		if !same(kernel.Step{To: number}) && !slices.ContainsFunc(from.Steps, same) {
			from.Steps = append(from.Steps, step)
		}
	}
}

func (b *modeller) describe(w *world) (described kernel.World) {
	for _, f := range w.frames {
		b.meter.Keep(32*len(f.scope.Variables) + 8*f.scope.Formulas)
		for _, v := range f.scope.Variables {
			described.Elements = append(described.Elements, kernel.Element{Name: b.name(f.instance, v), Variable: v.Name})
		}
		for slot, symbol := range f.scope.Symbols {
			if atom := b.problem.Symbols[symbol].Atom; atom != nil && !b.denies(&f, symbol) {
				described.True = append(described.True, b.close(atom, grounded{f.instance, slot}))
			}
		}
	}
	return described
}

func (b *modeller) close(atom *flat.Atom, at grounded) *kernel.Expr {
	if b.atoms[at] == nil {
		b.meter.Keep(256)
		b.atoms[at] = atom.Close(func(v *flat.Variable) kernel.Name {
			for in := at.in; in != nil; in = in.parent {
				b.meter.Tick()
				if in.scope == v.Scope() {
					return b.name(in, v)
				}
			}
			return kernel.Name{} // the atom does not mention it
		})
	}
	return b.atoms[at]
}

// name gives each element a constant that prints unlike any other.
func (b *modeller) name(in *instance, v *flat.Variable) kernel.Name {
	for b.names[element{in, v}].Text == "" {
		b.meter.Keep(64)
		name := notation.Numbered(v.Name, b.taken[v.Name])
		b.taken[v.Name]++
		if !b.problem.Mentions(name) && (name == v.Name || b.taken[name] == 0) {
			b.taken[name] = max(b.taken[name], 1)
			b.names[element{in, v}] = kernel.FreshName(name)
		}
	}
	return b.names[element{in, v}]
}
