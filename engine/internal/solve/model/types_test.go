package model

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/term/termtest"
	"poslang/engine/internal/solve/synth"
	"poslang/internal/budget"
)

// randomType writes a type over some types and constructors.
func randomType(r *rand.Rand, types, constructors []string, depth int) string {
	if depth == 0 {
		return types[len(types)-1-r.IntN(len(types))*r.IntN(2)]
	}
	part := func() string { return randomType(r, types, constructors, r.IntN(depth)) }
	name, quantifier := strconv.Itoa(len(types)+len(constructors)), []string{"(forall ", "(forall ", "(exists "}[r.IntN(3)]
	switch r.IntN(12) {
	case 0:
		return quantifier + "x" + name + ". " + randomType(r, append(slices.Clip(types), "x"+name), constructors, depth-1) + " -> " + part() + ")"
	case 1:
		g := "g" + name
		return quantifier + g + ". " + g + " " + part() + " -> " + randomType(r, types, append(slices.Clip(constructors), g), depth-1) + ")"
	case 2:
		return "(" + []string{"~", "List ", "Rose ", "Odd ", "Stream "}[r.IntN(5)] + part() + ")"
	case 3:
		return "(" + part() + " | " + part() + ")"
	case 4:
		return "(" + part() + ", " + part() + ")"
	case 5, 6, 7:
		return "(" + part() + " -> " + part() + ")"
	}
	return "(" + constructors[len(constructors)-1] + " " + part() + ")"
}

func TestNoTypeIsBothInhabitedAndRefuted(t *testing.T) {
	inhabited, refuted := 0, 0
	for seed := range *seeds / 2 {
		r := rand.New(rand.NewPCG(seed, 0))
		part := func() string { return randomType(r, []string{"a", "b"}, []string{"f"}, 1+r.IntN(3)) }
		text := []string{"Functor", "Applicative", "Monad"}[r.IntN(3)] + " f => " + part() + " -> " + part() + " -> " + part()
		goal := linktest.Expr(t, text, declarations)
		linktest.Run(t, func(m *budget.Meter) {
			proved := false
			m.Try(20_000, func(m *budget.Meter) {
				if s := synth.Open(m, solver.Goal{Formula: goal}); s.Decide() == solver.Inhabited {
					proved = kernel.CheckNormal(m, s.(solver.Prover).Witness(1000), goal, nil) == nil
				}
			})
			empty := refute(t, m, solver.Goal{Formula: goal}, 5e4).found != nil
			switch {
			case proved && empty:
				t.Errorf("seed %d: %s is both", seed, text)
			case proved:
				inhabited++
			case empty:
				refuted++
			}
		})
	}
	t.Logf("%d inhabited, %d refuted", inhabited, refuted)
	if min(inhabited, refuted) < int(*seeds)/12 {
		t.Error("too few are decided for this to test anything")
	}
}

func TestNoTypeOfATermIsRefuted(t *testing.T) {
	for seed := range *seeds {
		linktest.Run(t, func(m *budget.Meter) {
			g := termtest.New(m, seed)
			g.Quantifiers = true
			goal, _ := g.Theorem()
			if refute(t, m, solver.Goal{Formula: goal}, 3e4).found != nil {
				t.Errorf("seed %d: %s is refuted", seed, notation.Style{}.Print(goal))
			}
		})
	}
}
