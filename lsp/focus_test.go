package lsp

import (
	"slices"
	"testing"
)

type focused struct {
	Kind, Name, Statement, Error string
	Position                     position
	Formula                      *struct {
		Name     string
		Position position
	}
	Holes []span
	Hole  *struct {
		Range                           span
		Goal, Unfolded, Verdict, Answer string
		Scope                           []object
		Choices                         []offeredChoice
		Settled                         bool
	}
}

type offeredChoice struct {
	Kind, Text, Title string
	Edit              workspaceEdit
	Cursor            position
	Select            *span
	LeadsOn           bool
}

func (b *buffer) focus(at position) *focused {
	b.t.Helper()
	return ask[*focused](b.editor, "pos/focus", b.with(object{"position": at, "wait": giveUpAfter.Milliseconds()}))
}

// choose applies a choice for the hole in focus, and returns where the cursor goes.
func (b *buffer) choose(at position, text string) position {
	b.t.Helper()
	choices := b.focus(at).Hole.Choices
	i := slices.IndexFunc(choices, func(c offeredChoice) bool { return c.Text == text })
	if i < 0 {
		b.t.Fatalf("%q is not among %+v", text, choices)
	}
	b.apply(choices[i].Edit)
	return choices[i].Cursor
}

func TestFocusKinds(t *testing.T) {
	b := start(t, modern).open(boolType + "\ndef D = a\n  term yes : Bool = /\\X. \\a b. a -- so\nterm no : Bool = /\\X. \\a b. c\ntype Bad = Bool -> Bool\n")
	got := b.focus(b.spanOf("forall").Start)
	equal(t, []any{got.Kind, got.Name, got.Position, got.Error, got.Holes}, []any{"formula", "Bool", b.spanOf("Bool").Start, "", []span{}})
	for _, at := range []position{b.spanOf("  term yes").Start, b.spanOf("-- so").End} {
		got = b.focus(at)
		equal(t, []any{got.Kind, got.Name, got.Formula.Position}, []any{"term", "yes", b.spanOf("Bool").Start})
	}
	contains(t, b.focus(b.spanOf("no :").Start).Error, "`c`")
	contains(t, b.focus(b.spanOf("Bad").Start).Error, "negative")
	equal(t, []*focused{b.focus(position{Line: 1}), b.focus(b.spanOf("D =").Start)}, []*focused{nil, nil})
	b.wantError(b.call("pos/focus", b.with(nil)), badParams)

	contains(t, ask[struct{ Text string }](b.editor, "pos/explain", b.at("yes")).Text, "yes", "|- Bool")
	contains(t, b.wantError(b.call("pos/explain", b.at("no :")), requestFailed), "has an error")
}

func TestProvingByChoices(t *testing.T) {
	for _, capabilities := range []string{modern, utf8Positions} {
		b := start(t, capabilities).open("formula Ex1 = 𝔸 -> B -> (𝔸 -> B -> C) -> C\nterm 𝕥 : Ex1 = ?\n")
		at := b.spanOf("term").Start
		hole := b.focus(at).Hole
		equal(t, []any{hole.Range, hole.Goal, hole.Unfolded, hole.Answer, hole.Settled},
			[]any{b.spanOf("?"), "Ex1", "𝔸 -> B -> (𝔸 -> B -> C) -> C", "1 way to finish.", true})
		contains(t, b.wantError(b.call("pos/explain", b.at("term")), requestFailed), "1 hole left")

		at = b.choose(at, `\x y f. f ? ?`)
		equal(t, at, b.spanOf("? ?").Start)
		equal(t, b.focus(at).Hole.Scope[0], object{"name": "x", "formula": "𝔸"})
		// After the last hole comes the first.
		equal(t, b.choose(b.spanOf("? ?").End, "y"), at)
		at = b.choose(at, "x")
		equal(t, []any{b.focus(at).Kind, at}, []any{"term", b.spanOf("f x").End})
		b.wantDiagnostics()
	}
}

func TestFocusOnAHopelessHole(t *testing.T) {
	b := start(t, modern).open(hopeless("H") + "term h : H = ?\n")
	hole := ask[focused](b.editor, "pos/focus", b.with(object{"position": b.spanOf("?").Start, "wait": 10})).Hole
	equal(t, []any{hole.Verdict, hole.Settled, len(hole.Choices)}, []any{"unknown", false, 0})
}
