package horn

import (
	"slices"

	"poslang/engine/internal/paper/positive"
	"poslang/internal/orbit"
)

// An outline is the problem without the atoms that only link two of its parts.
// Arrows alone spell a long disjunction as a chain of such links, and the order
// of the chain hides its symmetry. With X used in no other way:
//
//	A → X  and the root's  X → Q           become  A → Q
//	(X → Q) → B  and the root's  X → C₁ → … → Cₙ → Q,  each Cᵢ ending in Q,
//	                                       become  C₁ → … → Cₙ → B
//
// Neither changes which goals follow from which hypotheses among those that remain.
type outline struct {
	pr      *Prover
	atRoot  []bool // by symbol, like omitted
	omitted []bool
	leadsTo map[symbol]symbol           // X to Q, for the first kind of link
	cases   map[symbol][]*positive.Goal // X → Q to the Cᵢ, for the second

	graph    *orbit.Graph
	symbols  []symbol // by vertex
	vertices []int32  // by symbol
}

// uses counts where a symbol occurs.
type uses struct {
	argument, head, hypothesis, conclusion int
	argumentOf                             *positive.Hyp
	hypothesisOf                           *positive.Goal
}

func newOutline(pr *Prover) *outline {
	count := len(pr.symbols)
	pr.meter.Keep(count * bytesPerSymbol)
	o := &outline{
		pr: pr, atRoot: make([]bool, count), omitted: make([]bool, count),
		leadsTo: map[symbol]symbol{}, cases: map[symbol][]*positive.Goal{},
	}
	for _, b := range pr.problem.Root.Binders {
		if b.Hyp != nil {
			o.atRoot[pr.hypSymbol(b.Hyp)] = true
		}
	}
	used := o.countUses()
	for x := range symbol(len(pr.problem.Atoms)) {
		pr.meter.Tick()
		u := used[x]
		if u.argument != 1 || u.conclusion > 0 || o.atRoot[x] || !o.atRoot[pr.hypSymbol(u.argumentOf)] {
			continue
		}
		rule, g := u.argumentOf, u.hypothesisOf
		switch {
		case u.hypothesis == 0 && len(rule.Args) == 1 && o.follow(atomSymbol(rule.Head)) != x:
			o.leadsTo[x] = atomSymbol(rule.Head)
		case u.hypothesis == 1 && u.head == 0 && len(g.Binders) == 1 && g.Atom == rule.Head &&
			used[pr.goalSymbol(g)].argument == 1 && o.splits(rule, x):
			o.cases[pr.goalSymbol(g)] = slices.DeleteFunc(slices.Clone(rule.Args), func(c *positive.Goal) bool { return pr.goalSymbol(c) == x })
			o.omitted[pr.goalSymbol(g)] = true
		default:
			continue
		}
		o.omitted[x], o.omitted[pr.hypSymbol(rule)] = true, true
	}
	o.draw()
	return o
}

func (o *outline) countUses() []uses {
	pr := o.pr
	used := make([]uses, len(pr.symbols))
	for _, h := range pr.problem.Hyps {
		pr.meter.Work(1 + len(h.Args)/64)
		for _, g := range h.Args {
			u := &used[pr.goalSymbol(g)]
			u.argument, u.argumentOf = u.argument+1, h
		}
		if len(h.Args) > 0 {
			used[atomSymbol(h.Head)].head++
		}
	}
	for _, info := range pr.symbols {
		if g := info.goal; g != nil {
			pr.meter.Work(1 + len(g.Binders)/64)
			used[atomSymbol(g.Atom)].conclusion++
			for _, b := range g.Binders {
				if b.Hyp != nil {
					u := &used[pr.hypSymbol(b.Hyp)]
					u.hypothesis, u.hypothesisOf = u.hypothesis+1, g
				}
			}
		}
	}
	return used
}

// splits reports whether each argument of rule but x ends in the rule's head.
func (o *outline) splits(rule *positive.Hyp, x symbol) bool {
	return !slices.ContainsFunc(rule.Args, func(c *positive.Goal) bool { return o.pr.goalSymbol(c) != x && c.Atom != rule.Head })
}

// follow returns the atom at the end of the links from x, and shortens the way there.
func (o *outline) follow(x symbol) symbol {
	for {
		o.pr.meter.Tick()
		next, linked := o.leadsTo[x]
		if !linked {
			return x
		}
		if after, linked := o.leadsTo[next]; linked {
			o.leadsTo[x], next = after, after
		}
		x = next
	}
}

const (
	toAtom int32 = iota
	toPremise
)

// draw makes the graph, whose automorphisms keep the outline's formulas, their
// scopes and the root's hypotheses.
func (o *outline) draw() {
	pr := o.pr
	var colours []int
	o.vertices = make([]int32, len(pr.symbols))
	for s := range symbol(len(pr.symbols)) {
		if !o.omitted[s] && pr.symbols[s].scope != nil {
			o.vertices[s] = int32(len(o.symbols))
			o.symbols, colours = append(o.symbols, s), append(colours, o.colour(s))
		}
	}
	var edges []orbit.Edge
	edge := func(from, to symbol, label int32) {
		pr.meter.Tick()
		edges = append(edges, orbit.Edge{From: o.vertices[from], To: o.vertices[to], Label: label})
	}
	for _, h := range pr.problem.Hyps {
		if name := pr.hypSymbol(h); len(h.Args) > 0 && !o.omitted[name] {
			edge(name, o.follow(atomSymbol(h.Head)), toAtom)
			for args := slices.Clone(h.Args); len(args) > 0; args = args[1:] {
				if arg := pr.goalSymbol(args[0]); o.omitted[arg] {
					args = append(args, o.cases[arg]...)
				} else {
					edge(name, arg, toPremise)
				}
			}
		}
	}
	for _, name := range o.symbols {
		if g := pr.symbols[name].goal; g != nil {
			edge(name, atomSymbol(g.Atom), toAtom)
			for _, b := range g.Binders {
				if b.Hyp != nil && !o.atRoot[pr.hypSymbol(b.Hyp)] {
					edge(name, pr.hypSymbol(b.Hyp), toPremise)
				}
			}
		}
	}
	o.graph = orbit.New(colours, edges, pr.meter)
}

func (o *outline) colour(s symbol) int {
	info := &o.pr.symbols[s]
	if info.goal != nil && info.goal.Opens != nil {
		return -1 - int(s) // it stays in place, like its scope
	}
	colour := 4 * info.scope.ID
	if info.goal != nil {
		colour++
	}
	if o.atRoot[s] {
		colour += 2
	}
	return colour
}
