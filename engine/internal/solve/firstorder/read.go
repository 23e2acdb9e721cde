package firstorder

import (
	"cmp"
	"slices"

	"poslang/engine/internal/lang/logic"
)

// A reader turns a formula into nodes. Declared datatypes become atoms.
type reader struct {
	*table
	known     map[reading]*node
	named     map[symbolKey]*symbol
	variables map[int32]*node
	binders   []*logic.Expr // the closed arguments that bind a variable

	higherOrder bool // whether some variable is no individual
	recursive   bool // whether some atom is a recursive datatype,
	unfoldable  bool // or another
}

type reading struct {
	expr *logic.Expr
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

func (r *reader) read(e *logic.Expr, as op) *node {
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

func (r *reader) proposition(e *logic.Expr) *node {
	switch {
	case e.Kind == logic.Arrow:
		return r.node(opArrow, nil, r.read(e.Left, opAtom), r.read(e.Right, opAtom))
	case e.Kind == logic.Forall:
		return r.quantified(opForall, e)
	case e.Kind == logic.Exists:
		return r.quantified(opExists, e)
	case e.Kind != logic.Data:
	case e.Type.IsTuple():
		return r.node(opProduct, nil, r.all(e.Args, opAtom)...)
	case e.Type == logic.Either || e.Type == logic.Void:
		return r.node(opSum, nil, r.all(e.Args, opAtom)...)
	case e.Type.Recursive:
		r.recursive = true
	default:
		r.unfoldable = true
	}
	return r.application(e, opAtom)
}

func (r *reader) all(exprs []*logic.Expr, as op) []*node {
	nodes := make([]*node, len(exprs))
	for i, e := range exprs {
		nodes[i] = r.read(e, as)
	}
	return nodes
}

func (r *reader) quantified(op op, e *logic.Expr) *node {
	n := r.node(op, nil, r.read(e.Right, opAtom))
	n.name = cmp.Or(n.name, e.Name, "x")
	r.classOf(n)
	return n
}

// application reads an atom or a term. In a term, the connectives are function symbols.
func (r *reader) application(e *logic.Expr, op op) *node {
	switch {
	case e.Kind == logic.Const:
		return r.apply(op, e.Name, e.Args, func(args ...*logic.Expr) *logic.Expr { return logic.Constant(e.Name, args...) })
	case e.Kind == logic.Data:
		return r.apply(op, e.Type, e.Args, e.Type.Of)
	case e.Kind == logic.Arrow:
		return r.apply(op, e.Kind, []*logic.Expr{e.Left, e.Right}, func(args ...*logic.Expr) *logic.Expr { return logic.Implies(args[0], args[1]) })
	case e.Kind == logic.Bound && len(e.Args) == 0 && op == opTerm:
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
	i := slices.IndexFunc(r.binders, func(other *logic.Expr) bool { return logic.Equal(e, other) })
	if i < 0 {
		i, r.binders = len(r.binders), append(r.binders, e)
	}
	return r.apply(op, r.binders[i], nil, func(...*logic.Expr) *logic.Expr { return e })
}

func (r *reader) apply(op op, identity any, exprs []*logic.Expr, write func(...*logic.Expr) *logic.Expr) *node {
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
