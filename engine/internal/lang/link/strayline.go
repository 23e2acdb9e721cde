package link

import (
	"slices"

	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/fork"
)

// mostCuts is how often [Link] may cut a declaration: for its syntax, and then for its errors.
const mostCuts = 2

// cut replaces the passages that fall apart with their parts.
func cut(l layout, fallsApart func(index int, p passage) bool) (_ layout, changed bool) {
	var joined fork.Builder[passage]
	done := 0
	for i, p := range l.All() {
		if p.divisible() && fallsApart(i, p) {
			joined.Add(l, done, i, 0)
			joined.Add(fork.ListOf(p.parts), 0, len(p.parts), p.start)
			done = i + 1
		}
	}
	joined.Add(l, done, l.Len(), 0)
	return joined.List(), done > 0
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
			for taken[notation.Numbered("Goal", n)] {
				n++
			}
			name = notation.Numbered("Goal", n)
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
