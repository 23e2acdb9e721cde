package firstorder

import (
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
)

// A writer turns derivations into terms, which have redexes where they use a lemma.
type writer struct {
	*search
	lemmas map[*derivation]term.Term
	// proofs has the term of each fact on the branch. That of an opPresent is the hypothesis about its witness.
	proofs map[*node]term.Term
	goal   *node
}

// write returns the term of a derivation, as a function of its facts.
func (s *search) write(d *derivation, lemmas map[*derivation]term.Term) term.Term {
	if lemmas[d] != nil {
		return lemmas[d]
	}
	w := writer{s, lemmas, map[*node]term.Term{}, d.goal}
	var vars []*term.Var
	for _, n := range d.facts {
		if formula := about(n); formula != nil {
			vars = append(vars, w.hypothesis(n, formula))
		}
	}
	for _, n := range d.binders {
		if n.op == opPresent {
			vars = append(vars, n.symbol.variable)
		} else {
			vars = append(vars, w.hypothesis(n, n))
		}
	}
	lemmas[d] = term.Lambdas(vars, w.tree(s.arrange(d)))
	return lemmas[d]
}

// about returns the formula that the term of a fact proves, or nil if it has none.
func about(fact *node) *node {
	if fact.op == opPresent {
		return fact.symbol.property
	}
	return fact
}

func (w *writer) hypothesis(fact, formula *node) *term.Var {
	v := &term.Var{Type: w.formula(formula)}
	w.proofs[fact] = v
	return v
}

func (w *writer) tree(t *tree) term.Term {
	w.meter.Descend()
	defer w.meter.Ascend()
	var root term.Term
	hole, fields := &root, map[*node][]*term.Var{}
	for ; t.rule != nil && len(t.branches) == 1; t = t.branches[0] {
		w.meter.Keep(128)
		c := t.rule
		switch head := c.heads[0]; c.rule {
		case ruleProject:
			product := c.body[0]
			if fields[product] == nil {
				fields[product] = term.Hypotheses(w.formula(product).Args...)
				match := w.match(w.proofs[product], product, term.Branch{Vars: fields[product]})
				*hole, hole = match, &match.Branches[0].Body
			}
			w.proofs[head] = fields[product][c.index]
		case ruleUnpack:
			unpack := &term.Unpack{Subject: w.proofs[c.body[0]], Witness: head.symbol.variable, Hyp: w.hypothesis(head, head.symbol.property)}
			*hole, hole = unpack, &unpack.Body
		default:
			w.proofs[head] = w.step(c, head)
		}
	}
	switch {
	case t.rule == nil:
		*hole = w.proofs[w.goal]
	case t.rule.rule == ruleGlivenko:
		*hole = w.glivenko(t)
	default:
		next := 0
		*hole = w.cases(t, w.proofs[t.rule.body[0]], t.rule.body[0], &next)
	}
	return root
}

func (w *writer) match(subject term.Term, of *node, branches ...term.Branch) *term.Case {
	return &term.Case{Subject: subject, Type: w.formula(of), Result: w.formula(w.goal), Branches: branches}
}

// cases takes nested sums apart, and gives their alternatives the branches of t from next on.
func (w *writer) cases(t *tree, subject term.Term, sum *node, next *int) term.Term {
	var branches []term.Branch
	for _, alternative := range sum.args {
		v := &term.Var{Type: w.formula(alternative)}
		branch := term.Branch{Vars: []*term.Var{v}}
		if flattens(alternative, *next) {
			branch.Body = w.cases(t, v, alternative, next)
		} else {
			w.proofs[alternative] = v
			branch.Body = w.tree(t.branches[*next])
			*next++
		}
		branches = append(branches, branch)
	}
	return w.match(subject, sum, branches...)
}

// glivenko proves ⊥ from A → B, which it gets from the proof of ⊥ from A.
func (w *writer) glivenko(t *tree) term.Term {
	arrow := t.rule.heads[1]
	premise, conclusion := arrow.args[0], arrow.args[1]
	refutation := &term.Lambda{Var: w.hypothesis(premise, premise)}
	if refutation.Body = w.tree(t.branches[0]); conclusion != w.absurd {
		refutation.Body = term.Absurd(refutation.Body, w.formula(conclusion))
	}
	w.proofs[arrow] = refutation
	return w.tree(t.branches[1])
}

func (w *writer) step(c *clause, head *node) term.Term {
	premise := func(i int) term.Term { return w.proofs[c.body[i]] }
	switch c.rule {
	case ruleApply:
		return &term.Apply{Fun: premise(0), Arg: premise(1)}
	case ruleInstantiate:
		t := premise(0)
		for _, instance := range c.instances {
			t = &term.Instantiate{Fun: t, With: w.formula(instance)}
		}
		return t
	case ruleIgnore:
		return &term.Lambda{Var: &term.Var{Type: w.formula(head.args[0])}, Body: premise(0)}
	case ruleTuple:
		fields := make([]term.Term, len(head.args))
		for i := range fields {
			fields[i] = premise(i)
		}
		return construct(w.formula(head), 0, fields...)
	case ruleInject:
		return construct(w.formula(head), c.index, premise(0))
	case rulePack:
		return w.pack(w.formula(head), c.instances, premise(0))
	case ruleLemma:
		t := w.write(c.lemma, w.lemmas)
		for _, fact := range c.lemma.facts {
			if about(fact) != nil {
				t = &term.Apply{Fun: t, Arg: w.proofs[fact]}
			}
		}
		return t
	}
	return premise(0)
}

func (w *writer) pack(formula *logic.Expr, witnesses []*node, body term.Term) term.Term {
	if len(witnesses) == 0 {
		return body
	}
	witness := w.formula(witnesses[0])
	return &term.Pack{Type: formula, Witness: witness, Body: w.pack(formula.Open(w.meter, witness), witnesses[1:], body)}
}

func construct(formula *logic.Expr, constructor int, args ...term.Term) term.Term {
	return &term.Construct{Type: formula, Constructor: formula.Type.Constructors[constructor], Args: slices.Clip(args)}
}

// formula returns n as the rest of the engine writes it.
func (t *table) formula(n *node) *logic.Expr {
	if n.expr != nil {
		return n.expr
	}
	t.meter.Descend()
	defer t.meter.Ascend()
	args := make([]*logic.Expr, len(n.args))
	for i, arg := range n.args {
		args[i] = t.formula(arg)
	}
	switch n.op {
	case opVariable:
		n.expr = logic.Variable(int(n.loose-1), "x")
	case opArrow:
		n.expr = logic.Implies(args[0], args[1])
	case opProduct:
		n.expr = logic.Tuple(len(args)).Of(args...)
	case opSum:
		if n.expr = logic.Void.Of(); len(args) > 0 {
			n.expr = logic.Either.Of(args...)
		}
	case opForall:
		n.expr = logic.Abstract(logic.Forall, n.name, args[0])
	case opExists:
		n.expr = logic.Abstract(logic.Exists, n.name, args[0])
	default:
		n.expr = n.symbol.write(args...)
	}
	return n.expr
}
