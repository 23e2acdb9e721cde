package sat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

func satisfies(holds func(Var) bool, clauses [][]Lit) bool {
	return !slices.ContainsFunc(clauses, func(c []Lit) bool {
		return !slices.ContainsFunc(c, func(l Lit) bool { return holds(l.Var()) != l.Negated() })
	})
}

func hasModel(vars int, clauses [][]Lit) bool {
	for row := range 1 << vars {
		if satisfies(func(v Var) bool { return row>>v&1 == 1 }, clauses) {
			return true
		}
	}
	return false
}

func withUnits(clauses [][]Lit, units ...Lit) [][]Lit {
	clauses = slices.Clone(clauses)
	for _, l := range units {
		clauses = append(clauses, []Lit{l})
	}
	return clauses
}

func TestAgreesWithTruthTables(t *testing.T) {
	const vars = 9
	results := map[Result]int{}
	linktest.Run(t, func(m *budget.Meter) {
		for seed := range uint64(150) {
			r, s := rand.New(rand.NewPCG(seed, 0)), New(m)
			if seed%3 == 0 {
				s.KeepProofs(1 << 14)
			}
			random := func(n int) (lits []Lit) {
				for range n {
					lits = append(lits, Lit(r.IntN(2*vars)))
				}
				return lits
			}
			s.AddVars(vars)
			var clauses [][]Lit
			for range 10 {
				for range 5 {
					clauses = append(clauses, random(3+r.IntN(2)-r.IntN(8)/7))
					s.Add(slices.Clone(clauses[len(clauses)-1]), nil)
				}
				shared := random(r.IntN(3))
				s.Share(shared)
				for range 3 {
					own := random(r.IntN(3))
					assumed := slices.Concat(shared, own)
					s.reduceAt, s.Eager = 0, r.IntN(2) == 0
					result := s.Solve(own, math.MaxInt)
					results[result]++
					if result == Satisfiable && !satisfies(s.Holds, withUnits(clauses, assumed...)) {
						t.Fatalf("seed %d: the model is wrong", seed)
					} else if result == Unsatisfiable && (hasModel(vars, withUnits(clauses, s.Core()...)) ||
						slices.ContainsFunc(s.Core(), func(l Lit) bool { return !slices.Contains(assumed, l) })) {
						t.Fatalf("seed %d: the core is wrong", seed)
					}
				}
			}
		}
	})
	if min(results[Satisfiable], results[Unsatisfiable]) < 1000 || results[Undecided] > 0 {
		t.Errorf("the results were %v", results)
	}
}

func TestAHardQuestionStopsAtItsLimitAndResumes(t *testing.T) {
	const holes = 7
	linktest.Run(t, func(m *budget.Meter) {
		s := New(m)
		s.AddVars(holes * (holes + 1))
		for pigeon := range Var(holes + 1) {
			var somewhere []Lit
			for v := pigeon * holes; v < (pigeon+1)*holes; v++ {
				somewhere = append(somewhere, v.True())
				for other := v - holes; other >= 0; other -= holes {
					s.Add([]Lit{v.False(), other.False()}, nil)
				}
			}
			s.Add(somewhere, nil)
		}
		if first, second := s.Solve(nil, 1000), s.Solve(nil, math.MaxInt); first != Undecided || second != Unsatisfiable || s.reductions == 0 {
			t.Errorf("got %v and then %v, with %d reductions", first, second, s.reductions)
		}
	})
}
