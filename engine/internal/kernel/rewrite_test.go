package kernel_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

const arithmetic = `
rule forall y. Plus Z y = y
rule forall x y. Plus (S x) y = S (Plus x y)
rule forall x y. First x y = x
rule Null Z = ⊤
rule forall x. Null (S x) = forall z. Null x -> P (Plus x z)
rule forall a b. Dom (a -> b) = a
rule forall a. Dom [a] = ~a
rule forall f. Twice f = \x. f (f x)
rule forall x. Loop x = Loop (S x)`

// expand replaces each # in a text by a random formula, and each @ by a random individual.
func expand(r *rand.Rand, text string, depth int) string {
	shapes := map[rune][]string{
		'#': {"A", "Null @", "P @", "(# -> #)", "[#]", "(Dom #)", "(forall v. #)", "(H (Plus @))"},
		'@': {"Z", "v", "(S @)", "(S @)", "(Plus @ @)", "(First @ (Loop Z))", "(Twice (Plus @) @)"},
	}
	var b strings.Builder
	for _, c := range text {
		switch among := shapes[c]; {
		case among == nil:
			b.WriteRune(c)
		case depth == 0:
			b.WriteString(among[0])
		default:
			b.WriteString("(" + expand(r, among[r.IntN(len(among))], depth-1) + ")")
		}
	}
	return b.String()
}

// Linking has an evaluator of its own, which works by environments where the kernel substitutes.
func TestRewritingAgreesWithLinking(t *testing.T) {
	changed := 0
	for seed := range *seeds {
		text := expand(rand.New(rand.NewPCG(seed, 3)), "# -> #", 4)
		written, linked := linktest.Expr(t, text), linktest.Define(t, text, arithmetic)
		linktest.Run(t, func(m *budget.Meter) {
			got := linked.Environment(m).Theory().Normalise(m, written)
			if !kernel.Equal(got, linked.CheckedNormal()) {
				t.Errorf("%s\ngives %s\nnot   %s", text, notation.Style{}.Print(got), notation.Style{}.Print(linked.CheckedNormal()))
			}
			if got != written {
				changed++
			}
		})
	}
	if changed < int(*seeds)/2 {
		t.Errorf("only %d formulas were rewritten", changed)
	}
}

func TestEndlessRewritingIsStopped(t *testing.T) {
	def := linktest.Define(t, "A", arithmetic)
	err := budget.Run(t.Context(), func(m *budget.Meter) { def.Rewrite(m, kernel.Opaque("Loop", kernel.Opaque("Z"))) })
	if !errors.Is(err, kernel.ErrEndless) {
		t.Errorf("got %v", err)
	}
}
