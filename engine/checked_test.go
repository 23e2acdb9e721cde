package engine

import (
	"context"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// Deciding alone and counting go to different solvers, so each has its own evidence.
func TestEveryVerdictOfTheCasesIsChecked(t *testing.T) {
	cases, _ := filepath.Glob("testdata/cases/*.pos")
	examples, _ := filepath.Glob("../examples/*.pos")
	if len(cases) == 0 || len(examples) == 0 {
		t.Fatal("no cases or no examples")
	}
	for _, path := range append(cases, examples...) {
		for _, x := range loadPath(t, path).Formulas() {
			if d, err := x.Decision(t.Context()); err != nil || !d.Checked {
				t.Errorf("%s, %s: decided %+v, %v", path, x.Name(), d, err)
			}
		}
		for _, x := range loadPath(t, path).Formulas() {
			if c, err := x.Count(t.Context(), 0); err != nil || !c.Checked || c.Terms != nil && c.Basis == "" {
				t.Errorf("%s, %s: counted %+v, %v", path, x.Name(), c.Totals, err)
			}
		}
	}
}

func TestATotalNamesItsBasis(t *testing.T) {
	for text, want := range map[string]Basis{
		"type T = forall X. X -> X -> X":             Paper,
		"type T = (a -> a) -> a -> a":                Paper,
		"type T = a | b -> b | a":                    Saturation,
		"query T = (forall X. X -> X) -> a -> a":     Parametricity,
		"query T = (forall x. P x) -> exists x. P x": "",
	} {
		c, err := loadText(t, text).Formula("T").Count(WithoutChecking(t.Context()), 0)
		if err != nil || c.Basis != want || c.Checked {
			t.Errorf("%s: %+v, %v", text, c.Totals, err)
		}
	}
}

func TestAFormulaWithATermIsNeverEmpty(t *testing.T) {
	for _, text := range []string{
		"rule Null Z = ⊤\nrule forall x. Null (S x) = ⊥\nquery Q = ~(forall P. P Z -> P (S Z))\nterm t : Q = \\h. h @Null ()",
		"rule forall a. U [a] = a\nquery Q = (forall f. f [a] -> f [b]) -> a -> b\nterm t : Q = \\h. h @U",
	} {
		f := loadText(t, text)
		// No search finds these terms, so it would go on for ever. A model that ignored the rules would come at once.
		ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
		verdict, _ := f.Formula("Q").Decide(ctx)
		cancel()
		if verdict == Empty || len(f.Diagnostics()) > 0 {
			t.Errorf("%s\nis %s, with the faults %+v", text, verdict, f.Diagnostics())
		}
	}
}

func TestRulesThatCannotHelpCostNoAnswer(t *testing.T) {
	const queries = "\nquery Head = [a] -> a\nquery Any = (forall X. X -> X) -> a\nquery One = (forall X. X -> X) -> a -> a\n" +
		"expect Head empty\nexpect Any empty\nexpect One 1"
	for _, rules := range []string{"rule forall a. Element [a] = a", "rule Null Z = ⊤\nrule forall x. Null (S x) = ⊥"} {
		if faults := diagnoseFully(t, loadText(t, rules+queries)); len(faults) > 0 {
			t.Errorf("under %s: %+v", rules, faults)
		}
	}
}

func TestADiagnosticIsKnownBeforeTheKernelHasItsTurn(t *testing.T) {
	f := loadText(t, "formula Peirce = ((P -> Q) -> P) -> P\nexpect Peirce inhabited")
	check, x := f.Checks()[0], f.Formula("Peirce")
	for _, last := range []bool{false, true} {
		if err := check.Advance(t.Context()); err != nil {
			t.Fatal(err)
		}
		found, settled := check.Known()
		if len(found) != 1 || !strings.HasPrefix(found[0].Message, "expected") || settled != last || x.Known().Checked != last {
			t.Errorf("the diagnostics are %+v, settled is %v, and the totals are %+v", found, settled, x.Known().Totals)
		}
	}
}
