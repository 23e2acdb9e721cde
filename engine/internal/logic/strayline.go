package logic

import (
	"slices"

	"poslang/engine/internal/syntax"
)

// mostCuts is how often [Link] may cut a declaration: for its syntax, and then for its errors.
const mostCuts = 2

// cut replaces the passages that fall apart, which are given by index, with their parts.
func (l layout) cut(fallsApart func(int) bool) (cut layout, changed bool) {
	done := 0
	for i, p := range l.passages {
		if p.parts == nil || !fallsApart(i) {
			continue
		}
		if done == 0 {
			room := len(l.spans) + len(l.spans)/8
			cut = layout{make([]syntax.Span, 0, room), make([]*passage, 0, room)}
		}
		cut.spans = append(cut.spans, l.spans[done:i]...)
		for _, piece := range p.pieces {
			cut.spans = append(cut.spans, piece.Shift(l.spans[i].Start))
		}
		cut.passages, done = append(append(cut.passages, l.passages[done:i]...), p.parts...), i+1
	}
	if done == 0 {
		return l, false
	}
	return layout{append(cut.spans, l.spans[done:]...), append(cut.passages, l.passages[done:]...)}, true
}

// misapplies reports whether e has an error of the kind that comes of reading the next line as arguments.
func misapplies(e *Entry) bool {
	return slices.ContainsFunc(e.Faults, func(f Fault) bool {
		return f.Code == syntax.CodeArity || f.Code == syntax.CodeSort || f.Code == syntax.CodeCyclic
	})
}

func namesBareFormula(f Fault) bool { return f.Fix != nil && f.Fix.Title == syntax.DeclareTitle }

// nameBareFormula returns a name for e that the file does not have, and that no other bare formula is offered.
func (mod *Module) nameBareFormula(e *Entry) (name string) {
	taken, n := mod.words(), 0
	for _, earlier := range mod.Entries[:mod.Index(e)+1] {
		if slices.ContainsFunc(earlier.Faults, namesBareFormula) {
			for taken[Numbered("Goal", n)] {
				n++
			}
			name = Numbered("Goal", n)
			n++
		}
	}
	return name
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
