package ide

// The cursor goes from hole to hole through the whole file, and round again.
//
//	term t : A -> (A, A) = \x. (‸?, ?)   →   term t : A -> (A, A) = \x. (?, «?»)

import (
	"slices"
	"strings"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

// NextHole returns the first hole that starts after offset or, if backward is set, the last that starts before it.
// Failing that, it starts again from the other end of the file. It reports false if the file has no hole.
func (f *File) NextHole(offset int, backward bool) (Span, bool) {
	var holes []Span
	for _, e := range f.module.Entries {
		holes = append(holes, f.writtenHoles(e)...)
	}
	if len(holes) == 0 {
		return Span{}, false
	}
	if backward {
		slices.Reverse(holes)
	}
	for _, hole := range holes {
		if backward && hole.Start < offset || !backward && hole.Start > offset {
			return hole, true
		}
	}
	return holes[0], true
}

// writtenHoles returns the places of the ? in e. It goes by the text, as the checker does not
// reach every hole of a term that has an error.
func (f *File) writtenHoles(e *link.Entry) (holes []Span) {
	if e.Syntax.Kind == syntax.Stray || !strings.Contains(e.Syntax.Text, "?") {
		return nil
	}
	for token := range syntax.Tokens(e.Syntax.Text) {
		if token.Kind == syntax.Question {
			holes = append(holes, f.locate(e, token.At))
		}
	}
	return holes
}
