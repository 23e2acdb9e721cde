// A term is a derivation in natural deduction, written as a program: what a written
// proof is read as, what every search gives, and what the printers and exports take.
//
// It is fully explicit. Every variable has its formula, every instance is spelled
// out and patterns are flat, so checking it involves no search and no inference.

package kernel

import (
	"slices"

	"poslang/internal/budget"
)

// A Term is a pointer to a node. Terms may share parts. Other packages
// add nodes of their own, such as holes, and the checker refuses those.
type Term interface{ IsTerm() }

// A Var is a variable, and also its use. Variables are told apart by pointer.
//
// For a hypothesis, Type is its closed formula and Name is a hint, which may be empty.
// For a quantified variable, Type is nil and Name is the constant that stands for it in the formulas in its scope.
type Var struct {
	Name Name
	Type *Expr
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
	With *Expr
}

// A Construct introduces the datatype Type: `Just t`, `(t, u)`, `()`, `t : u`.
type Construct struct {
	Type        *Expr
	Constructor *Constructor
	Args        []Term
}

// A Case eliminates the datatype Type, with a branch for each constructor in order. So it is
// also `let (x, y) = t in u` and `absurd t`. Result is the formula that it proves.
//
// If Fold is set it is `fold t of { … }`: a field that is Type, or a function that
// returns Type, is bound with Result in Type's place, to the fold of that field.
type Case struct {
	Subject      Term
	Type, Result *Expr
	Branches     []Branch
	Fold         bool
}

// A Branch binds a variable to each field of a constructor and then, in a fold, perhaps those for its [NestedResults].
type Branch struct {
	Vars []*Var
	Body Term
}

// A Select takes one component of a tuple. It is short for a [Case], which would bind them all.
// It is for evidence that only the kernel reads, so [CheckNormal] refuses it.
type Select struct {
	Tuple Term
	Index int
}

// A Pack introduces Type, an ∃: `(@A, t)`.
type Pack struct {
	Type, Witness *Expr
	Body          Term
}

// An Unpack eliminates an ∃: `let (@x, h) = t in u`.
type Unpack struct {
	Subject      Term
	Witness, Hyp *Var
	Body         Term
}

// IsTerm marks a node.
func (*Var) IsTerm() {}

// IsTerm marks a node.
func (*Lambda) IsTerm() {}

// IsTerm marks a node.
func (*Apply) IsTerm() {}

// IsTerm marks a node.
func (*Instantiate) IsTerm() {}

// IsTerm marks a node.
func (*Construct) IsTerm() {}

// IsTerm marks a node.
func (*Case) IsTerm() {}

// IsTerm marks a node.
func (*Select) IsTerm() {}

// IsTerm marks a node.
func (*Pack) IsTerm() {}

// IsTerm marks a node.
func (*Unpack) IsTerm() {}

// Fresh returns a quantified variable that prints as text and differs from every other constant.
func Fresh(text string) *Var { return &Var{Name: FreshName(text)} }

// Quantified reports whether v is a quantified variable, and no hypothesis.
func (v *Var) Quantified() bool { return v.Type == nil }

// Constant returns what stands for the quantified variable v in formulas.
func (v *Var) Constant() *Expr { return Constant(v.Name) }

// Let returns the cut that proves the formula of v by value, once, and then uses it in body: (λv. body) value.
func Let(v *Var, value, body Term) Term { return &Apply{&Lambda{v, body}, value} }

// Instance returns what t, an [Instantiate] or a [Pack], puts for a quantified variable, and otherwise nil.
func Instance(t Term) *Expr {
	switch t := t.(type) {
	case *Instantiate:
		return t.With
	case *Pack:
		return t.Witness
	}
	return nil
}

// Spine returns the head of t, and the [Apply] and [Instantiate] nodes above it from the inside out.
func Spine(t Term) (head Term, steps []Term) {
	for {
		switch node := t.(type) {
		case *Apply:
			steps = append(steps, t)
			t = node.Fun
		case *Instantiate:
			steps = append(steps, t)
			t = node.Fun
		default:
			slices.Reverse(steps)
			return t, steps
		}
	}
}

// Folded reports whether a fold has already been through field i of c: whether that is
// declared as c's own type, or as a function that returns it. So it has
// for the variables that come after the fields; see nested.go.
func Folded(c *Constructor, i int) bool {
	if i >= len(c.Fields) {
		return true
	}
	e := c.Fields[i]
	for e.Kind == Arrow {
		e = e.Right
	}
	return e.Kind == Data && e.Type == c.Type
}

// FoldFields returns the formulas of the variables that a fold from the datatype formula to result binds for c.
func FoldFields(m *budget.Meter, formula *Expr, c *Constructor, result *Expr) []*Expr {
	fields := formula.Fields(m, c)
	for i, field := range fields {
		if !Folded(c, i) {
			continue
		}
		fields[i] = result
		for _, premise := range slices.Backward(Premises(field)) {
			fields[i] = Implies(premise, fields[i])
		}
	}
	return fields
}
