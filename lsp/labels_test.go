package lsp

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

type inlayHint struct {
	Position position
	Label    string
}

type codeLens struct {
	Range   span `json:"range"`
	Command *struct {
		Title, Command string
		Arguments      []any
	} `json:"command,omitempty"`
	Data json.RawMessage `json:"data"`
}

func (b *buffer) hints() []inlayHint {
	b.t.Helper()
	return ask[[]inlayHint](b.editor, "textDocument/inlayHint", b.with(object{"range": span{End: b.position(len(b.text))}}))
}

func (b *buffer) lenses() []codeLens {
	b.t.Helper()
	return ask[[]codeLens](b.editor, "textDocument/codeLens", b.with(nil))
}

func TestLabelsInEachEncoding(t *testing.T) {
	for _, capabilities := range []string{bare, utf8Positions} {
		e := start(t, capabilities)
		e.configure(object{"inlayHints": true})
		b := e.open("{- 𝕀 -} type 𝔹 = ∀X. X → X → X\ndef D = a\ntype Bad = 𝔹 → 𝔹\n" + natType)
		var hints []inlayHint
		eventually(t, "the hints are final", func() bool { hints = b.hints(); return !strings.Contains(fmt.Sprint(hints), "…") })
		lenses := b.lenses()
		equal(t, []int{len(hints), len(lenses)}, []int{2, 2})
		for i, want := range []struct{ name, ending, label string }{{"𝔹", "∀X. X → X → X", "2 functions"}, {"Nat", strings.TrimSpace(natType), "Infinitely many"}} {
			equal(t, hints[i].Position, b.spanOf(want.ending).End)
			contains(t, hints[i].Label, want.label)
			equal(t, lenses[i].Range, b.spanOf(want.name))
			command := lenses[i].Command
			equal(t, []any{command.Title, command.Command, command.Arguments}, []any{hints[i].Label, "pos.explore", []any{b.uri, want.name, decode[any](e, json.RawMessage(mustMarshal(lenses[i].Range.Start)))}})
		}
		equal(t, ask[[]inlayHint](b.editor, "textDocument/inlayHint", b.with(object{"range": b.spanOf(natType)})), hints[1:])
	}
}

func TestLensesOfALargeFileAreResolved(t *testing.T) {
	var text strings.Builder
	for i := range maxEagerLenses + 1 {
		fmt.Fprintf(&text, "formula F%d = a -> a -> a -> a\n", i)
	}
	b := start(t, bare).open(text.String())
	lens := b.lenses()[7]
	if lens.Command != nil {
		t.Errorf("got %+v before resolving", lens.Command)
	}
	eventually(t, "the lens has counts", func() bool {
		return strings.Contains(ask[codeLens](b.editor, "codeLens/resolve", lens).Command.Title, "3 proofs")
	})
	b.replace("F7", "Gone")
	b.wantError(b.call("codeLens/resolve", lens), modified)
}

func TestLabelsAreRefreshedWhenASearchEnds(t *testing.T) {
	t.Parallel()
	e := launch(t)
	e.initialize(object{"capabilities": json.RawMessage(modern), "initializationOptions": object{"timeout": "1h"}})
	b := e.open(hopeless("H"))
	contains(t, b.hints()[0].Label, "…")

	e.notify("window/workDoneProgress/cancel", object{"token": e.acceptProgress()})
	e.reply(e.next("workspace/inlayHint/refresh"), nil)
	e.reply(e.next("workspace/codeLens/refresh"), nil)
	eventually(t, "the hint is final", func() bool { return !strings.Contains(b.hints()[0].Label, "…") })
	if label := b.hints()[0].Label; strings.Contains(label, "Not provable") {
		t.Errorf("a cancelled search gave %q", label)
	}
}

func TestEachVerdictAppearsOnce(t *testing.T) {
	const showsLenses = `{"textDocument": {"codeLens": {}}}`
	for _, c := range []struct {
		capabilities  string
		settings      object
		lenses, hints int
	}{
		{showsLenses, object{}, 1, 0},
		{bare, object{}, 1, 0},
		{showsLenses, object{"codeLens": false}, 0, 1},
		{showsLenses, object{"inlayHints": true}, 1, 1},
		{showsLenses, object{"inlayHints": false, "codeLens": false}, 0, 0},
	} {
		e := start(t, c.capabilities)
		e.configure(c.settings)
		b := e.open(boolType)
		equal(t, []int{len(b.lenses()), len(b.hints())}, []int{c.lenses, c.hints})
	}

	b := start(t, modern).open(boolType)
	equal(t, len(b.hints()), 1)
	b.lenses()
	b.next("workspace/inlayHint/refresh")
	equal(t, len(b.hints()), 0)
}
