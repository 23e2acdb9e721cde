package horn

import (
	"context"
	"flag"
	"math/rand/v2"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/paper/ljb"
	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/solve/decide/decidetest"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 400, "how many random formulas of each kind to try")

func eachFormula(t *testing.T, test func(formula string, p *positive.Problem, seed uint64)) {
	decidetest.Each(*seeds, func(formula string, seed uint64) { test(formula, linktest.Formula(t, formula), seed) })
}

// eachProver runs test on a usual prover and on one whose rounds are cut
// short, and which looks for symmetries after every lemma.
func eachProver(t *testing.T, p *positive.Problem, test func(*Prover)) {
	linktest.Run(t, func(m *budget.Meter) {
		test(New(p, m))
		impatient := New(p, m)
		impatient.firstPatience, impatient.worthMirroring = 1, 0
		test(impatient)
	})
}

func TestInhabitedAgreesWithLJB(t *testing.T) {
	seen := decidetest.Verdicts{}
	small := budget.WithMemory(context.Background(), 256<<10)
	eachFormula(t, func(formula string, p *positive.Problem, _ uint64) {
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
	seen.RequireBoth(t, *seeds/2)
}

func TestEveryVerdictHasEvidence(t *testing.T) {
	seen := decidetest.Verdicts{}
	eachFormula(t, func(formula string, p *positive.Problem, _ uint64) {
		for _, patience := range []int{1, firstPatience(0)} {
			linktest.Run(t, func(m *budget.Meter) {
				pr := New(p, m)
				pr.firstPatience = patience
				seen[certified(t, formula, pr)]++
			})
		}
	})
	seen.RequireBoth(t, *seeds/2)
}

// certified returns the verdict of a new prover, once the kernel has accepted its evidence.
func certified(t *testing.T, name string, pr *Prover) (provable bool) {
	t.Helper()
	m, goal := pr.meter, pr.problem.Root.Formula.Expr
	pr.KeepProof()
	provable = pr.Inhabited()
	var err error
	if provable {
		err = kernel.CheckTerm(m, pr.Proof(m, goal), goal, nil)
	} else {
		err = kernel.CheckRefutation(m, pr.Model(m), goal, nil)
	}
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return provable
}

func TestProvesAgreesWithLeastFixedPoint(t *testing.T) {
	seen := decidetest.Verdicts{}
	eachFormula(t, func(formula string, p *positive.Problem, seed uint64) {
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
	seen.RequireBoth(t, *seeds/2)
}
