package explain

import (
	"testing"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/logic/logictest"
	"poslang/internal/budget"
)

func withSubject(t *testing.T, formula string, test func(Subject)) {
	t.Helper()
	names := logic.NewNames(logictest.Formula(t, formula), logic.Style{})
	logictest.Run(t, func(m *budget.Meter) { test(Subject{"Goal", names, m}) })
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
