// Package solver is the seam between the searches and everything that uses them. A search
// implements [Solver], and whichever of the other interfaces here it can.
//
// A solver works on one goal under one meter, and is not used again once that has
// interrupted it. What it says is established, and does not depend on timing.
package solver

import (
	"iter"
	"math/big"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/show/figure"
	"poslang/internal/budget"
)

// A Goal is a formula to prove.
type Goal struct {
	Formula *logic.Expr // a closed normal form
	// Rewritten is set if the formula has a constant with rewrite rules. Instantiating a quantifier
	// may then let a rule fire, so a solver that does so can prove it, but neither refute nor count it.
	Rewritten bool
}

// An Opener returns a solver for the goal, or nil if the goal is not of its kind. It does not search.
type Opener func(*budget.Meter, Goal) Solver

// A Verdict says how many proofs a goal has, as far as that is known.
type Verdict string

// The verdicts.
const (
	Empty     Verdict = "empty"
	Finite    Verdict = "finite" // and not empty
	Infinite  Verdict = "infinite"
	Inhabited Verdict = "inhabited" // finite or infinite
	Unknown   Verdict = "unknown"
)

// A Solver knows at least whether its goal has a proof.
type Solver interface {
	// Decide returns Inhabited or Empty. An incomplete solver may give up with
	// Unknown, or search until its meter stops it.
	Decide() Verdict
}

// A Prover can show a proof.
type Prover interface {
	// Witness returns any normal term of an inhabited goal, or nil if it finds none of at most that many nodes.
	Witness(nodes int) term.Term
}

// A Counter counts the different functions of an inhabited goal.
type Counter interface{ Total() Total }

// A Settler can tell whether an inhabited goal has finitely many functions, faster than by counting them.
type Settler interface{ Finite() bool }

// A Total is Finite with its Terms, Infinite, or Inhabited if neither is established.
// A Finite one without Terms is too large to write.
type Total struct {
	Verdict Verdict
	Terms   *big.Int
	AtLeast *big.Int // for Inhabited: how many different functions are known, or nil
	// Parametric is set if the total takes polymorphic arguments to be parametric.
	Parametric bool
}

// A Lister lists the terms of an inhabited goal.
type Lister interface {
	// Terms lists normal terms with their sizes, simple ones first and in the same order on every run.
	Terms() iter.Seq2[int, term.Term]
	// Distinct reports whether the terms listed so far are known to be different functions.
	Distinct() bool
}

// A SizeLister is a [Lister] that lists in order of size, and so can stop at one.
type SizeLister interface {
	TermsUpTo(maxSize int) iter.Seq2[int, term.Term]
}

// An Explainer has evidence of its own for its verdict, such as a counter-model or a chain of isomorphisms.
type Explainer interface {
	// Explain draws it, once a checker that shares nothing with the search has confirmed it.
	// It reports false if it has none for this verdict. A failed check stops the meter.
	Explain(name string, style logic.Style) (figure.Document, bool)
}

// A Reporter is an incomplete solver that can say how far it got.
type Reporter interface {
	// Tried is a phrase such as "terms up to depth 6". It may be called after an interruption.
	Tried() string
}
