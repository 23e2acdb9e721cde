// Package termtest makes random well-typed terms, and tells what they mean, for tests.
package termtest

import (
	"math/rand/v2"
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A Generator makes formulas and terms from a seed.
type Generator struct {
	*rand.Rand
	Meter *budget.Meter
	// Cuts lets terms have redexes, and Quantifiers lets formulas have ∀ and ∃.
	Cuts, Quantifiers bool

	atoms []*logic.Expr
	scope []*term.Var
	fuel  int
}

// New returns the generator that seed selects.
func New(m *budget.Meter, seed uint64) *Generator {
	return &Generator{Rand: rand.New(rand.NewPCG(seed, 2)), Meter: m, atoms: []*logic.Expr{logic.Constant("a"), logic.Constant("b")}}
}

// Formula returns a closed formula of at most that depth.
func (g *Generator) Formula(depth int) *logic.Expr {
	unit := logic.Tuple(0).Of()
	if depth <= 0 {
		leaves := slices.Concat(g.atoms, g.atoms, []*logic.Expr{unit, logic.Either.Of(unit, unit), logic.Either.Of(unit, unit), logic.Void.Of()})
		return leaves[g.IntN(len(leaves))]
	}
	part := func() *logic.Expr { return g.Formula(g.IntN(depth)) }
	switch n := g.IntN(12); {
	case n < 3:
		return logic.Implies(part(), part())
	case n < 5:
		return logic.Tuple(2).Of(part(), part())
	case n == 5:
		return logic.Tuple(3).Of(part(), part(), part())
	case n == 6:
		return logic.List.Of(part())
	case n < 9 && g.Quantifiers:
		v := term.Fresh("x")
		defer g.restore(len(g.scope), len(g.atoms))
		g.atoms = append(g.atoms, v.Constant())
		// The variable stands as a formula, so that all have one sort.
		body := logic.Tuple(2).Of(logic.Implies(v.Constant(), part()), part())
		if n == 7 {
			return logic.Bind(g.Meter, logic.Forall, "x", v.Name, logic.Implies(v.Constant(), part()))
		}
		return logic.Bind(g.Meter, logic.Exists, "x", v.Name, body)
	}
	return logic.Either.Of(part(), part())
}

// Theorem returns a formula with a few premises, and a term of it.
func (g *Generator) Theorem() (*logic.Expr, term.Term) {
	for {
		goal := g.Formula(2)
		for range 1 + g.IntN(3) {
			goal = logic.Implies(g.Formula(g.IntN(3)), goal)
		}
		if t := g.Term(goal); t != nil {
			return goal, t
		}
	}
}

// Term returns a closed term of goal, or nil if it does not soon find one.
func (g *Generator) Term(goal *logic.Expr) term.Term {
	g.fuel = 400
	return g.term(goal, 4)
}

func (g *Generator) restore(scope, atoms int) { g.scope, g.atoms = g.scope[:scope], g.atoms[:atoms] }

func (g *Generator) under(vars []*term.Var, goal *logic.Expr, depth int) term.Term {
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

func (g *Generator) term(goal *logic.Expr, depth int) (t term.Term) {
	for try := 0; try < 5 && t == nil && depth >= 0 && g.fuel > 0; try++ {
		switch g.fuel--; {
		case g.Cuts && g.IntN(5) == 0:
			lemma := g.Formula(g.IntN(3))
			if proof := g.term(lemma, depth-1); proof != nil && g.IntN(2) == 0 {
				t = g.eliminate(proof, lemma, goal, depth)
			} else if v := (&term.Var{Type: lemma}); proof != nil {
				if body := g.under([]*term.Var{v}, goal, depth-1); body != nil {
					t = &term.Apply{Fun: &term.Lambda{Var: v, Body: body}, Arg: proof}
				}
			}
		case len(g.scope) > 0 && (goal.Kind == logic.Const || g.IntN(3) > 0 && (goal.Kind != logic.Arrow || g.IntN(4) == 0)):
			v := g.scope[g.IntN(len(g.scope))]
			t = g.eliminate(v, v.Type, goal, depth)
		default:
			t = g.introduce(goal, depth)
		}
	}
	return t
}

func (g *Generator) introduce(goal *logic.Expr, depth int) term.Term {
	switch goal.Kind {
	case logic.Arrow, logic.Forall:
		v, rest := &term.Var{Type: goal.Left}, goal.Right
		if goal.Kind == logic.Forall {
			v = term.Fresh(goal.Name)
			rest = goal.Open(g.Meter, v.Constant())
		}
		if body := g.under([]*term.Var{v}, rest, depth); body != nil {
			return &term.Lambda{Var: v, Body: body}
		}
	case logic.Exists:
		witness := g.Formula(0)
		if body := g.term(goal.Open(g.Meter, witness), depth); body != nil {
			return &term.Pack{Type: goal, Witness: witness, Body: body}
		}
	case logic.Data:
		if len(goal.Type.Constructors) == 0 {
			return nil
		}
		made := &term.Construct{Type: goal, Constructor: goal.Type.Constructors[g.IntN(len(goal.Type.Constructors))]}
		for _, field := range goal.Fields(g.Meter, made.Constructor) {
			if made.Args = append(made.Args, g.term(field, depth-g.IntN(2))); slices.Contains(made.Args, nil) {
				return nil
			}
		}
		return made
	}
	return nil
}

// eliminate proves goal from t, a term of formula.
func (g *Generator) eliminate(t term.Term, formula, goal *logic.Expr, depth int) term.Term {
	if logic.Equal(formula, goal) && (formula.Kind == logic.Const || g.IntN(2) == 0) {
		return t
	}
	switch formula.Kind {
	case logic.Arrow:
		if arg := g.term(formula.Left, depth-1); arg != nil {
			return g.eliminate(&term.Apply{Fun: t, Arg: arg}, formula.Right, goal, depth)
		}
	case logic.Forall:
		instance := g.Formula(0)
		return g.eliminate(&term.Instantiate{Fun: t, With: instance}, formula.Open(g.Meter, instance), goal, depth)
	case logic.Exists:
		witness := term.Fresh(formula.Name)
		hyp := &term.Var{Type: formula.Open(g.Meter, witness.Constant())}
		if body := g.under([]*term.Var{witness, hyp}, goal, depth-1); body != nil {
			return &term.Unpack{Subject: t, Witness: witness, Hyp: hyp, Body: body}
		}
	case logic.Data:
		if formula.Type.IsTuple() && len(formula.Args) > 0 && g.IntN(2) == 0 {
			i := g.IntN(len(formula.Args))
			return g.eliminate(term.Project(g.Meter, t, formula, i), formula.Args[i], goal, depth)
		}
		return g.match(&term.Case{Subject: t, Type: formula, Result: goal, Fold: formula.Type.Recursive && g.IntN(2) == 0}, depth)
	}
	return nil
}

func (g *Generator) match(t *term.Case, depth int) term.Term {
	for _, c := range t.Type.Type.Constructors {
		fields := t.Type.Fields(g.Meter, c)
		if t.Fold {
			fields = term.FoldFields(g.Meter, t.Type, c, t.Result)
		}
		vars := term.Hypotheses(fields...)
		body := g.under(vars, t.Result, depth-1)
		if body == nil {
			return nil
		}
		t.Branches = append(t.Branches, term.Branch{Vars: vars, Body: body})
	}
	return t
}
