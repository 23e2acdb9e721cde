package ljplus

import (
	"fmt"
	"strings"
	"testing"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/logic/logictest"
	"poslang/internal/budget"
)

func check(t *testing.T, formula, term string) (checked *Checked) {
	t.Helper()
	logictest.Run(t, func(m *budget.Meter) {
		entry := logic.Link(m, "term t : "+formula+" = "+term+" def Endo a = a -> a", nil).Entries[0]
		if !entry.Valid() {
			t.Fatalf("%s : %s: %v", term, formula, entry.Faults)
		}
		checked = Check(m, logic.Compile(m, entry.Definition), entry.Definition, entry.Syntax.Value, logic.Style{})
	})
	return checked
}

func TestCheck(t *testing.T) {
	const nat, paper = "forall X. X -> (X -> X) -> X", "((forall y. (P(y) -> Q) -> P(y) -> Q) -> Q) -> Q"
	for _, c := range []struct{ formula, term, want string }{
		{nat, `/\X. \z s. s (s z)`, `\X x f. f (f x)`},
		{nat, `\Y (z : Y) (s : Endo Y). (s) ((z))`, `\X x f. f x`},
		{nat, `λ(X : Type) λz λz. z`, "expected `X`, found `X -> X`; `z` needs 1 more argument"},
		{"((a -> b) -> c) -> (a -> b) -> c", `\f. f`, `\f g. f (\x. g x)`},
		{"(a -> b -> c) -> a -> b -> c", `\f x. f x`, `\f x y. f x y`},
		{"((a -> a) -> b -> c) -> b -> c", `\f. f (\x. x)`, `\f x. f (\y. y) x`},
		{paper, `\a. a (\y b c. a (\y b' c'. b c))`, `\f. f (\y g x. f (\y1 h z. g x))`},
		{paper, `\a. a (\y b. b)`, `\f. f (\y g x. g x)`},
		{paper, `\a. a (\y b c. a (\y b' c'. b c'))`, "expected `P(y)`, found `P(y1)`"},
		{paper, `\a. a (\y b c. a (\y b'. b))`, "expected `P(y1) -> Q`, found `P(y) -> Q`"},
		{"X -> forall X. X", `\x X. x`, "expected `X1`, found `X`"},
		{"(a -> a) -> forall X. a -> a", `\f. f`, "expected `forall X. a -> a`, found `a -> a`; the term needs 1 more binder"},
		{nat, `\z s. s z`, "expected 0 arguments for `s` : `z`, found 1"},
		{nat, `\X z s. X`, "expected `X`, found the quantified variable `X`"},
		{nat, `/\X z. \s. z`, "expected `X -> (X -> X) -> X`, found a quantified variable `z`"},
		{nat, `\X z s t. z`, "expected `X`, found a function of `t`"},
		{nat, `\X z s. s z z`, "expected 1 argument for `s` : `X -> X`, found 2"},
		{nat, `\X (z : X -> X) s. z`, "expected `X`, found `X -> X` as the type of `z`"},
		{nat, `\Y (z : X) s. z`, "expected `Y`, found `X` as the type of `z`"},
		{nat, `\X z s. (\x. x) z`, "the term is not β-normal"},
		{nat, `\X z s. s w`, "`w` is not bound"},
		{nat, `\X z s. ? z`, "a hole cannot be applied"},
		{nat, `\X z s. s ?`, "X -> (X -> X) -> X"},
		{nat, `\X z z. ?`, "(X -> X) -> X"},
		{"(a -> a -> b) -> a -> a -> b", `\f x. f ?`, "(a -> a -> b) -> a -> a"},
	} {
		var got string
		switch checked := check(t, c.formula, c.term); {
		case checked.Term != nil:
			got = logic.NewNames(checked.Problem, logic.Style{}).Term(checked.Term)
		case len(checked.Faults) > 0:
			got = checked.Faults[0].Message[:min(len(c.want), len(checked.Faults[0].Message))]
		default:
			got = logic.Style{}.Print(checked.Holes[0].Sequent().Formula)
		}
		if got != c.want {
			t.Errorf("%s : %s\n got %s\nwant %s", c.term, c.formula, got, c.want)
		}
	}
}

func TestCheckALongChain(t *testing.T) {
	var term strings.Builder
	for i := range 30_000 {
		fmt.Fprintf(&term, " x%d", i)
	}
	if checked := check(t, strings.Repeat("A -> ", 30_000)+"A", `\`+term.String()+". x7"); checked.Term == nil || checked.Term.Head != 7 {
		t.Errorf("faults: %v", checked.Faults)
	}
}
