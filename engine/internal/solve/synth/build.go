package synth

import (
	"math"
	"slices"

	"poslang/engine/internal/lang/check"
	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A builder reads the term off a search whose goals are all proved.
type builder struct {
	*search
	meter      *budget.Meter
	vars       map[*hyp]*term.Var
	quantified map[*symbol]*term.Var
}

// finish returns the term, if the kernel accepts it. Unknowns have no sorts, so unification may have given one of the wrong sort.
func (s *search) finish(root *goal) (accepted term.Term) {
	s.meter.Attempt(math.MaxInt64, func(m *budget.Meter) {
		b := &builder{search: s, meter: m, vars: map[*hyp]*term.Var{}, quantified: map[*symbol]*term.Var{}}
		if t := root.build(b); check.Term(m, t, s.formula, nil) == nil {
			accepted = t
		}
	})
	if accepted == nil {
		s.refused++
	}
	return accepted
}

func (b *builder) bind(x *symbol) *term.Var {
	b.quantified[x] = term.Fresh(x.name)
	return b.quantified[x]
}

func (b *builder) quote(v *value) *logic.Expr {
	b.steps++
	b.meter.Descend()
	defer b.meter.Ascend()
	switch v = b.force(v); {
	case v.kind == logic.Arrow:
		return logic.Implies(b.quote(v.left), b.quote(v.right))
	case v.kind != logic.Const:
		x := b.variable(v.name, 0)
		bound := b.bind(x)
		return logic.Bind(b.meter, v.kind, v.name, bound.Name, b.quote(v.body(x.of())))
	case v.flexible() || v == illSorted:
		return term.Any
	}
	args := make([]*logic.Expr, len(v.args))
	for i, arg := range v.args {
		args[i] = b.quote(arg)
	}
	if v.head.data != nil {
		return v.head.data.Of(args...)
	} else if x := b.quantified[v.head]; x != nil {
		return logic.Constant(x.Name, args...)
	}
	return logic.Constant(v.head.name, args...)
}

// branch binds the hypotheses of body around its term, and takes apart those whose parts it may need.
func (b *builder) branch(body *goal) term.Branch {
	return b.scope(body.bound, func() term.Term { return body.build(b) })
}

func (b *builder) scope(hyps []*hyp, inner func() term.Term) (branch term.Branch) {
	b.meter.Descend()
	defer b.meter.Ascend()
	for _, h := range hyps {
		b.vars[h] = &term.Var{Name: h.name, Type: b.quote(h.formula)}
		branch.Vars = append(branch.Vars, b.vars[h])
	}
	for _, h := range slices.Backward(hyps) {
		if rest := inner; h.opened() {
			inner = func() term.Term { return b.open(h, rest) }
		}
	}
	branch.Body = inner()
	return branch
}

func (b *builder) open(h *hyp, inner func() term.Term) term.Term {
	if h.witness != nil {
		witness := b.bind(h.witness)
		branch := b.scope(h.parts, inner)
		return &term.Unpack{Subject: b.vars[h], Witness: witness, Hyp: branch.Vars[0], Body: branch.Body}
	}
	branch := b.scope(h.parts, inner)
	return &term.Case{Subject: b.vars[h], Type: b.vars[h].Type, Result: term.TypeOf(b.meter, branch.Body), Branches: []term.Branch{branch}}
}

// opened reports whether the term needs a part of h. A witness may be needed by an instance alone.
func (h *hyp) opened() bool {
	return h.witness != nil || slices.ContainsFunc(h.parts, func(part *hyp) bool { return part.uses > 0 || part.opened() })
}

func (b *builder) spine(p *spine) term.Term {
	b.meter.Descend()
	defer b.meter.Ascend()
	switch {
	case p.hyp != nil:
		return b.vars[p.hyp]
	case p.instance != nil:
		return &term.Instantiate{Fun: b.spine(p.inner), With: b.quote(p.instance)}
	case p.argument != nil:
		return &term.Apply{Fun: b.spine(p.inner), Arg: p.argument.build(b)}
	}
	return term.Project(b.meter, b.spine(p.inner), b.quote(p.inner.formula), p.field)
}
