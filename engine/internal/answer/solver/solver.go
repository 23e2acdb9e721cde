// Package solver is the seam between the searches and everything that uses them. A search
// implements [Solver], and whichever of the other interfaces here it can.
//
// A solver works on one goal under one meter, and is not used again once that has
// interrupted it. What it says is established, and does not depend on timing.
package solver

import (
	"errors"
	"fmt"
	"iter"
	"math/big"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/paper/ljplus"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// A Goal is a formula to prove.
type Goal struct {
	Formula *kernel.Expr // a closed normal form
	// Open is the formula as its declaration has it, with Params for its free variables, outermost first.
	// Formula has Constants in their place. Schemes and grammars are written with the variables.
	Open      *kernel.Expr
	Params    []string
	Constants []kernel.Name
	// Rules are the file's rewrite rules, if they may help to prove the formula; see [kernel.Theory.Conservative].
	// A solver that ignores them can then prove it, but neither refute nor count it.
	Rules *kernel.Theory
	// Certify is set if [Certifier.Evidence] will be asked for, so that a search can keep what that takes.
	Certify bool
}

// ErrInternal is wrapped by the error for a fault in pos itself. No search may pass over one.
var ErrInternal = errors.New("internal error")

// Internalf returns an [ErrInternal].
func Internalf(format string, args ...any) error {
	return fmt.Errorf("%w: %s; please report this", ErrInternal, fmt.Sprintf(format, args...))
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

// Evidence is what the kernel is given to check a verdict. At most one of its fields is set.
type Evidence struct {
	Proof      kernel.Term // may have cuts
	Refutation kernel.Refutation
}

// A Certifier can back its verdict. It need not check the evidence: package answer has the kernel do that.
type Certifier interface {
	// Evidence is asked for once Decide has given Inhabited or Empty. It is zero if there is none within reach.
	Evidence() Evidence
}

// A Prover can show a proof.
type Prover interface {
	// Witness returns any normal term of an inhabited goal, or nil if it finds none of at most that many nodes.
	Witness(nodes int) kernel.Term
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
	Terms() iter.Seq2[int, kernel.Term]
	// Distinct reports whether the terms listed so far are known to be different functions.
	Distinct() bool
}

// A SizeLister is a [Lister] that lists in order of size, and so can stop at one.
type SizeLister interface {
	TermsUpTo(maxSize int) iter.Seq2[int, kernel.Term]
}

// A Grading is a problem of the paper's whose proofs are a goal's functions, one for one.
// It gives their sizes, schemes, grammar and samples.
type Grading struct {
	*ljplus.Space
	Read func(*positive.Proof) kernel.Term
}

// A Grader may have a grading of its goal.
type Grader interface {
	Grading() (Grading, bool)
}

// A Calculus has a goal that is a sequent of LJ⁺ and LJB as it stands, so that its terms are those calculi's derivations.
type Calculus interface {
	Grader
	// Problem is that of the grading, without the cost of a space.
	Problem() *positive.Problem
}

// A Reporter is an incomplete solver that can say how far it got.
type Reporter interface {
	// Tried is a phrase such as "terms up to depth 6". It may be called after an interruption.
	Tried() string
}
