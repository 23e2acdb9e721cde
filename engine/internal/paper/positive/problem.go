// Package positive lays a positive formula out for the paper's searches, and names and prints their proofs.
//
// By Definition 2.1, a positive formula is ∀s and negative premises before an atom, and a negative one
// is positive premises before an atom. Here those are a [Goal] and a [Hyp].
package positive

import (
	"poslang/engine/internal/kernel"
)

// A Problem is a positive formula laid out for proof search. Its bound
// variables are renamed apart, and literally equal atoms, hypotheses and goals
// are one pointer each. A Problem is immutable, and the ID of each part is its
// index in the slice here.
type Problem struct {
	Root   *Goal
	Goals  []*Goal
	Hyps   []*Hyp
	Atoms  []*Atom
	Vars   []*Var
	Scopes []*Scope // Scopes[0] is the outermost
	Params []*Var   // the declaration's parameters, which are free in Root
}

// A Goal is a positive formula: binders, then an atom.
//
//	∀y. (P(y) → Q) → P(y) → Q   has binders y, P(y) → Q, P(y) and atom Q
type Goal struct {
	ID      int
	Binders []Binder
	Atom    *Atom
	Scope   *Scope // of the innermost free variable
	Opens   *Scope // of the variables in Binders; nil for the root and if there are none
	Formula Closure
}

// A Binder is a quantified variable or a hypothesis. Exactly one is set.
type Binder struct {
	Var *Var
	Hyp *Hyp
}

// A Hyp is a negative formula, Args[0] → … → Args[n-1] → Head. It also stands
// for that formula's canonical variable.
type Hyp struct {
	ID      int
	Args    []*Goal
	Head    *Atom
	Scope   *Scope // of the innermost free variable
	Formula Closure
	// Label names a hypothesis that nobody wrote: a Constructor, or else a case split. See curry.go.
	Label       string
	Constructor *kernel.Constructor
}

// An Atom is an atomic formula, up to αβη in its arguments.
type Atom struct {
	ID      int
	Vars    []*Var // free variables, in order of ID
	Scope   *Scope // of the innermost free variable
	Formula Closure
}

// A Var is a parameter or the variable of one quantifier. IDs go in reading
// order, so the variables bound in ∀x A are those from x.ID up to x.End.
type Var struct {
	ID    int
	End   int
	Name  string // as the user wrote it; not unique
	Scope *Scope
	Outer *Var // the next enclosing variable
}

// A Scope is the quantifiers of one goal. Each time a proof enters that goal it
// visits the scope anew, with fresh variables. The root is entered only once, so
// its variables count as constants and belong to the outermost scope.
//
// Every free variable of a goal, hypothesis or atom lies in its Scope or an
// ancestor of it. Two instances of one hypothesis or atom are therefore the same
// formula exactly when they come from the same visit of its Scope.
type Scope struct {
	ID     int
	Parent *Scope // the Scope of the goal that opens this one; nil for the outermost
	Depth  int    // number of ancestors
}

// A Closure is an expression with its free variables: index 0 is Env, index 1
// is Env.Outer, and so on.
type Closure struct {
	Expr *kernel.Expr
	Env  *Var
}

// Close returns the expression with each free variable replaced by the constant that name gives it.
func (c Closure) Close(name func(*Var) string) *kernel.Expr {
	var vars []*Var
	for v := c.Env; len(vars) < c.Expr.Free(); v = v.Outer {
		vars = append(vars, v)
	}
	return kernel.Rename(c.Expr, func(node *kernel.Expr, index int32) {
		node.Kind, node.Index = kernel.Const, 0
		node.Name = kernel.Named(name(vars[index]))
	})
}

// A Frame is one visit of a scope: the hypotheses that belong to it, and the
// visits of child scopes made from it. It is what LJB writes as a bracket.
type Frame struct {
	Scope *Scope
	Hyps  []*Hyp
	Inner []*Frame
}

// A Sequent asks for an atom under the root's hypotheses and those in a tree of
// frames. Path runs from the outermost scope's frame down to the visit of
// Goal.Scope that the goal belongs to; a frame on Path is not listed again in
// its parent's Inner. Equal frames may share a pointer and are still distinct visits.
type Sequent struct {
	Path []*Frame
	Goal *Atom
}
