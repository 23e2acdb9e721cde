// Each clause of a traced problem is a derived rule of natural deduction on canonical forms: from a
// proof of each symbol of its body, and a way on from each of its heads, it proves whatever those lead to.
// The functions here retrace what the flattener did when it wrote the clause.

package flat

import (
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/solve/decide/balanced"
)

// A Context is the place in a proof where a clause is used.
type Context interface {
	// Result is the formula to prove there.
	Result() *kernel.Expr
	// Value proves a symbol of the clause's body.
	Value(Symbol) kernel.Term
	// Exit proves the result from a proof of one of the clause's heads.
	Exit(Symbol, kernel.Term) kernel.Term
}

// Use proves the result of a context by a clause. For a split, the result must be what its switch is for.
func (b *Builder) Use(c *Clause, at Context) kernel.Term {
	b.meter.Keep(bytesPerPart * (len(c.Body) + len(c.Heads)))
	b.meter.Work(len(c.Body) + len(c.Heads))
	switch c.Rule {
	case Cases:
		return b.branch(c.path.node, b.follow(c.path, at), at)
	case Pair:
		return at.Exit(c.Heads[0], b.climb(c.path, b.tuple(c.path.node, at)))
	case Inject:
		return at.Exit(c.Heads[0], b.climb(c.path, at.Value(c.Body[0])))
	case Constant:
		return at.Exit(c.Heads[0], b.Abstract(c.Heads[0], nil, func() kernel.Term { return at.Value(c.Body[0]) }))
	case Split:
		return b.excludedMiddle(c.Heads[0], c.Heads[1], at)
	}
	return at.Exit(c.Heads[0], b.follow(c.path, at))
}

// follow proves the part of a hypothesis that a path leads to, by projections and applications.
func (b *Builder) follow(p *path, at Context) kernel.Term {
	switch {
	case p.named:
		return at.Value(b.nodes[p.node].symbol)
	case p.parent == nil:
		return b.given(p.node)
	}
	b.meter.Descend()
	defer b.meter.Ascend()
	outer := p.parent.node
	whole := b.follow(p.parent, at)
	if b.nodes[outer].kind == arrow {
		return &kernel.Apply{Fun: whole, Arg: b.argument(b.nodes[outer].parts[0], at)}
	}
	return b.project(outer, p.node, whole)
}

// argument proves a node that is in the body, by its name or spelled out.
func (b *Builder) argument(id nodeID, at Context) kernel.Term {
	if b.unnamed(id, and) {
		return b.tuple(id, at)
	}
	return at.Value(b.nodes[id].symbol)
}

func (b *Builder) tuple(id nodeID, at Context) kernel.Term {
	b.meter.Descend()
	defer b.meter.Ascend()
	parts := make([]kernel.Term, len(b.nodes[id].parts))
	for i, part := range b.nodes[id].parts {
		parts[i] = b.argument(part, at)
	}
	return b.construct(id, parts)
}

// branch takes a proof of a sum to the exit for each head.
func (b *Builder) branch(id nodeID, t kernel.Term, at Context) kernel.Term {
	b.meter.Descend()
	defer b.meter.Ascend()
	return b.sum(id).Cases(t, at.Result(), func(i int, proof kernel.Term) kernel.Term {
		part := b.nodes[id].parts[i]
		if b.unnamed(part, or) {
			return b.branch(part, proof, at)
		}
		return at.Exit(b.nodes[part].symbol, proof)
	})
}

// climb injects a proof of the end of a path into each of the sums above it.
func (b *Builder) climb(p *path, t kernel.Term) kernel.Term {
	for ; p.parent != nil; p = p.parent {
		b.meter.Keep(2 * bytesPerPart)
		t = b.inject(p.parent.node, p.node, t)
	}
	return t
}

// Abstract proves a symbol that has a challenge. It gives assume a proof of each premise,
// unless that is nil, and then asks conclude for a proof of the conclusion.
func (b *Builder) Abstract(name Symbol, assume func(Symbol, kernel.Term), conclude func() kernel.Term) (proof kernel.Term) {
	hole := &proof
	id := b.Symbols[name].node
	for more := true; more; more = b.unnamed(id, arrow) {
		b.meter.Keep(bytesPerPart)
		parts := b.nodes[id].parts
		lambda := &kernel.Lambda{Var: &kernel.Var{Type: b.canonical(parts[0])}}
		*hole = lambda
		hole = &lambda.Body
		id = parts[1]
		if assume != nil {
			b.spread(parts[0], lambda.Var, assume)
		}
	}
	*hole = conclude()
	return proof
}

// spread takes a premise apart as far as it is spelled out.
func (b *Builder) spread(id nodeID, t kernel.Term, assume func(Symbol, kernel.Term)) {
	if !b.unnamed(id, and) {
		assume(b.nodes[id].symbol, t)
		return
	}
	b.meter.Descend()
	defer b.meter.Ascend()
	for i, part := range b.nodes[id].parts {
		b.meter.Keep(32)
		b.spread(part, &kernel.Select{Tuple: t, Index: i}, assume)
	}
}

// excludedMiddle uses the split (A → B) ∨ A, where the result is B or ⊥. The exit from A then proves
// A → B, and the exit from that proves the result: exit₁ (λa. exit₂ a).
func (b *Builder) excludedMiddle(name, premise Symbol, at Context) kernel.Term {
	var assumed kernel.Term
	assume := func(s Symbol, proof kernel.Term) {
		if s == premise {
			assumed = proof
		}
	}
	conclude := func() kernel.Term {
		conclusion := b.Formula(b.Symbols[name].Challenge.Conclusion)
		if at.Result() == conclusion {
			return at.Exit(premise, assumed)
		}
		return balanced.Absurd(at.Exit(premise, assumed), conclusion)
	}
	return at.Exit(name, b.Abstract(name, assume, conclude))
}
