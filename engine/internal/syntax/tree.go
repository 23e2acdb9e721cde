package syntax

import "slices"

// A DeclKind classifies a [Decl].
type DeclKind uint8

// The kinds of declaration.
const (
	Formula DeclKind = iota
	Type
	Def
	Term
	Grammar
	Expect
	Rule
	Stray // text that is no declaration
)

// Defines reports whether the declaration gives a name that formulas can use.
func (k DeclKind) Defines() bool { return k <= Def }

// A Decl is one declaration. If it is Broken, only Kind, Text, Keyword, Name
// and Faults are dependable; the rest holds what was read before the fault.
//
//	formula Name Params = Body      likewise type and def
//	term Name : Body = Value
//	rule forall Params. Body = Value
//	expect Name Claim
//	grammar Name { Productions where Variables }
type Decl struct {
	Kind        DeclKind
	Text        string
	Keyword     Span
	Name        Ident // for a rule, the constant at its head
	Params      []*Binder
	Body, Value Expr
	Claim       Ident
	Productions []Production
	Variables   []*Binder // each with its Annotation
	// Free lists the unbound names in the declaration's formulas, in order.
	Free   []*Name
	Faults []Fault
	Broken bool
	// Spelling is how many more of its arrows, quantifiers and λs are Unicode than ASCII.
	Spelling int
}

// Exprs returns the declaration's outermost formulas and terms, in reading order.
func (d *Decl) Exprs() []Expr {
	exprs := []Expr{d.Body, d.Value}
	for _, production := range d.Productions {
		exprs = append(exprs, production.Alternatives...)
	}
	for _, variable := range d.Variables {
		exprs = append(exprs, variable.Annotation)
	}
	return slices.DeleteFunc(exprs, func(e Expr) bool { return e == nil })
}

// An Ident is a word and its place.
type Ident struct {
	At   Span
	Text string
}

// A Production gives the alternatives of one non-terminal.
type Production struct {
	Name         Ident
	Alternatives []Expr
}

// Span runs from the non-terminal through its last alternative.
func (p Production) Span() Span { return p.Name.At.To(p.Alternatives[len(p.Alternatives)-1].Span()) }

// A Binder introduces a variable.
type Binder struct {
	Ident
	Annotation Expr    // the type of a hypothesis, if given
	Sort       []*Name // the names in a pasted sort, which is otherwise ignored
}

// An Expr is a formula, a type, an argument or a proof-term.
type Expr interface{ Span() Span }

// A Name is a use of a name.
type Name struct {
	Ident
	Binder *Binder // nil unless bound in this declaration
}

// An Apply is P x y or P(x, y).
type Apply struct {
	At   Span
	Head Expr
	Args []Expr
}

// An Arrow is a whole chain Parts[0] -> Parts[1] -> …, so that a long one is not deep.
type Arrow struct {
	At     Span
	Parts  []Expr
	Arrows []Span // Arrows[i] follows Parts[i]
}

// An Abstraction is a quantifier or a λ.
type Abstraction struct {
	At      Span
	Kind    TokenKind // Quantifier, SmallLambda or BigLambda
	Keyword Span
	Header  Span // from the keyword through the binders
	Dot     Span // the dot or comma; empty in the paper's dotless form
	Binders []*Binder
	Body    Expr
}

// A Paren is a parenthesised group.
type Paren struct {
	At    Span
	Inner Expr
}

// A Hole is the ? of an unfinished term.
type Hole struct{ At Span }

// Span implements [Expr].
func (e *Name) Span() Span { return e.At }

// Span implements [Expr].
func (e *Apply) Span() Span { return e.At }

// Span implements [Expr].
func (e *Arrow) Span() Span { return e.At }

// Span implements [Expr].
func (e *Abstraction) Span() Span { return e.At }

// Span implements [Expr].
func (e *Paren) Span() Span { return e.At }

// Span implements [Expr].
func (e *Hole) Span() Span { return e.At }

// Unparen strips the parentheses around e.
func Unparen(e Expr) Expr {
	for {
		p, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = p.Inner
	}
}

// Spine returns the head of e and all its arguments, through parentheses.
func Spine(e Expr) (head Expr, args []Expr) {
	app, ok := Unparen(e).(*Apply)
	if !ok {
		return Unparen(e), nil
	}
	head, args = Spine(app.Head)
	return head, append(args, app.Args...)
}

// Walk calls visit on e and, while that returns true, on its parts in reading order.
func Walk(e Expr, visit func(Expr) bool) {
	if e == nil || !visit(e) {
		return
	}
	switch e := e.(type) {
	case *Apply:
		Walk(e.Head, visit)
		for _, arg := range e.Args {
			Walk(arg, visit)
		}
	case *Arrow:
		for _, part := range e.Parts {
			Walk(part, visit)
		}
	case *Abstraction:
		for i, b := range e.Binders {
			// The binders of (x y : A) share one annotation.
			if i == 0 || b.Annotation != e.Binders[i-1].Annotation {
				Walk(b.Annotation, visit)
			}
		}
		Walk(e.Body, visit)
	case *Paren:
		Walk(e.Inner, visit)
	}
}

// Binders returns the binders of all the abstractions that e starts with, and their body.
func Binders(e Expr) (binders []*Binder, body Expr) {
	for {
		a, ok := Unparen(e).(*Abstraction)
		if !ok {
			return binders, e
		}
		binders, e = append(binders, a.Binders...), a.Body
	}
}
