// Expressions are parsed by precedence climbing, and their names are resolved on the way.
// A quantifier or a λ can be any operand, and reaches as far to the right as it can.

package dependent

import (
	"slices"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// A Grammar is how a language writes expressions.
type Grammar struct {
	// Operators stand between their operands, or before their one.
	Infix, Prefix map[string]Operator
	// Quantifiers has, for each sign, the library's name for it, or one of Forall and Function.
	Quantifiers map[string]string
	// Keywords are the words that are no names. Refused are those among them that start an expression which is not read.
	Keywords, Refused []string
	// Atom reads one that is peculiar to the language, or returns nil. Postfix reads what may follow an atom.
	Atom    func(r *Reader) *statement.Expr
	Postfix func(r *Reader, e *statement.Expr) *statement.Expr
	// DependentArrows is set if (x : A) → B binds x. ImplicitParameters is set if constructors leave out their datatypes' parameters.
	DependentArrows, ImplicitParameters bool
	// GeneralisesAtOnce is set if a declaration takes the variables that it uses as arguments even within their section.
	GeneralisesAtOnce bool
	// ImportsLast is set if the classical library stays open after the block that opened it.
	ImportsLast bool
	// Zero and Successor are the library's names for the constructors of the natural numbers, and Pair for that of pairs.
	Zero, Successor, Pair string
	// Own, if set, reads in place of this package's parser.
	Own *OwnGrammar
}

// An OwnGrammar is the parser of a language whose operators and binders are not those of Coq and Lean.
type OwnGrammar struct {
	Expression func() *statement.Expr
	Binders    func() []*statement.Symbol
	// Signature reads parameters and a type, which is nil if there is none, and elaborates them.
	Signature func() (params []*statement.Symbol, typ *statement.Expr)
}

// An Operator stands for the library's declaration Name, or is one of Arrow and Apply.
type Operator struct {
	Name       string
	Precedence int // the greater binds more tightly
	Associates Side
}

// A Side is that to which an operator associates.
type Side int

// The sides.
const (
	Neither Side = iota
	Left
	Right
)

// The names of what is built in.
const (
	Arrow    = "→"
	Apply    = "$"
	Forall   = "∀"
	Function = "λ"
)

// Expression reads one, which is yet to be elaborated.
func (r *Reader) Expression() *statement.Expr {
	if r.Grammar.Own != nil {
		return r.Grammar.Own.Expression()
	}
	return r.operation(0)
}

// ExpressionOf reads all of tokens as one.
func (r *Reader) ExpressionOf(tokens scan.Tokens) (e *statement.Expr) {
	r.Within(tokens, func() { e = r.Expression() })
	return e
}

// Library returns the use of one of the library's declarations, whatever hides its name.
func (r *Reader) Library(at scan.Span, name string, args ...*statement.Expr) *statement.Expr {
	return statement.Ref(at, r.Standard(name), args...)
}

// operation reads an expression whose operators bind at least so tightly.
func (r *Reader) operation(least int) *statement.Expr {
	r.Meter.Descend()
	defer r.Meter.Ascend()
	start := r.Peek().At
	left := r.operand()
	closed := -1 // the precedence of an operator that does not associate, once it has been read
	for {
		op, isOperator := r.Grammar.Infix[r.Peek().Text]
		if !isOperator || op.Precedence < least {
			return left
		}
		sign := r.Next()
		if op.Precedence == closed {
			scan.Fail(sign.At, "%s does not associate, so this needs parentheses", scan.Quote(sign.Text))
		}
		tighter := op.Precedence + 1
		switch op.Associates {
		case Right:
			tighter = op.Precedence
		case Neither:
			closed = op.Precedence
		case Left:
		}
		right := r.operation(tighter)
		switch op.Name {
		case Arrow:
			left = statement.Arrow(left, right)
		case Apply:
			left = statement.Apply(left, right)
		default:
			left = r.Library(r.Since(start), op.Name, left, right)
		}
	}
}

func (r *Reader) operand() *statement.Expr {
	start := r.Peek()
	if op, isPrefix := r.Grammar.Prefix[start.Text]; isPrefix {
		defer r.Enter()()
		r.Next()
		operand := r.operation(op.Precedence)
		return r.Library(r.Since(start.At), op.Name, operand)
	}
	if r.Grammar.Quantifiers[start.Text] != "" {
		return r.quantifier()
	}
	if r.startsDependentArrow() {
		return r.dependentArrow()
	}
	e := r.atom()
	if e == nil {
		r.Expected("a formula or a type")
	}
	var args []*statement.Expr
	for arg := r.argument(); arg != nil; arg = r.argument() {
		args = append(args, arg)
	}
	return statement.Apply(e, args...)
}

func (r *Reader) argument() *statement.Expr {
	if r.Grammar.Quantifiers[r.Peek().Text] == Function {
		return r.quantifier()
	}
	return r.atom()
}

// atom returns nil if none starts here.
func (r *Reader) atom() *statement.Expr {
	e := r.Grammar.Atom(r)
	if e == nil {
		e = r.commonAtom()
	}
	if e == nil {
		return nil
	}
	return r.Grammar.Postfix(r, e)
}

func (r *Reader) commonAtom() *statement.Expr {
	t := r.Peek()
	switch {
	case t.Is(r.Grammar.Refused...):
		scan.Refuse(t.At, "%s in a statement is not read", scan.Quote(t.Text))
	case t.Is("("):
		return r.parenthesised()
	case t.Is("@"):
		r.Next()
		name := r.Word()
		e := statement.Ref(r.Since(t.At), r.Resolve(name))
		e.Explicit = true
		return e
	case t.Is("_"):
		r.Next()
		return r.Types.Hole(t.At, nil)
	case t.Kind == scan.Number:
		r.Next()
		return r.Numeral(t)
	case r.isName(t):
		r.Next()
		return statement.Ref(t.At, r.Resolve(t))
	}
	return nil
}

func (r *Reader) isName(t scan.Token) bool {
	_, isOperator := r.Grammar.Infix[t.Text]
	return t.Kind == scan.Word && !isOperator && r.Grammar.Quantifiers[t.Text] == "" && !t.Is(r.Grammar.Keywords...)
}

// parenthesised reads (e), (e : T) or (a, b, …).
func (r *Reader) parenthesised() (e *statement.Expr) {
	start := r.Peek().At
	inside := r.Bracketed()
	at := r.Since(start)
	if len(inside) == 0 {
		scan.Fail(at, "expected a formula or a type between these")
	}
	r.Within(inside, func() {
		components := []*statement.Expr{r.Expression()}
		for r.Accept(",") {
			components = append(components, r.Expression())
		}
		e = r.tuple(at, components)
		if r.Accept(":") {
			e = Ascribed(e, r.Expression())
		}
	})
	return e
}

// tuple nests pairs to the side to which the language's × associates.
func (r *Reader) tuple(at scan.Span, components []*statement.Expr) *statement.Expr {
	toRight := r.Grammar.Infix["×"].Associates == Right
	if toRight {
		slices.Reverse(components)
	}
	e := components[0]
	for _, next := range components[1:] {
		if toRight {
			e = r.Library(at, r.Grammar.Pair, next, e)
		} else {
			e = r.Library(at, r.Grammar.Pair, e, next)
		}
	}
	return e
}

// List returns the list of the expressions between separators, by the library's constructors.
func (r *Reader) List(separator, empty, cons string) *statement.Expr {
	start := r.Peek().At
	items := r.Bracketed().Split(separator)
	at := r.Since(start)
	list := r.Library(at, empty)
	for _, item := range slices.Backward(items) {
		list = r.Library(at, cons, r.ExpressionOf(item), list)
	}
	return list
}
