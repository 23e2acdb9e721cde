package lsp

import (
	"testing"
	"time"
)

type progressReport struct {
	Token any
	Value struct {
		Kind, Title string
		Cancellable bool
	}
}

// wantProgress takes progress notifications up to one of that kind.
func (e *editor) wantProgress(token any, kind string) {
	e.t.Helper()
	for {
		got := decode[progressReport](e, e.next("$/progress").Params)
		equal(e.t, got.Token, token)
		if got.Value.Kind == "report" {
			continue
		}
		equal(e.t, got.Value.Kind, kind)
		equal(e.t, got.Value.Cancellable && got.Value.Title != "", kind == "begin")
		return
	}
}

// acceptProgress lets the server begin a progress of its own, and returns the token.
func (e *editor) acceptProgress() any {
	e.t.Helper()
	create := e.next("window/workDoneProgress/create")
	token := decode[progressReport](e, create.Params).Token
	e.reply(create, nil)
	e.wantProgress(token, "begin")
	return token
}

func TestProgressUnderTheClientsToken(t *testing.T) {
	e := start(t, bare, withEndlessRequest)
	b := e.open(boolType)
	for _, token := range []any{"mine", 7.0} {
		id := e.post("test/endless", b.with(object{"workDoneToken": token}))
		e.wantProgress(token, "begin")
		e.notify("window/workDoneProgress/cancel", object{"token": token})
		e.wantError(e.response(id), cancelled)
		equal(t, len(e.pending("$/progress")), 1) // it ended before the answer
		e.wantProgress(token, "end")
	}
}

func TestLongRequestShowsProgress(t *testing.T) {
	t.Parallel()
	e := start(t, modern, withEndlessRequest)
	id := e.post("test/endless", e.open(boolType).with(nil))
	token := e.acceptProgress()
	e.notify("$/cancelRequest", object{"id": id})
	e.wantError(e.response(id), cancelled)
	e.wantProgress(token, "end")
}

func TestBackgroundSearchesCanBeCancelled(t *testing.T) {
	t.Parallel()
	e := start(t, modern, withSlices(time.Millisecond, time.Millisecond, time.Millisecond))
	e.configure(object{"timeout": "1h"})
	b := e.open(hopelessCheck("H"))
	token := e.acceptProgress()
	e.notify("window/workDoneProgress/cancel", object{"token": token})
	e.wantProgress(token, "end")
	got := b.awaitDiagnostics()[0]
	equal(t, got.Code, "limit")
	contains(t, got.Message, "cancelled")
}
