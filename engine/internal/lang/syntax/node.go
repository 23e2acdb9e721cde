package syntax

// An Expr is a formula, a type, an argument, a proof-term or a pattern.
//
// A pattern is a [Variable], a constructor (a [Name] with no Binder, or an [Apply] of one), or a
// [Paren], [Tuple], [List], [Infix] or [Instance] of patterns.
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
	// Listed is how many of the first Args are written as (x, y), if two or more. They are one
	// tuple instead where the head cannot take them all, which linking finds out.
	Listed int
	List   Span // their parentheses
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
	Kind    TokenKind // Quantifier, Existential, SmallLambda or BigLambda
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

// An Infix is a whole chain of one operator, which groups to the right.
type Infix struct {
	At        Span
	Kind      TokenKind // And, Or or Iff in a formula; Colon in a term or a pattern
	Parts     []Expr
	Operators []Span // Operators[i] follows Parts[i]
}

// A Negation is ~A.
type Negation struct {
	At, Sign Span
	Operand  Expr
}

// A Truth is ⊤ or ⊥.
type Truth struct {
	At    Span
	Holds bool
}

// A Tuple is (a, b, …) or ().
type Tuple struct {
	At    Span
	Parts []Expr
}

// A List is the type [A] or, in a term or a pattern, [] or [a, b, …].
type List struct {
	At    Span
	Parts []Expr
}

// A Case is "case Subject of { … }" or "fold Subject of { … }".
type Case struct {
	At, Keyword Span
	Fold        bool
	Subject     Expr
	Branches    []Branch
}

// A Branch is "Pattern -> Body".
type Branch struct{ Pattern, Body Expr }

// A Let is "let Pattern = Value in Body".
type Let struct {
	At, Keyword, In      Span
	Pattern, Value, Body Expr
}

// An Instance is @A: an argument, or a part of a tuple. Inner is a formula, in which the
// name _ is left to be inferred, or in a pattern a [Variable].
type Instance struct {
	At    Span
	Inner Expr
}

// A Variable is a name that a pattern binds. The wildcard _ is one that nothing can use.
type Variable struct{ *Binder }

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

// Span implements [Expr].
func (e *Infix) Span() Span { return e.At }

// Span implements [Expr].
func (e *Negation) Span() Span { return e.At }

// Span implements [Expr].
func (e *Truth) Span() Span { return e.At }

// Span implements [Expr].
func (e *Tuple) Span() Span { return e.At }

// Span implements [Expr].
func (e *List) Span() Span { return e.At }

// Span implements [Expr].
func (e *Case) Span() Span { return e.At }

// Span implements [Expr].
func (e *Let) Span() Span { return e.At }

// Span implements [Expr].
func (e *Instance) Span() Span { return e.At }

// Span implements [Expr].
func (e *Variable) Span() Span { return e.At }
