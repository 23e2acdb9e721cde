package synth

import (
	"math"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A builder reads the term off a search whose goals are all proved.
type builder struct {
	*search
	meter      *budget.Meter
	vars       map[*hyp]*kernel.Var
	quantified map[*symbol]*kernel.Var
}

// finish returns the term, if the kernel accepts it. Unknowns have no sorts, so unification may have given one of the wrong sort.
func (s *search) finish(root *goal) (accepted kernel.Term) {
	s.meter.Attempt(math.MaxInt64, func(m *budget.Meter) {
		b := &builder{search: s, meter: m, vars: map[*hyp]*kernel.Var{}, quantified: map[*symbol]*kernel.Var{}}
		if t := root.build(b); kernel.CheckNormal(m, t, s.formula, nil) == nil {
			accepted = t
		}
	})
	if accepted == nil {
		s.refused++
	}
	return accepted
}

func (b *builder) bind(x *symbol) *kernel.Var {
	b.quantified[x] = kernel.Fresh(x.name.Text)
	return b.quantified[x]
}

func (b *builder) quote(v *value) *kernel.Expr {
	b.steps++
	b.meter.Descend()
	defer b.meter.Ascend()
	v = b.force(v)
	switch {
	case v.kind == kernel.Arrow:
		return kernel.Implies(b.quote(v.left), b.quote(v.right))
	case v.kind != kernel.Const:
		x := b.variable(v.name, 0)
		bound := b.bind(x)
		return kernel.Bind(b.meter, v.kind, v.name, bound.Name, b.quote(v.body(x.of())))
	case v.flexible() || v == illSorted:
		return kernel.Any
	}
	args := make([]*kernel.Expr, len(v.args))
	for i, arg := range v.args {
		args[i] = b.quote(arg)
	}
	if v.head.data != nil {
		return v.head.data.Of(args...)
	} else if x := b.quantified[v.head]; x != nil {
		return kernel.Constant(x.Name, args...)
	}
	return kernel.Constant(v.head.name, args...)
}

// branch binds the hypotheses of body around its term, and takes apart those whose parts it may need.
func (b *builder) branch(body *goal) kernel.Branch {
	return b.scope(body.bound, func() kernel.Term { return body.build(b) })
}

func (b *builder) scope(hyps []*hyp, inner func() kernel.Term) (branch kernel.Branch) {
	b.meter.Descend()
	defer b.meter.Ascend()
	for _, h := range hyps {
		b.vars[h] = &kernel.Var{Name: kernel.Named(h.name), Type: b.quote(h.formula)}
		branch.Vars = append(branch.Vars, b.vars[h])
	}
	for _, h := range slices.Backward(hyps) {
		if rest := inner; h.opened() {
			inner = func() kernel.Term { return b.open(h, rest) }
		}
	}
	branch.Body = inner()
	return branch
}

func (b *builder) open(h *hyp, inner func() kernel.Term) kernel.Term {
	if h.witness != nil {
		witness := b.bind(h.witness)
		branch := b.scope(h.parts, inner)
		return &kernel.Unpack{Subject: b.vars[h], Witness: witness, Hyp: branch.Vars[0], Body: branch.Body}
	}
	branch := b.scope(h.parts, inner)
	return &kernel.Case{Subject: b.vars[h], Type: b.vars[h].Type, Result: term.TypeOf(b.meter, branch.Body), Branches: []kernel.Branch{branch}}
}

// opened reports whether the term needs a part of h. A witness may be needed by an instance alone.
func (h *hyp) opened() bool {
	return h.witness != nil || slices.ContainsFunc(h.parts, func(part *hyp) bool { return part.uses > 0 || part.opened() })
}

func (b *builder) spine(p *spine) kernel.Term {
	b.meter.Descend()
	defer b.meter.Ascend()
	switch {
	case p.hyp != nil:
		return b.vars[p.hyp]
	case p.instance != nil:
		return &kernel.Instantiate{Fun: b.spine(p.inner), With: b.quote(p.instance)}
	case p.argument != nil:
		return &kernel.Apply{Fun: b.spine(p.inner), Arg: p.argument.build(b)}
	}
	return term.Project(b.meter, b.spine(p.inner), b.quote(p.inner.formula), p.field)
}
