package decide

import (
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/horn"
	"poslang/engine/internal/show/countermodel"
	"poslang/engine/internal/solve/decide/decidetest"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 400, "how many random formulas of each kind to try")

func show(e *kernel.Expr) string { return notation.Style{}.PrintUpTo(e, 2000) }

// certified returns the verdict on a formula, once a checker has accepted its term or its model.
func certified(t *testing.T, e *kernel.Expr) (provable bool) {
	t.Helper()
	err := budget.Run(t.Context(), func(m *budget.Meter) {
		d := Open(m, solver.Goal{Formula: e, Certify: true}).(*decider)
		provable = d.Decide() == solver.Inhabited
		if !provable {
			if err := kernel.CheckRefutation(m, d.Evidence().Refutation, e, nil); err != nil {
				t.Fatalf("%s: %v", show(e), err)
			}
		} else if err := kernel.CheckTerm(m, d.Evidence().Proof, e, nil); err != nil {
			t.Fatalf("%s: %v", show(e), err)
		} else if witness := d.Witness(math.MaxInt); witness == nil {
			t.Fatalf("%s has no witness", show(e))
		} else if err := kernel.CheckNormal(m, witness, e, nil); err != nil {
			t.Fatalf("%s: %v", show(e), err)
		}
	})
	if err != nil {
		t.Fatalf("%s: %v", show(e), err)
	}
	return provable
}

func TestEveryVerdictHasEvidence(t *testing.T) {
	seen := decidetest.Verdicts{}
	decidetest.EachMixture(*seeds, func(e *kernel.Expr) { seen[certified(t, e)]++ })
	for seed := range *seeds / 8 {
		seen[certified(t, decidetest.Clausal(seed, 7))]++
		seen[certified(t, decidetest.Pigeons(seed, 3, 2, 2))]++
	}
	seen.RequireBoth(t, *seeds/2)
}

func TestProvableAgreesWithSequentCalculus(t *testing.T) {
	seen := decidetest.Verdicts{}
	decidetest.EachMixture(*seeds, func(e *kernel.Expr) {
		linktest.Run(t, func(m *budget.Meter) {
			naive := calculus{meter: m, steps: 500}
			if want := naive.proves(branch{}, e); want || !naive.stopped {
				seen[want]++
				if Provable(m, e) != want {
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
		p := linktest.Formula(t, formula)
		linktest.Run(t, func(m *budget.Meter) {
			want := horn.New(p, m).Inhabited()
			seen[want]++
			if certified(t, p.Root.Formula.Expr) != want {
				t.Fatalf("%s: provable is not %v", formula, want)
			}
		})
	})
	seen.RequireBoth(t, *seeds/2)
}

func goal(t *testing.T, declarations, formula string) (e *kernel.Expr) {
	t.Helper()
	linktest.Run(t, func(m *budget.Meter) {
		entry := link.Link(m, "import \"prelude\"\n"+declarations+"\ntype Goal = "+formula, nil).Resolve("Goal")
		if !entry.Valid() {
			t.Fatalf("%s is invalid", formula)
		}
		e = entry.Normal(m)
	})
	return e
}

func TestVerdicts(t *testing.T) {
	const declarations = "data Stream a = Cons a (Stream a)\ndata Rose a = Rose a [Rose a]\ndata Ask q a = Done a | Ask (q -> Ask q a)"
	deep := decidetest.Repeat(70, "((forall x$. (P x# -> P x$ | S) -> ") + "P x70 | S" + strings.Repeat(") -> Q) -> Q | R", 70)
	for formula, want := range map[string]bool{
		"a | ~a":                   false,
		"~~(a | ~a)":               true,
		"forall x. ~~(P x | ~P x)": true,
		"~~(forall x. P x | ~P x)": false,
		"((forall x. (S -> P x | R x) -> ~P x -> ~R x -> Q) -> Q) -> ((forall y. S -> U y) -> Q) -> Q": true,
		"((forall x. P x | R x -> (P x -> S) -> Q) -> Q) -> (S -> Q) -> Q":                             false,
		"(exists x. P x) -> P c":                             false,
		"(a -> exists x. (P x -> b) & (a -> P x)) -> a -> b": true,
		"(exists x. P x) -> (exists x. P x -> b) -> b":       false,
		"Maybe a -> Either () a":                             true,
		"(Maybe a -> b) -> Either () a -> b":                 true,
		"a -> Stream a":                                      false,
		"a -> Rose (Rose a)":                                 true,
		"~q -> Ask q a":                                      true,
		"(q -> r -> a) -> Ask q a":                           false,
		"forall x0. P x0 -> ~R -> " + deep:                   true,
		"forall x0. ~R -> " + deep:                           false,
	} {
		if got := certified(t, goal(t, declarations, formula)); got != want {
			t.Errorf("%.200s: provable is %v, want %v", formula, got, want)
		}
	}
}

func TestCounterModelIsSmall(t *testing.T) {
	for formula, want := range map[string]string{
		"P":                    "0 [];",
		"(S -> S) -> P -> Q":   "1 [];",
		"((P -> Q) -> P) -> P": "0 [1];1 [];",
		"((P -> Q) -> Q) -> P": "1 [];",
		"((P -> Q) -> S) -> ((Q -> P) -> S) -> S": "0 [1 2];2 [];2 [];",
		"~(a & b) -> ~a | ~b":                     "0 [1 2];1 [];1 [];",
		"~~(forall x. P x | ~P x)":                "1 [0];",
	} {
		linktest.Run(t, func(m *budget.Meter) {
			var got string
			e := goal(t, "", formula)
			model := Open(m, solver.Goal{Formula: e}).(solver.Certifier).Evidence().Refutation.(*kernel.Kripke)
			for _, w := range countermodel.Shrink(m, model, e).Worlds {
				var next []int
				for _, step := range w.Steps {
					next = append(next, step.To)
				}
				got += fmt.Sprint(len(w.True), next, ";")
			}
			if got != want {
				t.Errorf("%s: the worlds' atom counts and successors are %s, want %s", formula, got, want)
			}
		})
	}
}

// Each of these outgrows the budget unless the prover is linear on it, shares its parts, or sees its symmetry.
func TestLargeFormulasFitASmallBudget(t *testing.T) {
	q := kernel.Opaque("Q")
	doubted := kernel.Implies(kernel.Implies(q, kernel.Void.Of()), kernel.Void.Of())
	formulas := map[*kernel.Expr]bool{
		kernel.Implies(equivalences(q), equivalences(doubted)):               false,
		decidetest.Pigeons(1, 14, 13, 0):                                     true,
		decidetest.Pigeons(1, 13, 13, 0):                                     false,
		goal(t, "", decidetest.Implying(decidetest.Pigeonhole(13, 12), "Q")): true,
	}
	for _, c := range decidetest.Large(2000) {
		formulas[goal(t, "", c.Formula)] = c.Want
	}
	for e, want := range formulas {
		linktest.Run(t, func(m *budget.Meter) {
			if !m.Try(3_000_000, func(m *budget.Meter) {
				if Provable(m, e) != want {
					t.Errorf("%.200s: provable is not %v", show(e), want)
				}
			}) {
				t.Errorf("%.200s takes too long", show(e))
			}
		})
	}
}

func TestWitnessKeepsToItsSize(t *testing.T) {
	linktest.Run(t, func(m *budget.Meter) {
		p := Open(m, solver.Goal{Formula: decidetest.Pigeons(1, 5, 4, 0)}).(solver.Prover)
		if p.Witness(100) != nil {
			t.Error("there is a proof about five pigeons with 100 nodes")
		}
	})
}

func BenchmarkProvable(b *testing.B) {
	for _, seed := range []uint64{1, 2, 3, 4} {
		e := decidetest.Mixed(seed, 0)
		b.Run(fmt.Sprint(e.Size(), "Nodes"), func(b *testing.B) {
			b.ReportAllocs()
			linktest.Run(b, func(m *budget.Meter) {
				for b.Loop() {
					Provable(m, e)
				}
			})
		})
	}
}
