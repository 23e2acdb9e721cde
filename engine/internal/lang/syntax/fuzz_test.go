package syntax_test

import (
	"slices"
	"testing"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

// FuzzParse checks that every span of every tree is inside its declaration and its parent, and that
// names can be listed and places described in whatever fails to parse.
func FuzzParse(f *testing.F) {
	f.Add(link.LibraryText())
	f.Add("query Q = ~(exists x. P x & ⊤) <-> [a] | (a, b)\nQ -> Q\ndata T\n")
	f.Add("term t : A = \\(x, Just _) ((y : ys) : [a]). let (@X, h) = x in\ncase f @X h of { [] -> (); z : _ -> fold z of {} }\ndata T a")
	f.Add("data T a\n  = A !a\n  | B { x, y :: forall b. b }\nderiving (Eq)\nimport Data.List\ngrammar G { S ::= (a, S) | [] where a : A | B }")
	f.Fuzz(func(t *testing.T, text string) {
		for _, span := range syntax.Split(text) {
			d := syntax.Parse(span.In(text))
			checkSpans(t, d)
			for _, piece := range d.Pieces() {
				checkSpans(t, syntax.Parse(piece.In(d.Text)))
			}
		}
	})
}

func checkSpans(t *testing.T, d *syntax.Decl) {
	whole := syntax.Span{End: len(d.Text)}
	inside := func(inner, outer syntax.Span) {
		if inner.Start < outer.Start || inner.End < inner.Start || outer.End < inner.End {
			t.Fatalf("%q: %v is not inside %v", d.Text, inner, outer)
		}
	}
	for _, fault := range d.Faults {
		inside(fault.At, whole)
		if fault.Fix != nil {
			inside(fault.Fix.At, whole)
		}
	}
	for o := range d.Occurrences() {
		inside(o.At, whole)
	}
	if around := d.Surroundings(len(d.Text)); slices.Contains(around.Scope, nil) {
		t.Fatalf("%q ends in %+v", d.Text, around)
	}
	for _, root := range d.Exprs() {
		if d.Broken {
			return
		}
		syntax.Walk(root, func(e syntax.Expr) bool {
			inside(e.Span(), root.Span())
			return true
		})
	}
}
