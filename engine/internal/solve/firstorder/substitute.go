package firstorder

import (
	"cmp"
	"slices"

	"poslang/engine/internal/kernel"
)

// local makes a constant for the variable of a quantifier, which is in scope only
// with the others given. It returns the fact that it is in scope, and the body about it.
func (t *table) local(quantifier *node, cost int32, within []*node) (present, body *node) {
	v := kernel.Fresh(quantifier.name)
	s := t.newSymbol(0, func(...*kernel.Expr) *kernel.Expr { return v.Constant() })
	s.variable = v
	if t.classOf(quantifier) != nil {
		s.result = t.classOf(quantifier)
	}
	t.cost = cost
	constant, present := t.node(opTerm, s), t.newNode(opPresent, s)
	present.locals = append(slices.Clip(within), present)
	constant.locals = present.locals
	return present, t.substitute(quantifier.args[0], []*node{constant})
}

// substitute puts closed terms, outermost first, for the free variables of n.
func (t *table) substitute(n *node, values []*node) *node {
	var done map[placed]*node
	return t.substituted(n, 0, values, &done)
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
	made.name = cmp.Or(made.name, n.name)
	if shares {
		if *done == nil {
			*done = map[placed]*node{}
		}
		(*done)[key] = made
	}
	return made
}
