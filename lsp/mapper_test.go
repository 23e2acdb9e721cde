package lsp

import (
	"math/rand/v2"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

func at(line, character int) protocol.Position {
	return protocol.Position{Line: uint32(line), Character: uint32(character)}
}

func TestOffsetsAreClamped(t *testing.T) {
	const text = "a𝕀b\r\nc\rd\n"
	for _, c := range []struct {
		encoding        protocol.PositionEncodingKind
		line, character int
		want            string
	}{
		{"utf-16", 0, 2, "a"},
		{"utf-16", 0, 3, "a𝕀"},
		{"utf-16", 0, 5, "a𝕀b"},
		{"utf-8", 0, 4, "a"},
		{"utf-8", 0, 5, "a𝕀"},
		{"utf-8", 1, 1<<31 - 1, "a𝕀b\r\nc"},
		{"utf-16", 2, 0, "a𝕀b\r\nc\r"},
		{"utf-16", 3, 1, text},
		{"utf-16", 9, 0, text},
	} {
		if got := text[:newMapper(text, c.encoding).offset(at(c.line, c.character))]; got != c.want {
			t.Errorf("%s %d:%d comes after %q, want %q", c.encoding, c.line, c.character, got, c.want)
		}
	}
	equal(t, newMapper(text, "utf-16").position(len("a𝕀b\r")), at(0, 4))
}

func randomText(r *rand.Rand, pieces []string, n int) string {
	var b strings.Builder
	for range n {
		b.WriteString(pieces[r.IntN(len(pieces))])
	}
	return b.String()
}

func TestMapperAgreesWithNaiveCounting(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	inLine := []string{"a", "é", "→", "𝕀", "\xff", "\ufeff"}
	for range 20 {
		text := randomText(r, append(inLine, "\n", "\r", "\r\n"), 40) + randomText(r, inLine, r.IntN(300)) + randomText(r, []string{"\r", "\n"}, r.IntN(3))
		for _, encoding := range []protocol.PositionEncodingKind{"utf-8", "utf-16"} {
			m, naive := newMapper(text, encoding), buffer{editor: &editor{utf8: encoding == "utf-8"}, text: text}
			for _, offset := range naive.boundaries() {
				p := naive.position(offset)
				if want := at(p.Line, p.Character); m.position(offset) != want || m.offset(want) != offset {
					t.Fatalf("%s: offset %d of %q is %v, but maps to %v and back to %d", encoding, offset, text, want, m.position(offset), m.offset(want))
				}
			}
		}
	}
}

func TestChangesTogetherEqualChangesInTurn(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	pieces := []string{"a", "𝕀", "\n", "\r"}
	for range 5000 {
		before := newMapper(randomText(r, pieces, 12), "utf-16")
		inTurn := before
		changes := make([]change, 4)
		for i := range changes {
			changes[i].text = randomText(r, pieces, r.IntN(3))
			if r.IntN(20) > 0 {
				line := r.IntN(7)
				changes[i].within = &protocol.Range{Start: at(line, r.IntN(4)), End: at(line+r.IntN(2), r.IntN(4))}
			}
			inTurn = inTurn.apply(changes[i : i+1])
			equal(t, inTurn.lineStarts.Slice(0, inTurn.lineStarts.Len()), findLineStarts(inTurn.text))
		}
		got := before.apply(changes)
		if got.text != inTurn.text {
			t.Fatalf("%q became %q, want %q", before.text, got.text, inTurn.text)
		}
		equal(t, got.lineStarts.Slice(0, got.lineStarts.Len()), findLineStarts(got.text))
	}
}
