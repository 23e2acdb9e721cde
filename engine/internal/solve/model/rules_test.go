package model

import (
	"math/rand/v2"
	"strings"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

const (
	null     = "rule Null Z = ⊤\nrule forall x. Null (S x) = ⊥"
	parity   = "rule Ev Z = ⊤\nrule forall x. Ev (S x) = ~Ev x"
	elements = "rule forall a. U [a] = a"
	paradox  = "rule R = R -> ⊥"
)

func underRules(t *testing.T, m *budget.Meter, text, rules string) solver.Goal {
	t.Helper()
	return solver.Goal{Formula: linktest.Expr(t, text, rules), Rules: linktest.Define(t, text, rules).Environment(m).Theory()}
}

func TestStructuresSatisfyTheRules(t *testing.T) {
	for _, test := range []struct {
		rules, goal string
		refuted     bool
	}{
		{null, "(forall P. P a -> P b) -> forall P. P a -> P c", true},
		{null, "forall P. P Z -> P (S Z)", true},
		{null, "~(forall P. P (S Z) -> P (S (S Z)))", true},
		{null, "forall x. Null x | ~Null x", true},
		{null, "~(exists x. Null x)", true},
		{null, "Monad m => m a -> a", true},
		{parity, "(forall P. P Z -> P (S (S Z))) -> Q", true},
		{"rule forall x. F x = G (s x)", "(forall P. P a -> P b) -> G a", true},
		{"rule forall a. Twice a = (a, a)", "(forall f. f a -> f b) -> Q", true},

		// The rules prove these.
		{null, "~(forall P. P Z -> P (S Z))", false},
		{null, "exists x. Null x", false},
		{null, "(forall x. Null x) -> Q", false},
		{parity, "~(forall P. P Z -> P (S (S (S Z))))", false},
		{elements, "(forall f. f [a] -> f [b]) -> a -> b", false},
		{paradox, "(forall a. a -> a) -> ⊥", false},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			goal := underRules(t, m, test.goal, test.rules)
			if s := refute(t, m, goal, 3e5); (s.found != nil) != test.refuted {
				t.Errorf("%s: refuted is %v after %s", test.goal, s.found != nil, s.Tried())
			}
		})
	}
}

// A structure that was found without the rules is refused with them, whatever it says of itself.
func TestKernelHoldsStructuresToTheRules(t *testing.T) {
	for _, test := range [][2]string{
		{null, "~(forall P. P Z -> P (S Z))"},
		{null, "exists x. Null x"},
		{elements, "(forall f. f [a] -> f [b]) -> a -> b"},
		{paradox, "(forall a. a -> a) -> ⊥"},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			goal := underRules(t, m, test[1], test[0])
			s := *refute(t, m, solver.Goal{Formula: goal.Formula}, 3e5).found.(*kernel.Structure)
			for flags := range 4 {
				s.UnderRules = flags&1 != 0
				s.FirstOrder = flags&2 != 0
				if kernel.CheckRefutation(m, &s, goal.Formula, kernel.Under(goal.Rules)) == nil {
					t.Errorf("%s is refuted by %+v", test[1], s)
				}
			}
		})
	}
}

// Leibniz's equality of two numerals is refutable if a defined predicate tells them apart, so no structure may make it true.
func TestNoStructureIdentifiesWhatTheRulesTellApart(t *testing.T) {
	numeral := func(n int) string { return strings.Repeat("(S ", n) + "Z" + strings.Repeat(")", n) }
	for seed := range *seeds / 10 {
		r := rand.New(rand.NewPCG(seed, 0))
		period := 2 + r.IntN(2)
		rules := "rule forall x. Mod " + strings.Replace(numeral(period), "Z", "x", 1) + " = Mod x"
		holds := make([]bool, period)
		for i := range holds {
			holds[i] = r.IntN(2) == 0
			rules += "\nrule Mod " + numeral(i) + " = " + map[bool]string{true: "⊤", false: "⊥"}[holds[i]]
		}
		a, b := r.IntN(5), r.IntN(5)
		text := "~(forall P. P " + numeral(a) + " -> P " + numeral(b) + ")"
		linktest.Run(t, func(m *budget.Meter) {
			refuted := refute(t, m, underRules(t, m, text, rules), 1e5).found != nil
			if refuted && holds[a%period] != holds[b%period] || !refuted && a%period == b%period {
				t.Errorf("seed %d: refuted is %v for %s under\n%s", seed, refuted, text, rules)
			}
		})
	}
}
