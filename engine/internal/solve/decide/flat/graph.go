// A formula is first made a graph, by hash-consing: equal parts are one node. Unless the graph
// is literal, parts count as equal up to the order, grouping and repetition of the operands of
// ∧ and ∨ and of premises, and ⊤ and ⊥ are simplified away.

package flat

import (
	"math/bits"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

type (
	nodeID int32
	kind   uint8
)

const (
	atom kind = iota
	and
	or
	arrow
	forall
	exists
)

// The first nodes of every graph.
const (
	truth nodeID = iota
	falsity
)

// A node is a formula. Equal ones without quantifiers are one node.
type node struct {
	parts []nodeID
	atom  *Atom
	binds *Variable
	free
	uses            int32
	symbol          Symbol
	kind            kind
	occurs, defined side // where it occurs, and for which sides its symbol has clauses
}

// free is the variables that a formula mentions.
type free struct {
	innermost *Variable
	levels    uint64 // the last bit stands for all deeper levels too
}

const lastLevel = 63

func (f free) with(other free) free {
	if f.innermost == nil || other.innermost != nil && other.innermost.level > f.innermost.level {
		f.innermost = other.innermost
	}
	f.levels |= other.levels
	return f
}

// outside returns what is left outside the quantifier of v. Far down it may say too much, which is safe.
func (f free) outside(v *Variable) free {
	if v.level > lastLevel {
		return free{v.outer, f.levels | 1<<lastLevel}
	}
	f.levels &^= 1 << v.level
	for v != nil && v.level >= bits.Len64(f.levels) {
		v = v.outer
	}
	return free{v, f.levels}
}

type closure struct {
	formula *kernel.Expr
	env     *Variable
}

// An addition is what a closure became.
type addition struct {
	node    nodeID
	reading *reading // if the graph is traced
}

// A graph holds the parts of a formula. It has a cycle for each recursive datatype.
type graph struct {
	literal, traced bool
	meter           *budget.Meter
	nodes           []node
	pool            []nodeID // the parts of nodes, end to end
	stack           []nodeID // the parts of those being added

	readings []*reading // of the formulas being added, if it is traced

	added     map[closure]addition
	unfolded  map[string][]*reading  // the operands of the declared datatypes, by spelling
	joined    map[uint64]nodeID      // by a hash of the parts, or the next that is free
	constants map[kernel.Name]nodeID // with truth for one that is no atom by itself
	spelled   map[string]nodeID      // other atoms, and declared datatypes
	speller
}

const (
	bytesPerNode = 256
	// A formula of up to this many nodes is quicker to add again than to look up.
	smallSize = 8
)

func newGraph(m *budget.Meter, literal bool, size int) *graph {
	size = min(size, 256)
	g := &graph{
		literal: literal, meter: m, nodes: make([]node, 0, size+2), pool: make([]nodeID, 0, size), stack: make([]nodeID, 0, 16),
		added: map[closure]addition{}, joined: make(map[uint64]nodeID, size/2), constants: map[kernel.Name]nodeID{},
	}
	g.create(node{kind: and})
	g.create(node{kind: or})
	return g
}

func (g *graph) create(n node) nodeID {
	g.meter.Keep(bytesPerNode)
	n.symbol = None
	if len(g.nodes) == cap(g.nodes) {
		g.nodes = slices.Grow(g.nodes, len(g.nodes))
	}
	g.nodes = append(g.nodes, n)
	return nodeID(len(g.nodes) - 1)
}

func (g *graph) use(id nodeID) nodeID {
	g.nodes[id].uses++
	return id
}

func (g *graph) setParts(id nodeID, parts []nodeID) {
	g.meter.Keep(8 * len(parts))
	g.pool = append(g.pool, parts...)
	g.nodes[id].parts = g.pool[len(g.pool)-len(parts):]
	for _, part := range parts {
		g.use(part)
	}
}

func (g *graph) bind(quantifier *kernel.Expr, env *Variable) *Variable {
	g.meter.Keep(bytesPerNode)
	v := &Variable{Name: quantifier.Name.Text, outer: env}
	if env != nil {
		v.level = env.level + 1
	}
	return v
}

// add returns the node of e, whose free variables are those from env outwards.
func (g *graph) add(e *kernel.Expr, env *Variable) nodeID {
	if e.Closed() {
		env = nil
	}
	first := len(g.readings)
	if e.Kind == kernel.Const || e.Kind == kernel.Bound {
		id := g.addAtom(e, env)
		g.note(id, first)
		return id
	}
	remember := e.Size() > smallSize || e.Quantified()
	if remember {
		if earlier, known := g.added[closure{e, env}]; known {
			g.noteAgain(earlier.reading)
			return earlier.node
		}
	}
	g.meter.Descend()
	var id nodeID
	switch e.Kind {
	case kernel.Arrow:
		id = g.addArrows(e, env)
	case kernel.Data:
		id = g.addData(e, env)
	default:
		id = g.addQuantifier(e, env)
	}
	g.meter.Ascend()
	r := g.note(id, first)
	if remember {
		g.meter.Keep(64)
		g.added[closure{e, env}] = addition{id, r}
	}
	return id
}

func (g *graph) addAtom(e *kernel.Expr, env *Variable) nodeID {
	g.meter.Tick()
	if e.Kind == kernel.Const && len(e.Args) == 0 {
		id := g.constants[e.Name]
		if id == truth {
			id = g.create(node{atom: &Atom{formula: e}})
			g.constants[e.Name] = id
		}
		return id
	}
	id, known, mentioned := g.lookUp(e, env)
	if !known {
		id = g.create(node{atom: &Atom{e, env}, free: mentioned})
		g.remember(string(g.text), id)
	}
	return id
}

func (g *graph) addArrows(e *kernel.Expr, env *Variable) nodeID {
	first, firstReading := len(g.stack), len(g.readings)
	for more := true; more; more = e.Kind == kernel.Arrow && !g.isAdded(e, env) {
		g.push(g.add(e.Left, env))
		e = e.Right
	}
	premises := g.note(truth, firstReading)
	id := g.add(e, env)
	if !g.literal {
		// The order of the premises then makes no difference.
		product := g.join(and, first)
		if g.traced {
			premises.node = product
		}
		return g.implies(product, id)
	}
	for _, premise := range slices.Backward(g.stack[first:]) {
		id = g.implies(premise, id)
	}
	g.stack = g.stack[:first]
	return id
}

func (g *graph) isAdded(e *kernel.Expr, env *Variable) bool {
	if e.Closed() {
		env = nil
	}
	_, known := g.added[closure{e, env}]
	return known
}

func (g *graph) push(id nodeID) { g.stack = append(g.stack, id) }

func (g *graph) addQuantifier(e *kernel.Expr, env *Variable) nodeID {
	v := g.bind(e, env)
	body := g.add(e.Right, v)
	if !g.literal && g.nodes[body].innermost != v {
		return body
	}
	n := node{kind: forall, binds: v, free: g.nodes[body].outside(v)}
	v.home = n.innermost
	if e.Kind == kernel.Exists {
		n.kind = exists
	}
	id := g.create(n)
	g.setParts(id, []nodeID{body})
	return id
}

func (g *graph) implies(premise, conclusion nodeID) nodeID {
	switch {
	case g.literal:
	case premise == truth:
		return conclusion
	case premise == falsity, premise == conclusion, conclusion == truth:
		return truth
	}
	return g.intern(arrow, []nodeID{premise, conclusion})
}

// join pops the parts of a product or sum, which begin at first on the stack.
func (g *graph) join(k kind, first int) nodeID {
	parts := g.stack[first:]
	g.stack = g.stack[:first]
	neutral, absorbing := truth, falsity
	if k == or {
		neutral, absorbing = falsity, truth
	}
	if !g.literal {
		if slices.Contains(parts, absorbing) {
			return absorbing
		}
		slices.Sort(parts)
		parts = slices.Compact(parts)
		if len(parts) > 0 && parts[0] == neutral {
			parts = parts[1:]
		}
		if len(parts) == 1 {
			return parts[0]
		}
	}
	if len(parts) == 0 {
		return neutral
	}
	return g.intern(k, parts)
}

func (g *graph) intern(k kind, parts []nodeID) nodeID {
	n, key := node{kind: k}, uint64(k)<<32
	for _, part := range parts {
		n.free = n.with(g.nodes[part].free)
		key = (key^key>>29)*0x9e3779b97f4a7c15 + uint64(part)
	}
	for ; g.joined[key] != truth; key++ {
		if id := g.joined[key]; g.nodes[id].kind == k && slices.Equal(g.nodes[id].parts, parts) {
			return id
		}
		g.meter.Tick()
	}
	id := g.create(n)
	g.setParts(id, parts)
	g.joined[key] = id
	return id
}
