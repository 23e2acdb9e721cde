package decide

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/ljb"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/logic/logictest"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 400, "how many random formulas of each kind to try")

// tangle makes formulas with many atoms and few facts, so that the search has
// to learn lemmas, revisit scopes and take back provisional worlds.
type tangle struct {
	*rand.Rand
	predicates int
	quantify   float64
}

func tangled(seed uint64, quantify float64) string {
	r := rand.New(rand.NewPCG(seed, 2))
	g := tangle{r, 2 + r.IntN(3), quantify}
	if quantify == 0 {
		g.predicates += 3
	}
	return g.goal(0, 2+r.IntN(3), 3+r.IntN(2*g.predicates))
}

func (g tangle) goal(vars, depth, hyps int) string {
	var b strings.Builder
	for range hyps {
		b.WriteString("(")
		for range min(depth, []int{0, 1, 1, 1, 1, 2}[g.IntN(6)]) {
			switch {
			case g.Float64() < g.quantify:
				fmt.Fprintf(&b, "(forall x%d. %s) -> ", vars, g.goal(vars+1, depth-1, 1+g.IntN(3)))
			default:
				fmt.Fprintf(&b, "(%s) -> ", g.goal(vars, depth-1, g.IntN(2)))
			}
		}
		b.WriteString(g.atom(vars) + ") -> ")
	}
	return b.String() + g.atom(vars)
}

// atom tells the variable it is about by its predicate, since each visit's is fresh anyway.
func (g tangle) atom(vars int) string {
	if v := max(g.IntN(vars+1), g.IntN(vars+1)-g.IntN(2)); v > 0 {
		return fmt.Sprintf("P%d(x%d)", g.IntN(2), v-1)
	}
	return fmt.Sprint("Q", g.IntN(g.predicates))
}

// reentrant makes formulas whose scopes prove their goal only by way of further
// visits, which is where the loop check and provisional worlds come in.
func reentrant(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 4))
	outer := func() string { return fmt.Sprint("Q", r.IntN(2)) }
	var scope func(atoms []string, depth int) string
	scope = func(atoms []string, depth int) string {
		x := fmt.Sprint("x", depth)
		goal := "P(" + x + ")"
		atoms = append(slices.Clip(atoms), goal, goal, "R("+x+")", "T("+x+")")
		atom := func() string { return atoms[r.IntN(len(atoms))] }
		text := fmt.Sprintf("forall %s. ((%s -> %s) -> %s) -> ", x, goal, outer(), []string{goal, atom()}[r.IntN(2)])
		for range 1 + r.IntN(4) {
			switch kind := r.IntN(6); {
			case kind == 0 && depth > 0:
				text += fmt.Sprintf("((%s) -> %s) -> ", scope(atoms, depth-1), atom())
			case kind < 3:
				text += fmt.Sprintf("((%s -> %s) -> %s) -> ", atom(), atom(), atom())
			case kind == 3:
				text += fmt.Sprintf("(%s -> %s -> %s) -> ", atom(), atom(), atom())
			default:
				text += fmt.Sprintf("(%s -> %s) -> ", atom(), atom())
			}
		}
		return text + goal
	}
	var text string
	for range 1 + r.IntN(2) {
		text += fmt.Sprintf("((%s) -> %s) -> ", scope([]string{"Q0", "Q1"}, r.IntN(2)), outer())
	}
	return text + "Q0"
}

func eachFormula(t *testing.T, test func(formula string, p *logic.Problem, seed uint64)) {
	for seed := range *seeds {
		for _, formula := range []string{logictest.Random(seed), tangled(seed, 0), tangled(seed, 0.5), reentrant(seed)} {
			test(formula, logictest.Formula(t, formula), seed)
		}
	}
}

// eachProver runs test on a usual prover and on one whose rounds are cut short.
func eachProver(t *testing.T, p *logic.Problem, test func(*Prover)) {
	logictest.Run(t, func(m *budget.Meter) {
		test(New(p, m))
		impatient := New(p, m)
		impatient.firstPatience = 1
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
