package parametric

import (
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
)

// A telescope is a list of quantified variables and hypotheses. It is read as the arguments
// of a function, `∀x. A → B → …`, or as the contents of a package, `∃x. (A, B)`.
type telescope []*term.Var

var (
	unitType = logic.Tuple(0).Of()
	voidType = logic.Void.Of()
	unit     = tuple(unitType, nil)
)

func hypothesis(formula *logic.Expr) *term.Var { return &term.Var{Type: formula} }

func apply(f, arg term.Term) term.Term { return &term.Apply{Fun: f, Arg: arg} }

// function returns the λ whose body is made from its variable.
func function(premise *logic.Expr, body func(term.Term) term.Term) term.Term {
	v := hypothesis(premise)
	return &term.Lambda{Var: v, Body: body(v)}
}

// arguments opens e as a function.
func (r *reducer) arguments(e *logic.Expr) (vars telescope, result *logic.Expr) {
	for {
		switch r.meter.Tick(); e.Kind {
		case logic.Arrow:
			vars, e = append(vars, hypothesis(e.Left)), e.Right
		case logic.Forall:
			x := term.Fresh(e.Name)
			vars, e = append(vars, x), e.Open(r.meter, x.Constant())
		default:
			return vars, e
		}
	}
}

func (r *reducer) functionType(vars telescope, result *logic.Expr) *logic.Expr {
	for _, v := range slices.Backward(vars) {
		if v.Type != nil {
			result = logic.Implies(v.Type, result)
		} else {
			result = logic.Bind(r.meter, logic.Forall, term.Unsuffixed(v.Name), v.Name, result)
		}
	}
	return result
}

func (vars telescope) lambda(body term.Term) term.Term { return term.Lambdas(vars, body) }

// given applies f to the variables, or to what stands in for some of them.
func (vars telescope) given(f term.Term, instead map[*term.Var]term.Term) term.Term {
	for _, v := range vars {
		if v.Type == nil {
			f = &term.Instantiate{Fun: f, With: v.Constant()}
		} else {
			f = apply(f, standIn(v, instead))
		}
	}
	return f
}

func standIn(v *term.Var, instead map[*term.Var]term.Term) term.Term {
	if t := instead[v]; t != nil {
		return t
	}
	return v
}

// sorted separates the quantified variables from the hypotheses.
func (vars telescope) sorted() (quantified, hyps telescope) {
	for _, v := range vars {
		if v.Type == nil {
			quantified = append(quantified, v)
		} else {
			hyps = append(hyps, v)
		}
	}
	return quantified, hyps
}

func (vars telescope) replaced(i int, with telescope) telescope {
	return slices.Concat(vars[:i], with, vars[i+1:])
}

// at returns new hypotheses with carrier for x, and them by the old ones.
func (r *reducer) at(vars telescope, x *term.Var, carrier *logic.Expr) (telescope, map[*term.Var]term.Term) {
	retyped, instead := slices.Clone(vars), map[*term.Var]term.Term{}
	for i, v := range vars {
		if v.Type != nil {
			retyped[i] = hypothesis(r.substitute(v.Type, x, carrier))
			instead[v] = retyped[i]
		}
	}
	return retyped, instead
}

func (r *reducer) substitute(e *logic.Expr, x *term.Var, value *logic.Expr) *logic.Expr {
	return logic.Replace(r.meter, e, func(name string) *logic.Expr {
		if name == x.Name {
			return value
		}
		return nil
	})
}

// contents opens e as a package.
func (r *reducer) contents(e *logic.Expr) (vars telescope) {
	for e.Kind == logic.Exists {
		x := term.Fresh(e.Name)
		vars, e = append(vars, x), e.Open(r.meter, x.Constant())
	}
	if e.Kind != logic.Data || !e.Type.IsTuple() || len(e.Args) == 1 {
		return append(vars, hypothesis(e))
	}
	return append(vars, term.Hypotheses(e.Args...)...)
}

// packageType has the quantifiers first. A tuple of one component is that component.
func (r *reducer) packageType(vars telescope) *logic.Expr {
	quantified, hyps := vars.sorted()
	components := make([]*logic.Expr, len(hyps))
	for i, h := range hyps {
		components[i] = h.Type
	}
	e := logic.Tuple(len(hyps)).Of(components...)
	if len(hyps) == 1 {
		e = components[0]
	}
	for _, x := range slices.Backward(quantified) {
		e = logic.Bind(r.meter, logic.Exists, term.Unsuffixed(x.Name), x.Name, e)
	}
	return e
}

func tuple(e *logic.Expr, components []term.Term) term.Term {
	if len(components) == 1 {
		return components[0]
	}
	return &term.Construct{Type: e, Constructor: e.Type.Constructors[0], Args: components}
}

// pack proves e, their package type, from the variables or from what stands in for them.
func (r *reducer) pack(e *logic.Expr, vars telescope, instead map[*term.Var]term.Term) term.Term {
	if i := slices.IndexFunc(vars, func(v *term.Var) bool { return v.Type == nil }); i >= 0 {
		witness := vars[i].Constant()
		return &term.Pack{Type: e, Witness: witness, Body: r.pack(e.Open(r.meter, witness), vars.replaced(i, nil), instead)}
	}
	components := make([]term.Term, len(vars))
	for i, v := range vars {
		components[i] = standIn(v, instead)
	}
	return tuple(e, components)
}

// unpack binds the variables in body to the contents of t.
func (r *reducer) unpack(t term.Term, vars telescope, result *logic.Expr, body term.Term) term.Term {
	if i := slices.IndexFunc(vars, func(v *term.Var) bool { return v.Type == nil }); i >= 0 {
		rest := vars.replaced(i, nil)
		inner := hypothesis(r.packageType(rest))
		return &term.Unpack{Subject: t, Witness: vars[i], Hyp: inner, Body: r.unpack(inner, rest, result, body)}
	}
	switch len(vars) {
	case 0:
		return body
	case 1:
		return apply(vars.lambda(body), t)
	}
	return &term.Case{Subject: t, Type: r.packageType(vars), Result: result, Branches: []term.Branch{{Vars: vars, Body: body}}}
}
