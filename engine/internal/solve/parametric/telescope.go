package parametric

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// A telescope is a list of quantified variables and hypotheses. It is read as the arguments
// of a function, `∀x. A → B → …`, or as the contents of a package, `∃x. (A, B)`.
type telescope []*kernel.Var

var (
	unitType = kernel.Tuple(0).Of()
	voidType = kernel.Void.Of()
	unit     = tuple(unitType, nil)
)

func hypothesis(formula *kernel.Expr) *kernel.Var { return &kernel.Var{Type: formula} }

func apply(f, arg kernel.Term) kernel.Term { return &kernel.Apply{Fun: f, Arg: arg} }

// function returns the λ whose body is made from its variable.
func function(premise *kernel.Expr, body func(kernel.Term) kernel.Term) kernel.Term {
	v := hypothesis(premise)
	return &kernel.Lambda{Var: v, Body: body(v)}
}

// arguments opens e as a function.
func (r *reducer) arguments(e *kernel.Expr) (vars telescope, result *kernel.Expr) {
	for {
		r.meter.Tick()
		switch e.Kind {
		case kernel.Arrow:
			vars, e = append(vars, hypothesis(e.Left)), e.Right
		case kernel.Forall:
			x := kernel.Fresh(e.Name.Text)
			vars, e = append(vars, x), e.Open(r.meter, x.Constant())
		default:
			return vars, e
		}
	}
}

func (r *reducer) functionType(vars telescope, result *kernel.Expr) *kernel.Expr {
	for _, v := range slices.Backward(vars) {
		if v.Type != nil {
			result = kernel.Implies(v.Type, result)
		} else {
			result = kernel.Bind(r.meter, kernel.Forall, v.Name.Text, v.Name, result)
		}
	}
	return result
}

func (vars telescope) lambda(body kernel.Term) kernel.Term { return term.Lambdas(vars, body) }

// given applies f to the variables, or to what stands in for some of them.
func (vars telescope) given(f kernel.Term, instead map[*kernel.Var]kernel.Term) kernel.Term {
	for _, v := range vars {
		if v.Type == nil {
			f = &kernel.Instantiate{Fun: f, With: v.Constant()}
		} else {
			f = apply(f, standIn(v, instead))
		}
	}
	return f
}

func standIn(v *kernel.Var, instead map[*kernel.Var]kernel.Term) kernel.Term {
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
func (r *reducer) at(vars telescope, x *kernel.Var, carrier *kernel.Expr) (telescope, map[*kernel.Var]kernel.Term) {
	retyped, instead := slices.Clone(vars), map[*kernel.Var]kernel.Term{}
	for i, v := range vars {
		if v.Type != nil {
			retyped[i] = hypothesis(r.substitute(v.Type, x, carrier))
			instead[v] = retyped[i]
		}
	}
	return retyped, instead
}

func (r *reducer) substitute(e *kernel.Expr, x *kernel.Var, value *kernel.Expr) *kernel.Expr {
	return kernel.Replace(r.meter, e, func(name kernel.Name) *kernel.Expr {
		if name == x.Name {
			return value
		}
		return nil
	})
}

// contents opens e as a package.
func (r *reducer) contents(e *kernel.Expr) (vars telescope) {
	for e.Kind == kernel.Exists {
		x := kernel.Fresh(e.Name.Text)
		vars, e = append(vars, x), e.Open(r.meter, x.Constant())
	}
	if e.Kind != kernel.Data || !e.Type.IsTuple() || len(e.Args) == 1 {
		return append(vars, hypothesis(e))
	}
	return append(vars, term.Hypotheses(e.Args...)...)
}

// packageType has the quantifiers first. A tuple of one component is that component.
func (r *reducer) packageType(vars telescope) *kernel.Expr {
	quantified, hyps := vars.sorted()
	components := make([]*kernel.Expr, len(hyps))
	for i, h := range hyps {
		components[i] = h.Type
	}
	e := kernel.Tuple(len(hyps)).Of(components...)
	if len(hyps) == 1 {
		e = components[0]
	}
	for _, x := range slices.Backward(quantified) {
		e = kernel.Bind(r.meter, kernel.Exists, x.Name.Text, x.Name, e)
	}
	return e
}

func tuple(e *kernel.Expr, components []kernel.Term) kernel.Term {
	if len(components) == 1 {
		return components[0]
	}
	return &kernel.Construct{Type: e, Constructor: e.Type.Constructors[0], Args: components}
}

// pack proves e, their package type, from the variables or from what stands in for them.
func (r *reducer) pack(e *kernel.Expr, vars telescope, instead map[*kernel.Var]kernel.Term) kernel.Term {
	if i := slices.IndexFunc(vars, func(v *kernel.Var) bool { return v.Type == nil }); i >= 0 {
		witness := vars[i].Constant()
		return &kernel.Pack{Type: e, Witness: witness, Body: r.pack(e.Open(r.meter, witness), vars.replaced(i, nil), instead)}
	}
	components := make([]kernel.Term, len(vars))
	for i, v := range vars {
		components[i] = standIn(v, instead)
	}
	return tuple(e, components)
}

// unpack binds the variables in body to the contents of t.
func (r *reducer) unpack(t kernel.Term, vars telescope, result *kernel.Expr, body kernel.Term) kernel.Term {
	if i := slices.IndexFunc(vars, func(v *kernel.Var) bool { return v.Type == nil }); i >= 0 {
		rest := vars.replaced(i, nil)
		inner := hypothesis(r.packageType(rest))
		return &kernel.Unpack{Subject: t, Witness: vars[i], Hyp: inner, Body: r.unpack(inner, rest, result, body)}
	}
	switch len(vars) {
	case 0:
		return body
	case 1:
		return apply(vars.lambda(body), t)
	}
	return &kernel.Case{Subject: t, Type: r.packageType(vars), Result: result, Branches: []kernel.Branch{{Vars: vars, Body: body}}}
}
