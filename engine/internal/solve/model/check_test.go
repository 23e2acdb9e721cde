package model

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/term/termtest"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 300, "how many random formulas to try")

// forces is Kripke's definition, for a first-order formula as it is written and a model without young individuals.
func forces(m *structure, s *sentence, w int, e *kernel.Expr, env []int) bool {
	later := func(holds func(w int) bool) bool {
		for v := range m.above {
			if m.above[w]>>v&1 == 1 && !holds(v) {
				return false
			}
		}
		return true
	}
	some := func(w int, want bool) bool {
		for d, exists := range m.exists {
			if exists>>w&1 == 1 && forces(m, s, w, e.Right, append(slices.Clip(env), d)) == want {
				return true
			}
		}
		return false
	}
	switch {
	case e.Kind == kernel.Arrow:
		return later(func(v int) bool { return !forces(m, s, v, e.Left, env) || forces(m, s, v, e.Right, env) })
	case e.Kind == kernel.Forall:
		return later(func(v int) bool { return !some(v, false) })
	case e.Kind == kernel.Exists:
		return some(w, true)
	case e.Kind == kernel.Const:
		return cellOf(m, s, e, env)>>w&1 == 1
	case e.Type.IsTuple():
		return !slices.ContainsFunc(e.Args, func(arg *kernel.Expr) bool { return !forces(m, s, w, arg, env) })
	}
	return slices.ContainsFunc(e.Args, func(arg *kernel.Expr) bool { return forces(m, s, w, arg, env) })
}

func cellOf(m *structure, s *sentence, e *kernel.Expr, env []int) int {
	if e.Kind == kernel.Bound {
		return env[len(env)-1-int(e.Index)]
	}
	index := 0
	for _, arg := range e.Args {
		index = index*m.individuals + cellOf(m, s, arg, env)
	}
	return m.tables[slices.IndexFunc(s.symbols, func(symbol *symbol) bool { return symbol.name == e.Name.Text })][index]
}

// The checker is held to the definition on the models found, and on those models with a cell changed.
func TestCheckerAgreesWithForcing(t *testing.T) {
	refuted, rejected := 0, 0
	for seed := range *seeds {
		// Inside a tuple, no quantifier is read as a constant.
		goal, r := kernel.Tuple(1).Of(linktest.RandomFirstOrder(seed)), rand.New(rand.NewPCG(seed, 0))
		linktest.Run(t, func(meter *budget.Meter) {
			s := refute(meter, goal, 5e4)
			m := s.found
			if m == nil || m.young > 0 {
				return
			}
			refuted++
			for range 8 {
				if m.lawful(meter, s.sentence) && m.refutes(meter, s.sentence) == forces(m, s.sentence, 0, goal, nil) {
					t.Fatalf("seed %d: the checker is wrong about %s in %v", seed, notation.Style{}.Print(goal), m)
				} else if !m.refutes(meter, s.sentence) {
					rejected++
				}
				symbol := s.sentence.symbols[r.IntN(len(s.sentence.symbols))]
				table, values := m.tables[symbol.index], m.elements(symbol.sort.result())
				table[r.IntN(len(table))] = values[r.IntN(len(values))][0]
			}
		})
	}
	if refuted < int(*seeds)/4 || rejected < refuted {
		t.Errorf("only %d formulas were refuted, and %d changed models rejected", refuted, rejected)
	}
}

func TestCheckerRejectsUnlawfulModels(t *testing.T) {

	for _, test := range []struct {
		law, theorem  string
		above, exists []int
		young         int
		tables        [][]int
	}{
		{"atoms persist", "P -> ~~P", []int{3, 2}, []int{3}, 0, [][]int{{1}}},
		{"the order is reflexive", "P -> (P -> Q) -> Q", []int{2, 2}, []int{3}, 0, [][]int{{3}, {2}}},
		{"there is an individual", "(forall x. P x) -> exists x. P x", []int{1}, []int{0}, 0, [][]int{{0}}},
		{"constants exist", "(forall x. P x) -> P c", []int{1}, []int{1, 0}, 0, [][]int{{1, 0}, {1}}},
		{"results exist", "(forall x. P x) -> forall x. P (f x)", []int{1}, []int{1, 0}, 0, [][]int{{1, 0}, {0}, {1, 1}}},
		{"atoms survive ageing", "~(exists x. P x & (Q -> ~~P x) & (P x -> Q) & ~Q)", []int{1}, []int{1, 1}, 1, [][]int{{0, 1}, {0}}},
		{"constants are old", "(forall x. ~~P x) -> ~~P c", []int{1}, []int{1, 1}, 1, [][]int{{1, 0}, {1}}},
	} {
		goal := linktest.Expr(t, test.theorem)
		m := &structure{&universe{above: test.above, individuals: len(test.exists), young: test.young}, test.exists, test.tables}
		linktest.Run(t, func(meter *budget.Meter) {
			if s := read(meter, goal); m.lawful(meter, s) || m.refutes(meter, s) {
				t.Errorf("a structure breaks the law that %s, and is accepted", test.law)
			}
		})
	}
}

func TestNoTypeOfATermIsRefuted(t *testing.T) {
	for seed := range *seeds {
		linktest.Run(t, func(m *budget.Meter) {
			g := termtest.New(m, seed)
			g.Quantifiers = true
			if goal, _ := g.Theorem(); refute(m, goal, 3e4).refuted() {
				t.Errorf("seed %d: %s is refuted", seed, notation.Style{}.Print(goal))
			}
		})
	}
}
