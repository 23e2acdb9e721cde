package ljplus

import (
	"errors"
	"fmt"
	"testing"

	"poslang/engine/internal/paper/ljb"
	"poslang/grammar"
	"poslang/internal/budget"
)

// The space drops hypotheses, subsumes frames and prunes by the prover. None of that may show.
func TestAgreesWithThePlainLJBGrammar(t *testing.T) {
	compared := uint64(0)
	forRandomFormulas(t, func(_ string, s *Space) error {
		ctx := budget.WithMemory(t.Context(), 1<<20)
		var plain *grammar.Grammar
		if err := budget.Run(ctx, func(m *budget.Meter) { plain, _ = ljb.SchemeGrammar(s.problem, m) }); errors.Is(err, budget.ErrMemory) {
			return nil
		}
		trimmed, _ := plain.Trim()
		if got, want := fmt.Sprint(s.Inhabited(), s.Finite()), fmt.Sprint(len(trimmed.Rules) > 0, plain.Finite()); got != want {
			return fmt.Errorf("inhabited and finite: %s, want %s", got, want)
		}
		equal, err := s.Grammar().Equal(ctx, plain)
		if errors.Is(err, budget.ErrMemory) {
			return nil
		}
		compared++
		if !equal {
			return errors.New("the grammars differ")
		}
		if total, _ := plain.Count(t.Context()); total != nil && total.Cmp(s.TotalSchemes()) != 0 {
			return fmt.Errorf("%v schemes, want %v", s.TotalSchemes(), total)
		}
		return nil
	})
	if compared < *seeds*3/4 {
		t.Errorf("only %d plain grammars were small enough to compare", compared)
	}
}
