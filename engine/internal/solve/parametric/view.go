package parametric

import (
	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
)

// A view presents a formula as a sum of packages.
type view struct {
	formula *logic.Expr
	cases   []telescope
	// values has, for each case, the proof of formula from its variables.
	values []term.Term
	// match takes t apart, given a proof of result from the variables of each case.
	match func(t term.Term, result *logic.Expr, bodies []term.Term) term.Term
}

// finiteData reports whether one case takes e apart for good.
func finiteData(e *logic.Expr) bool {
	return e.Kind == logic.Exists || e.Kind == logic.Data && !e.Type.Recursive
}

func product(e *logic.Expr) bool {
	return e.Kind == logic.Data && !e.Type.Recursive && len(e.Type.Constructors) == 1
}

// constructors views a datatype or an ∃ by its own constructors.
func (r *reducer) constructors(e *logic.Expr) view {
	if e.Kind == logic.Exists {
		return r.sum([]telescope{r.contents(e)})
	}
	v := view{formula: e}
	for _, c := range e.Type.Constructors {
		fields := term.Hypotheses(e.Fields(r.meter, c)...)
		v.cases, v.values = append(v.cases, fields), append(v.values, construct(e, c, fields))
	}
	v.match = func(t term.Term, result *logic.Expr, bodies []term.Term) term.Term {
		matched := &term.Case{Subject: t, Type: e, Result: result}
		for i, body := range bodies {
			matched.Branches = append(matched.Branches, term.Branch{Vars: v.cases[i], Body: body})
		}
		return matched
	}
	return v
}

func construct(e *logic.Expr, c *logic.Constructor, fields telescope) *term.Construct {
	made := &term.Construct{Type: e, Constructor: c}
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
		return view{first, cases, []term.Term{value}, func(t term.Term, result *logic.Expr, bodies []term.Term) term.Term {
			return r.unpack(t, cases[0], result, bodies[0])
		}}
	}
	rest := r.sum(cases[1:])
	either := r.constructors(logic.Either.Of(first, rest.formula))
	inject := func(side int, t term.Term) term.Term {
		return &term.Construct{Type: either.formula, Constructor: logic.Either.Constructors[side], Args: []term.Term{t}}
	}
	values := []term.Term{inject(0, value)}
	for _, later := range rest.values {
		values = append(values, inject(1, later))
	}
	return view{either.formula, cases, values, func(t term.Term, result *logic.Expr, bodies []term.Term) term.Term {
		return either.match(t, result, []term.Term{
			r.unpack(either.cases[0][0], cases[0], result, bodies[0]),
			rest.match(either.cases[1][0], result, bodies[1:]),
		})
	}}
}

// view presents the left side of i as its right side.
func (i *iso) view() view {
	v := hypothesis(i.right)
	return view{i.left, []telescope{{v}}, []term.Term{apply(i.from, v)}, func(t term.Term, _ *logic.Expr, bodies []term.Term) term.Term {
		return apply(&term.Lambda{Var: v, Body: bodies[0]}, apply(i.to, t))
	}}
}
