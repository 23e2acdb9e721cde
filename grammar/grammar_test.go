package grammar_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"poslang/grammar"
)

// Symbol 0 is a leaf and symbol 1 has two subtrees. Both non-terminals derive
// every binary tree, so each tree has many derivations.
func Example() {
	rules := []grammar.Rule{{Symbol: 0}, {Symbol: 1, Args: []int{0, 1}}, {Symbol: 1, Args: []int{1, 1}}}
	g := &grammar.Grammar{Rules: [][]grammar.Rule{rules, rules}}
	counts, _ := g.CountBySize(context.Background(), 9)
	minimal, _ := g.Minimise(context.Background())
	fmt.Println(counts, g.Finite(), minimal.Rules)
	// Output: [1 0 1 0 2 0 5 0 14] false [[{0 []} {1 [0 0]}]]
}

func randomGrammar(seed uint64) *grammar.Grammar {
	r := rand.New(rand.NewPCG(seed, 2))
	g := &grammar.Grammar{Rules: make([][]grammar.Rule, 1+r.IntN(5))}
	for nt := range g.Rules {
		for range r.IntN(5) {
			rule := grammar.Rule{Symbol: r.IntN(2)}
			for range []int{0, 0, 1, 2, 2, 3}[r.IntN(6)] {
				rule.Args = append(rule.Args, r.IntN(len(g.Rules)))
			}
			g.Rules[nt] = append(g.Rules[nt], rule)
		}
	}
	return g
}

func patterns(g *grammar.Grammar) (all [][]*grammar.Pattern) {
	for _, rules := range g.Rules {
		var alternatives []*grammar.Pattern
		for _, rule := range rules {
			p := &grammar.Pattern{Symbol: rule.Symbol}
			for _, arg := range rule.Args {
				p.Args = append(p.Args, &grammar.Pattern{Symbol: arg, IsNonTerminal: true})
			}
			alternatives = append(alternatives, p)
		}
		all = append(all, alternatives)
	}
	return all
}

// naive derives the trees of that size in every way, and returns their sorted texts.
func naive(all [][]*grammar.Pattern, size int) []string {
	var derive func(forest []*grammar.Pattern, size int) map[string]bool
	derive = func(forest []*grammar.Pattern, size int) map[string]bool {
		texts := map[string]bool{}
		switch {
		case size < len(forest) || len(forest) == 0 && size > 0:
		case len(forest) == 0:
			texts[""] = true
		case forest[0].IsNonTerminal:
			for _, p := range all[forest[0].Symbol] {
				maps.Copy(texts, derive(append([]*grammar.Pattern{p}, forest[1:]...), size))
			}
		default:
			for rest := range derive(slices.Concat(forest[0].Args, forest[1:]), size-1) {
				texts[fmt.Sprintf("%d/%d ", forest[0].Symbol, len(forest[0].Args))+rest] = true
			}
		}
		return texts
	}
	if len(all) == 0 {
		return nil
	}
	return slices.Sorted(maps.Keys(derive([]*grammar.Pattern{{IsNonTerminal: true}}, size)))
}

func text(t *grammar.Tree) (s string, size int) {
	s, size = fmt.Sprintf("%d/%d ", t.Symbol, len(t.Args)), 1
	for _, arg := range t.Args {
		argText, argSize := text(arg)
		s, size = s+argText, size+argSize
	}
	return s, size
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestAgreesWithNaiveDerivation(t *testing.T) {
	const maxSize = 6
	for seed := range uint64(400) {
		g := randomGrammar(seed)
		listed, all := make([][]string, maxSize+1), 0
		for tree, err := range g.Trees(t.Context()) {
			s, size := text(must(tree, err))
			all++
			if size <= maxSize {
				listed[size] = append(listed[size], s)
			} else if !g.Finite() {
				break
			}
		}
		if total := must(g.Count(t.Context())); g.Finite() != (total != nil) || total != nil && total.Int64() != int64(all) {
			t.Fatalf("seed %d: total %v, listed %d", seed, total, all)
		}
		counts, minimal := must(g.CountBySize(t.Context(), maxSize)), must(g.Minimise(t.Context()))
		for size := 1; size <= maxSize; size++ {
			want := naive(patterns(g), size)
			slices.Sort(listed[size])
			for what, got := range map[string][]string{"Trees": listed[size], "Minimise": naive(patterns(minimal), size), "Compact": naive(g.Compact(), size)} {
				if !slices.Equal(got, want) || counts[size-1].Int64() != int64(len(want)) {
					t.Fatalf("seed %d, size %d: counted %v, %s gives %q, want %q", seed, size, counts[size-1], what, got, want)
				}
			}
		}
	}
}

func TestEqual(t *testing.T) {
	equal := 0
	for seed := range uint64(400) {
		g, fewer := randomGrammar(seed), randomGrammar(seed)
		last := len(g.Rules) - 1
		fewer.Rules[last] = fewer.Rules[last][:max(0, len(g.Rules[last])-1)]
		// One language includes the other, so they are equal where their counts are.
		want := fmt.Sprint(g.CountBySize(t.Context(), 30)) == fmt.Sprint(fewer.CountBySize(t.Context(), 30))
		if got := must(g.Equal(t.Context(), fewer)); got != want {
			t.Fatalf("seed %d: Equal = %v", seed, got)
		} else if got {
			equal++
		}
	}
	if equal < 50 || equal > 350 {
		t.Errorf("%d of 400 pairs are equal, which tests little", equal)
	}
}

func TestCancellationIsNotAnAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	leaf := &grammar.Grammar{Rules: [][]grammar.Rule{{{Symbol: 0}}}}
	if count, err := leaf.Count(ctx); count != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("Count = %v, %v", count, err)
	}
}
