package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"strings"
	"testing"

	"poslang/engine"
)

func TestBurstOfChangesKeepsItsOrder(t *testing.T) {
	e := start(t, bare, withTextRequest)
	b := e.open("-- ")
	want := map[int]string{}
	for i := range 2000 {
		b.sendChanges(b.splice(3, 3, fmt.Sprint(i%10)))
		if i%100 == 99 {
			want[e.post("test/text", b.with(nil))] = b.text
		}
	}
	for id, text := range want {
		equal(t, string(resultOf[[]byte](e, e.response(id))), text)
	}
}

func TestChanges(t *testing.T) {
	const text = "a𝕀b\r\nc\rd"
	replace := func(l1, c1, l2, c2 int) string {
		raw, _ := json.Marshal(object{"range": span{position{l1, c1}, position{l2, c2}}, "text": "X"})
		return string(raw)
	}
	for _, c := range []struct{ name, capabilities, change, want string }{
		{"whole text", bare, `{"text": "X"}`, "X"},
		{"null range", bare, `{"range": null, "text": "X"}`, "X"},
		{"after an astral letter", bare, replace(0, 3, 0, 4), "a𝕀X\r\nc\rd"},
		{"after an astral letter in UTF-8", utf8Positions, replace(0, 5, 0, 6), "a𝕀X\r\nc\rd"},
		{"between CR and LF", bare, replace(0, 4, 0, 5), "a𝕀bX\r\nc\rd"},
		{"over CRLF", bare, replace(0, 4, 1, 0), "a𝕀bXc\rd"},
		{"after a lone CR", bare, replace(2, 0, 2, 1), "a𝕀b\r\nc\rX"},
		{"past the end", bare, replace(1, 0, 99, 99), "a𝕀b\r\nX"},
		{"reversed", bare, replace(0, 1, 0, 0), "X𝕀b\r\nc\rd"},
		{"negative character", bare, replace(0, -1, 0, 1), text},
		{"incomplete range", bare, `{"range": {"start": {"line": 0, "character": 1}}, "text": "X"}`, text},
		{"no text", bare, `{}`, text},
	} {
		t.Run(c.name, func(t *testing.T) {
			e := start(t, c.capabilities, withTextRequest)
			b := e.open(text)
			b.sendChanges(json.RawMessage(c.change))
			equal(t, b.serverText(), c.want)
			if c.want == text {
				contains(t, string(e.next("window/showMessage").Params), b.uri, "malformed")
			}
		})
	}
}

func TestInvalidBytesKeepTheirWidth(t *testing.T) {
	b := &buffer{start(t, utf8Positions, withTextRequest), "file:///a.pos", 1, "{- caf\xe9\t\x93 -} formula F = a"}
	b.write(framed(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":` +
		`{"uri":"file:///a.pos","version":1,"text":"{- caf` + "\xe9\\t\x93" + ` -} formula F = a"}}}`))
	b.replace("F", "G")
	equal(t, b.serverText(), b.text)
	b.wantDiagnostics()
}

func TestNoEditsAfterALostChange(t *testing.T) {
	e := start(t, modern)
	b := e.open(boolType)
	insert := b.with(object{"name": "Bool", "what": "grammar"})
	b.sendChanges(object{"range": span{position{-1, 0}, position{0, 0}}, "text": "\n"})
	b.replace("\n", "\n\n")
	contains(t, e.wantError(e.call("pos/insert", insert), requestFailed), "open it again")
	equal(t, len(b.actions("Bool")), 0)

	b.sendChanges(object{"text": b.text})
	b.apply(ask[workspaceEdit](e, "pos/insert", insert))
}

func TestURIsKeepTheirSpelling(t *testing.T) {
	e := start(t, modern)
	for _, uri := range []string{"file:///C:/My%20Proofs/a+b@(é).pos", "file:///c%3a/%c3%a9.pos", "untitled:Untitled-1"} {
		b := e.openAs(uri, natType+"type Succ = Nat -> Nat\n")
		equal(t, b.wantDiagnostics("non-positive-quantifier: Nat")[0].RelatedInformation[0].Location.URI, uri)
		b.apply(b.resolve(b.action("Nat", "grammar")))
		b.close()
		equal(t, b.nextDiagnostics(0), []diagnostic{})
	}
}

func TestNothingIsPublishedAfterClose(t *testing.T) {
	e := start(t, bare)
	const documents = 200
	for i := range documents {
		b := e.open(boolType + "expect Bool 3\n")
		if i%2 == 0 {
			b.nextDiagnostics(1)
		}
		b.replace("3", "4")
		b.close()
	}
	eventually(t, "all are cleared", func() bool {
		last := e.lastPublications()
		maps.DeleteFunc(last, func(_ string, p publication) bool { return len(p.Diagnostics) > 0 })
		return len(last) == documents
	})
	e.leave()
	for uri, p := range e.lastPublications() {
		equal(t, p, publication{URI: uri, Diagnostics: []diagnostic{}})
	}
}

func TestClosingDoesNotClearAReopenedDocument(t *testing.T) {
	e := start(t, bare)
	const documents = 200
	for range documents {
		b := e.open(boolType)
		b.close()
		e.openAs(b.uri, "formula =")
	}
	eventually(t, "all have their error", func() bool {
		last := e.lastPublications()
		maps.DeleteFunc(last, func(_ string, p publication) bool { return len(p.Diagnostics) == 0 })
		return len(last) == documents
	})
}

func TestLoadingStopsWhenTheTextMovesOn(t *testing.T) {
	loading := make(chan struct{})
	e := start(t, bare, func(s *server) {
		s.load = func(ctx context.Context, previous *engine.File, text string) (*engine.File, error) {
			if strings.Contains(text, "Slow") {
				close(loading)
				<-ctx.Done()
				return nil, ctx.Err()
			}
			return loadFile(ctx, previous, text)
		}
	})
	b := e.open("formula Slow = a")
	<-loading
	b.replace("Slow", "Fast")
	b.wantDiagnostics()
	equal(t, e.pending("textDocument/publishDiagnostics"), []message{})
}

func TestOversizedChange(t *testing.T) {
	e := start(t, bare, withTextRequest, func(s *server) { s.maxMessage = 2 << 20 })
	b := e.open(boolType)
	e.write(framed(`{"jsonrpc":"2.0","params":{"contentChanges":[{"text":"` + strings.Repeat("x", 2<<20) +
		`"}],"textDocument":{"uri":"` + b.uri + `","version":2}},"method":"textDocument/didChange"}`))
	got := b.nextDiagnostics(0)
	equal(t, got[0].Code, "limit")
	contains(t, got[0].Message, "limit of 2 MiB")
	e.wantError(e.call("test/text", b.with(nil)), requestFailed)
	equal(t, e.openAs(b.uri, natType).serverText(), natType)
}
