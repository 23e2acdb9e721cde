package link_test

import (
	"strings"
	"testing"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

func TestALoopIsSeenInFewSteps(t *testing.T) {
	for _, rules := range []string{
		"rule forall x. F x = F (S x)",
		"rule forall x. F x = G (S x)\nrule forall x. G (S x) = F (T x)",
		"rule forall x. F x = P x -> F (S x)",
		"rule forall x. F x = forall y. Both (F (S x)) y",
		"rule forall x. F x = Null (F x)\nrule Null Z = A",
		"rule F Z = F (S Z)\nrule forall x. F (S x) = F x",
	} {
		linktest.Run(t, func(m *budget.Meter) {
			entry := link.Link(m, rules+"\nformula A1 = F Z", nil).Lookup("A1")
			if entry.Valid() || !strings.Contains(entry.Faults[0].Message, "never end") || m.Spent() > 10_000 {
				t.Errorf("%s: after %d steps, %+v", rules, m.Spent(), entry.Faults)
			}
		})
	}
}

// Each of these fires a rule that would loop on a variable, often enough for the probe to run.
func TestWhatOnlyLooksLikeALoopIsRewritten(t *testing.T) {
	hundred := strings.Repeat("(S ", 100) + "Z" + strings.Repeat(")", 100)
	for rules, formula := range map[string]string{
		"rule forall n. From n = Cons n (From (S n))\nrule forall x l. At Z (Cons x l) = x\nrule forall n x l. At (S n) (Cons x l) = At n l": "P (At " + hundred + " (From Z))",
		"rule forall n. F n = If (Zero n) A (F (Pred n))\nrule forall a b. If T a b = a\nrule forall a b. If N a b = b\n" +
			"rule Zero Z = T\nrule forall n. Zero (S n) = N\nrule forall n. Pred (S n) = n": "F " + hundred,
		"rule forall k n. F k n = k n (F k (S n))": "F (\\n r. Try (Less n " + hundred + ") r) Z\n" +
			"rule forall r. Try T r = r\nrule forall r. Try N r = A\nrule forall x. Less x Z = N\nrule forall y. Less Z (S y) = T\nrule forall x y. Less (S x) (S y) = Less x y",
	} {
		linktest.Run(t, func(m *budget.Meter) {
			if entry := link.Link(m, rules+"\nformula A1 = "+formula, nil).Lookup("A1"); !entry.Valid() {
				t.Errorf("%s: %+v", rules, entry.Faults)
			}
		})
	}
}
