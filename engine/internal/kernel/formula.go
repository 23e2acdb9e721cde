// Formulas, types, individuals and predicates are all expressions of one simply
// sorted λ-calculus, as in Church's type theory. A System F type needs no
// translation: reading the type variable X as the atom X is Dowek and Jiang's Φ.
//
// Only βη-normal forms can be represented. An application is a head with its
// arguments, and the head is a variable, a constant or a datatype, never a λ.

package kernel

import "slices"

// A Kind classifies an [Expr].
type Kind uint8

// The kinds of expression.
const (
	Bound       Kind = iota // variable number Index, applied to Args
	Const                   // the opaque Name, applied to Args
	Arrow                   // Left → Right
	Forall                  // ∀Name. Right
	Exists                  // ∃Name. Right
	Data                    // the datatype Type, applied to Args; tuples, sums, ⊥ and lists are datatypes
	Abstraction             // λName. Right
)

// An Expr is a βη-normal expression with de Bruijn indices, made by [New]. Its parts may be shared,
// so it can be far larger as a tree than in memory. Chains of arrows can be millions long, so code loops over Right.
type Expr struct {
	Kind     Kind
	polarity polarity
	flags    flags

	Index int32
	free  int32 // one more than the greatest free index
	size  int32 // as a tree, up to MaxNodes + 1
	depth int32 // as a tree in which a chain of arrows is one node

	// Name identifies a Const. For any other kind it is only a hint to printers.
	Name        Name
	Left, Right *Expr
	Args        []*Expr
	Type        *Datatype

	// Source is where the node comes from, in its maker's terms. The kernel never
	// reads it. It survives a renaming of variables, and no other change.
	Source any
}

type flags uint8

const (
	extended   flags = 1 << iota // it has an ∃ or a datatype outside its atoms
	undeclared                   // it has a datatype that had not passed [Declare] when it was made
)

// MaxNodes is the greatest [Expr.Size] that is exact.
const MaxNodes = 5_000_000

// New returns the node e, with what it takes from its parts filled in.
func New(e Expr) *Expr {
	e.free, e.size, e.depth = 0, 1, 0
	e.flags = 0
	switch e.Kind {
	case Bound:
		e.free = e.Index + 1
	case Arrow:
		e.include(e.Left, 0, 1)
		e.include(e.Right, 0, 0)
		e.flags |= (e.Left.flags | e.Right.flags) & extended
	case Forall:
		e.include(e.Right, 1, 1)
		e.flags |= e.Right.flags & extended
	case Exists:
		e.include(e.Right, 1, 1)
		e.flags |= extended
	case Abstraction:
		e.include(e.Right, 1, 1)
	case Data:
		e.flags |= extended
		if !e.Type.declared {
			e.flags |= undeclared
		}
	}
	for _, arg := range e.Args {
		e.include(arg, 0, 1)
	}
	e.polarity = polarityOf(&e)
	return &e
}

// include accounts for a part of e, which is under so many of its binders and so much deeper.
func (e *Expr) include(part *Expr, binders, nesting int32) {
	e.free = max(e.free, part.free-binders)
	e.size = min(e.size+part.size, MaxNodes+1)
	e.depth = max(e.depth, part.depth+nesting)
	e.flags |= part.flags & undeclared
}

// Constant returns the constant with that name, applied to args.
func Constant(name Name, args ...*Expr) *Expr {
	return New(Expr{Kind: Const, Name: name, Args: slices.Clip(args)})
}

// Opaque returns the constant that a text names, applied to args.
func Opaque(text string, args ...*Expr) *Expr { return Constant(Named(text), args...) }

// Variable returns the variable with a de Bruijn index, applied to args.
func Variable(index int, hint string, args ...*Expr) *Expr {
	return New(Expr{Kind: Bound, Index: int32(index), Name: Named(hint), Args: slices.Clip(args)})
}

// Implies returns premise → conclusion.
func Implies(premise, conclusion *Expr) *Expr {
	return New(Expr{Kind: Arrow, Left: premise, Right: conclusion})
}

// Abstract returns the Forall, Exists or Abstraction that binds the variable 0 of body.
func Abstract(kind Kind, hint string, body *Expr) *Expr {
	return EtaReduce(New(Expr{Kind: kind, Name: Named(hint), Right: body}))
}

// Size is the number of nodes in e as a tree.
func (e *Expr) Size() int { return int(e.size) }

// Depth is how deep a recursion through e goes if it loops along chains of arrows.
func (e *Expr) Depth() int { return int(e.depth) }

// Free is the number of binders that e needs around it.
func (e *Expr) Free() int { return int(e.free) }

// Closed reports whether e has no free variable.
func (e *Expr) Closed() bool { return e.free == 0 }

// Minimal reports whether the formula e has only the paper's connectives, → and ∀, outside its atoms.
func (e *Expr) Minimal() bool { return e.flags&extended == 0 }

// Binds reports whether e is a Forall, an Exists or an Abstraction.
func (e *Expr) Binds() bool { return e.Right != nil && e.Kind != Arrow }

// Premises returns those of the chain of arrows that e starts with.
func Premises(e *Expr) (premises []*Expr) {
	for ; e.Kind == Arrow; e = e.Right {
		premises = append(premises, e.Left)
	}
	return premises
}
