package syntax

import (
	"slices"
	"strings"
)

// Parse reads the text of one span from [Split].
func Parse(text string) *Decl { return parse(text, Stray, (*parser).declaration) }

// ParseStepwise is like [Parse], and calls step for each node, which may interrupt it by panicking.
func ParseStepwise(text string, step func()) *Decl {
	return parse(text, Stray, func(p *parser) {
		p.step = step
		p.declaration()
	})
}

// ParseFormula reads a bare formula as the Body of a nameless declaration.
func ParseFormula(text string) *Decl {
	return parse(text, Formula, func(p *parser) { p.decl.Body = p.expr() })
}

// ParseTerm reads a bare proof-term or scheme as the Value of a nameless declaration.
func ParseTerm(text string) *Decl {
	return parse(text, Term, func(p *parser) { p.decl.Value = p.term() })
}

func (p *parser) declaration() {
	if p.tok.Kind != Keyword {
		p.stray()
	}
	d := p.decl
	d.Kind = DeclKind(slices.Index(Keywords[:], p.tok.Text))
	d.Keyword = p.advance().At
	if d.Kind == Rule {
		p.rule()
		return
	}
	d.Name = p.ident("a name")
	switch d.Kind {
	case Term:
		p.need(Colon, "`:` and the term's type")
		d.Body = p.expr()
		p.need(Equals, "`=` and a term")
		d.Value = p.term()
	case Expect:
		p.claim()
	case Grammar:
		p.grammar()
	default:
		p.params()
		if p.tok.Kind == Colon || p.tok.Kind == DoubleColon {
			p.fail(Faultf(p.tok.At, CodeSyntax, "expected `=`, found %s; only a `term` has a type after its name", Quote(p.tok.Text)).Replacing("="))
		}
		p.need(Equals, "`=`")
		d.Body = p.expr()
	}
}

// params reads "A B", "(A : Type)" or "(a, b)".
func (p *parser) params() {
	if ahead := p.cursor; ahead.accept(LeftParen) && ahead.accept(Word) && (ahead.tok.Kind == Comma || ahead.tok.Kind == RightParen) {
		open := p.advance()
		for more := true; more; more = p.accept(Comma) {
			b := &Binder{Ident: p.ident("a parameter")}
			p.bind(b)
			p.decl.Params = append(p.decl.Params, b)
		}
		p.closeParen(open)
	}
	for p.startsBinder() {
		p.decl.Params = append(p.decl.Params, p.binderGroup(false)...)
	}
	p.checkParams()
}

func (p *parser) checkParams() {
	for _, b := range p.decl.Params {
		p.nest(1, b.At)
		if p.bound[b.Text][0] != b {
			p.fail(Faultf(b.At, CodeDuplicate, "%s is listed twice", Quote(b.Text)))
		}
	}
}

func (p *parser) rule() {
	d := p.decl
	for p.tok.Kind == Quantifier {
		d.Params = append(d.Params, p.header().Binders...)
	}
	// The head is noted first, so that even a broken rule withholds the answers that depend on it.
	ahead := p.cursor
	for ahead.tok.Kind == LeftParen {
		ahead.advance()
	}
	if ahead.tok.Kind == Word {
		d.Name = Ident{ahead.tok.At, ahead.tok.Text}
	}
	p.checkParams()
	d.Body = p.expr()
	p.need(Equals, "`=` and the rule's right side")
	d.Value = p.expr()
}

// Claims are the words that an expect may end in, beside a number.
var Claims = []string{"empty", "inhabited", "finite", "infinite"}

func isClaim(word string) bool {
	return slices.Contains(Claims, word) || strings.Trim(word, "0123456789") == ""
}

func (p *parser) claim() {
	const claims = "`empty`, `inhabited`, `finite`, `infinite` or a number of terms"
	claim := p.ident(claims)
	if !isClaim(claim.Text) {
		f := Faultf(claim.At, CodeSyntax, "expected %s, found %s", claims, Quote(claim.Text))
		if i := slices.IndexFunc(Claims, func(c string) bool { return Near(claim.Text, c) }); i >= 0 {
			f = f.Replacing(Claims[i])
		}
		p.fail(f)
	}
	if p.tok.Kind == Comma || p.tok.Kind == Dot && p.peek().Kind == Word {
		p.fail(Faultf(p.tok.At, CodeSyntax, "a number of terms is written in digits alone, without %s", Quote(p.tok.Text)))
	}
	p.decl.Claim = claim
}

func (p *parser) grammar() {
	d := p.decl
	open := p.need(LeftBrace, "`{`")
	p.inGrammar = true
	for p.tok.Kind == Word && p.tok.Text != "where" {
		production := Production{Name: p.ident("a non-terminal")}
		p.need(Produces, "`::=`")
		for more := true; more; more = p.accept(Bar) {
			production.Alternatives = append(production.Alternatives, p.term())
		}
		d.Productions = append(d.Productions, production)
	}
	for more := p.accept(Word); more; more = p.accept(Comma) {
		variable := &Binder{Ident: p.ident("a variable")}
		p.need(Colon, "`:` and the variable's formula")
		variable.Annotation = p.expr()
		d.Variables = append(d.Variables, variable)
	}
	if p.tok.Kind == EOF {
		p.fail(Faultf(open.At, CodeSyntax, "this `{` is never closed"))
	}
	p.need(RightBrace, "`}`")
}

// stray explains text that does not start with a keyword. Where the text looks
// like a definition its name is kept, so that uses of it do not pass for opaque.
func (p *parser) stray() {
	d, first, second := p.decl, p.tok, p.peek()
	if first.Kind == ForeignComment || first.Kind == OpenComment || unreadable(first.Text) {
		p.rejectForeign()
	}
	ahead := p.lexer
	if first.Kind == Word && looksLikeDeclaration(first, ahead, false) {
		if kind, near := nearKeyword(first.Text); near && (second.Kind == Word || kind == Rule) {
			p.misspeltKeyword(kind)
		}
		d.Kind, d.Name = Type, Ident{first.At, first.Text}
		f := Faultf(first.At, CodeSyntax, "a declaration starts with its keyword, such as `type` or `formula`")
		f.Fix = &Fix{"Declare it as a type", Span{first.At.Start, first.At.Start}, "type "}
		if second.Kind == DoubleColon {
			f.At = first.At.To(second.At)
			f.Message = "this is a Haskell signature; write " + Quote("type "+first.Text+" = …")
			f.Fix.At, f.Fix.Text = f.At, "type "+first.Text+" ="
		}
		p.fail(f)
	}
	line := Span{first.At.Start, first.At.Start + lineLength(d.Text[first.At.Start:])}
	f := Faultf(line, CodeSyntax, "this is not a declaration, which starts with `formula`, `type`, `def`, `term`, `grammar`, `expect` or `rule`; "+
		"a title or a remark needs `--` before it")
	f.Fix = &Fix{"Turn the line into a comment", Span{line.Start, line.Start}, "-- "}
	p.fail(f)
}

func (p *parser) misspeltKeyword(kind DeclKind) {
	word, keyword := p.advance(), Keywords[kind]
	meant := Parse(keyword + p.decl.Text[word.At.End:])
	p.decl.Kind, p.decl.Keyword = kind, word.At
	if meant.Name.Text != "" {
		p.decl.Name = Ident{meant.Name.At.Shift(word.At.End - len(keyword)), meant.Name.Text}
	}
	message := "%s is not a keyword; did you mean %s?"
	if strings.EqualFold(word.Text, keyword) {
		message = "%s is not a keyword; keywords are in lower case: %s"
	}
	p.fail(Faultf(word.At, CodeSyntax, message, Quote(word.Text), Quote(keyword)).Replacing(keyword))
}
