package parametric

import (
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
)

// A variance is the set of ways in which a formula has a variable, or in which the goal has a formula.
type variance uint8

const (
	covariant variance = 1 << iota
	contravariant
	// opaque is where no term can reach: in an argument of an atom, applied to something,
	// or in a recursive datatype that one fold does not traverse.
	opaque

	unused variance = 0
)

func (v variance) flipped() variance { return v&opaque | v&covariant<<1 | v&contravariant>>1 }

func (v variance) times(outer variance) (both variance) {
	if outer&covariant != 0 {
		both = v
	}
	if outer&contravariant != 0 {
		both |= v.flipped()
	}
	return both
}

func (v variance) within(allowed variance) bool { return v&^allowed == 0 }

func is(e *logic.Expr, x *term.Var) bool {
	return e != nil && e.Kind == logic.Const && e.Name == x.Name && len(e.Args) == 0
}

func (r *reducer) mentions(e *logic.Expr, x *term.Var) bool { return term.Mentions(r.meter, e, x.Name) }

// variance returns that of x in the formula e.
func (r *reducer) variance(e *logic.Expr, x *term.Var, unfolding ...*logic.Expr) variance {
	r.meter.Descend()
	defer r.meter.Ascend()
	switch {
	case e.Kind == logic.Arrow:
		return r.variance(e.Left, x, unfolding...).flipped() | r.variance(e.Right, x, unfolding...)
	case !r.mentions(e, x):
		return unused
	case is(e, x):
		return covariant
	case e.Kind == logic.Forall || e.Kind == logic.Exists:
		return r.variance(e.Open(r.meter, term.Fresh(e.Name).Constant()), x, unfolding...)
	case e.Kind != logic.Data || len(e.Args) != len(e.Type.Params):
		return opaque
	case e.Type.Recursive && slices.ContainsFunc(unfolding, func(outer *logic.Expr) bool { return outer.Type == e.Type && outer.Size() <= e.Size() }):
		return opaque
	}
	v, unfolding := unused, append(slices.Clip(unfolding), e)
	for _, c := range e.Type.Constructors {
		for _, field := range term.FoldFields(r.meter, e, c, unitType) {
			v |= r.variance(field, x, unfolding...)
		}
	}
	return v
}

// along is the map of e: it takes t, which proves e with the left side of i for x, to a proof with the right side.
// It uses i.to where x is covariant and i.from where it is contravariant, so one of them may be missing.
// Neither side may mention x.
func (r *reducer) along(e *logic.Expr, x *term.Var, i *iso, t term.Term) term.Term {
	r.meter.Descend()
	defer r.meter.Ascend()
	switch {
	case !r.mentions(e, x):
		return t
	case is(e, x):
		return apply(i.to, t)
	case e.Kind == logic.Arrow:
		return function(r.substitute(e.Left, x, i.right), func(arg term.Term) term.Term {
			return r.along(e.Right, x, i, apply(t, r.along(e.Left, x, i.inverse(), arg)))
		})
	}
	result := r.substitute(e, x, i.right)
	if e.Kind != logic.Data {
		y := term.Fresh(e.Name)
		body := e.Open(r.meter, y.Constant())
		return underQuantifier(t, y, r.substitute(body, x, i.left), result, func(t term.Term) term.Term { return r.along(body, x, i, t) })
	}
	mapped := &term.Case{Subject: t, Type: r.substitute(e, x, i.left), Result: result, Fold: e.Type.Recursive}
	for _, c := range e.Type.Constructors {
		made := &term.Construct{Type: result, Constructor: c}
		var vars telescope
		for _, field := range term.FoldFields(r.meter, e, c, result) {
			v := hypothesis(r.substitute(field, x, i.left))
			vars, made.Args = append(vars, v), append(made.Args, r.along(field, x, i, v))
		}
		mapped.Branches = append(mapped.Branches, term.Branch{Vars: vars, Body: made})
	}
	return mapped
}
