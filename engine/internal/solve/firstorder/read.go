package firstorder

import (
	"cmp"
	"slices"

	"poslang/engine/internal/kernel"
)

// A reader turns a formula into nodes. Declared datatypes become atoms.
type reader struct {
	*table
	known     map[reading]*node
	named     map[symbolKey]*symbol
	variables map[int32]*node
	binders   []*kernel.Expr // the closed arguments that bind a variable

	higherOrder bool // whether some variable is no individual
	recursive   bool // whether some atom is a recursive datatype,
	unfoldable  bool // or another
}

type reading struct {
	expr *kernel.Expr
	op   op // opAtom for a formula, or opTerm
}

type symbolKey struct {
	identity any
	arity    int
	op       op
}

func newReader(t *table) *reader {
	return &reader{table: t, known: map[reading]*node{}, named: map[symbolKey]*symbol{}, variables: map[int32]*node{}}
}

func (r *reader) read(e *kernel.Expr, as op) *node {
	n := r.known[reading{e, as}]
	if n != nil {
		return n
	}
	r.meter.Descend()
	defer r.meter.Ascend()
	if as == opAtom {
		n = r.proposition(e)
	} else {
		n = r.application(e, opTerm)
	}
	r.known[reading{e, as}] = n
	return n
}

func (r *reader) proposition(e *kernel.Expr) *node {
	switch {
	case e.Kind == kernel.Arrow:
		return r.arrows(e)
	case e.Kind == kernel.Forall:
		return r.quantified(opForall, e)
	case e.Kind == kernel.Exists:
		return r.quantified(opExists, e)
	case e.Kind != kernel.Data:
	case e.Type.IsTuple():
		return r.node(opProduct, nil, r.all(e.Args, opAtom)...)
	case e.Type == kernel.Either || e.Type == kernel.Void:
		return r.node(opSum, nil, r.all(e.Args, opAtom)...)
	case e.Type.Recursive():
		r.recursive = true
	default:
		r.unfoldable = true
	}
	return r.application(e, opAtom)
}

// arrows loops along a chain of them, as far as it has not been read before.
func (r *reader) arrows(e *kernel.Expr) *node {
	var chain []*kernel.Expr
	for ; e.Kind == kernel.Arrow && r.known[reading{e, opAtom}] == nil; e = e.Right {
		chain = append(chain, e)
		r.read(e.Left, opAtom)
	}
	n := r.read(e, opAtom)
	for _, arrow := range slices.Backward(chain) {
		n = r.node(opArrow, nil, r.read(arrow.Left, opAtom), n)
		r.known[reading{arrow, opAtom}] = n
	}
	return n
}

func (r *reader) all(exprs []*kernel.Expr, as op) []*node {
	nodes := make([]*node, len(exprs))
	for i, e := range exprs {
		nodes[i] = r.read(e, as)
	}
	return nodes
}

func (r *reader) quantified(op op, e *kernel.Expr) *node {
	n := r.node(op, nil, r.read(e.Right, opAtom))
	n.name = cmp.Or(n.name, e.Name.Text, "x")
	r.classOf(n)
	return n
}

// application reads an atom or a term. In a term, the connectives are function symbols.
func (r *reader) application(e *kernel.Expr, op op) *node {
	switch {
	case e.Kind == kernel.Const:
		return r.apply(op, e.Name, e.Args, func(args ...*kernel.Expr) *kernel.Expr { return kernel.Constant(e.Name, args...) })
	case e.Kind == kernel.Data:
		return r.apply(op, e.Type, e.Args, e.Type.Of)
	case e.Kind == kernel.Arrow:
		return r.apply(op, e.Kind, []*kernel.Expr{e.Left, e.Right}, func(args ...*kernel.Expr) *kernel.Expr { return kernel.Implies(args[0], args[1]) })
	case e.Kind == kernel.Bound && len(e.Args) == 0 && op == opTerm:
		if r.variables[e.Index] == nil {
			r.variables[e.Index] = r.newNode(opVariable, nil)
			r.variables[e.Index].loose = e.Index + 1
		}
		return r.variables[e.Index]
	case !e.Closed():
		r.higherOrder = true
		return r.absurd
	}
	r.meter.Work(len(r.binders))
	i := slices.IndexFunc(r.binders, func(other *kernel.Expr) bool { return kernel.Equal(e, other) })
	if i < 0 {
		i, r.binders = len(r.binders), append(r.binders, e)
	}
	return r.apply(op, r.binders[i], nil, func(...*kernel.Expr) *kernel.Expr { return e })
}

func (r *reader) apply(op op, identity any, exprs []*kernel.Expr, write func(...*kernel.Expr) *kernel.Expr) *node {
	key := symbolKey{identity, len(exprs), op}
	if r.named[key] == nil {
		r.named[key] = r.newSymbol(len(exprs), write)
	}
	s, args := r.named[key], r.all(exprs, opTerm)
	for i, arg := range args {
		if arg.op == opTerm {
			merge(s.arguments[i], arg.symbol.result)
		}
	}
	return r.node(op, s, args...)
}
