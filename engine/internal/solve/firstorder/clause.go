package firstorder

import (
	"slices"

	"poslang/engine/internal/solve/sat"
)

// A clause says that one of its heads follows from its body, by a rule of natural deduction.
type clause struct {
	rule        rule
	body, heads []*node
	index       int         // of the field or constructor
	instances   []*node     // for ruleInstantiate and rulePack
	lemma       *derivation // for ruleLemma
}

// The rules. Each clause also has in its body that the local constants of its heads are in scope.
type rule uint8

const (
	ruleApply       rule = iota // A → B, A ⊢ B
	ruleProject                 // A ∧ B ⊢ A
	ruleCases                   // A ∨ B ⊢ A, B
	ruleInstantiate             // ∀x A ⊢ A[t]
	ruleUnpack                  // ∃x A ⊢ its witness w is in scope
	ruleWitness                 // w is in scope ⊢ A[w]
	ruleIgnore                  // B ⊢ A → B
	ruleTuple                   // A, B ⊢ A ∧ B
	ruleInject                  // A ⊢ A ∨ B
	rulePack                    // A[t] ⊢ ∃x A
	ruleLemma                   // Γ ⊢ A → B or Γ ⊢ ∀x A, as a search of its own has found
	ruleGlivenko                // ⊢ A, A → B  which holds where the goal is ⊥
	ruleSkolem                  // ⊢ the eigenvariable c is in scope, ∀x A  and  A[c] ⊢ ∀x A  which do not hold
)

// A quantifier is what the search keeps about a closed ∀ or ∃.
type quantifier struct {
	block          *block
	eigenvariables []eigenvariable
}

type eigenvariable struct{ present, body *node }

func (n *node) state() *quantifier {
	if n.quantifier == nil {
		n.quantifier = &quantifier{}
	}
	return n.quantifier
}

func (s *search) literal(n *node) sat.Lit {
	if n.lit == 0 {
		n.lit, s.formulas = s.solver.NewVar(), append(s.formulas, n)
	}
	return n.lit
}

// add gives the solver a clause, which counts only where the switches are assumed.
func (s *search) add(c clause, switches ...sat.Lit) {
	var inScope []*node
	for _, n := range c.body {
		inScope = union(inScope, n.locals)
	}
	for _, head := range c.heads {
		for _, present := range slices.Backward(head.locals) {
			if present != head && !has(inScope, present) {
				c.body, inScope = append(slices.Clip(c.body), present), union(inScope, present.locals)
			}
		}
	}
	lits := make([]sat.Lit, 0, 8)
	for _, n := range c.body {
		lits = append(lits, s.literal(n).Not())
	}
	for _, l := range switches {
		lits = append(lits, l.Not())
	}
	for _, n := range c.heads {
		lits = append(lits, s.literal(n))
	}
	s.solver.Add(lits...)
	s.meter.Keep(128 + 8*len(lits))
	s.meter.Work(len(inScope) / 4)
	s.steps += 12
	s.clauses = append(s.clauses, c)
}

func (s *search) derive(r rule, index int, head *node, body ...*node) {
	s.add(clause{rule: r, index: index, body: body, heads: []*node{head}})
}

// assume adds the clauses that take the hypothesis n apart.
func (s *search) assume(n *node) {
	if n.assumed {
		return
	}
	s.meter.Descend()
	defer s.meter.Ascend()
	n.assumed = true
	switch n.op {
	case opArrow:
		s.derive(ruleApply, 0, n.args[1], n, n.args[0])
		s.seek(n.args[0])
		s.assume(n.args[1])
	case opProduct:
		for i, field := range n.args {
			s.derive(ruleProject, i, field, n)
			s.assume(field)
		}
	case opSum:
		heads := alternatives(nil, n)
		s.add(clause{rule: ruleCases, body: []*node{n}, heads: heads})
		for _, head := range heads {
			s.assume(head)
		}
	case opExists:
		present, body := s.local(n, n.cost, n.locals)
		present.symbol.property = body
		s.derive(ruleUnpack, 0, present, n)
		s.derive(ruleWitness, 0, body, present)
		s.assume(body)
	}
}

// seek adds the clauses that put the goal n together.
func (s *search) seek(n *node) {
	if n.sought {
		return
	}
	s.meter.Descend()
	defer s.meter.Ascend()
	s.literal(n)
	n.sought = true
	switch n.op {
	case opArrow:
		s.derive(ruleIgnore, 0, n, n.args[1])
		s.assume(n.args[0])
		s.seek(n.args[1])
	case opProduct:
		s.derive(ruleTuple, 0, n, n.args...)
		for _, field := range n.args {
			s.seek(field)
		}
	case opSum:
		for i, alternative := range n.args {
			s.derive(ruleInject, i, n, alternative)
			s.seek(alternative)
		}
	}
}

// seekClassically adds the clauses by which classical logic would prove the goal n, and reports whether any are new.
// The solver tries the first head first, so one model refutes as many challenges as it can.
func (s *search) seekClassically(n *node) (added bool) {
	if n.classical {
		return false
	}
	s.meter.Descend()
	defer s.meter.Ascend()
	n.classical = true
	switch n.op {
	case opArrow:
		s.add(clause{rule: ruleGlivenko, heads: []*node{n.args[0], n}}, s.glivenko)
		s.seekClassically(n.args[1])
		return true
	case opForall:
		c := s.eigenvariable(n, 0)
		s.add(clause{rule: ruleSkolem, heads: []*node{c.present, n}}, s.skolem)
		s.add(clause{rule: ruleSkolem, body: []*node{c.body}, heads: []*node{n}}, s.skolem)
		s.seekClassically(c.body)
		return true
	}
	return false
}

// eigenvariable returns one for the goal n, a ∀. A proof needs another where the earlier ones are in scope.
func (s *search) eigenvariable(n *node, i int) eigenvariable {
	q := n.state()
	if i == len(q.eigenvariables) {
		present, body := s.local(n, n.cost+int32(i), nil)
		q.eigenvariables = append(q.eigenvariables, eigenvariable{present, body})
		s.literal(present)
		s.seek(body)
	}
	return q.eigenvariables[i]
}

// alternatives appends the operands of nested sums. They stay nested beyond a number, as they may share parts.
func alternatives(list []*node, n *node) []*node {
	for _, arg := range n.args {
		if flattens(arg, len(list)) {
			list = alternatives(list, arg)
		} else {
			list = append(list, arg)
		}
	}
	return list
}

func flattens(n *node, before int) bool {
	const mostAlternatives = 64
	return n.op == opSum && len(n.args) > 0 && before < mostAlternatives
}
