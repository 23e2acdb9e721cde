package grammar

import (
	"context"
	"iter"
	"math/big"

	"poslang/internal/budget"
	"poslang/internal/series"
)

// CountBySize returns the numbers of trees of sizes 1 to maxSize. If the context
// ends first, it returns those that it has reached.
func (g *Grammar) CountBySize(ctx context.Context, maxSize int) (counts []*big.Int, err error) {
	err = budget.Run(ctx, func(m *budget.Meter) {
		trees := g.language(series.BySize(m)).Series()
		for size := 1; size <= maxSize; size++ {
			m.Keep(40)
			counts = append(counts, trees.Count(size))
		}
	})
	return counts, err
}

// Count returns the number of trees, or nil if there are infinitely many.
func (g *Grammar) Count(ctx context.Context) (count *big.Int, err error) {
	if g.Finite() {
		err = budget.Run(ctx, func(m *budget.Meter) { count = g.language(series.Totals(m)).Series().Count(0) })
	}
	return count, err
}

// Trees lists every tree once, by size, in the same order on every run. An error ends the list.
func (g *Grammar) Trees(ctx context.Context) iter.Seq2[*Tree, error] {
	return func(yield func(*Tree, error) bool) {
		err := budget.Run(ctx, func(m *budget.Meter) {
			node := func(symbol int, args []*Tree) *Tree { return &Tree{symbol, args} }
			for _, tree := range series.Trees(g.language(series.BySize(m)), series.Never, node) {
				if !yield(tree, nil) {
					return
				}
			}
		})
		if err != nil {
			yield(nil, err)
		}
	}
}

func (g *Grammar) language(table *series.Table) *series.Language {
	trimmed, _ := g.Trim()
	rules := func(nt int) (rules []series.Rule) {
		if nt < len(trimmed.Rules) {
			for _, rule := range trimmed.Rules[nt] {
				rules = append(rules, series.Rule(rule))
			}
		}
		return rules
	}
	return series.NewLanguage(table, series.Grammar{Rules: rules, Least: func(int) int { return 1 }}, 0)
}
