// Logic writes R(x, y), Haskell R x y, Scala R[x, y] and ML 'x list. A bare formula may do any of them.
// A bracket that touches a name has its arguments. After a blank it has one argument, a tuple, if the name has no room for more.

package formula

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// proseWords are no arguments. They show that a line is a sentence, which would otherwise pass for an application.
var proseWords = strings.Fields(`if then else unless xor nand nor IF THEN XOR NAND NOR not where deriving mod
	is are be the that of by with using when whenever because but either neither both it has have does in for from to all some every no`)

func isProse(t scan.Token) bool { return t.Kind == scan.Word && slices.Contains(proseWords, t.Text) }

func (p *parser) startsArgument() bool {
	t := p.Peek()
	if t.Kind == scan.Word {
		return startsFormula(t) && (!isProse(t) || p.declares(t.Text)) && !t.Is("fun")
	}
	return t.Kind == scan.Number || t.Is("(", "[", "⊤", "⊥", "∅")
}

// application reads a head and its arguments.
func (p *parser) application() *statement.Expr {
	head := p.Peek()
	switch {
	case head.Kind != scan.Word || p.isCall():
		f := p.atom()
		return statement.Apply(f, p.arguments()...)
	case strings.HasPrefix(head.Text, "'"):
		return p.postfix()
	}
	p.Next()
	if isProse(head) && p.startsArgument() && !p.declares(head.Text) {
		scan.Refuse(head.At, "%s starts a sentence, and only formulas are read", scan.Quote(head.Text))
	}
	startsWithList := p.Is("(") && p.Rest[1:max(p.Peek().Extent, 1)].Find(",") >= 0
	args := p.arguments()
	at := p.Since(head.At)
	if !startsWithList || !isTuple(args[0]) || len(args[0].Args) < 2 {
		return p.use(head, at, args, false)
	}

	spread := slices.Concat(args[0].Args, args[1:])
	e := p.use(head, at, args, false)
	switch {
	case hasArity(e.Symbol):
		if len(spread) <= len(e.Symbol.Params) {
			e.Args = spread
		}
	case !p.inFields:
		p.undecided[e] = spread
	}
	return e
}

func (p *parser) arguments() (args []*statement.Expr) {
	for p.startsArgument() {
		args = append(args, p.atom())
	}
	if p.Is("λ", `\`, "fun") {
		args = append(args, p.lambda())
	}
	return args
}

// postfix reads ML's `'a list option`.
func (p *parser) postfix() *statement.Expr {
	start := p.Peek().At
	e := p.atom()
	for p.Peek().Kind == scan.Word && p.startsArgument() {
		constructor := p.Next()
		e = p.use(constructor, p.Since(start), []*statement.Expr{e}, false)
	}
	return e
}

// isCall reports whether a name comes next, with its arguments in a bracket that touches it.
func (p *parser) isCall() bool {
	name, bracket, first := p.Peek(), p.Rest.At(1), p.Rest.At(2)
	isPair := first.Is("(") && isUpper(p.Rest.At(3).Text)
	isScala := touches(bracket, "[") && isUpper(name.Text) && (isUpper(first.Text) || isPair || !p.hasLists)
	return touches(bracket, "(") && !first.Is(")") || isScala
}

func (p *parser) atom() *statement.Expr {
	t := p.Peek()
	switch {
	case t.Kind == scan.Word && p.isCall():
		p.Next()
		args := p.callArguments(t)
		return p.use(t, p.Since(t.At), args, true)
	case t.Kind == scan.Word && startsFormula(t), t.Kind == scan.Number:
		return p.use(p.Next(), t.At, nil, false)
	case p.Accept("⊤"):
		return statement.Tuple(t.At)
	case p.Accept("⊥"):
		return statement.Ref(t.At, statement.Void)
	case p.Accept("∅"):
		return statement.Ref(t.At, emptySet)
	case t.Is("("):
		return p.parenthesised()
	case t.Is("[") && p.hasLists:
		elements := p.bracketed()
		if len(elements) > 1 {
			scan.Fail(p.Since(t.At), "a list has one type of elements")
		}
		return statement.Ref(p.Since(t.At), statement.List, elements...)
	case t.Is("[", "{"):
		parts := p.bracketed()
		if len(parts) != 1 {
			scan.Fail(p.Since(t.At), "these brackets must hold one formula")
		}
		return parts[0]
	}
	p.expected("a type or a formula")
	return nil
}

// callArguments reads those of a name. In logic, the + of P(x + y) is arithmetic.
func (p *parser) callArguments(name scan.Token) []*statement.Expr {
	outer := p.isArithmetic
	defer func() { p.isArithmetic = outer }()
	p.isArithmetic = outer || (p.isLogic || p.isQuantified) && !p.knows(name.Text) && !p.hasLists
	return p.bracketed()
}

// bracketed reads a bracket, and returns the formulas that commas part in it.
func (p *parser) bracketed() (parts []*statement.Expr) {
	opener := p.Peek()
	if opener.Extent == 0 {
		scan.Fail(opener.At, "this %s is never closed", scan.Quote(opener.Text))
	}
	closer := p.Rest[opener.Extent].Text
	p.Next()
	for more := !p.Is(closer); more; more = p.Accept(",") {
		parts = append(parts, p.formula())
	}
	p.expect(closer)
	return parts
}

// parenthesised reads a formula in parentheses, a tuple, or one of the type constructors (->) and (,).
func (p *parser) parenthesised() *statement.Expr {
	opener, inside := p.Peek(), p.Rest.At(1)
	if opener.Extent != 2 || !inside.Is("→", ",") {
		parts := p.bracketed()
		return statement.Tuple(p.Since(opener.At), parts...)
	}
	p.Bracketed()
	if inside.Is(",") {
		return statement.Ref(p.Since(opener.At), statement.TupleOf(2))
	}
	from := &statement.Symbol{Name: "a", At: inside.At}
	to := &statement.Symbol{Name: "b", At: inside.At}
	return statement.BindAll(statement.Lambda, []*statement.Symbol{from, to}, statement.Arrow(from.Of(), to.Of()))
}

// bracketsAreLists tells [a] -> [b] from [(P → Q) ∧ P] → Q. Anything that only a type has decides for lists.
func (p *parser) bracketsAreLists(tokens scan.Tokens) bool {
	if !tokens.Has("[") {
		return false
	}
	hasCalls, hasLower := false, false
	for i, t := range tokens {
		isCall := t.Kind == scan.Word && touches(tokens.At(i+1), "(") && !followsQuantifier(tokens, i)
		holdsName := t.Is("[") && t.Extent <= 2 && !followsQuantifier(tokens, i-1)
		isTuple := t.Is("(") && !endsFormula(tokens.At(i-1)) && (t.Extent == 1 || tokens[i+1:i+max(t.Extent, 1)].Find(",") >= 0) && !p.isQuantified
		if holdsName || isTuple || !isCall && p.namesDatatype(t) {
			return true
		}
		hasCalls = hasCalls || isCall
		hasLower = hasLower || isLower(t.Text)
	}
	if p.isLogic || hasCalls || p.isArithmetic || !hasLower {
		return false
	}
	p.remark("Square brackets are read as lists.")
	return true
}

// settleTuples decides each F (a, b) whose head is not declared. It has two arguments, unless the rest of the formula gives it one.
func (p *parser) settleTuples(e *statement.Expr) {
	type use struct {
		head  *statement.Symbol
		arity int
	}
	uses := map[use]bool{}
	statement.Walk(p.meter, e, func(part *statement.Expr) {
		if part.Kind == statement.Name && p.undecided[part] == nil {
			uses[use{part.Symbol, len(part.Args)}] = true
		}
	})
	for application, spread := range p.undecided {
		head := application.Symbol
		// With no argument, as in Functor f, it is a type constructor.
		if uses[use{head, len(spread)}] || !uses[use{head, len(application.Args)}] && !uses[use{head, 0}] {
			application.Args = spread
		}
	}
}
