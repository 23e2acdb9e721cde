package decide

import (
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"poslang/engine/internal/ljb"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/logic/logictest"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 400, "how many random formulas of each kind to try")

func eachFormula(t *testing.T, test func(formula string, p *logic.Problem, seed uint64)) {
	// This rare one goes wrong if a level adopts a provisional world.
	test(reentrant(15588), logictest.Formula(t, reentrant(15588)), 15588)
	for seed := range *seeds {
		for _, formula := range []string{logictest.Random(seed), tangled(seed, 0), tangled(seed, 0.5), reentrant(seed), nearlySymmetric(seed)} {
			test(formula, logictest.Formula(t, formula), seed)
		}
	}
}

// eachProver runs test on a usual prover and on one whose rounds are cut
// short, and which looks for symmetries after every lemma.
func eachProver(t *testing.T, p *logic.Problem, test func(*Prover)) {
	logictest.Run(t, func(m *budget.Meter) {
		test(New(p, m))
		impatient := New(p, m)
		impatient.firstPatience, impatient.worthMirroring = 1, 0
		test(impatient)
	})
}

// verdicts guards against a generator that has stopped testing anything.
type verdicts map[bool]int

func (v verdicts) requireBoth(t *testing.T) {
	t.Logf("%d provable, %d not", v[true], v[false])
	if min(v[true], v[false]) < int(*seeds)/2 {
		t.Error("too few cases were compared")
	}
}

func TestInhabitedAgreesWithLJB(t *testing.T) {
	seen := verdicts{}
	small := budget.WithMemory(context.Background(), 256<<10)
	eachFormula(t, func(formula string, p *logic.Problem, _ uint64) {
		var want bool
		if budget.Run(small, func(m *budget.Meter) {
			g, _ := ljb.SchemeGrammar(p, m)
			trimmed, _ := g.Trim()
			want = len(trimmed.Rules) > 0 && len(trimmed.Rules[0]) > 0
		}) != nil {
			return
		}
		seen[want]++
		eachProver(t, p, func(pr *Prover) {
			if got := pr.Inhabited(); got != want {
				t.Fatalf("%s: inhabited is %v, want %v", formula, got, want)
			}
		})
	})
	seen.requireBoth(t)
}

func TestProvesAgreesWithLeastFixedPoint(t *testing.T) {
	seen := verdicts{}
	eachFormula(t, func(formula string, p *logic.Problem, seed uint64) {
		sequents, want := solveNaively(p, 400)
		r := rand.New(rand.NewPCG(seed, 3))
		eachProver(t, p, func(pr *Prover) {
			for _, i := range r.Perm(len(sequents)) {
				seen[want[i]]++
				if got := pr.Proves(sequents[i]); got != want[i] {
					t.Fatalf("%s: sequent %d is %v, want %v", formula, i, got, want[i])
				}
			}
		})
	})
	seen.requireBoth(t)
}

func TestEveryEmptyFormulaHasACounterModel(t *testing.T) {
	seen := verdicts{}
	eachFormula(t, func(formula string, p *logic.Problem, _ uint64) {
		eachProver(t, p, func(pr *Prover) {
			model, want := pr.CounterModel(), len(p.Scopes) == 1 && !pr.Inhabited()
			seen[want]++
			if (model != nil) != want || want && !model.Refutes(p, pr.meter) {
				t.Fatalf("%s: wrong model %+v", formula, model)
			}
			if want && slices.Contains(model.Worlds[0].True, p.Root.Atom) {
				t.Fatalf("%s: the goal is true at the root of %+v", formula, model)
			}
		})
	})
	seen.requireBoth(t)
}
