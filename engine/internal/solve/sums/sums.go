// Package sums is the solver for positive goals with products, sums, ⊥, ∃ and datatypes. It counts
// and lists different functions: terms up to βη, with η for all of those.
//
// Where no hypothesis is a function that returns a sum, isomorphisms reduce the goal to the paper's
// fragment, which gives sizes, schemes and samples too. Otherwise tally counts and draft lists.
package sums

import (
	"iter"
	"math/big"
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/paper/ljplus"
	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/solve/decide"
	"poslang/engine/internal/solve/sums/draft"
	"poslang/engine/internal/solve/sums/form"
	"poslang/engine/internal/solve/sums/tally"
	"poslang/internal/budget"
)

// A Solver answers for one positive goal.
type Solver struct {
	meter  *budget.Meter
	goal   *kernel.Expr
	prover solver.Solver

	// Each of these is made when it is first needed.
	interner *draft.Interner
	space    *ljplus.Space
	count    *tally.Count
}

// Open takes any positive goal.
func Open(m *budget.Meter, g solver.Goal) solver.Solver {
	if !g.Formula.Positive() {
		return nil
	}
	return &Solver{meter: m, goal: g.Formula, prover: decide.Open(m, g)}
}

// Decide implements [solver.Solver].
func (s *Solver) Decide() solver.Verdict { return s.prover.Decide() }

// Witness implements [solver.Prover].
func (s *Solver) Witness(nodes int) kernel.Term { return s.prover.(solver.Prover).Witness(nodes) }

// Evidence implements [solver.Certifier].
func (s *Solver) Evidence() solver.Evidence { return s.prover.(solver.Certifier).Evidence() }

func (s *Solver) drafts() *draft.Interner {
	if s.interner == nil {
		s.interner = draft.NewInterner(form.NewTable(s.meter, s.goal))
	}
	return s.interner
}

// Grading returns the goal in the paper's fragment, with the function that each proof there
// stands for. There is none if a hypothesis is a function that returns a sum, ⊥ or an ∃.
func (s *Solver) Grading() (solver.Grading, bool) {
	interner := s.drafts()
	if interner.Calls {
		return solver.Grading{}, false
	}
	if s.space == nil {
		s.space = ljplus.New(positive.Compile(s.meter, s.goal), s.meter)
	}
	read := func(p *positive.Proof) kernel.Term { return interner.Term(interner.Decode(p)) }
	return solver.Grading{Space: s.space, Read: read}, true
}

func (s *Solver) tally() tally.Count {
	if s.count == nil {
		s.count = new(tally.Total(s.drafts().Table))
	}
	return *s.count
}

// Total implements [solver.Counter]. A finite total that is too large to write has no Terms.
func (s *Solver) Total() solver.Total {
	switch count := s.tally(); {
	case count.Infinite:
		return solver.Total{Verdict: solver.Infinite}
	case count.Exact:
		return solver.Total{Verdict: solver.Finite, Terms: count.Terms}
	default:
		return solver.Total{Verdict: solver.Inhabited, AtLeast: count.Terms}
	}
}

// Distinct implements [solver.Lister].
func (s *Solver) Distinct() bool {
	return !s.drafts().Calls || !s.interner.Negates || !s.tally().Entangled
}

// Terms implements [solver.Lister].
func (s *Solver) Terms() iter.Seq2[int, kernel.Term] { return s.TermsUpTo(ljplus.Unbounded) }

// TermsUpTo implements [solver.SizeLister].
func (s *Solver) TermsUpTo(maxSize int) iter.Seq2[int, kernel.Term] {
	return func(yield func(int, kernel.Term) bool) {
		if s.Decide() != solver.Inhabited {
			return
		} else if grading, ok := s.Grading(); ok {
			s.listBySize(grading, maxSize, yield)
			return
		}
		s.listDrafts(maxSize, yield)
	}
}

func (s *Solver) listDrafts(maxSize int, yield func(int, kernel.Term) bool) {
	listed := int64(0)
	for size, d := range s.interner.List(maxSize) {
		// The count comes after the first term, which it is not needed for and may take longer than.
		listed++
		if !yield(size, s.interner.Term(d)) {
			return
		} else if count := s.tally(); count.Exact && count.Terms != nil && count.Terms.Cmp(big.NewInt(listed)) <= 0 {
			return
		}
	}
}

// mostSorted is how many heads the terms of one size may have in all, to be put in order of simplicity.
const mostSorted = 1 << 15

// listBySize follows the space, whose sizes are those of fully split terms. Among terms
// of one size, those that are simple once their needless tests are gone come first.
func (s *Solver) listBySize(space solver.Grading, maxSize int, yield func(int, kernel.Term) bool) {
	few := func(size int) bool {
		return s.interner.Splits && size <= mostSorted && space.CountTerms(size).Cmp(big.NewInt(int64(mostSorted/size))) <= 0
	}
	if s.interner.Splits && space.Finite() {
		// With only one size, as for Boolean functions, the drafts' own order agrees with the space's.
		if sizes := firstTwo(space.Space); len(sizes) == 1 && sizes[0] <= maxSize && !few(sizes[0]) {
			s.listDrafts(maxSize, func(_ int, t kernel.Term) bool { return yield(sizes[0], t) })
			return
		}
	}
	var batch []kernel.Term
	for size, proof := range space.Terms(maxSize) {
		batch = append(batch, space.Read(proof))
		if few(size) && space.CountTerms(size).Int64() > int64(len(batch)) {
			continue
		}
		slices.SortStableFunc(batch, func(a, b kernel.Term) int { return term.Size(s.meter, a) - term.Size(s.meter, b) })
		for _, t := range batch {
			if !yield(size, t) {
				return
			}
		}
		batch = batch[:0]
	}
}

func firstTwo(space *ljplus.Space) (sizes []int) {
	for size := range space.Sizes(ljplus.Unbounded) {
		sizes = append(sizes, size)
		if len(sizes) == 2 {
			break
		}
	}
	return sizes
}
