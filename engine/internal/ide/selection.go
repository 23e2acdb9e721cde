package ide

// A selection grows along the structure of the text.
//
//	A -> P ‸x -> B   →   x,   P x,   P x -> B,   A -> P x -> B,   the declaration

import (
	"slices"

	"poslang/engine/internal/syntax"
)

// Selections returns the spans around a cursor at offset, each containing the one before.
func (f *File) Selections(offset int) (spans []Span) {
	e := f.entryAt(offset)
	if e == nil {
		return nil
	}
	decl, cursor := e.Syntax, offset-e.Offset
	// narrow reports whether s has the cursor and lies within the last span, and then adds it.
	narrow := func(s syntax.Span) bool {
		last := spans[len(spans)-1]
		if !s.Touches(cursor) || !within(s.Shift(e.Offset), syntax.Span(last)) {
			return false
		}
		spans = append(spans, locate(e, s))
		return true
	}
	spans = []Span{Span(e.Span())}
	for _, production := range decl.Productions {
		narrow(production.Span())
	}
	for _, variable := range decl.Variables {
		narrow(variable.At.To(variable.Annotation.Span()))
	}
	for _, root := range decl.Exprs() {
		syntax.Walk(root, func(x syntax.Expr) bool {
			if !narrow(x.Span()) {
				return false
			}
			switch x := x.(type) {
			case *syntax.Arrow:
				// Arrows group to the right, so the rest of the chain is a formula too.
				if i := slices.IndexFunc(x.Arrows, func(arrow syntax.Span) bool { return cursor < arrow.End }); i >= 0 {
					narrow(x.Parts[i].Span().To(x.At))
				}
			case *syntax.Abstraction:
				narrow(x.Header)
			}
			return true
		})
	}
	for t := range syntax.Tokens(decl.Text) {
		if (t.Kind == syntax.Word || t.Kind == syntax.Keyword) && narrow(t.At) || t.At.Start > cursor {
			break
		}
	}
	slices.Reverse(spans)
	return slices.Compact(spans)
}
