package decide

import (
	"fmt"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/solve/decide/decidetest"
	"poslang/internal/budget"
)

// checked returns the verdict on a formula, and whether there is evidence for it. The kernel must accept that.
func checked(tb testing.TB, m *budget.Meter, e *kernel.Expr) (provable, hasEvidence bool) {
	tb.Helper()
	s := Open(m, solver.Goal{Formula: e, Certify: true})
	provable = s.Decide() == solver.Inhabited
	evidence := s.(solver.Certifier).Evidence()
	var err error
	switch {
	case evidence == solver.Evidence{}:
		return provable, false
	case provable:
		err = kernel.CheckTerm(m, evidence.Proof, e, nil)
	default:
		err = kernel.CheckRefutation(m, evidence.Refutation, e, nil)
	}
	if err != nil {
		tb.Fatalf("%s: %v", show(e), err)
	}
	return provable, true
}

func TestProofsUndoSimplification(t *testing.T) {
	seen := decidetest.Verdicts{}
	for seed := range 4 * *seeds {
		linktest.Run(t, func(m *budget.Meter) {
			provable, hasEvidence := checked(t, m, decidetest.Redundant(seed))
			if !hasEvidence {
				t.Fatalf("seed %d has no evidence", seed)
			}
			seen[provable]++
		})
	}
	seen.RequireBoth(t, *seeds/2)
}

// equivalences is ((first ↔ P₀) ↔ P₁) ↔ …, which is exponentially large as a tree.
func equivalences(first *kernel.Expr) *kernel.Expr {
	for i := range 40 {
		p := kernel.Opaque(fmt.Sprint("P", i))
		first = kernel.Tuple(2).Of(kernel.Implies(first, p), kernel.Implies(p, first))
	}
	return first
}

// The provable ones have no normal proof of a size that could be written.
func TestEvidenceIsAboutAsLargeAsTheSearch(t *testing.T) {
	q, r := kernel.Opaque("Q"), kernel.Opaque("R")
	doubling := decidetest.Repeat(60, "(P# -> P# -> P$) -> ") + "P0 -> P60"
	scoped := decidetest.Repeat(60, "(P#(x) -> P#(x) -> P$(x)) -> ") + "P0(x) -> P60(x)"
	for name, e := range map[string]*kernel.Expr{
		"doubling":            goal(t, "", doubling),
		"doubling in a scope": goal(t, "", decidetest.Repeat(60, "((forall y. S(y)) -> T#) -> ")+"((forall x. "+scoped+") -> Q) -> Q"),
		"cases":               goal(t, "", "forall S. "+decidetest.Repeat(60, "(P# -> A# | B# & S) -> (A# -> P$) -> (B# -> P$) -> ")+"P0 -> P60"),
		"long disjunction":    goal(t, "", decidetest.Repeat(3000, "(P# -> Q) -> ")+decidetest.Repeat(3000, "P# | ")+"Q -> "+decidetest.Repeat(3000, "R# | ")+"Q"),
		"chain":               goal(t, "", decidetest.Repeat(8000, "(P# -> P$) -> ")+"P0 -> P8000"),
		"shared":              kernel.Implies(equivalences(kernel.Either.Of(q, r)), equivalences(kernel.Either.Of(r, q))),
		"shared and empty":    kernel.Implies(equivalences(q), equivalences(r)),
	} {
		linktest.Run(t, func(m *budget.Meter) {
			hasEvidence := false
			m.Try(2_000_000, func(m *budget.Meter) { _, hasEvidence = checked(t, m, e) })
			if !hasEvidence {
				t.Errorf("%s has no evidence within the steps", name)
			}
		})
	}
}

func TestSymmetryGivesAVerdictButNoProof(t *testing.T) {
	linktest.Run(t, func(m *budget.Meter) {
		var provable, hasEvidence bool
		m.Try(3_000_000, func(m *budget.Meter) { provable, hasEvidence = checked(t, m, decidetest.Pigeons(1, 14, 13, 0)) })
		if !provable || hasEvidence {
			t.Errorf("provable is %v, and that it has evidence is %v", provable, hasEvidence)
		}
	})
}

func TestDerivationsThatOutgrowTheirRoomLeaveTheVerdict(t *testing.T) {
	e := decidetest.Pigeons(1, 14, 13, 0)
	err := budget.Run(budget.WithMemory(t.Context(), 3<<20), func(m *budget.Meter) {
		d := Open(m, solver.Goal{Formula: e, Certify: true}).(*decider)
		if d.Decide() != solver.Inhabited || d.Evidence().Proof != nil {
			t.Error("the verdict is lost, or has a proof")
		}
	})
	if err != nil {
		t.Error(err)
	}
}

func BenchmarkChecked(b *testing.B) {
	for name, e := range map[string]*kernel.Expr{"Clausal": decidetest.Clausal(1, 80), "Pigeons": decidetest.Pigeons(1, 6, 5, 0)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				linktest.Run(b, func(m *budget.Meter) { checked(b, m, e) })
			}
		})
	}
}
