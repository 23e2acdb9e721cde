// The solver's models are corrupted at random, and moved to other formulas. Whatever the kernel
// then accepts must be a counter-model by the definition of forcing, which is evaluated here with
// no table, on every path, and with every name for a quantifier. And its formula must have no proof.

package kernel_test

import (
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/solve/decide"
	"poslang/engine/internal/solve/decide/decidetest"
	"poslang/internal/budget"
)

var kripkeSeeds = flag.Uint64("kripke-seeds", 150, "how many random formulas of each kind have their Kripke models corrupted")

// A naiveModel evaluates the definition of forcing, and may take exponential time.
type naiveModel struct {
	meter    *budget.Meter
	worlds   []kernel.World
	names    []kernel.Name
	building []located // the datatypes whose fields are being looked at
}

type located struct {
	world   int
	formula *kernel.Expr
}

func (l located) same(other located) bool {
	return l.world == other.world && kernel.Equal(l.formula, other.formula)
}

func (n *naiveModel) after(step kernel.Step, e *kernel.Expr) located {
	return located{step.To, kernel.Replace(n.meter, e, func(name kernel.Name) *kernel.Expr {
		if image, renamed := step.Renaming[name]; renamed {
			return kernel.Constant(image)
		}
		return nil
	})}
}

// later lists where the paths from a world lead, with what they make of a formula.
func (n *naiveModel) later(start located) []located {
	all := []located{start}
	for i := 0; i < len(all); i++ {
		for _, step := range n.worlds[all[i].world].Steps {
			n.meter.Work(len(all))
			if next := n.after(step, all[i].formula); !slices.ContainsFunc(all, next.same) {
				all = append(all, next)
			}
		}
	}
	return all
}

func (n *naiveModel) forces(at located) bool {
	n.meter.Tick()
	e := at.formula
	switch e.Kind {
	case kernel.Const:
		return slices.ContainsFunc(n.worlds[at.world].True, func(atom *kernel.Expr) bool { return kernel.Equal(atom, e) })
	case kernel.Arrow:
		return !slices.ContainsFunc(n.later(at), func(l located) bool {
			return n.forces(located{l.world, l.formula.Left}) && !n.forces(located{l.world, l.formula.Right})
		})
	case kernel.Forall:
		return !slices.ContainsFunc(n.later(at), func(l located) bool { return n.hasInstance(l, false) })
	case kernel.Exists:
		return n.hasInstance(at, true)
	}
	// A least value has no part of its own type in its own world.
	if slices.ContainsFunc(n.building, at.same) {
		return false
	}
	n.building = append(n.building, at)
	defer func() { n.building = n.building[:len(n.building)-1] }()
	return slices.ContainsFunc(e.Type.Constructors, func(c *kernel.Constructor) bool {
		return !slices.ContainsFunc(e.Fields(n.meter, c), func(field *kernel.Expr) bool { return !n.forces(located{at.world, field}) })
	})
}

func (n *naiveModel) hasInstance(at located, wanted bool) bool {
	return slices.ContainsFunc(n.names, func(name kernel.Name) bool {
		return n.forces(located{at.world, at.formula.Open(n.meter, kernel.Constant(name))}) == wanted
	})
}

// naivelyRefutes is the definition of a counter-model.
func naivelyRefutes(m *budget.Meter, worlds []kernel.World, goal *kernel.Expr) bool {
	n := naiveModel{meter: m, worlds: worlds}
	constants := kernel.ConstantSet(m, goal)
	names := map[kernel.Name]bool{kernel.Any.Name: true}
	for _, w := range worlds {
		if slices.ContainsFunc(w.True, func(atom *kernel.Expr) bool { return atom.Kind != kernel.Const }) {
			return false
		}
		for _, e := range w.Elements {
			names[e.Name] = true
		}
		for _, step := range w.Steps {
			if step.To < 0 || step.To >= len(worlds) {
				return false
			}
			for from, to := range step.Renaming {
				if constants[from] {
					return false
				}
				names[to] = true
			}
			if slices.ContainsFunc(w.True, func(atom *kernel.Expr) bool { return !n.forces(n.after(step, atom)) }) {
				return false
			}
		}
	}
	n.names = slices.SortedFunc(maps.Keys(names), kernel.Name.Compare)
	return len(worlds) > 0 && !n.forces(located{0, goal})
}

// A corrupter changes a model a little, with the atoms and names that it has.
type corrupter struct {
	*rand.Rand
	formulas []*kernel.Expr
	names    []kernel.Name
}

func newCorrupter(r *rand.Rand, model *kernel.Kripke, goal *kernel.Expr) corrupter {
	c := corrupter{Rand: r, formulas: []*kernel.Expr{kernel.Void.Of()}, names: append(kernel.Constants(goal), kernel.Any.Name)}
	kernel.Walk(nil, goal, func(e *kernel.Expr) {
		if e.Kind == kernel.Const && e.Closed() {
			c.formulas = append(c.formulas, e)
		}
	})
	for _, w := range model.Worlds {
		c.formulas = append(c.formulas, w.True...)
		for _, e := range w.Elements {
			c.names = append(c.names, e.Name)
		}
	}
	return c
}

func anyOf[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

func withoutAny[T any](r *rand.Rand, list []T) []T {
	if len(list) == 0 {
		return nil
	}
	i := r.IntN(len(list))
	return slices.Concat(list[:i], list[i+1:])
}

func (c corrupter) corrupt(worlds []kernel.World) []kernel.World {
	worlds = slices.Clone(worlds)
	w := &worlds[c.IntN(len(worlds))]
	atom := anyOf(c.Rand, c.formulas)
	switch c.IntN(10) {
	case 0:
		w.True = withoutAny(c.Rand, w.True)
	case 1:
		w.True = append(slices.Clip(w.True), atom)
	case 2:
		for i := range worlds {
			worlds[i].True = append(slices.Clip(worlds[i].True), atom)
		}
	case 3:
		for i := range worlds {
			worlds[i].True = slices.DeleteFunc(slices.Clone(worlds[i].True), func(e *kernel.Expr) bool { return kernel.Equal(e, atom) })
		}
	case 4:
		w.Steps = withoutAny(c.Rand, w.Steps)
	case 5:
		w.Steps = append(slices.Clip(w.Steps), kernel.Step{To: c.IntN(len(worlds)+2) - 1})
	case 6:
		step := kernel.Step{To: c.IntN(len(worlds)), Renaming: map[kernel.Name]kernel.Name{}}
		if len(w.Steps) > 0 {
			step.To = w.Steps[0].To
			maps.Copy(step.Renaming, w.Steps[0].Renaming)
		}
		step.Renaming[anyOf(c.Rand, c.names)] = anyOf(c.Rand, c.names)
		w.Steps = append(withoutAny(c.Rand, w.Steps), step)
	case 7:
		w.Elements = withoutAny(c.Rand, w.Elements)
	case 8:
		w.Elements = slices.Clone(w.Elements)
		for i := range w.Elements {
			w.Elements[i].Name = anyOf(c.Rand, c.names)
		}
	default:
		worlds[0], *w = *w, worlds[0]
	}
	return worlds
}

func TestCorruptKripkeModelsAreRefused(t *testing.T) {
	const rounds, naiveSteps = 12, 100_000
	r := rand.New(rand.NewPCG(1, 20))
	var accepted, refused, provable, cyclic, unfinished int
	try := func(m *budget.Meter, worlds []kernel.World, goal *kernel.Expr, hasProof bool) {
		accepts := kernel.CheckRefutation(m, &kernel.Kripke{Worlds: worlds}, goal, nil) == nil
		var refutes bool
		finished := m.Try(naiveSteps, func(m *budget.Meter) { refutes = naivelyRefutes(m, worlds, goal) })
		// Without quantifiers the elements do not matter, so the kernel must accept every counter-model too.
		if accepts && hasProof || finished && accepts != refutes && (accepts || !goal.Quantified()) {
			t.Fatalf("%s: accepted is %v of the model %+v", notation.Style{}.Print(goal), accepts, worlds)
		}
		switch {
		case !finished:
			unfinished++
		case accepts:
			accepted++
		default:
			refused++
		}
	}

	latest := []kernel.World{{}}
	decidetest.EachMixture(*kripkeSeeds, func(goal *kernel.Expr) {
		linktest.Run(t, func(m *budget.Meter) {
			s := decide.Open(m, solver.Goal{Formula: goal})
			hasProof := s.Decide() == solver.Inhabited
			if hasProof {
				provable++
			} else {
				latest = s.(solver.Certifier).Evidence().Refutation.(*kernel.Kripke).Worlds
			}
			if slices.ContainsFunc(latest, func(w kernel.World) bool {
				return slices.ContainsFunc(w.Steps, func(step kernel.Step) bool { return len(step.Renaming) > 0 })
			}) {
				cyclic++
			}
			try(m, latest, goal, hasProof)
			c := newCorrupter(r, &kernel.Kripke{Worlds: latest}, goal)
			for range rounds {
				worlds := latest
				for range 1 + r.IntN(3) {
					worlds = c.corrupt(worlds)
				}
				try(m, worlds, goal, hasProof)
			}
		})
	})
	t.Logf("%d accepted, %d refused, %d unfinished; %d formulas are provable, and %d models rename", accepted, refused, unfinished, provable, cyclic)
	if seeds := int(*kripkeSeeds); min(accepted, refused) < 4*seeds || provable < seeds/2 || cyclic < seeds/20 || unfinished > accepted/4 {
		t.Error("the cases are not varied enough")
	}
}
