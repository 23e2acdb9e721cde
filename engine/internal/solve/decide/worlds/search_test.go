package worlds

import (
	"flag"
	"math"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/solve/decide/decidetest"
	"poslang/engine/internal/solve/decide/flat"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 200, "how many random formulas of each kind to try")

// Small formulas end in the first round, so these searches get rounds that are cut short, and break symmetries at once.
func TestEveryStyleGivesTheSameVerdict(t *testing.T) {
	seen, symmetric := decidetest.Verdicts{}, 0
	test := func(e *kernel.Expr) {
		linktest.Run(t, func(m *budget.Meter) {
			text := notation.Style{}.PrintUpTo(e, 2000)
			literal := New(m, flat.New(m, e, flat.Literal))
			literal.firstPatience = 1
			want := literal.Proves()
			seen[want]++
			if want {
				if err := kernel.CheckNormal(m, literal.Witness(m, e, math.MaxInt), e, nil); err != nil {
					t.Fatalf("%s: %v", text, err)
				}
			}
			for _, style := range styles {
				s := New(m, flat.New(m, e, flat.Traced))
				s.stuck = math.MaxInt32
				s.breakSymmetries()
				if s.broken && s.solver.AddVars(0) > s.ordered+1 {
					symmetric++
				}
				s.style, s.solver.Eager, s.limit = style, style.eager, 1_000_000
				s.outcome = s.run()
				if s.Proves() != want || !want && kernel.CheckRefutation(m, s.Model(), e, nil) != nil {
					t.Fatalf("%s: in the style %+v, provable is not %v or the model is wrong", text, style, want)
				}
				if want && s.problem.Traced() {
					if err := kernel.CheckTerm(m, s.Proof(math.MaxInt32), e, nil); err != nil {
						t.Fatalf("%s: in the style %+v: %v", text, style, err)
					}
				}
			}
		})
	}
	decidetest.EachMixture(*seeds, test)
	decidetest.Each(*seeds/4, func(formula string, _ uint64) { test(linktest.Formula(t, formula).Root.Formula.Expr) })
	for seed := range *seeds / 2 {
		test(decidetest.Pigeons(seed, 3+int(seed%2), 2+int(seed%3), 2))
	}
	seen.RequireBoth(t, *seeds/2)
	if symmetric < int(*seeds)/2 {
		t.Errorf("only %d searches used a symmetry", symmetric)
	}
}
