package lsp

import (
	"testing"

	"poslang/engine"
)

func TestAskListsAsManyTermsAsWanted(t *testing.T) {
	e := start(t, bare)
	for limit, want := range map[int]int{0: 0, 7: 7, 50: 16} {
		got := ask[askResult](e, "pos/ask", object{"text": "Bool -> Bool -> Bool", "limit": limit})
		equal(t, len(got.First), want)
	}
}

func TestQuestionIsExplainedByItsFirstTerm(t *testing.T) {
	e := start(t, bare)
	for text, want := range map[string]string{
		"fmap :: (a -> b) -> Maybe a -> Maybe b": "Just",
		"((P -> Q) -> P) -> P":                   "Kripke",
	} {
		contains(t, ask[questionResult](e, "pos/explainQuestion", object{"text": text}).Text, want)
	}
	refused := e.call("pos/explainQuestion", object{"text": "a -> )"})
	contains(t, e.wantError(refused, -32803), ")")
}

func TestDeclaredQuestionHasTheSameAnswer(t *testing.T) {
	e := start(t, bare)
	for _, text := range []string{
		"P ∧ Q → P ∨ Q",
		"P ∨ ¬P",
		"data Three = A | B | C\r\npick :: Three -> Bool",
		"Lemma swap (A B : Prop) :\n  A /\\ B -> B /\\ A.",
	} {
		declared := ask[questionResult](e, "pos/declareQuestion", object{"text": text})
		file, err := engine.Load(t.Context(), declared.Text)
		if err != nil || len(file.Diagnostics()) > 0 {
			t.Fatalf("%q is declared as a faulty file:\n%s", text, declared.Text)
		}
		inFile := file.Formula(declared.Name).Summarize(t.Context())
		equal(t, inFile.Verdict, ask[askResult](e, "pos/ask", object{"text": text}).Verdict)
	}
}
