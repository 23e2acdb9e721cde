package model

import (
	"slices"

	"poslang/engine/internal/solve/sat"
	"poslang/internal/budget"
)

// A wire is twice the number of a gate, plus one for its negation.
type wire int32

const (
	on  wire = 0
	off wire = 1
)

func (w wire) not() wire { return w ^ 1 }

func wireOf(value bool) wire {
	if value {
		return on
	}
	return off
}

// A gate is an unknown if it has no inputs, and otherwise their conjunction. If it selects, the
// inputs are pairs of a condition and a value, and exactly one of the conditions holds.
type gate struct {
	inputs  []wire
	selects bool
	defined [2]bool // for each sign, whether lit is known to imply it
	hasLit  bool
	uses    int32
	lit     sat.Lit
}

// A circuit turns gates into clauses, in only the directions in which they are used.
type circuit struct {
	meter  *budget.Meter
	solver *sat.Solver
	gates  []gate
	bytes  int
}

func newCircuit(m *budget.Meter) *circuit {
	return &circuit{meter: m, solver: sat.New(m), gates: make([]gate, 1)}
}

func (c *circuit) release() {
	c.meter.Keep(-c.bytes)
	c.solver.Release()
}

func (c *circuit) keep(bytes int) {
	c.bytes += bytes
	c.solver.Steps += bytes / 16
	c.meter.Keep(bytes)
}

func (c *circuit) add(g gate) wire {
	c.keep(80 + 4*len(g.inputs))
	for _, input := range g.inputs {
		c.gates[input>>1].uses++
	}
	c.gates = append(c.gates, g)
	return wire(2 * (len(c.gates) - 1))
}

func (c *circuit) unknown() wire { return c.add(gate{}) }

func (c *circuit) and(inputs ...wire) wire { return c.conjoin(inputs, 0) }

func (c *circuit) or(inputs ...wire) wire { return c.conjoin(inputs, 1).not() }

func (c *circuit) conjoin(inputs []wire, negate wire) wire {
	count, last := 0, on
	for _, input := range inputs {
		input ^= negate
		if input == off {
			return off
		} else if input != on && input != last {
			count, last = count+1, input
		}
	}
	if count <= 1 {
		return last
	}
	kept := make([]wire, 0, count)
	for _, input := range inputs {
		if input^negate != on {
			kept = append(kept, input^negate)
		}
	}
	return c.add(gate{inputs: kept})
}

// choose returns the value whose condition holds, from pairs of the two.
func (c *circuit) choose(pairs []wire) wire {
	for i := 3; i < len(pairs); i += 2 {
		if pairs[i] != pairs[1] {
			return c.add(gate{inputs: pairs, selects: true})
		}
	}
	return pairs[1]
}

// require adds the clause that one of the wires is on.
func (c *circuit) require(wires ...wire) { c.clause(nil, wires) }

// longestGuard bounds the literals that are copied into each clause of a conjunction.
const longestGuard = 6

// clause requires one of the literals or wires to hold. A gate that is used only here is spelled out in place.
func (c *circuit) clause(lits []sat.Lit, wires []wire) {
	c.meter.Descend()
	defer c.meter.Ascend()
	lits, wires = slices.Clip(lits), slices.Clip(wires)
	spread := off
	for i := 0; i < len(wires); i++ {
		w := wires[i]
		switch g := &c.gates[w>>1]; {
		case w == on:
			return
		case w == off:
		case g.inputs == nil || g.uses > 1:
			lits = append(lits, c.literal(w))
		case w&1 == 1 && !g.selects:
			for _, input := range g.inputs {
				wires = append(wires, input.not())
			}
		case spread == off:
			spread = w
		default:
			lits = append(lits, c.literal(w))
		}
	}
	switch {
	case spread == off:
		c.solver.Add(lits...)
	case len(lits) > longestGuard:
		c.solver.Add(append(lits, c.literal(spread))...)
	default:
		c.spell(lits, spread)
	}
}

// spell requires one of the literals, or what the gate of w says, to hold.
func (c *circuit) spell(lits []sat.Lit, w wire) {
	switch g := c.gates[w>>1]; {
	case g.selects:
		for i := 0; i < len(g.inputs); i += 2 {
			c.clause(lits, []wire{g.inputs[i].not(), g.inputs[i+1] ^ w&1})
		}
	case w&1 == 0:
		for i := range g.inputs {
			c.clause(lits, g.inputs[i:i+1])
		}
	default:
		negated := make([]wire, len(g.inputs))
		for i, input := range g.inputs {
			negated[i] = input.not()
		}
		c.clause(lits, negated)
	}
}

// literal returns one that implies w.
func (c *circuit) literal(w wire) sat.Lit {
	g := &c.gates[w>>1]
	if !g.hasLit {
		g.lit, g.hasLit = c.solver.NewVar(), true
	}
	l := g.lit ^ sat.Lit(w&1)
	if g.inputs != nil && !g.defined[w&1] {
		g.defined[w&1] = true
		c.spell([]sat.Lit{l.Not()}, w)
	}
	return l
}

// holds is the value of an unknown or a constant in the solver's model.
func (c *circuit) holds(w wire) bool {
	g := &c.gates[w>>1]
	return w == on || g.hasLit && c.solver.Holds(g.lit)
}
