package ljplus

import (
	"fmt"
	"strings"
	"testing"

	"poslang/engine/internal/lang/check"
	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/logic/logictest"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// readProof returns the proof of p that text is, or nil if the checker refuses it.
func readProof(t *testing.T, formula, text string, p *logic.Problem) (proof *logic.Proof) {
	logictest.Run(t, func(m *budget.Meter) {
		def := logic.Link(m, "term t : "+formula+" = "+text, nil).Entries[0].Definition
		if checked := check.Written(m, def, def.CheckedNormal(), logic.Style{}); checked.Term != nil {
			proof = term.ToProof(m, checked.Term, p)
		}
	})
	return proof
}

func checkWitness(t *testing.T, formula string, s *Space) error {
	term, whole := s.Witness(100_000)
	if whole != s.Inhabited() {
		return fmt.Errorf("found a whole witness: %v", whole)
	} else if !whole {
		return nil
	}
	if text := logic.NewNames(s.problem, logic.Style{}).Term(term); readProof(t, formula, text, s.problem) == nil {
		return fmt.Errorf("%s does not check", text)
	}
	return nil
}

func TestWitnessesCheck(t *testing.T) {
	forRandomFormulas(t, func(formula string, s *Space) error { return checkWitness(t, formula, s) })
}

// Every proof makes all 40 assumptions, in any order, so the smallest is among 2⁴⁰ contexts.
func TestAWitnessNeedsFewContexts(t *testing.T) {
	var assume, finish strings.Builder
	for i := range 40 {
		fmt.Fprintf(&assume, "((p%d -> Q) -> Q) -> ", i)
		fmt.Fprintf(&finish, "p%d -> ", i)
	}
	formula := assume.String() + "(" + finish.String() + "Q) -> Q"
	err := budget.Run(budget.WithMemory(t.Context(), 32<<20), func(m *budget.Meter) {
		if err := checkWitness(t, formula, New(logictest.Formula(t, formula), m)); err != nil {
			t.Error(err)
		}
	})
	if err != nil {
		t.Error(err)
	}
}
