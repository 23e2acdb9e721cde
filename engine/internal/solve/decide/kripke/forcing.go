package kripke

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// Refutes reports whether m is a model whose root does not force a closed positive formula.
//
// A quantifier tries only the elements for its variable. That is enough to refute a
// positive formula, in which a ∀ only ever needs to fail, and an ∃ to hold.
func (m *Model) Refutes(meter *budget.Meter, formula *kernel.Expr) bool {
	return newChecker(meter, formula).refutedBy(m)
}

// A checker follows the definition of forcing, for one formula in any number of models.
type checker struct {
	formulas
	goal      *formula
	constants map[kernel.Name]bool // of the goal, which no step may rename
	model     *Model
	// pass numbers the evaluations. Each may find that more recursive datatypes are forced.
	pass, firstPass int
	grew            bool
	effort          int
}

// A verdict is what the current pass knows of a formula in a world.
type verdict struct {
	forced, known bool
	busy          bool
	locally       int8 // for an arrow or ∀: 1 if this world is no counterexample, -1 if it is
}

func newChecker(m *budget.Meter, goal *kernel.Expr) *checker {
	c := &checker{formulas: newFormulas(m), constants: kernel.ConstantSet(m, goal)}
	c.goal = c.of(goal)
	return c
}

func (c *checker) refutedBy(m *Model) bool {
	c.model, c.pass = m, c.pass+1
	if c.firstPass = c.pass; len(m.Worlds) == 0 || !c.goal.Positive() || !c.isModel() {
		return false
	}
	for ; ; c.pass++ {
		if c.grew = false; c.forces(0, c.goal) {
			return false
		} else if !c.grew {
			return true
		}
	}
}

// isModel notes the true atoms, and reports whether every step keeps them and the elements.
func (c *checker) isModel() bool {
	elements := make([]map[Element]bool, len(c.model.Worlds))
	for i, w := range c.model.Worlds {
		c.spend(1 + len(w.True) + len(w.Elements))
		for _, atom := range w.True {
			if atom.Kind != kernel.Const {
				return false
			}
			c.verdicts(c.of(atom))[i].forced = true
		}
		elements[i] = map[Element]bool{}
		for _, e := range w.Elements {
			elements[i][e] = true
		}
	}
	for _, w := range c.model.Worlds {
		for _, step := range w.Steps {
			c.spend(1 + len(w.True) + len(w.Elements))
			for from := range step.Renaming {
				if c.constants[from] {
					return false
				}
			}
			if step.To < 0 || step.To >= len(elements) ||
				slices.ContainsFunc(w.Elements, func(e Element) bool { return !elements[step.To][Element{step.image(e.Name), e.Variable}] }) ||
				slices.ContainsFunc(w.True, func(a *kernel.Expr) bool { return !c.forces(step.To, c.after(step, c.of(a))) }) {
				return false
			}
		}
	}
	return true
}

func (c *checker) spend(steps int) {
	c.effort += steps
	c.meter.Work(1 + steps/16)
}

// verdicts forgets those of earlier passes, but for the atoms and recursive datatypes that this model forces.
func (c *checker) verdicts(f *formula) []verdict {
	if f.pass == c.pass {
		return f.verdicts
	}
	if n := len(c.model.Worlds); n > len(f.verdicts) {
		c.meter.Keep(4 * n)
		f.verdicts = make([]verdict, n)
	}
	c.spend(len(f.verdicts) / 16)
	lasting := f.pass >= c.firstPass && (f.Kind == kernel.Const || f.Kind == kernel.Data && f.Type.Recursive())
	for i, v := range f.verdicts {
		f.verdicts[i] = verdict{forced: lasting && v.forced}
	}
	f.pass = c.pass
	return f.verdicts
}

func (c *checker) forces(w int, f *formula) bool {
	c.spend(1)
	v := &c.verdicts(f)[w]
	if v.known || v.busy || v.forced || f.Kind == kernel.Const {
		return v.forced
	}
	c.meter.Descend()
	defer c.meter.Ascend()
	switch f.Kind {
	case kernel.Data: // some constructor has all its fields; a recursive datatype is the least such
		v.busy = f.Type.Recursive()
		v.forced = slices.ContainsFunc(c.fields(f), func(fields []*formula) bool { return c.forcesAll(w, fields) })
		c.grew = c.grew || v.forced && f.Type.Recursive()
	case kernel.Exists:
		v.forced = slices.ContainsFunc(c.domain(w, f), func(element kernel.Name) bool { return c.forces(w, c.instance(f, element)) })
	default:
		v.forced = c.holdsFrom(w, f)
	}
	v.known = true
	return v.forced
}

func (c *checker) forcesAll(w int, formulas []*formula) bool {
	return !slices.ContainsFunc(formulas, func(f *formula) bool { return !c.forces(w, f) })
}

// holdsFrom reports whether no path from w leads to a counterexample of an arrow or a ∀.
func (c *checker) holdsFrom(w int, f *formula) bool {
	type position struct {
		world   int
		formula *formula
	}
	if !c.holdsAt(w, f) {
		return false
	}
	reached := []position{{w, f}}
	seen := map[position]bool{reached[0]: true}
	for i := 0; i < len(reached); i++ {
		for _, step := range c.model.Worlds[reached[i].world].Steps {
			c.spend(1)
			next := position{step.To, c.after(step, reached[i].formula)}
			switch v := c.verdicts(next.formula)[next.world]; {
			case v.forced, seen[next]:
			case v.known, !c.holdsAt(next.world, next.formula):
				return false
			default:
				seen[next], reached = true, append(reached, next)
			}
		}
	}
	for _, p := range reached {
		c.verdicts(p.formula)[p.world].forced = true
	}
	return true
}

// holdsAt reports whether w itself is no counterexample of an arrow or a ∀.
func (c *checker) holdsAt(w int, f *formula) bool {
	v := &c.verdicts(f)[w]
	if v.locally == 0 {
		var holds bool
		if f.Kind == kernel.Forall {
			holds = !slices.ContainsFunc(c.domain(w, f), func(element kernel.Name) bool { return !c.forces(w, c.instance(f, element)) })
		} else {
			chain := c.chain(f)
			holds = !c.forcesAll(w, chain[:len(chain)-1]) || c.forces(w, chain[len(chain)-1])
		}
		if v.locally = -1; holds {
			v.locally = 1
		}
	}
	return v.locally > 0
}

// domain returns what a quantifier tries, which is never nothing: every world has an element that no atom mentions.
func (c *checker) domain(w int, quantifier *formula) (names []kernel.Name) {
	c.spend(len(c.model.Worlds[w].Elements) / 16)
	for _, e := range c.model.Worlds[w].Elements {
		if e.Variable == quantifier.Name.Text {
			names = append(names, e.Name)
		}
	}
	if names == nil {
		return []kernel.Name{kernel.Any.Name}
	}
	return names
}
