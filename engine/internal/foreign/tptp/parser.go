package tptp

import (
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
)

// maxNesting is generous, since generated problems put each link of a long disjunction in parentheses.
const maxNesting = 90_000

const maxFree = 1000

// A parser reads the formulas of one file.
type parser struct {
	lexer
	*builder
	bound   map[string][]int // the levels of the quantifiers around that bind each name; negative if it is free
	binders int
	free    []string
	depth   int
	waiting []operator

	inSequent bool
}

func newParser(b *builder, file File) *parser {
	p := &parser{lexer: lexer{file: file}, builder: b, bound: map[string][]int{}}
	p.advance()
	return p
}

// restartAt forgets a formula that was not read to its end, and goes back to one of its tokens.
func (p *parser) restartAt(t token) {
	*p = parser{lexer: lexer{t, p.file}, builder: p.builder, bound: map[string][]int{}}
}

func (p *parser) accept(k kind) bool {
	if p.kind != k {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(k kind, wanted string) token {
	t := p.token
	if !p.accept(k) {
		p.unexpected(wanted)
	}
	return t
}

func (p *parser) unexpected(wanted string) {
	switch p.kind {
	case equality:
		p.refuse(p.at, syntax.CodeUnsupported, "equality (`%s`) is not supported", p.text)
	case end:
		p.refuse(p.at, syntax.CodeSyntax, "expected %s, found the end of the file", wanted)
	}
	p.refuse(p.at, syntax.CodeSyntax, "expected %s, found %s", wanted, syntax.Quote(p.at.In(p.file.Text)))
}

func (p *parser) word(wanted string) string {
	text := p.text
	if !p.accept(lowerWord) && !p.accept(upperWord) && !p.accept(quotedWord) {
		p.unexpected(wanted)
	}
	return text
}

// skipArguments stops at the parenthesis that closes the current list.
func (p *parser) skipArguments() {
	for open := 0; p.kind != end && (open > 0 || p.kind != closeParen); p.advance() {
		p.meter.Tick()
		switch p.kind {
		case openParen:
			open++
		case closeParen:
			open--
		}
	}
}

func (p *parser) descend() {
	if p.depth++; p.depth > maxNesting {
		p.refuse(p.at, syntax.CodeLimit, "this is nested more than 90,000 deep")
	}
	p.meter.Tick()
}

// sentence reads a formula, and quantifies universally the variables that it leaves free.
func (p *parser) sentence() *kernel.Expr {
	e := p.formula()
	for _, name := range p.free {
		e, p.bound[name] = kernel.Abstract(kernel.Forall, name, e), nil
	}
	p.free = nil
	return e
}

// An operator waits for what follows it: a parenthesis, a negation, a quantifier or a binary connective.
type operator struct {
	kind kind
	left *kernel.Expr // of a binary connective; the variable of a quantifier
}

// formula reads by precedence, with a stack of its own. TPTP asks for parentheses wherever two kinds
// of connective meet, but published problems leave them out, so & binds tightest, then |, then =>.
func (p *parser) formula() *kernel.Expr {
	for {
		p.prefixes()
		e := p.closePrefixes(p.atom())
		for p.kind < and {
			if e = p.closeTighter(nand+1, e); len(p.waiting) == 0 {
				return e
			}
			p.expect(closeParen, "a connective or `)`")
			p.pop()
			e = p.closePrefixes(e)
		}
		if e = p.closeTighter(min(p.kind, impliedBy), e); p.kind > implies && p.top() > implies {
			p.refuse(p.at, syntax.CodeSyntax, "add parentheses to show what this `%s` joins", p.text)
		}
		p.meter.Tick()
		p.waiting = append(p.waiting, operator{p.kind, e})
		p.advance()
	}
}

func (p *parser) top() kind {
	if len(p.waiting) == 0 {
		return end
	}
	return p.waiting[len(p.waiting)-1].kind
}

func (p *parser) push(k kind, variable *kernel.Expr) {
	p.descend()
	p.waiting = append(p.waiting, operator{k, variable})
}

func (p *parser) pop() operator {
	op := p.waiting[len(p.waiting)-1]
	p.waiting, p.depth = p.waiting[:len(p.waiting)-1], p.depth-1
	return op
}

func (p *parser) prefixes() {
	for {
		switch k := p.kind; k {
		case openParen, not:
			p.push(k, nil)
			p.advance()
		case forall, exists:
			p.advance()
			p.variables(k)
		default:
			return
		}
	}
}

func (p *parser) variables(quantifier kind) {
	p.expect(openBracket, "`[`")
	for more := true; more; more = p.accept(comma) {
		name := p.expect(upperWord, "a variable, which starts with a capital").text
		p.push(quantifier, kernel.Opaque(name))
		p.bound[name] = append(p.bound[name], p.binders)
		p.binders++
	}
	if p.kind == colon {
		p.refuse(p.at, syntax.CodeUnsupported, "typed variables belong to TPTP's `tff` dialect, which is not supported")
	}
	p.expect(closeBracket, "`,` or `]`")
	p.expect(colon, "`:`")
}

// closePrefixes applies the negations and quantifiers that wait for e.
func (p *parser) closePrefixes(e *kernel.Expr) *kernel.Expr {
	for {
		quantifier := kernel.Forall
		switch p.top() {
		case not:
			p.pop()
			e = p.negation(e)
		case exists:
			quantifier = kernel.Exists
			fallthrough
		case forall:
			name := p.pop().left.Name.Text
			p.meter.Keep(bytesPerNode)
			e, p.bound[name] = kernel.Abstract(quantifier, name, e), p.bound[name][:len(p.bound[name])-1]
			p.binders--
		default:
			return e
		}
	}
}

// closeTighter applies the waiting binary connectives that bind tighter than a given one.
func (p *parser) closeTighter(than kind, e *kernel.Expr) *kernel.Expr {
	for connective := p.top(); and <= connective && connective < than; connective = p.top() {
		first := len(p.waiting) - 1
		for first > 0 && p.waiting[first-1].kind == connective {
			first--
		}
		e, p.waiting = p.chain(connective, p.waiting[first:], e), p.waiting[:first]
	}
	return e
}

func (p *parser) atom() *kernel.Expr {
	switch t := p.token; {
	case t.kind == dollarWord && t.text == "$true":
		p.advance()
		return p.truth
	case t.kind == dollarWord && t.text == "$false":
		p.advance()
		return p.falsity
	case t.kind == openBracket, t.kind == openBrace:
		return p.sequent()
	case t.kind == upperWord, t.kind == distinctObject, t.kind == number:
		if p.advance(); p.kind == equality {
			p.unexpected("")
		}
		p.refuse(t.at, syntax.CodeSyntax, "%s is a term, not a formula: a predicate starts with a small letter or is in single quotes",
			syntax.Quote(t.at.In(p.file.Text)))
	}
	e := p.application(true, "a formula")
	if p.kind == equality {
		p.unexpected("")
	}
	return e
}

func (p *parser) term() *kernel.Expr {
	t := p.token
	if t.kind == number || t.kind == distinctObject {
		return p.literal()
	}
	if !p.accept(upperWord) {
		return p.application(false, "a term")
	}
	if levels := p.bound[t.text]; len(levels) > 0 {
		return kernel.Variable(p.binders-1-levels[len(levels)-1], t.text)
	}
	if len(p.free) == maxFree {
		p.refuse(t.at, syntax.CodeLimit, "this formula leaves more than 1,000 variables free")
	}
	p.free = append(p.free, t.text)
	p.bound[t.text] = []int{-len(p.free)}
	return kernel.Variable(p.binders-1+len(p.free), t.text)
}

// literal reads a number or a "distinct object". Neither takes arguments.
func (p *parser) literal() *kernel.Expr {
	s := symbol{text: p.text, literal: p.kind}
	if p.kind == number {
		s.text = p.value()
	}
	p.advance()
	return p.constant(s)
}

func (p *parser) application(predicate bool, wanted string) *kernel.Expr {
	s := symbol{text: p.text, predicate: predicate}
	switch {
	case p.kind == dollarWord && p.text == "$equal", p.kind == dollarWord && p.text == "$distinct":
		p.refuse(p.at, syntax.CodeUnsupported, "equality (`%s`) is not supported", p.text)
	case p.kind == dollarWord:
		p.refuse(p.at, syntax.CodeUnsupported, "the built-in symbol %s is not supported here", syntax.Quote(p.text))
	case !p.accept(lowerWord) && !p.accept(quotedWord):
		p.unexpected(wanted)
	}
	if p.kind != openParen && predicate {
		return p.proposition(s.text)
	} else if !p.accept(openParen) {
		return p.constant(s)
	}
	p.descend()
	var args []*kernel.Expr
	for more := true; more; more = p.accept(comma) {
		p.meter.Keep(bytesPerNode)
		args = append(args, p.term())
	}
	p.expect(closeParen, "`,` or `)`")
	p.depth--
	s.arity = len(args)
	return kernel.Constant(p.constant(s).Name, args...)
}
