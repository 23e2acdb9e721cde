// The scheme grammar (Definition 3.1, Figure 5) has a non-terminal for each sequent of LJB,
// and a production for each rule that derives it. It is finite by Proposition 2.1, and by
// Propositions 3.1 and 3.2 it generates exactly the schemes.

package ljb

import (
	"poslang/engine/internal/paper/positive"
	"poslang/grammar"
	"poslang/internal/budget"
)

// Grammar returns the paper's scheme grammar, untrimmed, and the sequent of each
// non-terminal. The symbol of an L→ rule is the ID of its hypothesis. That of a
// right rule is negative, and the sequent's goal tells which binder it stands for.
func Grammar(p *positive.Problem, m *budget.Meter) (*grammar.Grammar, []Sequent) {
	return New(p, m).grammar(func(s Sequent) Sequent { return s })
}

// SchemeGrammar is like [Grammar] with the right rules left implicit. Its trees
// are the schemes: one node for each hypothesis occurrence, labelled with its ID.
// One tree may have several derivations.
func SchemeGrammar(p *positive.Problem, m *budget.Meter) (*grammar.Grammar, []Sequent) {
	c := New(p, m)
	return c.grammar(c.atomic)
}

// grammar has a non-terminal for each reachable sequent, after advance is applied to it.
func (c *Calculus) grammar(advance func(Sequent) Sequent) (*grammar.Grammar, []Sequent) {
	var sequents []Sequent
	numbers := map[Sequent]int{}
	number := func(s Sequent) int {
		s = advance(s)
		n, known := numbers[s]
		if !known {
			c.meter.Keep(128)
			n, numbers[s], sequents = len(sequents), len(sequents), append(sequents, s)
		}
		return n
	}
	g := &grammar.Grammar{}
	for number(c.Root()); len(g.Rules) < len(sequents); {
		s := sequents[len(g.Rules)]
		var rules []grammar.Rule
		for _, step := range c.Steps(s) {
			c.meter.Keep(48 + 8*len(step.Premises))
			rule := grammar.Rule{Symbol: symbol(s, step), Args: make([]int, len(step.Premises))}
			for i, premise := range step.Premises {
				rule.Args[i] = number(premise)
			}
			rules = append(rules, rule)
		}
		g.Rules = append(g.Rules, rules)
	}
	return g, sequents
}

func symbol(s Sequent, step Step) int {
	switch b := s.Goal.Binder; {
	case b.Hyp != nil:
		return -1 - 2*b.Hyp.ID
	case b.Var != nil:
		return -2 - 2*b.Var.ID
	}
	return step.Head.ID
}
