package logictest

import (
	"math/rand/v2"

	"poslang/engine/internal/lang/logic"
)

// RandomFirstOrder returns the first-order formula that seed selects, with every connective and
// function symbols. Its premises and conclusion share parts, so that many are classically true.
func RandomFirstOrder(seed uint64) *logic.Expr {
	g := firstOrderGenerator{Rand: rand.New(rand.NewPCG(seed, 3))}
	g.functions = g.IntN(3) == 0
	e := g.formula(0, 2+g.IntN(3))
	switch g.IntN(4) {
	case 0:
		return logic.Implies(e, g.vary(e))
	case 1:
		e = negation(negation(e))
	}
	for range 1 + g.IntN(3) {
		e = logic.Implies(g.formula(0, 1+g.IntN(4)), e)
	}
	return e
}

type firstOrderGenerator struct {
	*rand.Rand
	functions bool
}

func negation(e *logic.Expr) *logic.Expr { return logic.Implies(e, logic.Void.Of()) }

func (g firstOrderGenerator) formula(vars, depth int) *logic.Expr {
	if depth == 0 {
		return g.atom(vars)
	}
	part := func() *logic.Expr { return g.formula(vars, g.IntN(depth)) }
	switch n := g.IntN(10); {
	case n < 3 || vars == 0 && n == 9:
		return logic.Abstract(g.quantifier(), "x", g.formula(vars+1, depth-1))
	case n < 6:
		return logic.Implies(g.formula(vars, depth-1), part())
	case n == 6:
		return logic.Tuple(2).Of(part(), part())
	case n == 7:
		return negation(part())
	}
	return logic.Either.Of(part(), part())
}

func (g firstOrderGenerator) quantifier() logic.Kind {
	return []logic.Kind{logic.Forall, logic.Exists}[g.IntN(2)]
}

func (g firstOrderGenerator) atom(vars int) *logic.Expr {
	switch n := g.IntN(6); {
	case n == 0 || vars == 0 && n < 3:
		return logic.Constant("S")
	case n == 1:
		return logic.Constant("R", g.term(vars), g.term(vars))
	case n == 2:
		return logic.Constant("Q", g.term(vars))
	}
	return logic.Constant("P", g.term(vars))
}

func (g firstOrderGenerator) term(vars int) *logic.Expr {
	switch {
	case g.functions && g.IntN(3) == 0:
		return logic.Constant("f", g.term(vars))
	case vars == 0 || g.IntN(8) == 0:
		return logic.Constant("c")
	}
	return logic.Variable(g.IntN(vars), "x")
}

// vary returns e with some parts doubly negated, and some quantifiers changed.
func (g firstOrderGenerator) vary(e *logic.Expr) *logic.Expr {
	switch {
	case e.Kind == logic.Arrow:
		e = logic.Implies(g.vary(e.Left), g.vary(e.Right))
	case e.Right != nil && g.IntN(4) == 0:
		e = logic.Abstract(g.quantifier(), "x", g.vary(e.Right))
	case e.Right != nil:
		e = logic.Abstract(e.Kind, "x", g.vary(e.Right))
	case e.Kind == logic.Data && len(e.Args) == 2:
		e = e.Type.Of(g.vary(e.Args[0]), g.vary(e.Args[1]))
	}
	if g.IntN(5) == 0 {
		return negation(negation(e))
	}
	return e
}
