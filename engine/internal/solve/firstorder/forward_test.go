package firstorder

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

// A chain is links, each from one number to the next, inside a formula that goes from 0 to the last.
type chain struct {
	name, link, between, around string
	shuffled                    bool
}

var chains = []chain{
	{name: "plain", link: "(forall x. P%d x -> P%d x)", between: " -> ", around: "%s -> P0 c -> P%d c"},
	{name: "shuffled", link: "(forall x. P%d x -> P%d x)", between: " -> ", around: "%s -> P0 c -> P%d c", shuffled: true},
	{name: "conjoined", link: "(forall x. P%d x -> P%d x)", between: " & ", around: "%s -> P0 c -> P%d c"},
	{name: "universal goal", link: "(forall x. P%d x -> P%d x)", between: " -> ", around: "%s -> forall y. P0 y -> P%d y"},
	{name: "one quantifier", link: "(P%d x -> P%d x)", between: " & ", around: "(forall x. %s) -> P0 c -> P%d c"},
	{name: "functions", link: "(forall x. P%d (f x) -> P%d (f x))", between: " -> ", around: "%s -> (exists y. P0 (f y)) -> exists y. P%d y"},
	{name: "one predicate", link: "(forall x. R x c%d -> R x c%d)", between: " -> ", around: "%s -> R c c0 -> R c c%d"},
	{name: "two premises", link: "(forall x y. P%d x -> R x y -> P%d y)", between: " -> ", around: "R c d -> R d c -> %s -> P0 c -> P%d c"},
}

func (c chain) goal(tb testing.TB, length int) *kernel.Expr {
	links := make([]string, length)
	for i := range links {
		links[i] = fmt.Sprintf(c.link, i, i+1)
	}
	if c.shuffled {
		rand.New(rand.NewPCG(1, 0)).Shuffle(length, func(i, j int) { links[i], links[j] = links[j], links[i] })
	}
	return linktest.Expr(tb, fmt.Sprintf(c.around, strings.Join(links, c.between), length))
}

func proveChain(tb testing.TB, m *budget.Meter, goal *kernel.Expr) {
	tb.Helper()
	proof := OpenChaining(m, solver.Goal{Formula: goal}).(solver.Prover).Witness(1 << 20)
	if err := kernel.CheckNormal(m, proof, goal, nil); err != nil {
		tb.Error(err)
	}
}

func TestChainsTakeLinearlyManySteps(t *testing.T) {
	const length, stepsPerLink = 500, 500
	for _, c := range chains {
		goal := c.goal(t, length)
		linktest.Run(t, func(m *budget.Meter) {
			if !m.Try(length*stepsPerLink, func(m *budget.Meter) { proveChain(t, m, goal) }) {
				t.Errorf("%s: the steps ran out", c.name)
			}
		})
	}
}

// Forward chaining is tried on small formulas too, whose terms are easier to get wrong.
func TestChainedTermsAreProofs(t *testing.T) {
	proved := 0
	for seed := range *seeds {
		goal := linktest.RandomFirstOrder(seed)
		linktest.Run(t, func(m *budget.Meter) {
			s := Open(m, solver.Goal{Formula: goal}).(*Solver)
			proof := s.first.chain()
			if proof == nil {
				return
			}
			proved++
			if err := kernel.CheckTerm(m, s.restore(proof), goal, nil); err != nil {
				t.Errorf("seed %d: %v", seed, err)
			}
		})
	}
	if proved < int(*seeds)/40 {
		t.Errorf("only %d formulas were proved", proved)
	}
}

func BenchmarkChain(b *testing.B) {
	for _, c := range chains {
		b.Run(c.name, func(b *testing.B) {
			goal := c.goal(b, 8000)
			for b.Loop() {
				linktest.Run(b, func(m *budget.Meter) { proveChain(b, m, goal) })
			}
		})
	}
}
