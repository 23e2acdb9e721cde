package tptp

import (
	"slices"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// maxNesting is generous, since generated problems put each link of a long disjunction in parentheses.
const maxNesting = 90_000

const maxFree = 1000

// A parser reads the formulas of one file.
type parser struct {
	lexer
	*builder
	bound    map[string][]int // the levels of the quantifiers around that bind each name; negative if it is free
	binders  int
	free     []string
	depth    int
	operands []*logic.Expr // of the chains being read
}

func newParser(b *builder, file File) *parser {
	p := &parser{lexer: lexer{file: file}, builder: b, bound: map[string][]int{}}
	p.advance()
	return p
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
func (p *parser) sentence() *logic.Expr {
	e := p.formula()
	for _, name := range p.free {
		e, p.bound[name] = logic.Abstract(logic.Forall, name, e), nil
	}
	p.free = nil
	return e
}

// formula reads units joined by connectives. TPTP asks for parentheses wherever two kinds
// meet, but published problems leave them out, so & binds tightest, then |, then =>.
func (p *parser) formula() *logic.Expr { return p.after(p.unit()) }

func (p *parser) after(first *logic.Expr) *logic.Expr {
	if p.kind < and {
		return first
	}
	e := p.joined(implies, first)
	if op := p.kind; op > implies {
		p.advance()
		e = p.binary(op, e, p.joined(implies, p.unit()))
	}
	if p.kind >= and {
		p.refuse(p.at, syntax.CodeSyntax, "add parentheses to show what this `%s` joins", p.text)
	}
	return e
}

// joined reads the rest of a chain of op, or of tighter connectives, after its first unit.
func (p *parser) joined(op kind, e *logic.Expr) *logic.Expr {
	if p.kind < and || p.kind > op {
		return e
	}
	if e = p.joined(op-1, e); p.kind != op {
		return e
	}
	first := len(p.operands)
	for p.operands = append(p.operands, e); p.accept(op); p.operands = append(p.operands, e) {
		e = p.joined(op-1, p.unit())
	}
	e, p.operands = p.chain(op, p.operands[first:]), p.operands[:first]
	return e
}

func (p *parser) unit() (e *logic.Expr) {
	p.descend()
	switch {
	case p.accept(openParen):
		if e = p.formula(); !p.accept(closeParen) {
			p.unexpected("a connective or `)`")
		}
	case p.accept(not):
		e = p.negation(p.unit())
	case p.accept(forall):
		e = p.quantified(logic.Forall)
	case p.accept(exists):
		e = p.quantified(logic.Exists)
	default:
		e = p.atom()
	}
	p.depth--
	return e
}

func (p *parser) quantified(quantifier logic.Kind) *logic.Expr {
	p.expect(openBracket, "`[`")
	var names []string
	for more := true; more; more = p.accept(comma) {
		p.descend()
		name := p.expect(upperWord, "a variable, which starts with a capital").text
		names, p.bound[name] = append(names, name), append(p.bound[name], p.binders)
		p.binders++
	}
	if p.kind == colon {
		p.refuse(p.at, syntax.CodeUnsupported, "typed variables belong to TPTP's `tff` dialect, which is not supported")
	}
	p.expect(closeBracket, "`,` or `]`")
	p.expect(colon, "`:`")
	e := p.unit()
	for _, name := range slices.Backward(names) {
		p.meter.Keep(bytesPerNode)
		e, p.bound[name] = logic.Abstract(quantifier, name, e), p.bound[name][:len(p.bound[name])-1]
	}
	p.depth, p.binders = p.depth-len(names), p.binders-len(names)
	return e
}

func (p *parser) atom() *logic.Expr {
	switch t := p.token; {
	case t.kind == dollarWord && t.text == "$true":
		p.advance()
		return p.truth
	case t.kind == dollarWord && t.text == "$false":
		p.advance()
		return p.falsity
	case t.kind == upperWord, t.kind == distinctObject:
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

func (p *parser) term() *logic.Expr {
	t := p.token
	if !p.accept(upperWord) {
		return p.application(false, "a term")
	}
	if levels := p.bound[t.text]; len(levels) > 0 {
		return logic.Variable(p.binders-1-levels[len(levels)-1], t.text)
	}
	if len(p.free) == maxFree {
		p.refuse(t.at, syntax.CodeLimit, "this formula leaves more than 1,000 variables free")
	}
	p.free = append(p.free, t.text)
	p.bound[t.text] = []int{-len(p.free)}
	return logic.Variable(p.binders-1+len(p.free), t.text)
}

func (p *parser) application(predicate bool, wanted string) *logic.Expr {
	s := symbol{text: p.text, predicate: predicate, distinct: p.kind == distinctObject}
	switch {
	case p.kind == dollarWord && p.text == "$equal", p.kind == dollarWord && p.text == "$distinct":
		p.refuse(p.at, syntax.CodeUnsupported, "equality (`%s`) is not supported", p.text)
	case p.kind == dollarWord:
		p.refuse(p.at, syntax.CodeUnsupported, "the built-in symbol %s is not supported here", syntax.Quote(p.text))
	case !p.accept(lowerWord) && !p.accept(quotedWord) && !p.accept(distinctObject):
		p.unexpected(wanted)
	}
	if !p.accept(openParen) {
		return p.constant(s)
	}
	p.descend()
	var args []*logic.Expr
	for more := true; more; more = p.accept(comma) {
		p.meter.Keep(bytesPerNode)
		args = append(args, p.term())
	}
	p.expect(closeParen, "`,` or `)`")
	p.depth--
	s.arity = len(args)
	return logic.Constant(p.constant(s).Name, args...)
}
