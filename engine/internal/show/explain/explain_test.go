package explain

import (
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

func withSubject(t *testing.T, formula string, test func(Subject)) {
	t.Helper()
	names := positive.NewNames(linktest.Formula(t, formula), notation.Style{})
	linktest.Run(t, func(m *budget.Meter) { test(Subject{"Goal", names, m}) })
}

func TestASearchThatFindsAProofRefutesNothing(t *testing.T) {
	for formula, want := range map[string]bool{
		"((forall x. P(x) -> Q) -> Q) -> Q":                true,
		"((forall x. (P(x) -> Q) -> P(x) -> Q) -> Q) -> Q": false,
	} {
		withSubject(t, formula, func(s Subject) {
			if _, confirmed := s.SearchTree(); confirmed != want {
				t.Errorf("%s: confirmed is %v", formula, confirmed)
			}
		})
	}
}
