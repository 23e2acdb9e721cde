package draft

import (
	"math"
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/decide"
	"poslang/engine/internal/solve/sums/form"
	"poslang/internal/budget"
)

// Term writes a closed draft as a person would: a product is taken apart once, by a
// pattern or a let, and what can be η-reduced is.
func (s *Interner) Term(d *Draft) kernel.Term {
	w := writer{Interner: s, vars: map[*Draft]*kernel.Var{}, bound: map[int]bool{}}
	t := w.block(d)
	if w.refuted {
		t = term.Normalise(s.Meter, t)
	}
	return term.Simplify(s.Meter, t)
}

type writer struct {
	*Interner
	vars    map[*Draft]*kernel.Var // for variables and fields
	bound   map[int]bool           // the members of [Draft.free] that are in scope
	scope   []*Draft
	apart   []*Draft // the subjects that have been taken apart
	refuted bool
}

// within writes a body with variables for some hypotheses, and with the binder `free` in scope.
func (w *writer) within(hyps []*Draft, free int, body func() kernel.Term) (b kernel.Branch) {
	outer, wasBound := len(w.scope), w.bound[free]
	hidden := make([]*kernel.Var, len(hyps))
	for i, h := range hyps {
		b.Vars = append(b.Vars, &kernel.Var{Type: h.proves.Expr})
		hidden[i], w.vars[h] = w.vars[h], b.Vars[i]
	}
	w.scope, w.bound[free] = append(w.scope, hyps...), true
	b.Body = body()
	for i, h := range hyps {
		w.vars[h] = hidden[i]
	}
	w.scope, w.bound[free] = w.scope[:outer], wasBound
	return b
}

// split writes a case on the subject.
func (w *writer) split(subject *Draft, result *form.Form, body func(branch int) kernel.Term) kernel.Term {
	c := &kernel.Case{Subject: w.write(subject), Type: subject.proves.Expr, Result: result.Expr}
	w.apart = append(w.apart, subject)
	for i, fields := range w.fields(subject) {
		c.Branches = append(c.Branches, w.within(fields, -subject.id, func() kernel.Term { return body(i) }))
	}
	w.apart = w.apart[:len(w.apart)-1]
	if subject.proves.Kind == kernel.Exists {
		_, witness := w.unpack(subject)
		return &kernel.Unpack{Subject: c.Subject, Witness: &kernel.Var{Name: witness}, Hyp: c.Branches[0].Vars[0], Body: c.Branches[0].Body}
	}
	return c
}

// block writes what follows a binder, starting with the products that are best taken apart there.
func (w *writer) block(d *Draft) kernel.Term {
	w.Meter.Descend()
	defer w.Meter.Ascend()
	if product := w.due(d); product != nil {
		return w.split(product, d.proves, func(int) kernel.Term { return w.block(d) })
	}
	return w.write(d)
}

// due returns the first product that d projects from and that should not wait: a pattern
// can take it apart, or more than one branch needs it, or there are no more binders to wait for.
func (w *writer) due(d *Draft) *Draft {
	for _, product := range w.products(nil, d) {
		if isPattern(product) {
			return product
		}
	}
	switch d.kind {
	case lambda, general:
		return nil
	case test:
		var seen []*Draft
		for i, part := range d.parts {
			products := w.products(nil, part)
			for _, product := range products {
				if i == 0 || slices.Contains(seen, product) {
					return product
				}
			}
			seen = append(seen, products...)
		}
		return nil
	}
	if products := w.products(nil, d); len(products) > 0 {
		return products[0]
	}
	return nil
}

func isPattern(d *Draft) bool { return d.kind == variable || d.kind == field }

// products appends those that d projects from and that could be taken apart here, inner ones first.
func (w *writer) products(found []*Draft, d *Draft) []*Draft {
	w.Meter.Tick()
	if !d.projects || w.vars[d] != nil {
		return found
	}
	before := len(found)
	for _, part := range d.parts {
		found = w.products(found, part)
	}
	if d.kind == field && len(found) == before && !slices.ContainsFunc(d.free, func(binder int) bool { return !w.bound[binder] }) {
		found = append(found, d.parts[0])
	}
	return found
}

func (w *writer) write(d *Draft) kernel.Term {
	w.Meter.Descend()
	defer w.Meter.Ascend()
	switch d.kind {
	case apply:
		return &kernel.Apply{Fun: w.write(d.parts[0]), Arg: w.write(d.parts[1])}
	case construct:
		c := &kernel.Construct{Type: d.proves.Expr, Constructor: d.proves.Type.Constructors[d.index]}
		for _, part := range d.parts {
			c.Args = append(c.Args, w.write(part))
		}
		return c
	case lambda:
		b := w.within(d.parts[:1], d.parts[0].index, func() kernel.Term { return w.block(d.parts[1]) })
		return &kernel.Lambda{Var: b.Vars[0], Body: b.Body}
	case general:
		_, name := w.open(d.proves, d.index)
		return &kernel.Lambda{Var: &kernel.Var{Name: name}, Body: w.block(d.parts[0])}
	case test:
		return w.split(d.parts[0], d.proves, func(branch int) kernel.Term { return w.block(d.parts[1+branch]) })
	case absurd:
		if d.proves.Type == kernel.Void {
			return w.refute()
		}
		return &kernel.Case{Subject: w.refute(), Type: kernel.Void.Of(), Result: d.proves.Expr}
	}
	return w.vars[d]
}

// refute proves ⊥ from the hypotheses in scope.
func (w *writer) refute() kernel.Term {
	sequent, args := kernel.Void.Of(), []kernel.Term(nil)
	for _, h := range slices.Backward(w.scope) {
		if !slices.Contains(w.apart, h) {
			sequent, args = kernel.Implies(h.proves.Expr, sequent), append(args, w.vars[h])
		}
	}
	f := w.Of(sequent)
	if w.refutations[f] == nil {
		w.refutations[f] = decide.Open(w.Meter, solver.Goal{Formula: sequent}).(solver.Prover).Witness(math.MaxInt32)
	}
	t := w.refutations[f]
	w.refuted = true
	if t == nil {
		w.Meter.Stop(budget.ErrMemory)
	}
	for _, arg := range slices.Backward(args) {
		t = &kernel.Apply{Fun: t, Arg: arg}
	}
	return t
}
