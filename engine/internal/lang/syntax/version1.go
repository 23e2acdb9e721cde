package syntax

// A file that version 1 read without an error keeps its reading. Version 1 had fewer special
// words, and it passed over a binder's sort whatever was in it. This file has the two means by
// which later syntax gives way: the splitter starts no later kind of declaration inside a sort,
// and a declaration that later syntax cannot read is read again without it.

import "strings"

// A sortWatch tells the splitter which tokens are inside a binder's sort, as the second line is in
//
//	formula F = forall x : Set
//	import "anything". P x -> P x
type sortWatch struct {
	end    int  // of the text that has been looked at
	closed bool // that text is a whole sort
}

// enter looks ahead from the colon of a binder. A sort that is never closed is an error in
// every version, so it hides no declaration.
func (w *sortWatch) enter(colon Token, ahead lexer) {
	if colon.At.Start < w.end {
		return // looking again at the same text would make splitting quadratic
	}
	c := cursor{lexer: ahead}
	c.advance()
	for depth := 0; !c.endsSort(depth) && c.tok.Kind != Keyword; c.advance() {
		depth += c.tok.Kind.sortNesting()
	}
	w.end = c.tok.At.Start
	w.closed = closesSort(c.tok.Kind)
}

func (w *sortWatch) holds(t Token) bool { return w.closed && t.At.Start < w.end }

// readAsVersion1 returns version 1's reading of a declaration that has a syntax error, or nil if
// it has none either. There are two such readings: `let`, `case` and the like are plain names in
// a grammar, and what follows the colon in `\(F : A * B -> *)` is a sort, not a product.
func readAsVersion1(broken *Decl, step func()) *Decl {
	starredTerm := broken.Kind == Term && strings.Contains(broken.Text, "*")
	if broken.Kind != Grammar && !starredTerm {
		return nil
	}
	decl := parse(broken.Text, Stray, func(p *parser) {
		p.step = step
		p.version1 = true
		p.declaration()
	})
	if decl.Broken || decl.Extended {
		return nil
	}
	return decl
}
