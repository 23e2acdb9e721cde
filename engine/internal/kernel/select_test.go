package kernel_test

import (
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

func TestSelect(t *testing.T) {
	p, q := kernel.Opaque("P"), kernel.Opaque("Q")
	pair := kernel.Tuple(2).Of(p, q)
	for name, test := range map[string]struct {
		premise *kernel.Expr
		index   int
		refusal string
	}{
		"the component":  {pair, 1, ""},
		"another":        {pair, 0, "expected"},
		"past the last":  {pair, 2, "no component"},
		"before a first": {pair, -1, "no component"},
		"of a sum":       {kernel.Either.Of(p, q), 1, "no component"},
		"of an atom":     {kernel.Opaque("F", p, q), 1, "another connective"},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			x := &kernel.Var{Type: test.premise}
			proof := &kernel.Lambda{Var: x, Body: &kernel.Select{Tuple: x, Index: test.index}}
			goal := kernel.Implies(test.premise, q)
			requireRefusal(t, name, kernel.CheckTerm(m, proof, goal, nil), test.refusal)
			requireRefusal(t, name, kernel.CheckNormal(m, proof, goal, nil), "not normal")
		})
	}
}
