package format

import (
	"slices"
	"unicode/utf8"

	"poslang/engine/internal/syntax"
)

// whereWidth is the most that a where clause may take on one line, as in an inserted grammar block.
const whereWidth = 80

// layOut returns the changes that format d.
func layOut(d *syntax.Decl, lineEnd string) []Change {
	// A warning about syntax comes from the layout, and reflowing would hide it.
	if len(d.Faults) > 0 {
		return nil
	}
	p := newPrinter(d.Text, lineEnd)
	p.declaration(d)
	p.printTo(len(d.Text))
	if len(p.changes) == 0 || !p.readsTheSame() {
		return nil
	}
	return p.changes
}

// readsTheSame guards against the rare layouts that mean something, such as `\ lambda. x` closed up to LaTeX.
func (p *printer) readsTheSame() bool {
	text, old := p.output.String(), p.tokens
	for t := range syntax.Tokens(text) {
		if len(old) == 0 || old[0].At.In(p.text) != t.At.In(text) {
			return false
		}
		old = old[1:]
	}
	return len(old) == 0 && len(syntax.Split(text)) == 1 && len(syntax.Parse(text).Faults) == 0
}

func (p *printer) declaration(d *syntax.Decl) {
	switch d.Kind {
	case syntax.Expect:
	case syntax.Grammar:
		p.grammar(d)
	case syntax.Term:
		// If the whole is too long, the term goes on a line of its own.
		whole := p.fits(len(d.Text), 0)
		p.hang(d.Body, len(" ="))
		if p.printBefore(d.Value); !whole {
			p.newLine(step)
		}
		p.expr(d.Value, 0, true)
	case syntax.Rule:
		p.printBefore(d.Body)
		p.expr(d.Body, len(" ="), false)
		p.hang(d.Value, 0)
	default:
		p.hang(d.Body, 0)
	}
}

// hang prints the formula e after what precedes it or, if it does not fit there, below.
func (p *printer) hang(e syntax.Expr, tail int) {
	if p.printBefore(e); !p.fits(e.Span().End, tail) {
		p.newLine(step)
	}
	p.expr(e, tail, false)
}

// expr prints e, leaving room for tail characters after it.
func (p *printer) expr(e syntax.Expr, tail int, inTerm bool) {
	column := p.startAt(e.Span().Start)
	if !p.fits(e.Span().End, tail) {
		switch e := e.(type) {
		case *syntax.Paren:
			p.expr(e.Inner, tail+len(")"), inTerm)
		case *syntax.Arrow:
			p.chain(e, column, tail)
		case *syntax.Abstraction:
			p.abstraction(e, column, tail, inTerm)
		case *syntax.Apply:
			p.application(e, tail, inTerm)
		}
	}
	p.printTo(e.Span().End)
}

// chain puts each premise on a line, which its arrow ends. If a comment
// ends the line before an arrow, all the arrows start their lines instead.
func (p *printer) chain(e *syntax.Arrow, column, tail int) {
	leading := slices.ContainsFunc(e.Arrows, func(arrow syntax.Span) bool { return p.afterComment[arrow.Start] })
	for i, arrow := range e.Arrows {
		if leading {
			p.expr(e.Parts[i], 0, false)
			p.newLine(column)
			p.printTo(arrow.End)
		} else {
			p.expr(e.Parts[i], 1+utf8.RuneCountInString(arrow.In(p.text)), false)
			p.printTo(arrow.End)
			p.newLine(column)
		}
	}
	p.expr(e.Parts[len(e.Arrows)], tail, false)
}

// abstraction keeps a run of binders on one line, and indents their body.
func (p *printer) abstraction(a *syntax.Abstraction, column, tail int, inTerm bool) {
	for inner, ok := a.Body.(*syntax.Abstraction); ok; inner, ok = a.Body.(*syntax.Abstraction) {
		a = inner
	}
	if p.printBefore(a.Body); inTerm {
		column = p.lineIndent
	}
	if a.Dot != (syntax.Span{}) {
		p.newLine(column + step)
	}
	p.expr(a.Body, tail, inTerm)
}

// application fills lines with arguments. The first stays with its head.
func (p *printer) application(app *syntax.Apply, tail int, inTerm bool) {
	p.expr(app.Head, 0, inTerm)
	indent := p.lineIndent + step
	for i, arg := range app.Args {
		room := len(",")
		if i == len(app.Args)-1 {
			room = tail + p.flat[app.At.End] - p.flat[arg.Span().End]
		}
		// A break would detach the parenthesis of f(x).
		if p.printBefore(arg); i > 0 && p.separator(p.next) != "" && !p.fits(arg.Span().End, room) {
			p.newLine(indent)
		}
		p.expr(arg, room, inTerm)
	}
}

func (p *printer) grammar(d *syntax.Decl) {
	const widestName = 20
	width := 0
	for _, production := range d.Productions {
		width = max(width, min(utf8.RuneCountInString(production.Name.Text), widestName))
	}
	p.printTo(d.Name.At.End)
	p.printCode() // {
	for _, production := range d.Productions {
		p.newLine(step)
		p.printTo(production.Name.At.End)
		p.padding = max(0, width-utf8.RuneCountInString(production.Name.Text))
		for i, alternative := range production.Alternatives {
			if i > 0 {
				p.newLine(step + width + len(" ::"))
			}
			p.printBefore(alternative)
			p.expr(alternative, 0, true)
		}
	}
	p.where(d.Variables)
	p.newLine(step)
	p.printTo(len(d.Text) - len("}"))
	p.newLine(0)
}

func (p *printer) where(variables []*syntax.Binder) {
	if len(variables) == 0 {
		return
	}
	p.newLine(step)
	p.printCode() // where
	oneLine := p.fits(variables[len(variables)-1].Annotation.Span().End, lineWidth-whereWidth)
	for i, variable := range variables {
		tail := 0
		if i < len(variables)-1 {
			tail = len(",")
		}
		p.printBefore(variable.Annotation)
		if p.expr(variable.Annotation, tail, false); tail > 0 {
			if p.printCode(); !oneLine {
				p.newLine(step + len("where "))
			}
		}
	}
}
