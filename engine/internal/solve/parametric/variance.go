package parametric

import (
	"slices"

	"poslang/engine/internal/kernel"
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

func is(e *kernel.Expr, x *kernel.Var) bool {
	return e != nil && e.Kind == kernel.Const && e.Name == x.Name && len(e.Args) == 0
}

func (r *reducer) mentions(e *kernel.Expr, x *kernel.Var) bool {
	return kernel.Mentions(r.meter, e, x.Name)
}

// variance returns that of x in the formula e.
func (r *reducer) variance(e *kernel.Expr, x *kernel.Var, unfolding ...*kernel.Expr) variance {
	r.meter.Descend()
	defer r.meter.Ascend()
	switch {
	case e.Kind == kernel.Arrow:
		return r.variance(e.Left, x, unfolding...).flipped() | r.variance(e.Right, x, unfolding...)
	case !r.mentions(e, x):
		return unused
	case is(e, x):
		return covariant
	case e.Kind == kernel.Forall || e.Kind == kernel.Exists:
		return r.variance(e.Open(r.meter, kernel.Fresh(e.Name.Text).Constant()), x, unfolding...)
	case e.Kind != kernel.Data || len(e.Args) != len(e.Type.Params):
		return opaque
	case e.Type.Recursive() && slices.ContainsFunc(unfolding, func(outer *kernel.Expr) bool { return outer.Type == e.Type && outer.Size() <= e.Size() }):
		return opaque
	}
	v, unfolding := unused, append(slices.Clip(unfolding), e)
	for _, c := range e.Type.Constructors {
		for _, field := range kernel.FoldFields(r.meter, e, c, unitType) {
			v |= r.variance(field, x, unfolding...)
		}
	}
	return v
}

// along is the map of e: it takes t, which proves e with the left side of i for x, to a proof with the right side.
// It uses i.to where x is covariant and i.from where it is contravariant, so one of them may be missing.
// Neither side may mention x.
func (r *reducer) along(e *kernel.Expr, x *kernel.Var, i *iso, t kernel.Term) kernel.Term {
	r.meter.Descend()
	defer r.meter.Ascend()
	switch {
	case !r.mentions(e, x):
		return t
	case is(e, x):
		return apply(i.to, t)
	case e.Kind == kernel.Arrow:
		return function(r.substitute(e.Left, x, i.right), func(arg kernel.Term) kernel.Term {
			return r.along(e.Right, x, i, apply(t, r.along(e.Left, x, i.inverse(), arg)))
		})
	}
	result := r.substitute(e, x, i.right)
	if e.Kind != kernel.Data {
		y := kernel.Fresh(e.Name.Text)
		body := e.Open(r.meter, y.Constant())
		return underQuantifier(t, y, r.substitute(body, x, i.left), result, func(t kernel.Term) kernel.Term { return r.along(body, x, i, t) })
	}
	mapped := &kernel.Case{Subject: t, Type: r.substitute(e, x, i.left), Result: result, Fold: e.Type.Recursive()}
	for _, c := range e.Type.Constructors {
		made := &kernel.Construct{Type: result, Constructor: c}
		var vars telescope
		for _, field := range kernel.FoldFields(r.meter, e, c, result) {
			v := hypothesis(r.substitute(field, x, i.left))
			vars, made.Args = append(vars, v), append(made.Args, r.along(field, x, i, v))
		}
		mapped.Branches = append(mapped.Branches, kernel.Branch{Vars: vars, Body: made})
	}
	return mapped
}
