package grammar

import (
	"context"
	"fmt"
	"slices"

	"poslang/internal/budget"
)

// Equal reports whether two grammars have the same trees.
func (g *Grammar) Equal(ctx context.Context, other *Grammar) (equal bool, err error) {
	a, _ := g.Trim()
	b, _ := other.Trim()
	if len(a.Rules) == 0 || len(b.Rules) == 0 {
		return len(a.Rules) == len(b.Rules), nil
	}
	both, second := &Grammar{Rules: slices.Clone(a.Rules)}, len(a.Rules)
	for _, rules := range b.Rules {
		for _, rule := range rules {
			for i := range rule.Args {
				rule.Args[i] += second
			}
		}
		both.Rules = append(both.Rules, rules)
	}
	err = budget.Run(ctx, func(m *budget.Meter) {
		class := both.bisimulation(m)
		equal = class[0] == class[second] || both.indistinguishable(m, 0, second)
	})
	return equal, err
}

// indistinguishable reports whether every tree is derived by both x and y or by
// neither. It finds each set of non-terminals that is exactly those deriving some tree.
func (g *Grammar) indistinguishable(m *budget.Meter, x, y int) bool {
	var rules []ownedRule
	for nt, alternatives := range g.Rules {
		for _, rule := range alternatives {
			rules = append(rules, ownedRule{rule, nt})
		}
	}
	slices.SortStableFunc(rules, func(a, b ownedRule) int { return compareSymbols(a.Rule, b.Rule) })
	s := subsets{meter: m, seen: map[string]bool{}}
	for known := -1; known < len(s.found); {
		known = len(s.found)
		for rest := rules; len(rest) > 0; {
			n := 1
			for n < len(rest) && compareSymbols(rest[0].Rule, rest[n].Rule) == 0 {
				n++
			}
			s.apply(rest[:n], 0)
			rest = rest[n:]
		}
		if slices.ContainsFunc(s.found[known:], func(set []int) bool { return slices.Contains(set, x) != slices.Contains(set, y) }) {
			return false
		}
	}
	return true
}

type ownedRule struct {
	Rule
	owner int
}

type subsets struct {
	meter *budget.Meter
	found [][]int // each sorted
	seen  map[string]bool
}

// apply records the sets that rules of one symbol yield, choosing a known set for each argument from i on.
func (s *subsets) apply(rules []ownedRule, i int) {
	if i == len(rules[0].Args) {
		var owners []int
		for _, rule := range rules {
			owners = append(owners, rule.owner)
		}
		owners = slices.Compact(owners)
		if key := fmt.Sprint(owners); !s.seen[key] {
			s.meter.Keep(96 + 16*len(owners))
			s.seen[key], s.found = true, append(s.found, owners)
		}
		return
	}
	s.meter.Descend()
	for _, set := range s.found {
		s.meter.Work(1 + len(rules)/16)
		fitting := slices.DeleteFunc(slices.Clone(rules), func(rule ownedRule) bool {
			_, fits := slices.BinarySearch(set, rule.Args[i])
			return !fits
		})
		if len(fitting) > 0 {
			s.apply(fitting, i+1)
		}
	}
	s.meter.Ascend()
}
