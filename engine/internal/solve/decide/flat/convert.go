// A formula and the canonical form of its node imply each other. They differ in the order and
// grouping of operands, in repeated ones, in currying, and by the laws of ⊤ and ⊥. The functions
// here follow a reading, and write the term that undoes what graph.join and graph.implies did.
// A reading that is shared is converted by a lemma, so the terms are no larger than the readings.

package flat

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/decide/balanced"
)

// A conversion is one direction between a shared reading's formula and its canonical form.
type conversion struct {
	reading *reading
	inward  bool // to the canonical form
}

// isCanonical is true only if e needs no conversion. It gives up on a large formula, which it might compare many times.
func (b *Builder) isCanonical(r *reading, e *kernel.Expr) bool {
	const small = 32
	return e.Kind == kernel.Const || e.Size() <= small && kernel.Equal(e, b.canonical(r.node))
}

// toCanonical proves the canonical form of r, given that t proves its formula e.
func (b *Builder) toCanonical(r *reading, e *kernel.Expr, t kernel.Term) kernel.Term {
	switch {
	case r.node == truth:
		return b.unit()
	case b.isCanonical(r, e):
		return t
	}
	return b.convert(conversion{r, true}, e, b.canonical(r.node), t, func(t kernel.Term) kernel.Term {
		switch {
		case e.Kind == kernel.Arrow:
			return b.arrowTo(r, e, t)
		case connective(e.Type) == or:
			operands := r.operands
			return b.sumTo(r.node, &operands, e, t)
		}
		opened := b.open(t, e, b.canonical(r.node))
		opened.Branches[0].Body = b.productTo(r, opened.Branches[0].Vars)
		return opened
	})
}

// fromCanonical proves the formula e of r, given that t proves its canonical form.
func (b *Builder) fromCanonical(r *reading, e *kernel.Expr, t kernel.Term) kernel.Term {
	switch {
	case b.isCanonical(r, e):
		return t
	case r.node == falsity:
		return balanced.Absurd(t, e)
	}
	return b.convert(conversion{r, false}, b.canonical(r.node), e, t, func(t kernel.Term) kernel.Term {
		switch {
		case e.Kind == kernel.Arrow:
			return b.arrowFrom(r, e, t)
		case connective(e.Type) == or:
			return b.sumFrom(r, e, t)
		}
		return b.constructFrom(r, e, e.Type.Constructors[0], t)
	})
}

// convert applies write to t, by way of a lemma if the reading is shared.
func (b *Builder) convert(c conversion, from, to *kernel.Expr, t kernel.Term, write func(kernel.Term) kernel.Term) kernel.Term {
	b.meter.Descend()
	defer b.meter.Ascend()
	if b.conversions[c] == nil {
		b.meter.Keep(bytesPerPart * len(c.reading.operands))
		b.meter.Work(len(c.reading.operands))
		if !c.reading.shared {
			return write(t)
		}
		x := &kernel.Var{Type: from}
		lemma := b.lemmas.Define(kernel.Implies(from, to), &kernel.Lambda{Var: x, Body: write(x)})
		b.conversions[c] = lemma
	}
	return &kernel.Apply{Fun: b.conversions[c], Arg: t}
}

// open returns a case on t, a proof of the datatype e, whose branches have no bodies yet.
func (b *Builder) open(t kernel.Term, e, result *kernel.Expr) *kernel.Case {
	opened := &kernel.Case{Subject: t, Type: e, Result: result, Branches: make([]kernel.Branch, len(e.Type.Constructors))}
	for i, c := range e.Type.Constructors {
		opened.Branches[i].Vars = term.Hypotheses(e.Fields(b.meter, c)...)
	}
	return opened
}

// next takes the first of some operands.
func next(operands *[]*reading) *reading {
	first := (*operands)[0]
	*operands = (*operands)[1:]
	return first
}

// productTo proves the canonical form of a product, from a variable for each field.
func (b *Builder) productTo(r *reading, fields []*kernel.Var) (proof kernel.Term) {
	hole := &proof
	parts := make([]kernel.Term, len(b.nodes[r.node].parts))
	pending := slices.Clone(fields)
	slices.Reverse(pending)
	for _, operand := range r.operands {
		x := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if operand == spliced {
			opened := b.open(x, x.Type, b.canonical(r.node))
			*hole = opened
			hole = &opened.Branches[0].Body
			for _, field := range slices.Backward(opened.Branches[0].Vars) {
				pending = append(pending, field)
			}
			continue
		}
		if operand.node == r.node {
			// This operand is ⊥, or the others add nothing to it.
			*hole = b.toCanonical(operand, x.Type, x)
			return proof
		}
		if i, found := b.index(r.node, operand.node); found && parts[i] == nil {
			parts[i] = b.toCanonical(operand, x.Type, x)
		}
	}
	*hole = b.construct(r.node, parts)
	return proof
}

// productFrom takes t, a proof of the canonical form of a product, and gives a proof of each field to use.
func (b *Builder) productFrom(r *reading, fields []*kernel.Expr, t kernel.Term, use func([]kernel.Term) kernel.Term) (proof kernel.Term) {
	hole := &proof
	if _, named := t.(*kernel.Var); !named && len(r.operands) > 1 {
		// Several fields may need it.
		whole := &kernel.Var{Type: b.canonical(r.node)}
		hole = term.LetIn(hole, whole, t)
		t = whole
	}
	operands := r.operands
	var prove func(fields []*kernel.Expr) []kernel.Term
	prove = func(fields []*kernel.Expr) []kernel.Term {
		b.meter.Descend()
		defer b.meter.Ascend()
		proofs := make([]kernel.Term, len(fields))
		for i, e := range fields {
			switch operand := next(&operands); {
			case operand == spliced:
				proofs[i] = &kernel.Construct{Type: e, Constructor: e.Type.Constructors[0], Args: prove(e.Args)}
			case operand.node == r.node:
				proofs[i] = b.fromCanonical(operand, e, t)
			case operand.node == truth:
				proofs[i] = b.fromCanonical(operand, e, b.unit())
			case r.node == falsity:
				proofs[i] = balanced.Absurd(t, e)
			default:
				proofs[i] = b.fromCanonical(operand, e, b.project(r.node, operand.node, t))
			}
		}
		return proofs
	}
	*hole = use(prove(fields))
	return proof
}

// constructFrom proves the datatype e by a constructor, given that t proves the canonical form of the product of its fields.
func (b *Builder) constructFrom(r *reading, e *kernel.Expr, c *kernel.Constructor, t kernel.Term) kernel.Term {
	return b.productFrom(r, e.Fields(b.meter, c), t, func(fields []kernel.Term) kernel.Term {
		return &kernel.Construct{Type: e, Constructor: c, Args: fields}
	})
}

// sumTo proves the canonical form of a sum by cases on t, which proves e: the sum, or one that is spliced into it.
func (b *Builder) sumTo(sum nodeID, operands *[]*reading, e *kernel.Expr, t kernel.Term) kernel.Term {
	b.meter.Descend()
	defer b.meter.Ascend()
	opened := b.open(t, e, b.canonical(sum))
	for i := range opened.Branches {
		branch := &opened.Branches[i]
		switch operand := next(operands); {
		case operand == spliced:
			branch.Body = b.sumTo(sum, operands, branch.Vars[0].Type, branch.Vars[0])
		case len(branch.Vars) == 1:
			branch.Body = b.inject(sum, operand.node, b.toCanonical(operand, branch.Vars[0].Type, branch.Vars[0]))
		default:
			branch.Body = b.inject(sum, operand.node, b.productTo(operand, branch.Vars))
		}
	}
	return opened
}

// inject proves the canonical form of a sum other than ⊤, from that of one of its operands.
func (b *Builder) inject(sum, operand nodeID, t kernel.Term) kernel.Term {
	switch operand {
	case sum:
		return t
	case falsity:
		return balanced.Absurd(t, b.canonical(sum))
	}
	i, _ := b.index(sum, operand)
	return b.sum(sum).Inject(i, t)
}

// A transformer makes a proof of one formula from a proof of another.
type transformer func(kernel.Term) kernel.Term

// sumFrom proves the sum e by cases on t, which proves its canonical form.
func (b *Builder) sumFrom(r *reading, e *kernel.Expr, t kernel.Term) kernel.Term {
	injections := map[nodeID]transformer{} // from the canonical form of each operand into e
	operands := r.operands
	var collect func(inner *kernel.Expr, up transformer)
	collect = func(inner *kernel.Expr, up transformer) {
		b.meter.Descend()
		defer b.meter.Ascend()
		for _, c := range inner.Type.Constructors {
			construct := func(field kernel.Term) kernel.Term {
				return up(&kernel.Construct{Type: inner, Constructor: c, Args: []kernel.Term{field}})
			}
			switch operand := next(&operands); {
			case operand == spliced:
				// Without a lemma each operand of a long nest would repeat the whole way up.
				nest := inner.Args[c.Index]
				collect(nest, b.lemma(nest, e, construct))
			case len(c.Fields) == 1:
				injections[operand.node] = func(t kernel.Term) kernel.Term {
					return construct(b.fromCanonical(operand, inner.Fields(b.meter, c)[0], t))
				}
			default:
				injections[operand.node] = func(t kernel.Term) kernel.Term { return up(b.constructFrom(operand, inner, c, t)) }
			}
		}
	}
	collect(e, func(t kernel.Term) kernel.Term { return t })
	if only := injections[r.node]; only != nil {
		return only(t)
	}
	parts := b.nodes[r.node].parts
	return b.sum(r.node).Cases(t, e, func(i int, part kernel.Term) kernel.Term { return injections[parts[i]](part) })
}

// lemma writes a transformer out once, and returns the one that applies that.
func (b *Builder) lemma(from, to *kernel.Expr, write transformer) transformer {
	x := &kernel.Var{Type: from}
	lemma := b.lemmas.Define(kernel.Implies(from, to), &kernel.Lambda{Var: x, Body: write(x)})
	return func(t kernel.Term) kernel.Term { return &kernel.Apply{Fun: lemma, Arg: t} }
}

// uncurry splits a chain of arrows where its reading does.
func uncurry(r *reading, e *kernel.Expr) (premises []*kernel.Expr, conclusion *kernel.Expr) {
	for range r.operands[0].operands {
		premises = append(premises, e.Left)
		e = e.Right
	}
	return premises, e
}

// arrowTo proves the canonical form, other than ⊤, of the chain of arrows e that t proves.
func (b *Builder) arrowTo(r *reading, e *kernel.Expr, t kernel.Term) kernel.Term {
	product, last := r.operands[0], r.operands[1]
	premises, conclusion := uncurry(r, e)
	apply := func(argument kernel.Term) kernel.Term {
		return b.productFrom(product, premises, argument, func(args []kernel.Term) kernel.Term {
			return b.toCanonical(last, conclusion, term.Applied(t, args...))
		})
	}
	if product.node == truth {
		return apply(b.unit())
	}
	x := &kernel.Var{Type: b.canonical(product.node)}
	return &kernel.Lambda{Var: x, Body: apply(x)}
}

// arrowFrom proves the chain of arrows e, given that t proves its canonical form.
func (b *Builder) arrowFrom(r *reading, e *kernel.Expr, t kernel.Term) kernel.Term {
	product, last := r.operands[0], r.operands[1]
	premises, conclusion := uncurry(r, e)
	vars := term.Hypotheses(premises...)
	var result kernel.Term
	switch {
	case last.node == truth:
		result = b.unit()
	case product.node == truth:
		result = t
	case product.node == last.node:
		result = b.productTo(product, vars)
	case product.node == falsity:
		result = balanced.Absurd(b.productTo(product, vars), b.canonical(last.node))
	default:
		result = &kernel.Apply{Fun: t, Arg: b.productTo(product, vars)}
	}
	return term.Lambdas(vars, b.fromCanonical(last, conclusion, result))
}
