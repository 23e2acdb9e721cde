package decidetest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"poslang/engine/internal/lang/logic"
)

// A mixer makes positive formulas with every connective.
type mixer struct {
	*rand.Rand
	atoms    int
	quantify float64
	negate   float64
}

var maybe, both, tree = datatypes()

// datatypes declares Maybe a, Both a b = Both a b | Second b | Map (a -> b), and Tree a b = Leaf a | Node (b -> Tree a b).
func datatypes() (maybe, both, tree *logic.Datatype) {
	declare := func(t *logic.Datatype, constructors ...[]*logic.Expr) *logic.Datatype {
		for i, fields := range constructors {
			t.Constructors = append(t.Constructors, &logic.Constructor{Name: fmt.Sprint(t.Name, i), Type: t, Index: i, Fields: fields})
		}
		return t
	}
	a, b := logic.Variable(1, "a"), logic.Variable(0, "b")
	tree = &logic.Datatype{Name: "Tree", Params: []string{"a", "b"}, Recursive: true}
	return declare(&logic.Datatype{Name: "Maybe", Params: []string{"b"}}, nil, []*logic.Expr{b}),
		declare(&logic.Datatype{Name: "Both", Params: []string{"a", "b"}}, []*logic.Expr{a, b}, []*logic.Expr{b}, []*logic.Expr{logic.Implies(a, b)}),
		declare(tree, []*logic.Expr{a}, []*logic.Expr{logic.Implies(b, tree.Of(a, b))})
}

// Mixed makes a formula in which a part is quantified with some probability.
func Mixed(seed uint64, quantify float64) *logic.Expr {
	r := rand.New(rand.NewPCG(seed, 6))
	g := mixer{r, 2 + r.IntN(4), quantify, r.Float64() / 5}
	e := g.formula(true, 0, r.IntN(4))
	for range r.IntN(6) {
		e = logic.Implies(g.formula(false, 0, 2+r.IntN(4)), e)
	}
	return e
}

func (g mixer) formula(goal bool, vars, depth int) *logic.Expr {
	same := func() *logic.Expr { return g.formula(goal, vars, depth-1-g.IntN(2)) }
	plain := func() *logic.Expr { return g.atom(vars) }
	switch kind := g.IntN(20); {
	case depth <= 0:
		return g.atom(vars)
	case goal && g.Float64() < g.quantify:
		return logic.Abstract(logic.Forall, "x", g.formula(goal, vars+1, depth))
	case !goal && g.Float64() < g.quantify/3:
		return logic.Abstract(logic.Exists, "z", g.formula(goal, vars+1, depth))
	case kind < 10:
		return logic.Implies(g.formula(!goal, vars, depth-1), same())
	case kind < 14:
		return logic.Either.Of(same(), same())
	case kind < 16:
		return logic.Tuple(2).Of(same(), same())
	case kind == 16:
		return logic.Tuple(3).Of(same(), plain(), plain())
	case kind == 17:
		return both.Of(plain(), plain())
	case kind == 18 && goal:
		return tree.Of(plain(), plain())
	}
	return logic.Implies(maybe.Of(plain()), same())
}

func (g mixer) atom(vars int) *logic.Expr {
	switch v := g.IntN(vars + 1); {
	case g.Float64() < g.negate:
		return logic.Void.Of()
	case v > 0 && g.IntN(4) == 0:
		return logic.Constant("R", logic.Variable(v-1, "x"), logic.Variable(g.IntN(vars), "x"))
	case v > 0:
		return logic.Constant(fmt.Sprint("P", g.IntN(2)), logic.Variable(v-1, "x"))
	}
	return logic.Constant(fmt.Sprint("Q", g.IntN(g.atoms)))
}

// Revisiting makes formulas whose proofs and models enter a scope with sums in it several times.
func Revisiting(seed uint64) *logic.Expr {
	r := rand.New(rand.NewPCG(seed, 7))
	g := mixer{r, 2 + r.IntN(2), 0.15, r.Float64() / 4}
	e := g.atom(0)
	for range 1 + r.IntN(3) {
		body := g.formula(true, 1, r.IntN(3))
		for range r.IntN(4) {
			body = logic.Implies(g.formula(false, 1, 1+r.IntN(3)), body)
		}
		e = logic.Implies(logic.Implies(logic.Abstract(logic.Forall, "x", body), g.formula(false, 0, r.IntN(2))), e)
	}
	return e
}

// Clausal makes the negation of random clauses of three literals, about as many as make them hard.
func Clausal(seed uint64, atoms int) *logic.Expr {
	r := rand.New(rand.NewPCG(seed, 8))
	literal := func() *logic.Expr {
		e := logic.Constant(fmt.Sprint("P", r.IntN(atoms)))
		if r.IntN(2) == 0 {
			return logic.Implies(e, logic.Void.Of())
		}
		return e
	}
	e := logic.Void.Of()
	for range 9 * atoms / 2 {
		e = logic.Implies(logic.Either.Of(literal(), logic.Either.Of(literal(), literal())), e)
	}
	return e
}

// Pigeons says that if each pigeon is in a hole then two share one, with a few atoms negated twice or left out.
func Pigeons(seed uint64, pigeons, holes, changes int) *logic.Expr {
	r := rand.New(rand.NewPCG(seed, 9))
	in := func(p, h int) *logic.Expr { return logic.Constant(fmt.Sprintf("In%d_%d", p, h)) }
	anyOf := func(cases []*logic.Expr) *logic.Expr {
		r.Shuffle(len(cases), func(i, j int) { cases[i], cases[j] = cases[j], cases[i] })
		if i := r.IntN(len(cases)); r.IntN(2*pigeons) < changes {
			cases[i] = logic.Implies(logic.Implies(cases[i], logic.Void.Of()), logic.Void.Of())
		} else if r.IntN(2*pigeons) < changes && len(cases) > 1 {
			cases = slices.Delete(cases, i, i+1)
		}
		e := cases[0]
		for _, c := range cases[1:] {
			e = logic.Either.Of(c, e)
		}
		return e
	}
	var clashes []*logic.Expr
	for i := range pigeons * holes {
		for other := range i / holes {
			clashes = append(clashes, logic.Tuple(2).Of(in(i/holes, i%holes), in(other, i%holes)))
		}
	}
	e := anyOf(clashes)
	for p := range pigeons {
		var homes []*logic.Expr
		for h := range holes {
			homes = append(homes, in(p, h))
		}
		e = logic.Implies(anyOf(homes), e)
	}
	return e
}

// EachMixture passes test several kinds of random formula with every connective for each seed.
func EachMixture(seeds uint64, test func(*logic.Expr)) {
	for seed := range seeds {
		test(Mixed(seed, 0))
		test(Mixed(seed, 0.3))
		test(Revisiting(seed))
	}
}
