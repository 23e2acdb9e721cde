package kernel_test

import (
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

func TestWhenRulesCannotHelp(t *testing.T) {
	const (
		null    = "rule Null Z = ⊤\nrule forall x. Null (S x) = ⊥"
		plus    = "rule forall y. Plus Z y = y\nrule forall x y. Plus (S x) y = S (Plus x y)"
		parity  = "rule Even Z = ⊤\nrule forall x. Even (S x) = Odd x\nrule Odd Z = ⊥\nrule forall x. Odd (S x) = Even x"
		element = "rule forall a. Element [a] = a"
		loop    = "rule forall x. F x = F (S x)"
		russell = "rule forall p. In (Set p) = p"
		crabbe  = "rule R = forall y. (forall P. P y -> P r) -> ~Is y\nrule Is r = R"
	)
	for _, c := range []struct {
		rules, formula string
		want           bool
	}{
		{null, "Null x -> Null (S Z)", true},
		{loop, "(forall x. P x -> Q) -> exists x. P x", true},
		{crabbe, "[a] -> a", true},
		{null, "(forall x. Null x) -> Q", false},
		{null, "~(forall P. P Z -> P (S Z))", false},
		{null, "(forall f. P (f Z)) -> Q", false},
		{null, "Monad m => m a -> a", true},
		{plus, "(forall X. X -> X) -> a", true},
		{parity, "(forall F. F a -> F b) -> a -> b", true},
		{element, "(forall X. X -> X) -> a -> a", true},
		{element, "(forall f. f [a] -> f [b]) -> a -> b", false},
		{loop, "(forall X. X -> X) -> a", false},
		{crabbe, "(forall X. X -> X) -> a", false},
		{russell + "\nrule forall x. Odd x = In x x", "(forall X. X -> X) -> a", false},
		{"rule forall f. Out (Fix f) = f (Fix f)", "(forall X. X -> X) -> a", false},
	} {
		def := linktest.Define(t, c.formula, c.rules)
		linktest.Run(t, func(m *budget.Meter) {
			if got := def.Environment(m).Theory().Conservative(m, def.CheckedNormal()); got != c.want {
				t.Errorf("under\n%s\nConservative(%s) = %v", c.rules, c.formula, got)
			}
		})
	}
}
