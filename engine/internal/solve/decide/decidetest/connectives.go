package decidetest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// A mixer makes positive formulas with every connective.
type mixer struct {
	*rand.Rand
	atoms    int
	quantify float64
	negate   float64
}

var maybe, both, record, tree = datatypes()

// datatypes declares Maybe a, Both a b = Both a b | Second b | Map (a -> b),
// Record a b = Record a b a, and Tree a b = Leaf a | Node (b -> Tree a b).
func datatypes() (maybe, both, record, tree *kernel.Datatype) {
	declare := func(t *kernel.Datatype, constructors ...[]*kernel.Expr) *kernel.Datatype {
		for i, fields := range constructors {
			t.AddConstructor(fmt.Sprint(t.Name, i), fields...)
		}
		// Nothing can interrupt it.
		_ = budget.Run(context.Background(), func(m *budget.Meter) {
			if err := kernel.Declare(m, t); err != nil {
				panic(err)
			}
		})
		return t
	}
	a, b := kernel.Variable(1, "a"), kernel.Variable(0, "b")
	tree = &kernel.Datatype{Name: "Tree", Params: []string{"a", "b"}}
	return declare(&kernel.Datatype{Name: "Maybe", Params: []string{"b"}}, nil, []*kernel.Expr{b}),
		declare(&kernel.Datatype{Name: "Both", Params: []string{"a", "b"}}, []*kernel.Expr{a, b}, []*kernel.Expr{b}, []*kernel.Expr{kernel.Implies(a, b)}),
		declare(&kernel.Datatype{Name: "Record", Params: []string{"a", "b"}}, []*kernel.Expr{a, b, a}),
		declare(tree, []*kernel.Expr{a}, []*kernel.Expr{kernel.Implies(b, tree.Of(a, b))})
}

// Mixed makes a formula in which a part is quantified with some probability.
func Mixed(seed uint64, quantify float64) *kernel.Expr {
	r := rand.New(rand.NewPCG(seed, 6))
	g := mixer{r, 2 + r.IntN(4), quantify, r.Float64() / 5}
	e := g.formula(true, 0, r.IntN(4))
	for range r.IntN(6) {
		e = kernel.Implies(g.formula(false, 0, 2+r.IntN(4)), e)
	}
	return e
}

func (g mixer) formula(goal bool, vars, depth int) *kernel.Expr {
	same := func() *kernel.Expr { return g.formula(goal, vars, depth-1-g.IntN(2)) }
	plain := func() *kernel.Expr { return g.atom(vars) }
	switch kind := g.IntN(20); {
	case depth <= 0:
		return g.atom(vars)
	case goal && g.Float64() < g.quantify:
		return kernel.Abstract(kernel.Forall, "x", g.formula(goal, vars+1, depth))
	case !goal && g.Float64() < g.quantify/3:
		return kernel.Abstract(kernel.Exists, "z", g.formula(goal, vars+1, depth))
	case kind < 10:
		return kernel.Implies(g.formula(!goal, vars, depth-1), same())
	case kind < 14:
		return kernel.Either.Of(same(), same())
	case kind < 16:
		return kernel.Tuple(2).Of(same(), same())
	case kind == 16:
		return kernel.Tuple(3).Of(same(), plain(), plain())
	case kind == 17:
		return both.Of(plain(), plain())
	case kind == 18 && goal:
		return tree.Of(plain(), plain())
	}
	return kernel.Implies(maybe.Of(plain()), same())
}

func (g mixer) atom(vars int) *kernel.Expr {
	switch v := g.IntN(vars + 1); {
	case g.Float64() < g.negate:
		return kernel.Void.Of()
	case v > 0 && g.IntN(4) == 0:
		return kernel.Opaque("R", kernel.Variable(v-1, "x"), kernel.Variable(g.IntN(vars), "x"))
	case v > 0:
		return kernel.Opaque(fmt.Sprint("P", g.IntN(2)), kernel.Variable(v-1, "x"))
	}
	return kernel.Opaque(fmt.Sprint("Q", g.IntN(g.atoms)))
}

// Revisiting makes formulas whose proofs and models enter a scope with sums in it several times.
func Revisiting(seed uint64) *kernel.Expr {
	r := rand.New(rand.NewPCG(seed, 7))
	g := mixer{r, 2 + r.IntN(2), 0.15, r.Float64() / 4}
	e := g.atom(0)
	for range 1 + r.IntN(3) {
		body := g.formula(true, 1, r.IntN(3))
		for range r.IntN(4) {
			body = kernel.Implies(g.formula(false, 1, 1+r.IntN(3)), body)
		}
		e = kernel.Implies(kernel.Implies(kernel.Abstract(kernel.Forall, "x", body), g.formula(false, 0, r.IntN(2))), e)
	}
	return e
}

// Clausal makes the negation of random clauses of three literals, about as many as make them hard.
func Clausal(seed uint64, atoms int) *kernel.Expr {
	r := rand.New(rand.NewPCG(seed, 8))
	literal := func() *kernel.Expr {
		e := kernel.Opaque(fmt.Sprint("P", r.IntN(atoms)))
		if r.IntN(2) == 0 {
			return kernel.Implies(e, kernel.Void.Of())
		}
		return e
	}
	e := kernel.Void.Of()
	for range 9 * atoms / 2 {
		e = kernel.Implies(kernel.Either.Of(literal(), kernel.Either.Of(literal(), literal())), e)
	}
	return e
}

// Pigeons says that if each pigeon is in a hole then two share one, with a few atoms negated twice or left out.
func Pigeons(seed uint64, pigeons, holes, changes int) *kernel.Expr {
	r := rand.New(rand.NewPCG(seed, 9))
	in := func(p, h int) *kernel.Expr { return kernel.Opaque(fmt.Sprintf("In%d_%d", p, h)) }
	anyOf := func(cases []*kernel.Expr) *kernel.Expr {
		r.Shuffle(len(cases), func(i, j int) { cases[i], cases[j] = cases[j], cases[i] })
		if i := r.IntN(len(cases)); r.IntN(2*pigeons) < changes {
			cases[i] = kernel.Implies(kernel.Implies(cases[i], kernel.Void.Of()), kernel.Void.Of())
		} else if r.IntN(2*pigeons) < changes && len(cases) > 1 {
			cases = slices.Delete(cases, i, i+1)
		}
		e := cases[0]
		for _, c := range cases[1:] {
			e = kernel.Either.Of(c, e)
		}
		return e
	}
	var clashes []*kernel.Expr
	for i := range pigeons * holes {
		for other := range i / holes {
			clashes = append(clashes, kernel.Tuple(2).Of(in(i/holes, i%holes), in(other, i%holes)))
		}
	}
	e := anyOf(clashes)
	for p := range pigeons {
		var homes []*kernel.Expr
		for h := range holes {
			homes = append(homes, in(p, h))
		}
		e = kernel.Implies(anyOf(homes), e)
	}
	return e
}

// EachMixture passes test several kinds of random formula with every connective for each seed.
func EachMixture(seeds uint64, test func(*kernel.Expr)) {
	for seed := range seeds {
		test(Mixed(seed, 0))
		test(Mixed(seed, 0.3))
		test(Revisiting(seed))
	}
}
