// Package linktest makes problems for the tests of the searches.
package linktest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// Run calls search with the default budget, and fails the test if that runs out.
func Run(tb testing.TB, search func(*budget.Meter)) {
	tb.Helper()
	if err := budget.Run(tb.Context(), search); err != nil {
		tb.Fatal(err)
	}
}

// Problem compiles the formula or type called name in source.
func Problem(tb testing.TB, source, name string) (p *positive.Problem) {
	tb.Helper()
	Run(tb, func(m *budget.Meter) {
		entry := link.Link(m, source, nil).Resolve(name)
		if entry == nil || !entry.Valid() {
			tb.Fatalf("%s is missing or invalid in %s: %+v", name, source, entry)
		}
		p = positive.Compile(m, entry.Normal(m), entry.Params()...)
	})
	return p
}

// Formula compiles a bare formula.
func Formula(tb testing.TB, formula string) *positive.Problem {
	tb.Helper()
	return Problem(tb, "formula Goal = "+formula, "Goal")
}

// Define links text as a query called Goal, after the prelude and any declarations.
func Define(tb testing.TB, text string, declarations ...string) (d *link.Definition) {
	tb.Helper()
	source := syntax.PreludeImport + "\n" + strings.Join(declarations, "\n") + "\nquery Goal = " + text
	Run(tb, func(m *budget.Meter) {
		mod := link.Link(m, source, nil)
		for _, e := range mod.Entries {
			if !e.Valid() {
				tb.Fatalf("%s: %+v", e.Syntax.Text, e.Faults)
			}
		}
		d = mod.Lookup("Goal").Definition
	})
	return d
}

// Expr returns the closed normal form of a text such as "Maybe a -> Bool". Each call
// makes its own datatypes of the declarations; those of the prelude are shared.
func Expr(tb testing.TB, text string, declarations ...string) *kernel.Expr {
	tb.Helper()
	return Define(tb, text, declarations...).CheckedNormal()
}

// Random returns the positive formula that seed selects. Most have quantifiers
// that a proof can enter repeatedly, and about half are inhabited.
func Random(seed uint64) string {
	g := generator{rand.New(rand.NewPCG(seed, 1))}
	switch g.IntN(5) {
	case 0:
		return g.positive(nil, 4, 0)
	case 1:
		return g.positive(nil, 4, 0.5)
	case 2:
		return fmt.Sprintf("((forall x. ((forall y. %s) -> Q) -> %s) -> Q) -> Q", g.chain([]string{"x", "y"}, 2, 0.2, "Q"), g.chain([]string{"x"}, 2, 0.2, "Q"))
	default:
		return fmt.Sprintf("((forall x. %s) -> Q) -> %s", g.chain([]string{"x"}, 3, 0.5, "Q"), g.chain(nil, g.IntN(3), 0.3, "Q"))
	}
}

type generator struct{ *rand.Rand }

func (g generator) positive(vars []string, depth int, quantify float64) string {
	if depth > 0 && g.Float64() < quantify {
		v := []string{"x", "y", "z"}[g.IntN(3)]
		return "forall " + v + ". " + g.positive(append(vars[:len(vars):len(vars)], v), depth, quantify/2)
	}
	return g.chain(vars, depth, quantify, g.atom(vars))
}

// chain is a positive formula that ends in conclusion, with the odd quantifier between its arrows.
func (g generator) chain(vars []string, depth int, quantify float64, conclusion string) string {
	if depth <= 0 {
		return conclusion
	}
	var b strings.Builder
	for range g.IntN(3) + depth/2 {
		b.WriteString("(" + g.negative(vars, depth-1, quantify) + ") -> ")
		if g.Float64() < quantify/8 {
			b.WriteString("forall w. ")
			vars = append(vars[:len(vars):len(vars)], "w")
		}
	}
	return b.String() + conclusion
}

func (g generator) negative(vars []string, depth int, quantify float64) string {
	var b strings.Builder
	if depth > 0 {
		for range []int{0, 0, 1, 1, 1, 2}[g.IntN(6)] {
			b.WriteString("(" + g.positive(vars, g.IntN(depth), quantify) + ") -> ")
		}
	}
	return b.String() + g.atom(vars)
}

func (g generator) atom(vars []string) string {
	pick := func() string { return vars[len(vars)-1-g.IntN(len(vars))*g.IntN(2)] }
	switch n := g.IntN(10); {
	case len(vars) > 0 && n < 4:
		return "P(" + pick() + ")"
	case len(vars) > 1 && n == 4:
		return "R(" + pick() + ", " + pick() + ")"
	case n == 9 || len(vars) == 0 && n < 2:
		return "S"
	}
	return "Q"
}
