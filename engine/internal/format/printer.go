package format

import (
	"strings"
	"unicode/utf8"

	"poslang/engine/internal/syntax"
)

const (
	lineWidth = 100
	// Deeper nesting is not indented further, so that the output stays linear in size.
	deepestIndent = 60
	step          = 2
	noBreak       = -1
)

// A printer passes over the tokens of one declaration, choosing the blanks before each.
type printer struct {
	text, lineEnd string
	tokens        []syntax.Token
	// If all were on one line, token i would start in column flatStart[i], and the one that ends
	// at offset n would end in flat[n]. A comment that forces a new line counts as wider than a line.
	flatStart, flat []int
	afterComment    map[int]bool // the offsets of the tokens before which a comment forces a new line

	next       int // the first token that is not printed yet
	column     int
	lineIndent int
	hanging    int // the indent of a line that only a comment forces
	breakAt    int // the indent of a new line that is due before the next token of code, or noBreak
	padding    int // extra spaces before it
	output     strings.Builder
	changes    []Change
}

func newPrinter(text, lineEnd string) *printer {
	p := &printer{text: text, tokens: syntax.Scan(text), flat: make([]int, len(text)+1), afterComment: map[int]bool{}, breakAt: noBreak, hanging: step}
	column := 0
	for i := range p.tokens {
		t := &p.tokens[i]
		if t.At = trimmed(*t); i > 0 {
			column += len(p.separator(i))
			if before := p.tokens[i-1]; t.StartsLine && before.Kind == syntax.Comment && (before.StartsLine || isLineComment(before)) {
				p.afterComment[t.At.Start] = true
			}
			if p.lineEnd == "" {
				p.lineEnd = syntax.FirstLineEnd(p.gap(i).In(text), "")
			}
		}
		p.flatStart = append(p.flatStart, column)
		if column += utf8.RuneCountInString(t.At.In(text)); t.Kind == syntax.Comment && (t.StartsLine || isLineComment(*t) || syntax.CountLineEnds(t.Text) > 0) {
			column += lineWidth
		}
		p.flat[t.At.End] = column
	}
	if p.lineEnd == "" {
		p.lineEnd = lineEnd
	}
	return p
}

func (p *printer) gap(i int) syntax.Span {
	return syntax.Span{Start: p.tokens[i-1].At.End, End: p.tokens[i].At.Start}
}

// separator returns what goes before token i if it does not start a line.
func (p *printer) separator(i int) string {
	a, b := p.tokens[i-1], p.tokens[i]
	spaced := true
	switch {
	case a.Kind == syntax.Comment || b.Kind == syntax.Comment:
	case a.Kind == syntax.Other || b.Kind == syntax.Other, // in a pasted sort
		a.Kind == syntax.Dot && b.Kind == syntax.LeftBrace,
		a.Kind == syntax.Word && b.Kind == syntax.LeftParen: // P f(x) is not P f (x)
		spaced = a.At.End < b.At.Start
	case a.Kind == syntax.LeftParen, a.Kind == syntax.LeftBrace, a.Kind == syntax.SmallLambda, a.Kind == syntax.BigLambda, a.Text == "∀",
		b.Kind == syntax.RightParen, b.Kind == syntax.RightBrace, b.Kind == syntax.Dot, b.Kind == syntax.Comma:
		spaced = false
	}
	if spaced {
		return " "
	}
	return ""
}

// start returns the column of the next token.
func (p *printer) start() int {
	switch {
	case p.next == 0:
		return 0
	case p.lineStart(p.next) != noBreak:
		return p.lineStart(p.next)
	}
	return p.column + len(p.separator(p.next)) + p.padding
}

// fits reports whether the tokens from the next one up to end fit on its line, with tail characters to spare.
func (p *printer) fits(end, tail int) bool {
	return p.start()+p.flat[end]-p.flatStart[p.next]+tail <= lineWidth
}

// startAt prints what precedes the token at offset, and returns that token's column.
func (p *printer) startAt(offset int) int {
	p.printTo(offset)
	return p.start()
}

// printBefore prints the code before e, but not the comments that directly precede it.
func (p *printer) printBefore(e syntax.Expr) {
	end := 0
	for _, t := range p.tokens[p.next:] {
		if t.At.Start >= e.Span().Start {
			break
		} else if t.Kind != syntax.Comment {
			end = t.At.End
		}
	}
	p.printTo(end)
}

// printCode prints the next token that is no comment.
func (p *printer) printCode() {
	for _, t := range p.tokens[p.next:] {
		if t.Kind != syntax.Comment {
			p.printTo(t.At.End)
			return
		}
	}
}

// newLine starts a line before the next token of code.
func (p *printer) newLine(indent int) { p.breakAt = min(indent, deepestIndent) }

// printTo prints the tokens that start before offset.
func (p *printer) printTo(offset int) {
	for ; p.next < len(p.tokens) && p.tokens[p.next].At.Start < offset; p.next++ {
		if p.next > 0 {
			p.separate(p.next)
		}
		text := p.tokens[p.next].At.In(p.text)
		p.output.WriteString(text)
		if i := strings.LastIndexAny(text, "\r\n"); i >= 0 {
			p.column, text = 0, text[i+1:]
		}
		p.column += utf8.RuneCountInString(text)
	}
}

// lineStart returns the indent of token i if it starts a line, and otherwise noBreak.
// A comment keeps its own line, or its place at the end of one.
func (p *printer) lineStart(i int) int {
	a, b := p.tokens[i-1], p.tokens[i]
	besideComment := b.Kind == syntax.Comment || a.Kind == syntax.Comment && a.StartsLine
	switch forced := b.StartsLine && (besideComment || isLineComment(a)); {
	case forced && p.breakAt == noBreak:
		return min(p.hanging, deepestIndent)
	case !forced && besideComment:
		return noBreak
	}
	return p.breakAt
}

// separate writes the blanks before token i.
func (p *printer) separate(i int) {
	indent, isComment := p.lineStart(i), p.tokens[i].Kind == syntax.Comment
	if indent != noBreak && p.breakAt != noBreak {
		p.hanging = indent + step
	}
	blanks := p.separator(i)
	if indent != noBreak {
		blanks, p.column, p.lineIndent = p.lineEnd+strings.Repeat(" ", indent), indent, indent
	} else {
		blanks += strings.Repeat(" ", p.padding)
		p.column += len(blanks)
	}
	if p.padding = 0; !isComment {
		p.breakAt = noBreak
	}
	if p.output.WriteString(blanks); blanks != p.gap(i).In(p.text) {
		p.changes = append(p.changes, Change{p.gap(i), blanks})
	}
}
