package firstorder

import (
	"cmp"
	"slices"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/sat"
	"poslang/engine/internal/term"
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
	expr                *logic.Expr
}

// A symbol is a predicate, a function, or a local constant: an eigenvariable or the witness of an ∃.
type symbol struct {
	id        int32
	make      func(args ...*logic.Expr) *logic.Expr
	arguments []*class
	result    *class
	variable  *term.Var // of a local constant
	property  *node     // of a witness, what is known about it

	view           int32
	facts, desired []*node // the true atoms of that view, and the wanted ones
	digest         uint64  // of both
}

// A class is a set of argument places that some variable or function symbol links.
// A proof needs no instance from another class than its variable's.
type class struct {
	link  *class
	terms []*node // the closed ones

	view    int32
	inScope []*node // those of that view, cheap ones first
	digest  uint64
}

func (c *class) find() *class {
	for ; c.link != nil; c = c.link {
		if c.link.link != nil {
			c.link = c.link.link
		}
	}
	return c
}

func merge(a, b *class) *class {
	if a == nil {
		return b.find()
	} else if a, b = a.find(), b.find(); a != b {
		b.link, a.terms = a, append(a.terms, b.terms...)
	}
	return a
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
	t.anyone = t.node(opTerm, t.newSymbol(0, func(...*logic.Expr) *logic.Expr { return term.Any }))
	t.absurd = t.node(opSum, nil)
	return t
}

func (t *table) newSymbol(arity int, make func(...*logic.Expr) *logic.Expr) *symbol {
	t.symbols++
	s := &symbol{id: t.symbols, make: make, result: &class{}}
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

// local makes a constant for the variable of a quantifier, which is in scope only
// with the others given. It returns the fact that it is in scope, and the body about it.
func (t *table) local(quantifier *node, cost int32, within []*node) (present, body *node) {
	v := term.Fresh(quantifier.name)
	s := t.newSymbol(0, func(...*logic.Expr) *logic.Expr { return v.Constant() })
	if s.variable = v; t.classOf(quantifier) != nil {
		s.result = t.classOf(quantifier)
	}
	t.cost = cost
	constant, present := t.node(opTerm, s), t.newNode(opPresent, s)
	present.locals = append(slices.Clip(within), present)
	constant.locals = present.locals
	return present, t.substitute(quantifier.args[0], 0, []*node{constant})
}

// substitute puts closed terms, outermost first, for the variables that are free under depth binders.
func (t *table) substitute(n *node, depth int32, values []*node) *node {
	var done map[placed]*node
	if n.loose > depth {
		return t.substituted(n, depth, values, &done)
	}
	return n
}

// A placed node is one under a number of binders.
type placed struct {
	node  *node
	depth int32
}

func (t *table) substituted(n *node, depth int32, values []*node, done *map[placed]*node) *node {
	// Only an equivalence, a product of arrows, is likely to share large parts.
	key, shares := placed{n, depth}, n.op == opProduct && len(n.args) > 0 && n.args[0].op == opArrow
	switch {
	case n.loose <= depth:
		return n
	case n.op == opVariable:
		return values[len(values)-int(n.loose-depth)]
	case shares && (*done)[key] != nil:
		return (*done)[key]
	case n.op == opForall || n.op == opExists:
		depth++
	}
	t.meter.Descend()
	args := make([]*node, 0, 4)
	for _, arg := range n.args {
		args = append(args, t.substituted(arg, depth, values, done))
	}
	t.meter.Ascend()
	made := t.node(n.op, n.symbol, args...)
	if made.name = cmp.Or(made.name, n.name); shares {
		if *done == nil {
			*done = map[placed]*node{}
		}
		(*done)[key] = made
	}
	return made
}

// classOf merges the classes of the places where a quantifier's variable is, and returns nil if there are none.
func (t *table) classOf(quantifier *node) (c *class) {
	pending, seen := []placed{{quantifier.args[0], 0}}, map[placed]bool{}
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; p.node.loose <= p.depth || len(p.node.args) > 1 && p.node.symbol == nil && seen[p] {
			continue
		}
		t.meter.Tick()
		if t.steps += 2; p.node.symbol == nil {
			seen[p] = true
		}
		if p.node.op == opForall || p.node.op == opExists {
			p.depth++
		}
		for i, arg := range p.node.args {
			if arg.op != opVariable {
				pending = append(pending, placed{arg, p.depth})
			} else if arg.loose == p.depth+1 {
				c = merge(c, p.node.symbol.arguments[i])
			}
		}
	}
	return c
}

// formula returns n as the rest of the engine writes it.
func (t *table) formula(n *node) *logic.Expr {
	if n.expr != nil {
		return n.expr
	}
	t.meter.Descend()
	defer t.meter.Ascend()
	args := make([]*logic.Expr, len(n.args))
	for i, arg := range n.args {
		args[i] = t.formula(arg)
	}
	switch n.op {
	case opVariable:
		n.expr = logic.Variable(int(n.loose-1), "x")
	case opArrow:
		n.expr = logic.Implies(args[0], args[1])
	case opProduct:
		n.expr = logic.Tuple(len(args)).Of(args...)
	case opSum:
		if n.expr = logic.Void.Of(); len(args) > 0 {
			n.expr = logic.Either.Of(args...)
		}
	case opForall:
		n.expr = logic.Abstract(logic.Forall, n.name, args[0])
	case opExists:
		n.expr = logic.Abstract(logic.Exists, n.name, args[0])
	default:
		n.expr = n.symbol.make(args...)
	}
	return n.expr
}

// alternatives appends the operands of nested sums. They stay nested beyond a number, as they may share parts.
func alternatives(list []*node, n *node) []*node {
	for _, arg := range n.args {
		if flattens(arg, len(list)) {
			list = alternatives(list, arg)
		} else {
			list = append(list, arg)
		}
	}
	return list
}

func flattens(n *node, before int) bool {
	const mostAlternatives = 64
	return n.op == opSum && len(n.args) > 0 && before < mostAlternatives
}
