package logic

import (
	"slices"

	"poslang/engine/internal/syntax"
)

// cut returns the spans of the entries, with those that fall apart in pieces, or nil if none does.
func (mod *Module) cut(fallsApart func(*Entry) bool) (spans []syntax.Span) {
	loose := func(e *Entry) bool { return e.pieces != nil && fallsApart(e) }
	if !slices.ContainsFunc(mod.Entries, loose) {
		return nil
	}
	for _, e := range mod.Entries {
		if !loose(e) {
			spans = append(spans, e.Span())
			continue
		}
		for _, piece := range e.pieces {
			spans = append(spans, piece.Shift(e.Offset))
		}
	}
	return spans
}

// misapplies reports whether e has an error of the kind that comes of reading the next line as arguments.
func misapplies(e *Entry) bool {
	return slices.ContainsFunc(e.Faults, func(f Fault) bool {
		return f.Code == syntax.CodeArity || f.Code == syntax.CodeSort || f.Code == syntax.CodeCyclic
	})
}

// nameBareFormulas makes the fixes that declare a bare formula offer names that the file does not have.
func (mod *Module) nameBareFormulas() {
	var taken map[string]bool
	n := 0
	for _, e := range mod.Entries {
		for i, f := range e.Faults {
			if f.Fix == nil || f.Fix.Title != syntax.DeclareTitle {
				continue
			}
			if taken == nil {
				taken = mod.words()
			}
			for taken[Numbered("Goal", n)] {
				n++
			}
			e.Faults[i].Fix = syntax.DeclareFormula(f.Fix.At.Start, Numbered("Goal", n))
			n++
		}
	}
}

func (mod *Module) words() map[string]bool {
	words := map[string]bool{}
	for _, e := range mod.Entries {
		for t := range syntax.Tokens(e.decl.Text) {
			words[t.Text] = true
		}
	}
	return words
}
