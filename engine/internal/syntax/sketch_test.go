package syntax_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"poslang/engine/internal/logic/logictest"
	"poslang/engine/internal/syntax"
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
	}
	for seed := range uint64(100) {
		texts = append(texts, "formula F x = "+logictest.Random(seed))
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
