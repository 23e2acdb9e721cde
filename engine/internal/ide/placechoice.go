package ide

// A choice goes into the text with the parentheses that it needs there. A term that has outgrown its line is laid out as
// the formatter would, so that steps do not pile up on one line. A layout of the user's own is kept for as long as it fits.
//
//	term t : T = λe. ‸?   →   term t : T =
//	                            λe.
//	                              case e of {
//	                                Left x → ‸?;
//	                                …

import (
	"slices"
	"strings"
	"unicode/utf8"

	"poslang/engine/internal/lang/format"
	"poslang/engine/internal/lang/syntax"
)

// place returns the one edit that puts text in the hole, and where the cursor belongs in the edited file: at the
// first new hole, or else the term's next, or else its first. If none is left it is after the text, and atHole is false.
func (h *hole) place(text string) (edit Edit, cursor int, atHole bool) {
	old := h.entry.Syntax.Text
	text = h.fitted(text)
	placed := syntax.Span{Start: h.At.Start, End: h.At.Start + len(text)}
	filled := old[:h.At.Start] + text + old[h.At.End:]

	var changes []format.Change
	if overflows(filled, placed) || len(h.layout(old)) == 0 {
		changes = h.layout(filled)
	}
	changed := placed
	if len(changes) > 0 {
		changed.Start = min(changed.Start, changes[0].At.Start)
		changed.End = max(changed.End, changes[len(changes)-1].At.End)
	}
	laidOut := filled
	for _, change := range slices.Backward(changes) {
		laidOut = laidOut[:change.At.Start] + change.Text + laidOut[change.At.End:]
	}
	unchangedTail := len(filled) - changed.End
	replaced := syntax.Span{Start: changed.Start, End: len(old) - unchangedTail}
	edit = Edit{h.file.locate(h.entry, replaced), laidOut[changed.Start : len(laidOut)-unchangedTail]}

	cursor, atHole = cursorAfter(syntax.Scan(filled), syntax.Scan(laidOut), placed)
	return edit, h.file.offset(h.entry) + cursor, atHole
}

// layout returns the changes that format the text of one declaration.
func (h *hole) layout(declaration string) []format.Change {
	// The line end tells the formatter which the file uses.
	return format.Changes(declaration+h.file.lineEnd(), syntax.Span{End: len(declaration)})
}

// overflows reports whether the line that has the span is too long.
func overflows(text string, at syntax.Span) bool {
	start := strings.LastIndexAny(text[:at.Start], "\r\n") + 1
	length := strings.IndexAny(text[start:]+"\n", "\r\n")
	return utf8.RuneCountInString(text[start:start+length]) > format.LineWidth
}

// cursorAfter finds the cursor's place among the tokens as filled, and returns it in the same tokens as laid out.
func cursorAfter(filled, laidOut []syntax.Token, placed syntax.Span) (cursor int, atHole bool) {
	isHole := func(t syntax.Token) bool { return t.Kind == syntax.Question }
	next := slices.IndexFunc(filled, func(t syntax.Token) bool { return isHole(t) && t.At.Start >= placed.Start })
	if next < 0 {
		next = slices.IndexFunc(filled, isHole)
	}
	if next >= 0 {
		return laidOut[next].At.Start, true
	}
	for i, token := range filled {
		if token.At.Start < placed.End {
			cursor = laidOut[i].At.End
		}
	}
	return cursor, false
}

// fitted returns text with the parentheses and blanks that it needs in the hole's place.
func (h *hole) fitted(text string) string {
	declaration := h.entry.Syntax.Text
	if h.needsParentheses(syntax.ParseTerm(text).Value) {
		text = "(" + text + ")"
	}
	before := declaration[h.At.Start-1 : h.At.Start]
	if !strings.ContainsAny(before, " \t\r\n([") {
		text = " " + text
	}
	after := declaration[h.At.End:]
	if after != "" && !strings.ContainsAny(after[:1], " \t\r\n)],;") {
		text += " "
	}
	return text
}

func (h *hole) needsParentheses(filling syntax.Expr) (needs bool) {
	switch filling.(type) {
	case *syntax.Name, *syntax.Paren, *syntax.Tuple, *syntax.List:
		return false
	}
	_, isApplication := filling.(*syntax.Apply)
	_, isCons := filling.(*syntax.Infix)
	isHole := func(e syntax.Expr) bool { return e.Span() == h.At }
	syntax.Walk(h.entry.Syntax.Value, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case *syntax.Apply:
			needs = needs || slices.ContainsFunc(e.Args[e.Listed:], isHole)
		case *syntax.Infix:
			isTail := isHole(e.Parts[len(e.Operators)])
			needs = needs || slices.ContainsFunc(e.Parts, isHole) && !isApplication && (!isCons || !isTail)
		}
		return !needs && within(h.At, e.Span())
	})
	return needs
}
