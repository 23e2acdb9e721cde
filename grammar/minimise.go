package grammar

import (
	"context"
	"slices"
	"strings"

	"poslang/internal/budget"
)

// Minimise returns a trimmed grammar of the same trees in which non-terminals that
// behave alike (are bisimilar) are merged. Where no non-terminal has two rules with
// one symbol, no two that remain have the same trees.
func (g *Grammar) Minimise(ctx context.Context) (minimal *Grammar, err error) {
	trimmed, _ := g.Trim()
	if len(trimmed.Rules) == 0 {
		return trimmed, nil
	}
	err = budget.Run(ctx, func(m *budget.Meter) {
		class := trimmed.bisimulation(m)
		first := map[int]int{}
		for nt, c := range slices.Backward(class) {
			first[c] = nt
		}
		minimal, _ = trimmed.reachable(func(nt int) int { return first[class[nt]] }, func(Rule) bool { return true })
	})
	return minimal, err
}

// bisimulation splits the non-terminals until the members of each class have the
// same rules up to classes. A round looks only at the users of those that moved.
func (g *Grammar) bisimulation(m *budget.Meter) []int {
	users := make([][]int, len(g.Rules))
	dirty := make([]int, len(g.Rules))
	for nt, rules := range g.Rules {
		dirty[nt] = nt
		for _, rule := range rules {
			for _, arg := range rule.Args {
				users[arg] = append(users[arg], nt)
			}
		}
	}
	class, sizes := make([]int, len(g.Rules)), []int{len(g.Rules)}
	for len(dirty) > 0 {
		groups := g.groupBySignature(m, dirty, class)
		dirty = nil
		for _, group := range groups {
			// The others of its class have all left, or else use nothing that moved and so differ.
			old := class[group[0]]
			if sizes[old] == len(group) {
				continue
			}
			sizes[old] -= len(group)
			for _, nt := range group {
				class[nt], dirty = len(sizes), append(dirty, users[nt]...)
			}
			sizes = append(sizes, len(group))
		}
		slices.Sort(dirty)
		dirty = slices.Compact(dirty)
	}
	return class
}

// groupBySignature returns the groups of one class and signature, smallest first.
func (g *Grammar) groupBySignature(m *budget.Meter, nonTerminals, class []int) (groups [][]int) {
	type signature struct {
		class int
		rules string
	}
	index := map[signature]int{}
	for _, nt := range nonTerminals {
		m.Work(1 + len(g.Rules[nt]))
		keys := make([]string, len(g.Rules[nt]))
		for i, rule := range g.Rules[nt] {
			keys[i] = rule.key(func(nt int) int { return class[nt] })
		}
		slices.Sort(keys)
		s := signature{class[nt], strings.Join(slices.Compact(keys), "")}
		if _, known := index[s]; !known {
			index[s], groups = len(groups), append(groups, nil)
		}
		groups[index[s]] = append(groups[index[s]], nt)
	}
	slices.SortStableFunc(groups, func(a, b []int) int { return len(a) - len(b) })
	return groups
}
