package lsp

import (
	"strings"
	"testing"
)

type hoverResult struct {
	Contents struct{ Kind, Value string }
	Range    span
}

func (b *buffer) hover(needle string) hoverResult {
	b.t.Helper()
	return ask[hoverResult](b.editor, "textDocument/hover", b.at(needle))
}

// hoverWith repeats a hover until it says that, which on a busy machine the first may not.
func (b *buffer) hoverWith(needle, part string) (got hoverResult) {
	b.t.Helper()
	eventually(b.t, "the hover says "+part, func() bool { got = b.hover(needle); return strings.Contains(got.Contents.Value, part) })
	return got
}

func TestHoverInEachEncoding(t *testing.T) {
	for _, capabilities := range []string{bare, utf8Positions} {
		b := start(t, capabilities).open("{- 𝕀 -} type 𝔹 = ∀X. X → X → X\r{- é𝕀 -} expect 𝔹 2  ")
		for _, needle := range []string{"𝔹 =", "𝔹 2"} {
			got := b.hoverWith(needle, "2 functions").Range
			equal(t, got.Start, b.spanOf(needle).Start)
			equal(t, b.textIn(got), "𝔹")
		}
		equal(t, string(b.call("textDocument/hover", b.at("é")).Result), "null")
		equal(t, string(b.call("textDocument/hover", b.with(object{"position": position{99, 99}})).Result), "null")
	}
}

func TestHoverFormats(t *testing.T) {
	const text = "formula _a_b_ = _p_ -> _p_"
	markdown := start(t, modern).open(text).hoverWith("_a", "one proof").Contents
	equal(t, markdown.Kind, "markdown")
	// Every other piece is outside code, where an underscore must be escaped.
	for i, piece := range strings.Split(markdown.Value, "`") {
		if i%2 == 0 && strings.Contains(strings.ReplaceAll(piece, `\_`, ""), "_") {
			t.Errorf("a name turns into emphasis in %q", piece)
		}
	}

	for _, capabilities := range []string{bare, `{"textDocument": {"hover": {"contentFormat": ["plaintext", "markdown"]}}}`} {
		plain := start(t, capabilities).open(text).hoverWith("_a", "one proof").Contents
		equal(t, plain.Kind, "plaintext")
		contains(t, plain.Value, "_a_b_")
		if strings.ContainsAny(plain.Value, "`*|") {
			t.Errorf("plain text has markup: %q", plain.Value)
		}
	}
}

func TestHoverOnAHopelessFormulaAnswers(t *testing.T) {
	t.Parallel()
	e := start(t, bare)
	e.configure(object{"timeout": "1h"})
	got := e.open(hopeless("H")).hover("H").Contents.Value
	if got == "" || strings.Contains(got, "Not provable") {
		t.Errorf("got %q", got)
	}
}
