package linktest

import (
	"math/rand/v2"

	"poslang/engine/internal/kernel"
)

// RandomFirstOrder returns the first-order formula that seed selects, with every connective and
// function symbols. Its premises and conclusion share parts, so that many are classically true.
func RandomFirstOrder(seed uint64) *kernel.Expr {
	g := firstOrderGenerator{Rand: rand.New(rand.NewPCG(seed, 3))}
	g.functions = g.IntN(3) == 0
	e := g.formula(0, 2+g.IntN(3))
	switch g.IntN(4) {
	case 0:
		return kernel.Implies(e, g.vary(e))
	case 1:
		e = negation(negation(e))
	}
	for range 1 + g.IntN(3) {
		e = kernel.Implies(g.formula(0, 1+g.IntN(4)), e)
	}
	return e
}

type firstOrderGenerator struct {
	*rand.Rand
	functions bool
}

func negation(e *kernel.Expr) *kernel.Expr { return kernel.Implies(e, kernel.Void.Of()) }

func (g firstOrderGenerator) formula(vars, depth int) *kernel.Expr {
	if depth == 0 {
		return g.atom(vars)
	}
	part := func() *kernel.Expr { return g.formula(vars, g.IntN(depth)) }
	switch n := g.IntN(10); {
	case n < 3 || vars == 0 && n == 9:
		return kernel.Abstract(g.quantifier(), "x", g.formula(vars+1, depth-1))
	case n < 6:
		return kernel.Implies(g.formula(vars, depth-1), part())
	case n == 6:
		return kernel.Tuple(2).Of(part(), part())
	case n == 7:
		return negation(part())
	}
	return kernel.Either.Of(part(), part())
}

func (g firstOrderGenerator) quantifier() kernel.Kind {
	return []kernel.Kind{kernel.Forall, kernel.Exists}[g.IntN(2)]
}

func (g firstOrderGenerator) atom(vars int) *kernel.Expr {
	switch n := g.IntN(6); {
	case n == 0 || vars == 0 && n < 3:
		return kernel.Opaque("S")
	case n == 1:
		return kernel.Opaque("R", g.term(vars), g.term(vars))
	case n == 2:
		return kernel.Opaque("Q", g.term(vars))
	}
	return kernel.Opaque("P", g.term(vars))
}

func (g firstOrderGenerator) term(vars int) *kernel.Expr {
	switch {
	case g.functions && g.IntN(3) == 0:
		return kernel.Opaque("f", g.term(vars))
	case vars == 0 || g.IntN(8) == 0:
		return kernel.Opaque("c")
	}
	return kernel.Variable(g.IntN(vars), "x")
}

// vary returns e with some parts doubly negated, and some quantifiers changed.
func (g firstOrderGenerator) vary(e *kernel.Expr) *kernel.Expr {
	switch {
	case e.Kind == kernel.Arrow:
		e = kernel.Implies(g.vary(e.Left), g.vary(e.Right))
	case e.Right != nil && g.IntN(4) == 0:
		e = kernel.Abstract(g.quantifier(), "x", g.vary(e.Right))
	case e.Right != nil:
		e = kernel.Abstract(e.Kind, "x", g.vary(e.Right))
	case e.Kind == kernel.Data && len(e.Args) == 2:
		e = e.Type.Of(g.vary(e.Args[0]), g.vary(e.Args[1]))
	}
	if g.IntN(5) == 0 {
		return negation(negation(e))
	}
	return e
}
