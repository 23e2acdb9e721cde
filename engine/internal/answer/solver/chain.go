// A solver may answer for a goal by way of another formula. It then says how it
// got there, as data: package answer has the kernel check each step, and has it drawn.

package solver

import "poslang/engine/internal/kernel"

// A Reducer has turned its goal into an isomorphic formula.
type Reducer interface {
	// Chain starts at the goal, and may be empty.
	Chain() []Isomorphism
}

// An Isomorphism is a pair of terms, which may have cuts. They are each other's inverses if polymorphic terms are parametric.
type Isomorphism struct {
	Left, Right *kernel.Expr
	To, From    kernel.Term // prove Left → Right and Right → Left
	Reasons     []Reason
}

// A Reason is one use of a law.
type Reason struct {
	Law      Law
	Subject  string       // the variable that goes, or the datatype that is unfolded
	Carrier  *kernel.Expr // what [Yoneda] puts for the variable
	Declares bool         // whether that is a new datatype
}

// A Law is a kind of isomorphism.
type Law int

// The laws.
const (
	Yoneda       Law = iota // ∀x. (A → x) → B ≅ B[μx. A], and its duals
	Dropping                // ∀x. A ≅ A, if A has no x
	Currying                // (A ∨ B → C) ≅ (A → C) ∧ (B → C)
	Distributing            // (A → B ∧ C) ≅ (A → B) ∧ (A → C)
	Splitting               // ∃x. A ∨ B ≅ (∃x. A) ∨ (∃x. B)
	Unfolding               // a datatype is a sum of products
)
