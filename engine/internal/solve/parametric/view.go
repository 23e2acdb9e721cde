package parametric

import (
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// A view presents a formula as a sum of packages.
type view struct {
	formula *kernel.Expr
	cases   []telescope
	// values has, for each case, the proof of formula from its variables.
	values []kernel.Term
	// match takes t apart, given a proof of result from the variables of each case.
	match func(t kernel.Term, result *kernel.Expr, bodies []kernel.Term) kernel.Term
}

// finiteData reports whether one case takes e apart for good.
func finiteData(e *kernel.Expr) bool {
	return e.Kind == kernel.Exists || e.Kind == kernel.Data && !e.Type.Recursive()
}

func product(e *kernel.Expr) bool {
	return e.Kind == kernel.Data && !e.Type.Recursive() && len(e.Type.Constructors) == 1
}

// constructors views a datatype or an ∃ by its own constructors.
func (r *reducer) constructors(e *kernel.Expr) view {
	if e.Kind == kernel.Exists {
		return r.sum([]telescope{r.contents(e)})
	}
	v := view{formula: e}
	for _, c := range e.Type.Constructors {
		fields := term.Hypotheses(e.Fields(r.meter, c)...)
		v.cases, v.values = append(v.cases, fields), append(v.values, construct(e, c, fields))
	}
	v.match = func(t kernel.Term, result *kernel.Expr, bodies []kernel.Term) kernel.Term {
		matched := &kernel.Case{Subject: t, Type: e, Result: result}
		for i, body := range bodies {
			matched.Branches = append(matched.Branches, kernel.Branch{Vars: v.cases[i], Body: body})
		}
		return matched
	}
	return v
}

func construct(e *kernel.Expr, c *kernel.Constructor, fields telescope) *kernel.Construct {
	made := &kernel.Construct{Type: e, Constructor: c}
	for _, field := range fields {
		made.Args = append(made.Args, field)
	}
	return made
}

// sum makes the formula with these cases out of ⊥, sums, tuples and ∃.
func (r *reducer) sum(cases []telescope) view {
	r.meter.Descend()
	defer r.meter.Ascend()
	if len(cases) == 0 {
		return r.constructors(voidType)
	}
	first := r.packageType(cases[0])
	value := r.pack(first, cases[0], nil)
	if len(cases) == 1 {
		return view{first, cases, []kernel.Term{value}, func(t kernel.Term, result *kernel.Expr, bodies []kernel.Term) kernel.Term {
			return r.unpack(t, cases[0], result, bodies[0])
		}}
	}
	rest := r.sum(cases[1:])
	either := r.constructors(kernel.Either.Of(first, rest.formula))
	inject := func(side int, t kernel.Term) kernel.Term {
		return &kernel.Construct{Type: either.formula, Constructor: kernel.Either.Constructors[side], Args: []kernel.Term{t}}
	}
	values := []kernel.Term{inject(0, value)}
	for _, later := range rest.values {
		values = append(values, inject(1, later))
	}
	return view{either.formula, cases, values, func(t kernel.Term, result *kernel.Expr, bodies []kernel.Term) kernel.Term {
		return either.match(t, result, []kernel.Term{
			r.unpack(either.cases[0][0], cases[0], result, bodies[0]),
			rest.match(either.cases[1][0], result, bodies[1:]),
		})
	}}
}

// view presents the left side of i as its right side.
func (i *iso) view() view {
	v := hypothesis(i.right)
	return view{i.left, []telescope{{v}}, []kernel.Term{apply(i.from, v)}, func(t kernel.Term, _ *kernel.Expr, bodies []kernel.Term) kernel.Term {
		return apply(&kernel.Lambda{Var: v, Body: bodies[0]}, apply(i.to, t))
	}}
}
