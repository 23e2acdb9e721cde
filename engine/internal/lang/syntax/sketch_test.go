package syntax_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/syntax"
)

func roles(d *syntax.Decl) (lines []string) {
	for o := range d.Occurrences() {
		line := fmt.Sprint(o.Text, o.At, o.Role)
		if o.Binder != nil {
			line += fmt.Sprint(o.Binder.At)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestAFaultAtTheEndChangesNoRole(t *testing.T) {
	texts := []string{
		"formula F A = ∀x ∀y (P(x, y) → A) → P x y → ∀x forall y. x → y",
		"type T (a, b) (c : Type) = forall (x y : Set) {z : c}, a -> F(forall a. a, a, x) -> ∀(w : T) (w) -> w",
		`def D = G (\x. x) x \y. y x`,
		"rule forall x. forall y. F x y = forall z. x -> y -> z",
		`term t : forall X. X -> Y = /\X. \(a : X -> Y) b. a (\b. b) b c`,
		`grammar G { S ::= \a. a S1 | a S1 ::= \b. b S where a : forall y. P y, b : P y }`,
		"expect E 2",
		`query Q a = (∃x ¬P(x) ∧ x, [exists y. y /\ a | y], y) <-> ∀z z | z`,
		"data T a (f :: * -> *) = A | B !a (f a) [T a f] | C { x, y :: forall b, b | a, z :: (a, b) } deriving (Eq, Show)",
		"data T a deriving Eq",
		`import "prelude"`,
		`term t : A = \(x, Just _) [y] (z : Z) ((u, v) : (U, V)) (@X, h : hs). x : [y, z, _] : f @X @(forall a. a -> X | Y) @W u v hs`,
		`term t : A = \p. let (x, y) = let x = \q. q x in x q in case \r. y of { Left x -> x r; z : _ -> fold z of { [] -> x }; w -> z w; } y`,
		`term t : A = \case of. (case of, fold of of {})`,
		`grammar G { case ::= \a. (a, case) | [of] where a : A | B, of : C }`,
	}
	for seed := range uint64(100) {
		texts = append(texts, "formula F x = "+linktest.Random(seed))
	}
	for _, text := range texts {
		whole, broken := syntax.Parse(text), syntax.Parse(text+" )")
		if whole.Broken || !broken.Broken {
			t.Fatalf("%s: %v, %v", text, whole.Faults, broken.Faults)
		}
		if diff := cmp.Diff(roles(whole), roles(broken)); diff != "" {
			t.Errorf("%s\n%s", text, diff)
		}
	}
}

func TestSurroundings(t *testing.T) {
	for text, want := range map[string]string{
		`term t : A = \e. case e of { `:                       "binding pattern term [e]",
		`term t : A = \e. case e of { Left x -> `:             "term [x e]",
		`term t : A = \e. case e of { Left x -> x; Right (y,`: "binding pattern term [e]",
		`term t : A = \(x, `:                                  "binding pattern [x]",
		`term t : A = let (x, y) = `:                          "term []",
		`term t : A = let (x, y) = \z. z in `:                 "term [y x]",
		`term t : A = /\X. f @`:                               "[X]",
		`term t : A = f @[a] `:                                "term []",
		`data T a = A | `:                                     "binding [a]",
		`data T a = A { x :: `:                                "[a]",
		`query Q = exists x. [`:                               "[x]",
	} {
		around, got := syntax.Parse(text).Surroundings(len(text)), ""
		for i, word := range []string{"binding ", "pattern ", "term "} {
			if []bool{around.Binding, around.InPattern, around.InTerm}[i] {
				got += word
			}
		}
		var scope []string
		for _, b := range around.Scope {
			scope = append(scope, b.Text)
		}
		got += fmt.Sprint(scope)
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}
