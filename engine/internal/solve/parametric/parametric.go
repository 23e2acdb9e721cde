// Package parametric decides and counts goals outside the positive kind by reducing them to it.
//
// A misplaced quantifier over types goes by the Yoneda isomorphisms, which hold when polymorphic
// terms are parametric. Both directions of each are terms, so provability never rests on that;
// only totals do. A recursive datatype in a hypothesis goes by an argument about its shapes.
package parametric

import (
	"iter"
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/sums"
	"poslang/internal/budget"
)

// Efforts, in steps of a meter, after which other solvers get their turn or no total is given.
const (
	reducingEffort = 5_000_000
	provingEffort  = 5_000_000
	glancingEffort = 100_000 // to prove a goal that the other solvers may know more of
	countingEffort = 10_000_000
)

// Open returns a solver for a goal that is not positive but reduces to one that is, or to one whose only
// excess is recursive datatypes, or that has one term at most. Rewrite rules are not its kind.
func Open(m *budget.Meter, g solver.Goal) solver.Solver {
	if g.Rules != nil || g.Formula.Positive() || g.Formula.Size() > largestFormula {
		return nil
	}
	r := reduction{reducer: &reducer{}, goal: g.Formula}
	t := &truncation{reducer: r.reducer}
	var cut *iso
	var forced bool
	if !m.Try(reducingEffort, func(m *budget.Meter) {
		r.meter = m
		r.end = r.reduce(r.goal)
		if r.end != nil {
			cut = t.rewrite(r.end, covariant, nil)
		} else {
			forced = !Unique(m, r.goal) && r.forced(r.goal)
		}
	}) {
		return nil
	}
	r.meter = m
	switch {
	case forced:
		return &single{searched{meter: m, goal: r.goal, effort: glancingEffort}}
	case r.end != nil && r.end.Positive():
		return &exact{r, positive(m, r.end, g.Certify)}
	case cut == nil || !cut.right.Positive() || cut.right.Size() > largestFormula:
		return nil
	}
	return &recursive{
		reduction: r, cut: cut, whole: t.whole(), truncated: positive(m, cut.right, g.Certify),
		search: searched{meter: m, goal: r.goal, effort: provingEffort},
	}
}

// A complete solver does all that is asked of one here.
type complete interface {
	solver.Solver
	solver.Certifier
	solver.Prover
	solver.Counter
	solver.Lister
}

// positive returns the solver for a positive formula. Certify is as in a [solver.Goal].
func positive(m *budget.Meter, e *kernel.Expr, certify bool) complete {
	return sums.Open(m, solver.Goal{Formula: e, Certify: certify}).(complete)
}

// A reduction is a goal with the end of its chain.
type reduction struct {
	*reducer
	goal, end *kernel.Expr
}

// total carries that of the end back to the goal.
func (r reduction) total(total solver.Total) solver.Total {
	// Different instances of an unused variable are different proofs, if it ranges over individuals.
	if r.dropped && total.Verdict == solver.Finite && r.hasArguments(r.goal, map[*kernel.Datatype]bool{}) {
		return solver.Total{Verdict: solver.Inhabited, AtLeast: total.Terms}
	}
	total.Parametric = len(r.chain) > 0
	return total
}

// hasArguments reports whether some atom of e has arguments, which may be individuals.
func (r *reducer) hasArguments(e *kernel.Expr, seen map[*kernel.Datatype]bool) (found bool) {
	kernel.Walk(r.meter, e, func(e *kernel.Expr) {
		if e.Kind != kernel.Data {
			found = found || len(e.Args) > 0
		} else if !seen[e.Type] {
			seen[e.Type] = true
			for _, c := range e.Type.Constructors {
				found = found || slices.ContainsFunc(c.Fields, func(field *kernel.Expr) bool { return r.hasArguments(field, seen) })
			}
		}
	})
	return found
}

// An exact solver has a goal that is isomorphic to a positive one.
type exact struct {
	reduction
	reduced complete
}

func (s *exact) Decide() solver.Verdict { return s.reduced.Decide() }

func (s *exact) Total() solver.Total { return s.total(s.reduced.Total()) }

func (s *exact) Distinct() bool { return s.reduced.Distinct() }

func (s *exact) Witness(nodes int) kernel.Term {
	t := s.reduced.Witness(nodes)
	if t == nil {
		return nil
	}
	t = s.restore(t)
	if term.Size(s.meter, t) > nodes {
		return nil
	}
	return t
}

func (s *exact) Terms() iter.Seq2[int, kernel.Term] {
	return func(yield func(int, kernel.Term) bool) {
		for _, t := range s.reduced.Terms() {
			t = s.restore(t)
			if !yield(term.Size(s.meter, t), t) {
				return
			}
		}
	}
}
