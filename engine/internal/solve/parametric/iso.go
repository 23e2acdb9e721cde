package parametric

import (
	"poslang/engine/internal/kernel"
)

// An iso is a pair of terms between two formulas, which need not be normal. They are each other's
// inverses, if polymorphic terms are parametric. The nil iso leaves its formula as it is.
type iso struct {
	left, right *kernel.Expr
	to, from    kernel.Term
}

func between(left, right *kernel.Expr, to, from func(kernel.Term) kernel.Term) *iso {
	return &iso{left, right, function(left, to), function(right, from)}
}

func (i *iso) or(e *kernel.Expr) *iso {
	if i != nil {
		return i
	}
	return identity(e)
}

func identity(e *kernel.Expr) *iso {
	same := func(t kernel.Term) kernel.Term { return t }
	return between(e, e, same, same)
}

func (i *iso) inverse() *iso { return &iso{i.right, i.left, i.from, i.to} }

func (i *iso) then(j *iso) *iso {
	if j == nil {
		return i
	}
	return between(i.left, j.right,
		func(t kernel.Term) kernel.Term { return apply(j.to, apply(i.to, t)) },
		func(t kernel.Term) kernel.Term { return apply(i.from, apply(j.from, t)) })
}

// symmetric returns the iso whose two terms have one recipe.
func symmetric(left, right *kernel.Expr, convert func(t kernel.Term, turn func(*iso) *iso) kernel.Term) *iso {
	return between(left, right,
		func(t kernel.Term) kernel.Term { return convert(t, func(i *iso) *iso { return i }) },
		func(t kernel.Term) kernel.Term { return convert(t, (*iso).inverse) })
}

// inside rewrites the immediate parts of e, which is an arrow, a quantifier, or a datatype that has a map.
func (r *reducer) inside(e *kernel.Expr, at variance, rewrite func(*kernel.Expr, variance) *iso) *iso {
	r.meter.Descend()
	defer r.meter.Ascend()
	switch e.Kind {
	case kernel.Arrow:
		premise, conclusion := rewrite(e.Left, at.flipped()), rewrite(e.Right, at)
		if premise == nil && conclusion == nil {
			return nil
		}
		premise, conclusion = premise.or(e.Left), conclusion.or(e.Right)
		return symmetric(e, kernel.Implies(premise.right, conclusion.right), func(f kernel.Term, turn func(*iso) *iso) kernel.Term {
			return function(turn(premise).right, func(x kernel.Term) kernel.Term {
				return apply(turn(conclusion).to, apply(f, apply(turn(premise).from, x)))
			})
		})
	case kernel.Forall, kernel.Exists:
		x := kernel.Fresh(e.Name.Text)
		body := rewrite(e.Open(r.meter, x.Constant()), at)
		if body == nil {
			return nil
		}
		bind := func(body *kernel.Expr) *kernel.Expr { return kernel.Bind(r.meter, e.Kind, e.Name.Text, x.Name, body) }
		return symmetric(e, bind(body.right), func(t kernel.Term, turn func(*iso) *iso) kernel.Term {
			body := turn(body)
			return underQuantifier(t, x, body.left, bind(body.right), func(t kernel.Term) kernel.Term { return apply(body.to, t) })
		})
	case kernel.Data:
		var all *iso
		for i := range e.Args {
			if one := r.insideArgument(e, i, at, rewrite); one != nil {
				all, e = all.or(e).then(one), one.right
			}
		}
		return all
	}
	return nil
}

// underQuantifier proves the ∀ or ∃ result from t, which is the same quantifier over body.
func underQuantifier(t kernel.Term, x *kernel.Var, body, result *kernel.Expr, convert func(kernel.Term) kernel.Term) kernel.Term {
	if result.Kind == kernel.Forall {
		return &kernel.Lambda{Var: x, Body: convert(telescope{x}.given(t, nil))}
	}
	h := hypothesis(body)
	return &kernel.Unpack{Subject: t, Witness: x, Hyp: h, Body: &kernel.Pack{Type: result, Witness: x.Constant(), Body: convert(h)}}
}

func (r *reducer) insideArgument(e *kernel.Expr, i int, at variance, rewrite func(*kernel.Expr, variance) *iso) *iso {
	x := kernel.Fresh("x")
	args := append([]*kernel.Expr(nil), e.Args...)
	args[i] = x.Constant()
	template := e.Type.Of(args...)
	v := r.variance(template, x)
	if v == unused || v&opaque != 0 {
		return nil
	}
	arg := rewrite(e.Args[i], v.times(at))
	if arg == nil {
		return nil
	}
	return symmetric(e, r.substitute(template, x, arg.right), func(t kernel.Term, turn func(*iso) *iso) kernel.Term {
		return r.along(template, x, turn(arg), t)
	})
}

// unfold spells a datatype out as a sum of tuples.
func (r *reducer) unfold(e *kernel.Expr) *iso {
	declared := r.constructors(e)
	plain := r.sum(declared.cases)
	return between(e, plain.formula,
		func(t kernel.Term) kernel.Term { return declared.match(t, plain.formula, plain.values) },
		func(t kernel.Term) kernel.Term { return plain.match(t, e, declared.values) })
}

// curry makes a function into one for each case of its i-th argument: (A | B → C) ≅ (A → C, B → C).
func (r *reducer) curry(vars telescope, result *kernel.Expr, i int, v view) *iso {
	var parts telescope
	for _, fields := range v.cases {
		parts = append(parts, hypothesis(r.functionType(vars.replaced(i, fields), result)))
	}
	curried := r.packageType(parts)
	return between(r.functionType(vars, result), curried,
		func(f kernel.Term) kernel.Term {
			var components []kernel.Term
			for c, fields := range v.cases {
				components = append(components, vars.replaced(i, fields).lambda(vars.given(f, map[*kernel.Var]kernel.Term{vars[i]: v.values[c]})))
			}
			return tuple(curried, components)
		},
		func(t kernel.Term) kernel.Term {
			var bodies []kernel.Term
			for c, fields := range v.cases {
				bodies = append(bodies, vars.replaced(i, fields).given(parts[c], nil))
			}
			return vars.lambda(r.unpack(t, parts, result, v.match(vars[i], result, bodies)))
		})
}

// distribute makes a function into one for each field of its result: (∀x. A → (B, C)) ≅ (∀x. A → B, ∀x. A → C).
func (r *reducer) distribute(vars telescope, result *kernel.Expr) *iso {
	v := r.constructors(result)
	var parts telescope
	for _, field := range v.cases[0] {
		parts = append(parts, hypothesis(r.functionType(vars, field.Type)))
	}
	whole, apart := r.functionType(vars, result), r.packageType(parts)
	return between(whole, apart,
		func(f kernel.Term) kernel.Term {
			var components []kernel.Term
			for _, field := range v.cases[0] {
				components = append(components, vars.lambda(v.match(vars.given(f, nil), field.Type, []kernel.Term{field})))
			}
			return tuple(apart, components)
		},
		func(t kernel.Term) kernel.Term {
			made := &kernel.Construct{Type: result, Constructor: result.Type.Constructors[0]}
			for _, part := range parts {
				made.Args = append(made.Args, vars.given(part, nil))
			}
			return r.unpack(t, parts, whole, vars.lambda(made))
		})
}

// split makes a package into one for each case of its i-th component: ∃x. (A | B, C) ≅ ∃x. (A, C) | ∃x. (B, C).
func (r *reducer) split(vars telescope, i int, v view) *iso {
	var cases []telescope
	for _, fields := range v.cases {
		cases = append(cases, vars.replaced(i, fields))
	}
	whole, apart := r.packageType(vars), r.sum(cases)
	return between(whole, apart.formula,
		func(t kernel.Term) kernel.Term {
			return r.unpack(t, vars, apart.formula, v.match(vars[i], apart.formula, apart.values))
		},
		func(t kernel.Term) kernel.Term {
			var bodies []kernel.Term
			for _, value := range v.values {
				bodies = append(bodies, r.pack(whole, vars, map[*kernel.Var]kernel.Term{vars[i]: value}))
			}
			return apart.match(t, whole, bodies)
		})
}
