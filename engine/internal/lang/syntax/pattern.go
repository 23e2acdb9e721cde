package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// wildcard is the pattern that binds nothing.
const wildcard = "_"

// IsConstructorName reports whether a name in a pattern is a constructor, not a variable.
func IsConstructorName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first) || unicode.IsTitle(first)
}

// IsPropositionalLetter reports whether textbooks use the name for a proposition, as they do p, Q and r1.
func IsPropositionalLetter(name string) bool {
	letter := strings.ToLower(strings.TrimRight(name, "0123456789'"))
	return letter == "p" || letter == "q" || letter == "r" || letter == "φ" || letter == "ψ"
}

// pattern reads one, without binding its variables:
//
//	pattern = built { ":" built }
//	built   = Constructor { simple } | simple
//	simple  = variable | Constructor | "@" variable | "(" [ pattern { "," pattern } ] ")" | "[" [ pattern { "," pattern } ] "]"
func (p *parser) pattern() Expr { return p.consOf(p.builtPattern) }

func (p *parser) builtPattern() Expr {
	head := p.simplePattern()
	var args []Expr
	for p.tok.Kind == Word || p.tok.Kind == LeftParen || p.tok.Kind == LeftBracket {
		if _, constructor := head.(*Name); !constructor {
			p.fail(Faultf(head.Span(), CodeSyntax, "only a constructor, which starts with a capital letter, takes arguments in a pattern; %s is none",
				Quote(head.Span().In(p.decl.Text))))
		}
		args = append(args, p.simplePattern())
	}
	if args == nil {
		return head
	}
	return &Apply{At: head.Span().To(p.last.At), Head: head, Args: args}
}

func (p *parser) simplePattern() Expr {
	switch p.tok.Kind {
	case LeftParen:
		return p.grouped(p.enclosed(p.pattern))
	case LeftBracket:
		return p.list(p.pattern)
	case AtSign:
		sign := p.advance().At
		variable := &Variable{&Binder{Ident: p.ident("a variable")}}
		return &Instance{sign.To(variable.At), variable}
	}
	p.count()
	word := p.ident("a pattern")
	if IsConstructorName(word.Text) {
		return p.loose(&Name{Ident: word})
	}
	return &Variable{&Binder{Ident: word}}
}

// Variables returns the binders of a pattern in reading order, without its wildcards.
func Variables(pattern Expr) (binders []*Binder) {
	Walk(pattern, func(e Expr) bool {
		if v, ok := e.(*Variable); ok && v.Text != wildcard {
			binders = append(binders, v.Binder)
		}
		return true
	})
	return binders
}

func (p *parser) bindPattern(pattern Expr) []*Binder {
	variables := Variables(pattern)
	for _, b := range variables {
		if namesake := p.bound[b.Text]; namesake != nil && namesake.At.Start >= pattern.Span().Start && namesake.At.End <= pattern.Span().End {
			p.fail(Faultf(b.At, CodeDuplicate, "%s is bound twice in this pattern", Quote(b.Text)))
		}
		p.bind(b)
	}
	return variables
}

// patternBinder reads the "(x, y)" or "((x, y) : A)" of a λ, and binds its variables.
func (p *parser) patternBinder() *Binder {
	b := &Binder{}
	if p.annotatesPattern() {
		open := p.advance()
		p.nest(1, open.At)
		b.Pattern = p.simplePattern()
		p.advance()
		b.Annotation = p.annotation()
		p.close(open)
		p.nest(-1, open.At)
	} else {
		b.Pattern = p.simplePattern()
	}
	b.At = b.Pattern.Span()
	p.bindPattern(b.Pattern)
	return b
}

func (c *cursor) annotatesPattern() bool {
	ahead := *c
	return ahead.accept(LeftParen) && ahead.tok.Kind == LeftParen && ahead.skipGroup() && ahead.tok.Kind == Colon
}

// afterPatterns looks past the words and groups that may be the binders of a λ.
func (c *cursor) afterPatterns() cursor {
	ahead := *c
	for more := true; more; {
		switch ahead.tok.Kind {
		case Word:
			ahead.advance()
		case LeftParen, LeftBracket:
			more = ahead.skipGroup()
		default:
			more = false
		}
	}
	return ahead
}

// skipGroup passes a group and reports whether it could. It stops at a λ, so that
// the look-aheads of nested ones do not overlap.
func (c *cursor) skipGroup() bool {
	for depth := 0; c.tok.Kind != EOF && c.tok.Kind != SmallLambda; {
		depth += c.advance().Kind.nesting()
		if depth == 0 {
			return true
		}
	}
	return false
}
