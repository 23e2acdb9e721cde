// Package term is the one representation of proof-terms: what a written term is read
// as, what every solver gives, and what the checker, the printer and the exports take.
//
// A term is fully explicit. Every variable has its formula, every instance is spelled
// out and patterns are flat; the printer leaves out what can be read back without it.
package term

import "poslang/engine/internal/lang/logic"

// A Term is a pointer to one of this package's node types. Terms are immutable and may share parts.
type Term interface{ term() }

// A Var is a variable, and also its use. Variables are told apart by pointer.
//
// For a hypothesis, Type is its closed formula and Name is a hint, which may be empty.
// For a quantified variable, Type is nil and Name is the constant that stands for it in the
// formulas in its scope, so it differs from their other constants. A suffix such as
// "#3" is a way to see to that, and is not printed.
type Var struct {
	Name string
	Type *logic.Expr
}

// A Lambda introduces an arrow or, if its variable is a quantified one, a ∀: `\x. t`, `/\X. t`.
type Lambda struct {
	Var  *Var
	Body Term
}

// An Apply eliminates an arrow: `f t`.
type Apply struct{ Fun, Arg Term }

// An Instantiate eliminates a ∀: `f @A`.
type Instantiate struct {
	Fun  Term
	With *logic.Expr
}

// A Construct introduces the datatype Type: `Just t`, `(t, u)`, `()`, `t : u`.
type Construct struct {
	Type        *logic.Expr
	Constructor *logic.Constructor
	Args        []Term
}

// A Case eliminates the datatype Type, with a branch for each constructor in order. So it is
// also `let (x, y) = t in u` and `absurd t`. Result is the formula that it proves.
//
// If Fold is set it is `fold t of { … }`: a field that is Type, or a function that
// returns Type, is bound with Result in Type's place, to the fold of that field.
type Case struct {
	Subject      Term
	Type, Result *logic.Expr
	Branches     []Branch
	Fold         bool
}

// A Branch binds a variable to each field of a constructor.
type Branch struct {
	Vars []*Var
	Body Term
}

// A Pack introduces Type, an ∃: `(@A, t)`.
type Pack struct {
	Type, Witness *logic.Expr
	Body          Term
}

// An Unpack eliminates an ∃: `let (@x, h) = t in u`.
type Unpack struct {
	Subject      Term
	Witness, Hyp *Var
	Body         Term
}

// A Hole stands for a missing proof of Type: `?`.
type Hole struct{ Type *logic.Expr }

func (*Var) term()         {}
func (*Lambda) term()      {}
func (*Apply) term()       {}
func (*Instantiate) term() {}
func (*Construct) term()   {}
func (*Case) term()        {}
func (*Pack) term()        {}
func (*Unpack) term()      {}
func (*Hole) term()        {}
