package logic

import (
	"errors"
	"slices"

	"poslang/internal/budget"
)

// ErrIllSorted stops a search that applies a proposition to arguments.
var ErrIllSorted = errors.New("an instance has the wrong sort for its quantifier")

// Constant returns the opaque name applied to args.
func Constant(name string, args ...*Expr) *Expr {
	return build(Expr{Kind: Const, Name: name, Args: slices.Clip(args)})
}

// Variable returns the variable with a de Bruijn index, applied to args.
func Variable(index int, name string, args ...*Expr) *Expr {
	return build(Expr{Kind: Bound, Index: int32(index), Name: name, Args: slices.Clip(args)})
}

// Abstract returns the Forall, Exists or Lambda that binds the variable 0 of body.
func Abstract(kind Kind, name string, body *Expr) *Expr {
	return abstraction(Expr{Kind: kind, Name: name, Right: body})
}

// Bind returns the Forall, Exists or Lambda whose variable, called name, takes the place of a constant in the closed body.
func Bind(m *budget.Meter, kind Kind, name, constant string, body *Expr) *Expr {
	body = rewrite(m, body, func(*Expr, int32) bool { return true }, func(e *Expr, binders int32) *Expr {
		if e.Kind != Const || e.Name != constant {
			return nil
		}
		return build(Expr{Kind: Bound, Index: binders, Name: name})
	})
	return Abstract(kind, name, body)
}

func abstraction(node Expr) *Expr {
	if node.Kind == Lambda {
		return etaReduce(build(node))
	}
	return build(node)
}

// Open returns the body of the Forall, Exists or Lambda e, with instance for its variable.
func (e *Expr) Open(m *budget.Meter, instance *Expr) *Expr { return Substitute(m, e.Right, instance) }

// Substitute puts values, outermost first, for the innermost free variables of e. The
// result is βη-normal if they all are; the file's rewrite rules are not applied.
func Substitute(m *budget.Meter, e *Expr, values ...*Expr) *Expr {
	n := int32(len(values))
	if e.Kind == Bound && e.Index < n && len(e.Args) == 0 {
		m.Tick()
		return values[n-1-e.Index]
	}
	return rewrite(m, e, func(e *Expr, binders int32) bool { return e.free > binders }, func(e *Expr, binders int32) *Expr {
		switch index := e.Index - binders; {
		case e.Kind != Bound || index < 0:
			return nil
		case index < n:
			return shift(values[n-1-index], binders)
		}
		return build(Expr{Kind: Bound, Index: e.Index - n, Name: e.Name, At: e.At})
	})
}

// Replace is like [Substitute] for the constants to which value gives a closed expression.
func Replace(m *budget.Meter, e *Expr, value func(constant string) *Expr) *Expr {
	return rewrite(m, e, func(*Expr, int32) bool { return true }, func(e *Expr, _ int32) *Expr {
		if e.Kind != Const {
			return nil
		}
		return value(e.Name)
	})
}

// Apply returns the normal form of f applied to args.
func Apply(m *budget.Meter, f *Expr, args ...*Expr) *Expr {
	for ; len(args) > 0 && f.Kind == Lambda; args = args[1:] {
		f = f.Open(m, args[0])
	}
	if len(args) == 0 {
		return f
	}
	if f.Right != nil || f.Kind == Data && len(f.Args)+len(args) > len(f.Type.Params) {
		m.Stop(ErrIllSorted)
	}
	node := *f
	node.Args, node.Def = slices.Concat(f.Args, args), nil
	return build(node)
}

func shift(e *Expr, by int32) *Expr {
	if by == 0 {
		return e
	}
	return renameFree(e, func(node *Expr, _ int32) { node.Index += by })
}

// rewrite rebuilds the parts of e that enter accepts. Where head gives an application
// a new head, that is applied to its arguments. Unchanged parts stay shared.
func rewrite(m *budget.Meter, e *Expr, enter func(*Expr, int32) bool, head func(*Expr, int32) *Expr) *Expr {
	return (&rewriting{meter: m, enter: enter, head: head}).apply(e, 0)
}

type rewriting struct {
	meter *budget.Meter
	enter func(*Expr, int32) bool
	head  func(*Expr, int32) *Expr
	memo
}

func (r *rewriting) apply(whole *Expr, binders int32) *Expr {
	if !r.enter(whole, binders) {
		return whole
	} else if known := r.recall(whole, binders); known != nil {
		return known
	}
	r.meter.Descend()
	defer r.meter.Ascend()
	e := whole
	var chain []*Expr
	for ; e.Kind == Arrow && r.enter(e, binders); e = e.Right {
		chain = append(chain, e)
	}
	if r.meter.Work(1 + len(chain)); r.enter(e, binders) {
		e = r.node(e, binders)
	}
	for _, arrow := range slices.Backward(chain) {
		if left := r.apply(arrow.Left, binders); left != arrow.Left || e != arrow.Right {
			arrow = build(Expr{Kind: Arrow, At: arrow.At, Left: left, Right: e})
		}
		e = arrow
	}
	return r.note(whole, binders, e)
}

func (r *rewriting) node(e *Expr, binders int32) *Expr {
	node := *e
	node.Def = nil
	if e.Right != nil {
		if node.Right = r.apply(e.Right, binders+1); node.Right == e.Right {
			return e
		}
		return abstraction(node)
	}
	node.Args = slices.Clone(e.Args)
	for i, arg := range e.Args {
		node.Args[i] = r.apply(arg, binders)
	}
	if replacement := r.head(e, binders); replacement != nil {
		return Apply(r.meter, replacement, node.Args...)
	} else if slices.Equal(node.Args, e.Args) {
		return e
	}
	return build(node)
}
