// Package grammar works with regular tree grammars. It knows no logic.
//
// A grammar may be ambiguous: counts and listings are always of distinct trees,
// never of derivations. The size of a tree is its number of nodes. Whatever can
// take more than linear time takes a context, and returns its cause if it ends first.
package grammar

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A Grammar lists the alternatives of each non-terminal. The start is number 0.
// A grammar without non-terminals has no trees.
type Grammar struct {
	Rules [][]Rule
}

// A Rule is one alternative: a node labelled Symbol, with a subtree from each
// of the non-terminals Args, which must be indices into the grammar's Rules.
type Rule struct {
	Symbol int
	Args   []int
}

// A Tree is a member of a grammar's language.
type Tree struct {
	Symbol int
	Args   []*Tree
}

// Trim returns the grammar without the non-terminals that derive nothing or that
// the start cannot reach. The i-th that remains was kept[i] in g.
func (g *Grammar) Trim() (trimmed *Grammar, kept []int) {
	productive := make([]bool, len(g.Rules))
	for _, nt := range g.bottomUp(false) {
		productive[nt] = true
	}
	if len(g.Rules) == 0 || !productive[0] {
		return &Grammar{}, nil
	}
	return g.reachable(func(nt int) int { return nt }, func(r Rule) bool {
		return !slices.ContainsFunc(r.Args, func(nt int) bool { return !productive[nt] })
	})
}

// bottomUp lists each non-terminal once one of its rules, or with every all of
// them, has only arguments that are listed.
func (g *Grammar) bottomUp(every bool) []int {
	type pending struct{ owner, args int }
	var order []int
	users := make([][]*pending, len(g.Rules))
	needed := make([]int, len(g.Rules))
	complete := func(owner int) {
		needed[owner]--
		if needed[owner] == 0 {
			order = append(order, owner)
		}
	}
	for nt, rules := range g.Rules {
		needed[nt] = 1
		if every {
			needed[nt] = len(rules)
		}
		for _, rule := range rules {
			waiting := &pending{nt, len(rule.Args)}
			for _, arg := range rule.Args {
				users[arg] = append(users[arg], waiting)
			}
			if len(rule.Args) == 0 {
				complete(nt)
			}
		}
	}
	for i := 0; i < len(order); i++ {
		for _, waiting := range users[order[i]] {
			waiting.args--
			if waiting.args == 0 {
				complete(waiting.owner)
			}
		}
	}
	return order
}

// reachable renumbers breadth first from the start, reading each non-terminal as
// its representative, and keeps one copy of each rule that is wanted.
func (g *Grammar) reachable(representative func(int) int, wanted func(Rule) bool) (*Grammar, []int) {
	result, kept := &Grammar{}, []int{representative(0)}
	number := map[int]int{kept[0]: 0}
	for i := 0; i < len(kept); i++ {
		var rules []Rule
		seen := map[string]bool{}
		for _, rule := range g.Rules[kept[i]] {
			key := rule.key(representative)
			if seen[key] || !wanted(rule) {
				continue
			}
			seen[key] = true
			args := slices.Clone(rule.Args)
			for j, arg := range args {
				arg = representative(arg)
				if _, known := number[arg]; !known {
					number[arg], kept = len(kept), append(kept, arg)
				}
				args[j] = number[arg]
			}
			rules = append(rules, Rule{rule.Symbol, args})
		}
		result.Rules = append(result.Rules, rules)
	}
	return result, kept
}

// key identifies the rule up to the classes of its arguments. No key is a prefix of another.
func (r Rule) key(class func(int) int) string {
	key := binary.AppendUvarint(binary.AppendVarint(nil, int64(r.Symbol)), uint64(len(r.Args)))
	for _, arg := range r.Args {
		key = binary.AppendUvarint(key, uint64(class(arg)))
	}
	return string(key)
}

// Finite reports whether the grammar has finitely many trees: whether it has no cycle once trimmed.
func (g *Grammar) Finite() bool {
	trimmed, _ := g.Trim()
	return len(trimmed.bottomUp(true)) == len(trimmed.Rules)
}

func compareSymbols(a, b Rule) int {
	return cmp.Or(cmp.Compare(a.Symbol, b.Symbol), cmp.Compare(len(a.Args), len(b.Args)))
}
