package ljplus

import (
	"iter"
	"math/big"

	"poslang/engine/internal/paper/positive"
	"poslang/grammar"
	"poslang/internal/series"
)

// The scheme grammar has a non-terminal for each shape, and a rule for each move,
// whose symbol is the hypothesis's ID. The abstractions go without saying.

func (s *Space) rules(id int) (rules []series.Rule) {
	for _, m := range s.moves(s.states[id]) {
		rule := series.Rule{Symbol: m.hyp.ID, Args: make([]int, len(m.args))}
		for i, arg := range m.args {
			rule.Args[i] = s.shape(arg).id
		}
		rules = append(rules, rule)
	}
	return rules
}

func (s *Space) language(table *series.Table) *series.Language {
	least := func(id int) int { return s.least(s.states[id]) }
	return series.NewLanguage(table, series.Grammar{Rules: s.rules, Least: least}, s.shape(s.root).id)
}

func (s *Space) schemesBySize() *series.Language {
	if s.schemes == nil {
		s.schemes = s.language(series.BySize(s.meter))
	}
	return s.schemes
}

// CountSchemes returns the number of distinct schemes of that size.
func (s *Space) CountSchemes(size int) *big.Int { return s.schemesBySize().Series().Count(size) }

// TotalSchemes returns the number of distinct schemes of a problem that is [Space.Finite].
func (s *Space) TotalSchemes() *big.Int { return s.language(series.Totals(s.meter)).Series().Count(0) }

// Schemes lists each scheme up to maxSize once, with its size, by size.
func (s *Space) Schemes(maxSize int) iter.Seq2[int, *positive.Scheme] {
	return series.Trees(s.schemesBySize(), maxSize, func(symbol int, args []*positive.Scheme) *positive.Scheme {
		head := s.problem.Hyps[symbol]
		for i, arg := range args {
			arg.Goal = head.Args[i]
		}
		return &positive.Scheme{Goal: s.problem.Root, Head: head, Args: args}
	})
}

// Grammar returns the whole scheme grammar, which may be exponentially large.
// It is trimmed, and its trees are the schemes.
func (s *Space) Grammar() *grammar.Grammar {
	g := &grammar.Grammar{}
	if !s.Inhabited() {
		return g
	}
	ids := []int{s.shape(s.root).id}
	number := map[int]int{ids[0]: 0}
	for i := 0; i < len(ids); i++ {
		var rules []grammar.Rule
		for _, rule := range s.rules(ids[i]) {
			// Minimising and printing make a few more copies of each rule.
			s.meter.Keep(256 + 128*len(rule.Args))
			for j, id := range rule.Args {
				if _, known := number[id]; !known {
					number[id], ids = len(ids), append(ids, id)
				}
				rule.Args[j] = number[id]
			}
			rules = append(rules, grammar.Rule(rule))
		}
		g.Rules = append(g.Rules, rules)
	}
	return g
}
