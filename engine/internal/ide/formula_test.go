package ide

import (
	"fmt"
	"strings"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
)

func TestADeclarationCountsAsItsPrintedNormalForm(t *testing.T) {
	const theory = `
		def Imp a b = a -> b
		def All p = forall x. p x
		def Same f = \y. f y
		rule forall x. In x (Pow Q) = P x
		rule forall a. Holds a = a
		def Dne a = Imp (Imp a Q) Q
	`
	// Each spelling hides the formula behind another kind of computation.
	hide := strings.NewReplacer("P(x)", "In x (Pow Q)", "P(y)", "Same P y", "P(z)", `(\v. P v) z`, "S", "Holds S")
	for seed := range uint64(150) {
		formula := linktest.Random(seed)
		f := loadText(t, theory+"formula Plain = (("+formula+") -> Q) -> Q\nformula Hidden = Dne ("+hide.Replace(formula)+")")
		printed := notation.Style{Unfold: true, SystemF: seed%2 == 0}.Print(f.Formula("Hidden").entry.CheckedNormal())
		var answers []string
		for _, x := range []*Formula{f.Formula("Plain"), f.Formula("Hidden"), loadText(t, "formula F = "+printed).Formula("F")} {
			answers = append(answers, fmt.Sprint(x.Question().Count(t.Context(), 6)))
		}
		if answers[0] != answers[1] || answers[1] != answers[2] || !strings.HasSuffix(answers[0], "<nil>") {
			t.Fatalf("seed %d: %s\nprinted as %s\n%s", seed, formula, printed, strings.Join(answers, "\n"))
		}
	}
}
