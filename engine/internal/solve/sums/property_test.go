package sums

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/lang/term/termtest"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 300, "how many random types to try")

var (
	unit    = kernel.Tuple(0).Of()
	boolean = kernel.Either.Of(unit, unit)
)

type generator struct{ *rand.Rand }

// data returns a type with arrows in it at most that many deep.
func (g generator) data(depth, arrows int) *kernel.Expr {
	a, b := kernel.Opaque("a"), kernel.Opaque("b")
	if depth == 0 {
		return []*kernel.Expr{a, a, a, a, b, b, b, kernel.Opaque("c"), unit, boolean, boolean, kernel.Void.Of()}[g.IntN(12)]
	}
	part := func() *kernel.Expr { return g.data(g.IntN(depth), arrows) }
	switch n := g.IntN(8); {
	case n < 4 && arrows > 0:
		return kernel.Implies(g.data(g.IntN(depth), arrows-1), part())
	case n%4 == 0:
		return kernel.Tuple(2).Of(part(), part())
	case n%4 == 1:
		return kernel.Either.Of(unit, part())
	}
	return kernel.Either.Of(part(), part())
}

func (g generator) goal() *kernel.Expr {
	arrows := g.IntN(3)
	goal := g.data(g.IntN(3), min(arrows, 1))
	for range 1 + g.IntN(4) {
		premise := g.data(g.IntN(2), 0)
		if g.IntN(2) == 0 {
			premise = kernel.Implies(g.data(g.IntN(1+arrows), arrows), premise)
		}
		goal = kernel.Implies(premise, goal)
	}
	return goal
}

// eachGoal runs a property on seeded inhabited goals. The few that outgrow a small memory budget are passed over.
func eachGoal(t *testing.T, property func(t *testing.T, s *Solver, g generator)) {
	t.Parallel()
	tried, unfinished := 0, 0
	for seed := range *seeds {
		g := generator{rand.New(rand.NewPCG(seed, 3))}
		goal := g.goal()
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			err := budget.Run(budget.WithMemory(context.Background(), 24<<20), func(m *budget.Meter) {
				if s := Open(m, solver.Goal{Formula: goal}).(*Solver); s.Decide() == solver.Inhabited {
					tried++
					property(t, s, g)
				}
			})
			if errors.Is(err, budget.ErrMemory) {
				unfinished++
			} else if err != nil {
				t.Error(err)
			}
			if t.Failed() {
				t.Log(notation.Style{SystemF: true}.Print(goal))
			}
		})
	}
	if unfinished > tried/20 {
		t.Errorf("%d of %d goals were not finished", unfinished, tried)
	}
}

func firstTerms(s *Solver, most int) (terms []kernel.Term) {
	for _, t := range s.Terms() {
		terms = append(terms, t)
		if len(terms) == most {
			break
		}
	}
	return terms
}

// few returns the exact total if it is small, and otherwise 0.
func few(s *Solver) int {
	if n := s.Total().Terms; n != nil && n.BitLen() <= 5 {
		return int(n.Int64())
	}
	return 0
}

// classes groups the terms that agree in that many finite models, leaving out groups of one.
func classes(s *Solver, terms []kernel.Term, models uint64) [][]kernel.Term {
	groups := [][]kernel.Term{terms}
	for model := uint64(0); model < models && len(groups) > 0; model++ {
		var finer [][]kernel.Term
		for _, group := range groups {
			byMeaning := map[string][]kernel.Term{}
			for _, t := range group {
				meaning := termtest.Meaning(s.meter, t, s.goal, model)
				byMeaning[meaning] = append(byMeaning[meaning], t)
			}
			for _, same := range byMeaning {
				if len(same) > 1 {
					finer = append(finer, same)
				}
			}
		}
		groups = finer
	}
	return groups
}

func (s *Solver) show(t kernel.Term) string {
	return term.Print(s.meter, t, s.goal, notation.Style{SystemF: true})
}

func TestListedTermsAreWellTypedAndDiffer(t *testing.T) {
	eachGoal(t, func(t *testing.T, s *Solver, _ generator) {
		total := s.Total()
		most := 12
		if n := few(s); n > 0 {
			most = n + 1
		} else if total.Verdict == solver.Inhabited {
			most = 1
		}
		terms := firstTerms(s, most)
		if n := few(s); n > 0 && len(terms) != n {
			t.Errorf("%d terms are listed, and %d counted", len(terms), n)
		}
		for _, listed := range terms {
			if err := kernel.CheckNormal(s.meter, listed, s.goal, nil); err != nil {
				t.Fatalf("%s: %v", s.show(listed), err)
			}
		}
		for _, same := range classes(s, terms, 20_000) {
			if s.Distinct() {
				t.Errorf("%s and %s agree", s.show(same[0]), s.show(same[1]))
			}
		}
	})
}

func TestRandomTermsAreListed(t *testing.T) {
	eachGoal(t, func(t *testing.T, s *Solver, g generator) {
		if few(s) == 0 {
			return
		}
		listed, random := firstTerms(s, 0), termtest.New(s.meter, g.Uint64())
		for range 8 {
			made := random.Term(s.goal)
			if made == nil {
				continue
			}
			if !slices.ContainsFunc(classes(s, append(slices.Clip(listed), made), 16), func(same []kernel.Term) bool { return slices.Contains(same, made) }) {
				t.Errorf("%s is none of the %d listed", s.show(made), len(listed))
			}
		}
	})
}

// The drafts are found without the count, so none may come after the last that it allows.
func TestNoDraftIsLeftUncounted(t *testing.T) {
	eachGoal(t, func(t *testing.T, s *Solver, _ generator) {
		total, found := few(s), 0
		if total == 0 {
			return
		}
		for range s.drafts().List(12) {
			found++
		}
		if found > total {
			t.Errorf("there are %d drafts, but the count is %d", found, total)
		}
	})
}

func TestReducedGoalsHaveTheSameTotal(t *testing.T) {
	eachGoal(t, func(t *testing.T, s *Solver, _ generator) {
		space, graded := s.Grading()
		if !graded {
			return
		}
		total := s.Total()
		if space.Finite() != (total.Verdict == solver.Finite) || total.Terms != nil && space.TotalTerms().Cmp(total.Terms) != 0 {
			t.Errorf("the total is %v, but the paper's method disagrees", total)
		}
	})
}

// isomorphic applies random isomorphisms throughout e.
func (g generator) isomorphic(e *kernel.Expr) *kernel.Expr {
	pair := kernel.Tuple(2)
	switch {
	case g.IntN(12) == 0:
		return []*kernel.Expr{pair.Of(unit, e), kernel.Either.Of(kernel.Void.Of(), e), kernel.Implies(unit, e)}[g.IntN(3)]
	case e.Kind == kernel.Data && len(e.Args) == 2:
		a, b := g.isomorphic(e.Args[0]), g.isomorphic(e.Args[1])
		if e.Type == pair && b.Type == kernel.Either && g.IntN(2) == 0 {
			return kernel.Either.Of(pair.Of(a, b.Args[0]), pair.Of(a, b.Args[1]))
		}
		return e.Type.Of(b, a)
	case e.Kind != kernel.Arrow:
		return e
	}
	a, b := g.isomorphic(e.Left), g.isomorphic(e.Right)
	switch {
	case g.IntN(3) == 0:
	case a.Type == kernel.Either:
		return pair.Of(kernel.Implies(a.Args[0], b), kernel.Implies(a.Args[1], b))
	case b.Type == pair:
		return pair.Of(kernel.Implies(a, b.Args[0]), kernel.Implies(a, b.Args[1]))
	case b.Kind == kernel.Arrow:
		return kernel.Implies(pair.Of(b.Left, a), b.Right)
	}
	return kernel.Implies(a, b)
}

func TestCountsSurviveIsomorphisms(t *testing.T) {
	eachGoal(t, func(t *testing.T, s *Solver, g generator) {
		other := g.isomorphic(s.goal)
		a, b := s.Total(), Open(s.meter, solver.Goal{Formula: other}).(*Solver).Total()
		if a.Verdict != solver.Inhabited && b.Verdict != solver.Inhabited && fmt.Sprint(a) != fmt.Sprint(b) {
			t.Errorf("the total is %v, but %v for %s", a, b, notation.Style{SystemF: true}.Print(other))
		}
	})
}
