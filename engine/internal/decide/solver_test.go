package decide

import (
	"flag"
	"fmt"
	"math"
	"testing"

	"poslang/engine/internal/check"
	"poslang/engine/internal/decide/decidetest"
	"poslang/engine/internal/decide/horn"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/logic/logictest"
	"poslang/engine/internal/solver"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 400, "how many random formulas of each kind to try")

func show(e *logic.Expr) string { return logic.Style{}.PrintUpTo(e, 2000) }

// certified returns the verdict on a formula, once a checker has accepted its term or its model.
func certified(t *testing.T, e *logic.Expr) (provable bool) {
	t.Helper()
	err := budget.Run(t.Context(), func(m *budget.Meter) {
		d := Open(m, solver.Goal{Formula: e}).(*decider)
		if provable = d.Decide() == solver.Inhabited; !provable {
			if _, drawn := d.Explain("Goal", logic.Style{}); !drawn {
				t.Fatalf("%s has no model", show(e))
			}
		} else if witness := d.Witness(math.MaxInt); witness == nil {
			t.Fatalf("%s has no witness", show(e))
		} else if err := check.Term(m, witness, e, nil); err != nil {
			t.Fatalf("%s: %v", show(e), err)
		}
	})
	if err != nil {
		t.Fatalf("%s: %v", show(e), err)
	}
	return provable
}

func eachMixture(test func(*logic.Expr)) {
	for seed := range *seeds {
		test(mixed(seed, 0))
		test(mixed(seed, 0.3))
		test(revisiting(seed))
	}
}

func TestEveryVerdictHasEvidence(t *testing.T) {
	seen := decidetest.Verdicts{}
	eachMixture(func(e *logic.Expr) { seen[certified(t, e)]++ })
	for seed := range *seeds / 8 {
		seen[certified(t, clausal(seed, 7))]++
		seen[certified(t, pigeons(seed, 3, 2, 2))]++
	}
	seen.RequireBoth(t, *seeds/2)
}

func TestProvableAgreesWithSequentCalculus(t *testing.T) {
	seen := decidetest.Verdicts{}
	eachMixture(func(e *logic.Expr) {
		logictest.Run(t, func(m *budget.Meter) {
			naive := calculus{meter: m, steps: 500}
			if want := naive.proves(branch{}, e); want || !naive.stopped {
				if seen[want]++; Provable(m, e) != want {
					t.Fatalf("%s: provable is not %v", show(e), want)
				}
			}
		})
	})
	seen.RequireBoth(t, *seeds/2)
}

func TestBothProversAgree(t *testing.T) {
	seen := decidetest.Verdicts{}
	decidetest.Each(*seeds/2, func(formula string, _ uint64) {
		p := logictest.Formula(t, formula)
		logictest.Run(t, func(m *budget.Meter) {
			want := horn.New(p, m).Inhabited()
			if seen[want]++; certified(t, p.Root.Formula.Expr) != want {
				t.Fatalf("%s: provable is not %v", formula, want)
			}
		})
	})
	seen.RequireBoth(t, *seeds/2)
}

func BenchmarkProvable(b *testing.B) {
	for _, seed := range []uint64{1, 2, 3, 4} {
		e := mixed(seed, 0)
		b.Run(fmt.Sprint(e.Size(), "Nodes"), func(b *testing.B) {
			b.ReportAllocs()
			logictest.Run(b, func(m *budget.Meter) {
				for b.Loop() {
					Provable(m, e)
				}
			})
		})
	}
}
