package firstorder

import (
	"cmp"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/solve/sat"
	"poslang/internal/budget"
)

type op uint8

const (
	opVariable op = iota // de Bruijn index loose-1
	opTerm               // a function symbol, applied
	opAtom               // a predicate, applied
	opArrow
	opProduct // a tuple of any length
	opSum     // Either, or ⊥ if it has no args
	opForall
	opExists
	opPresent // says that a local constant is in scope
)

// A node is a formula or a term. Equal ones are one pointer.
type node struct {
	op     op
	symbol *symbol
	args   []*node
	id     int32
	loose  int32 // one more than the greatest free index
	// cost is how many instantiations, one on another, it took to make the node.
	cost int32
	// locals are the opPresent nodes of the local constants in it, by id.
	locals []*node
	name   string // of a quantifier's variable
	next   *node  // with the same hash

	lit                 sat.Lit // of a closed formula, once it is in a clause; before that 0
	assumed, sought     bool    // whether it has its clauses as a hypothesis, and as a goal
	classical           bool    // whether it has those of classical logic
	holds, wanted, used int32   // the last view in which it was true, wanted, or an argument of a true atom
	facts               []*node // those atoms
	withstood           int32   // how many challenges
	quantifier          *quantifier
	expr                *kernel.Expr
}

// A symbol is a predicate, a function, or a local constant: an eigenvariable or the witness of an ∃.
type symbol struct {
	id        int32
	write     func(args ...*kernel.Expr) *kernel.Expr
	arguments []*class
	result    *class
	variable  *kernel.Var // of a local constant
	property  *node       // of a witness, what is known about it

	view           int32
	facts, desired []*node // the true atoms of that view, and the wanted ones
	digest         uint64  // of both
}

// A table makes nodes.
type table struct {
	meter   *budget.Meter
	steps   int
	nodes   map[uint64]*node
	count   int32
	symbols int32
	cost    int32 // of the nodes being made
	// anyone is the individual that there always is.
	anyone, absurd *node
}

func newTable(m *budget.Meter) *table {
	t := &table{meter: m, nodes: map[uint64]*node{}}
	t.anyone = t.node(opTerm, t.newSymbol(0, func(...*kernel.Expr) *kernel.Expr { return kernel.Any }))
	t.absurd = t.node(opSum, nil)
	return t
}

func (t *table) newSymbol(arity int, write func(...*kernel.Expr) *kernel.Expr) *symbol {
	t.symbols++
	s := &symbol{id: t.symbols, write: write, result: &class{}}
	for range arity {
		s.arguments = append(s.arguments, &class{})
	}
	return s
}

func mix(hash uint64, n int32) uint64 {
	hash = (hash ^ uint64(n)) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

func hash(op op, s *symbol, args []*node) uint64 {
	h := mix(1, int32(op))
	if s != nil {
		h = mix(h, s.id)
	}
	for _, arg := range args {
		h = mix(h, arg.id)
	}
	return h
}

// find returns the node if it has been made, or nil.
func (t *table) find(op op, s *symbol, args []*node) *node {
	t.steps += 2
	n := t.nodes[hash(op, s, args)]
	for n != nil && (n.op != op || n.symbol != s || !slices.Equal(n.args, args)) {
		n = n.next
	}
	return n
}

func (t *table) node(op op, s *symbol, args ...*node) *node {
	if n := t.find(op, s, args); n != nil {
		return n
	}
	n, h := t.newNode(op, s), hash(op, s, args)
	n.args, n.next, t.nodes[h] = slices.Clone(args), t.nodes[h], n
	for _, arg := range args {
		n.loose, n.locals = max(n.loose, arg.loose), union(n.locals, arg.locals)
	}
	t.meter.Keep(8 * (len(args) + len(n.locals)))
	t.meter.Work(len(n.locals) / 4)
	if op == opForall || op == opExists {
		n.loose = max(0, n.loose-1)
	} else if op == opTerm && n.loose == 0 {
		s.result.find().terms = append(s.result.find().terms, n)
	}
	return n
}

func (t *table) newNode(op op, s *symbol) *node {
	const bytesPerNode = 240
	t.meter.Keep(bytesPerNode)
	t.count++
	t.steps += 20
	return &node{op: op, symbol: s, id: t.count, cost: t.cost}
}

func byID(a, b *node) int { return cmp.Compare(a.id, b.id) }

// has reports whether n is among nodes that are in order.
func has(nodes []*node, n *node) bool {
	_, found := slices.BinarySearchFunc(nodes, n, byID)
	return found
}

func union(a, b []*node) []*node {
	switch {
	case len(a) < len(b):
		return union(b, a)
	case !slices.ContainsFunc(b, func(n *node) bool { return !has(a, n) }):
		return a
	}
	both := slices.Concat(a, b)
	slices.SortFunc(both, byID)
	return slices.Compact(both)
}
