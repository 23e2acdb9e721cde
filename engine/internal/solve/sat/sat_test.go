package sat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

const testVars = 10

// satisfiable tries every assignment.
func satisfiable(clauses [][]Lit, assumptions []Lit) bool {
	for bits := range 1 << testVars {
		holds := func(l Lit) bool { return bits>>l.Var()&1 == 1 != l.Negative() }
		if satisfies(holds, clauses, assumptions) {
			return true
		}
	}
	return false
}

func satisfies(holds func(Lit) bool, clauses [][]Lit, assumptions []Lit) bool {
	return !slices.ContainsFunc(assumptions, func(l Lit) bool { return !holds(l) }) &&
		!slices.ContainsFunc(clauses, func(c []Lit) bool { return !slices.ContainsFunc(c, holds) })
}

func TestAgreesWithTruthTables(t *testing.T) {
	linktest.Run(t, func(m *budget.Meter) {
		for seed := range uint64(300) {
			r := rand.New(rand.NewPCG(seed, 0))
			lit := func() Lit { return Lit(r.IntN(2 * testVars)) }
			plain, incremental := New(m), NewIncremental(m)
			for range testVars {
				plain.NewVar()
				incremental.NewVar()
			}
			var clauses [][]Lit
			for range 5 {
				for range 14 {
					c := []Lit{1, lit(), lit(), lit()} // variable 0 is assumed
					clauses = append(clauses, c)
					plain.Add(c...)
					incremental.Add(c...)
				}
				plain.Add(0)
				check(t, seed, plain, clauses, []Lit{0}, plain.Solve(math.MaxInt))
				assumptions := []Lit{0, lit()}
				check(t, seed, incremental, clauses, assumptions, incremental.Solve(math.MaxInt, assumptions...))
			}
		}
	})
}

func check(t *testing.T, seed uint64, s *Solver, clauses [][]Lit, assumptions []Lit, got Result) {
	t.Helper()
	switch {
	case got == Satisfiable:
		if !satisfies(s.Holds, clauses, assumptions) {
			t.Fatalf("seed %d: the model is none", seed)
		}
	case satisfiable(clauses, assumptions):
		t.Fatalf("seed %d: a model was missed", seed)
	case s.incremental != nil:
		assumed, numbers := s.Core()
		var core [][]Lit
		for _, n := range numbers {
			core = append(core, clauses[n])
		}
		if satisfiable(core, assumed) || slices.ContainsFunc(assumed, func(l Lit) bool { return !slices.Contains(assumptions, l) }) {
			t.Fatalf("seed %d: %v with %v is no core", seed, core, assumed)
		}
	}
}

// Eight pigeons need enough conflicts for clauses to be forgotten.
func TestPigeonsStopAtTheLimitAndResume(t *testing.T) {
	const holes = 7
	linktest.Run(t, func(m *budget.Meter) {
		s := New(m)
		var pigeons [holes + 1][holes]Lit
		for p := range pigeons {
			for h := range holes {
				pigeons[p][h] = s.NewVar()
				for _, other := range pigeons[:p] {
					s.Add(pigeons[p][h].Not(), other[h].Not())
				}
			}
			s.Add(pigeons[p][:]...)
		}
		if first, second := s.Solve(s.Steps+1000), s.Solve(math.MaxInt); first != Unfinished || second != Unsatisfiable {
			t.Errorf("got %v, then %v", first, second)
		}
	})
}
