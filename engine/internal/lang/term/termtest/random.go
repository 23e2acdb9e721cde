// Package termtest makes random well-typed terms, and tells what they mean, for tests.
package termtest

import (
	"math/rand/v2"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A Generator makes formulas and terms from a seed.
type Generator struct {
	*rand.Rand
	Meter *budget.Meter
	// Cuts lets terms have redexes, and Quantifiers lets formulas have ∀ and ∃.
	Cuts, Quantifiers bool

	atoms []*kernel.Expr
	scope []*kernel.Var
	fuel  int
}

// New returns the generator that seed selects.
func New(m *budget.Meter, seed uint64) *Generator {
	return &Generator{Rand: rand.New(rand.NewPCG(seed, 2)), Meter: m, atoms: []*kernel.Expr{kernel.Opaque("a"), kernel.Opaque("b")}}
}

// Formula returns a closed formula of at most that depth.
func (g *Generator) Formula(depth int) *kernel.Expr {
	unit := kernel.Tuple(0).Of()
	if depth <= 0 {
		leaves := slices.Concat(g.atoms, g.atoms, []*kernel.Expr{unit, kernel.Either.Of(unit, unit), kernel.Either.Of(unit, unit), kernel.Void.Of()})
		return leaves[g.IntN(len(leaves))]
	}
	part := func() *kernel.Expr { return g.Formula(g.IntN(depth)) }
	switch n := g.IntN(12); {
	case n < 3:
		return kernel.Implies(part(), part())
	case n < 5:
		return kernel.Tuple(2).Of(part(), part())
	case n == 5:
		return kernel.Tuple(3).Of(part(), part(), part())
	case n == 6:
		return kernel.List.Of(part())
	case n < 9 && g.Quantifiers:
		v := kernel.Fresh("x")
		defer g.restore(len(g.scope), len(g.atoms))
		g.atoms = append(g.atoms, v.Constant())
		// The variable stands as a formula, so that all have one sort.
		body := kernel.Tuple(2).Of(kernel.Implies(v.Constant(), part()), part())
		if n == 7 {
			return kernel.Bind(g.Meter, kernel.Forall, "x", v.Name, kernel.Implies(v.Constant(), part()))
		}
		return kernel.Bind(g.Meter, kernel.Exists, "x", v.Name, body)
	}
	return kernel.Either.Of(part(), part())
}

// Theorem returns a formula with a few premises, and a term of it.
func (g *Generator) Theorem() (*kernel.Expr, kernel.Term) {
	for {
		goal := g.Formula(2)
		for range 1 + g.IntN(3) {
			goal = kernel.Implies(g.Formula(g.IntN(3)), goal)
		}
		if t := g.Term(goal); t != nil {
			return goal, t
		}
	}
}

// Term returns a closed term of goal, or nil if it does not soon find one.
func (g *Generator) Term(goal *kernel.Expr) kernel.Term {
	g.fuel = 400
	return g.term(goal, 4)
}

func (g *Generator) restore(scope, atoms int) { g.scope, g.atoms = g.scope[:scope], g.atoms[:atoms] }

func (g *Generator) under(vars []*kernel.Var, goal *kernel.Expr, depth int) kernel.Term {
	defer g.restore(len(g.scope), len(g.atoms))
	for _, v := range vars {
		if v.Quantified() {
			g.atoms = append(g.atoms, v.Constant())
		} else {
			g.scope = append(g.scope, v)
		}
	}
	return g.term(goal, depth)
}

func (g *Generator) term(goal *kernel.Expr, depth int) (t kernel.Term) {
	for try := 0; try < 5 && t == nil && depth >= 0 && g.fuel > 0; try++ {
		g.fuel--
		switch {
		case g.Cuts && g.IntN(5) == 0:
			lemma := g.Formula(g.IntN(3))
			if proof := g.term(lemma, depth-1); proof != nil && g.IntN(2) == 0 {
				t = g.eliminate(proof, lemma, goal, depth)
			} else if v := (&kernel.Var{Type: lemma}); proof != nil {
				if body := g.under([]*kernel.Var{v}, goal, depth-1); body != nil {
					t = &kernel.Apply{Fun: &kernel.Lambda{Var: v, Body: body}, Arg: proof}
				}
			}
		case len(g.scope) > 0 && (goal.Kind == kernel.Const || g.IntN(3) > 0 && (goal.Kind != kernel.Arrow || g.IntN(4) == 0)):
			v := g.scope[g.IntN(len(g.scope))]
			t = g.eliminate(v, v.Type, goal, depth)
		default:
			t = g.introduce(goal, depth)
		}
	}
	return t
}

func (g *Generator) introduce(goal *kernel.Expr, depth int) kernel.Term {
	switch goal.Kind {
	case kernel.Arrow, kernel.Forall:
		v, rest := &kernel.Var{Type: goal.Left}, goal.Right
		if goal.Kind == kernel.Forall {
			v = kernel.Fresh(goal.Name.Text)
			rest = goal.Open(g.Meter, v.Constant())
		}
		if body := g.under([]*kernel.Var{v}, rest, depth); body != nil {
			return &kernel.Lambda{Var: v, Body: body}
		}
	case kernel.Exists:
		witness := g.Formula(0)
		if body := g.term(goal.Open(g.Meter, witness), depth); body != nil {
			return &kernel.Pack{Type: goal, Witness: witness, Body: body}
		}
	case kernel.Data:
		if len(goal.Type.Constructors) == 0 {
			return nil
		}
		made := &kernel.Construct{Type: goal, Constructor: goal.Type.Constructors[g.IntN(len(goal.Type.Constructors))]}
		for _, field := range goal.Fields(g.Meter, made.Constructor) {
			made.Args = append(made.Args, g.term(field, depth-g.IntN(2)))
			if slices.Contains(made.Args, nil) {
				return nil
			}
		}
		return made
	}
	return nil
}

// eliminate proves goal from t, a term of formula.
func (g *Generator) eliminate(t kernel.Term, formula, goal *kernel.Expr, depth int) kernel.Term {
	if kernel.Equal(formula, goal) && (formula.Kind == kernel.Const || g.IntN(2) == 0) {
		return t
	}
	switch formula.Kind {
	case kernel.Arrow:
		if arg := g.term(formula.Left, depth-1); arg != nil {
			return g.eliminate(&kernel.Apply{Fun: t, Arg: arg}, formula.Right, goal, depth)
		}
	case kernel.Forall:
		instance := g.Formula(0)
		return g.eliminate(&kernel.Instantiate{Fun: t, With: instance}, formula.Open(g.Meter, instance), goal, depth)
	case kernel.Exists:
		witness := kernel.Fresh(formula.Name.Text)
		hyp := &kernel.Var{Type: formula.Open(g.Meter, witness.Constant())}
		if body := g.under([]*kernel.Var{witness, hyp}, goal, depth-1); body != nil {
			return &kernel.Unpack{Subject: t, Witness: witness, Hyp: hyp, Body: body}
		}
	case kernel.Data:
		if formula.Type.IsTuple() && len(formula.Args) > 0 && g.IntN(2) == 0 {
			i := g.IntN(len(formula.Args))
			return g.eliminate(term.Project(g.Meter, t, formula, i), formula.Args[i], goal, depth)
		}
		return g.match(&kernel.Case{Subject: t, Type: formula, Result: goal, Fold: formula.Type.Recursive() && g.IntN(2) == 0}, depth)
	}
	return nil
}

func (g *Generator) match(t *kernel.Case, depth int) kernel.Term {
	for _, c := range t.Type.Type.Constructors {
		fields := t.Type.Fields(g.Meter, c)
		if t.Fold {
			fields = kernel.FoldFields(g.Meter, t.Type, c, t.Result)
		}
		vars := term.Hypotheses(fields...)
		body := g.under(vars, t.Result, depth-1)
		if body == nil {
			return nil
		}
		t.Branches = append(t.Branches, kernel.Branch{Vars: vars, Body: body})
	}
	return t
}
