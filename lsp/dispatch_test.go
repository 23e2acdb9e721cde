package lsp

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"poslang/engine"
)

func TestBadNotificationsAreSurvived(t *testing.T) {
	e := start(t, modern, withTextRequest)
	b := e.open(boolType)
	for _, params := range []any{nil, object{}, []int{1}, object{"textDocument": 7, "id": object{}, "token": nil, "settings": 7}} {
		e.notify("$/unknown", params)
		e.notify("textDocument/didSave", params)
		e.notify("textDocument/hover", params)
		for method := range notifications {
			e.notify(method, params)
		}
	}
	equal(t, b.serverText(), boolType)
	contains(t, e.log.String(), "notification ignored")
	equal(t, e.pending(""), []message{})
}

func TestBadRequestsGetTheirCodes(t *testing.T) {
	e := start(t, modern)
	b := e.open(boolType)
	e.wantError(e.call("$/unknown", nil), methodNotFound)
	e.wantError(e.call("textDocument/didClose", b.with(nil)), methodNotFound)
	for method := range e.server.requests {
		if method == "pos/prelude" {
			continue // it has no params to get wrong
		}
		for _, params := range []any{nil, []int{1}, object{"textDocument": 7}} {
			e.wantError(e.call(method, params), badParams)
		}
	}
	e.wantError(e.call("textDocument/hover", b.with(object{"position": position{0, -1}})), badParams)
	b.close()
	equal(t, string(e.call("textDocument/hover", b.at("Bool")).Result), "null")
}

func TestBadMessagesAreSurvived(t *testing.T) {
	e := start(t, bare, withTextRequest)
	b := e.open(boolType)
	for raw, code := range map[string]int{
		framed(`{"jsonrpc":"2.0",`):           parseError,
		framed(`[]`):                          invalidRequest,
		strings.Repeat("x", 4<<20) + "\n\r\n": parseError,
	} {
		e.write(raw)
		e.wantError(e.response("null"), code)
	}
	e.write(framed(`{"jsonrpc":"2.0","id":999,"result":null}`))
	equal(t, b.serverText(), boolType)
}

func TestHugeLengthIsRefusedBeforeItsBody(t *testing.T) {
	e := start(t, bare)
	e.write("Content-Length: 1000000000\r\n\r\n")
	contains(t, e.wantError(e.response("null"), invalidRequest), "limit of 64 MiB")
}

func TestCancellation(t *testing.T) {
	e := start(t, bare, withEndlessRequest, withTextRequest)
	b := e.open(boolType)
	spared := e.post("test/endless", b.with(nil))
	for _, id := range []string{`12345678901`, `"1"`} {
		e.send(object{"id": json.RawMessage(id), "method": "test/endless", "params": b.with(nil)})
		for range 2 {
			e.notify("$/cancelRequest", object{"id": json.RawMessage(id)})
		}
		e.wantError(e.response(id), cancelled)
	}
	equal(t, b.serverText(), boolType)
	equal(t, e.pending(""), []message{})
	e.notify("$/cancelRequest", object{"id": spared})
	e.wantError(e.response(spared), cancelled)
}

func TestPanicCostsOneAnswer(t *testing.T) {
	e := start(t, bare, withTextRequest,
		withRequest("test/panic", func(context.Context, *request) (any, error) { panic("in a handler") }),
		func(s *server) {
			s.load = func(ctx context.Context, previous *engine.File, text string) (*engine.File, error) {
				if strings.Contains(text, "Boom") {
					panic("in the engine")
				}
				return loadFile(ctx, previous, text)
			}
		})
	b := e.open(boolType)
	e.wantError(e.call("test/panic", b.with(nil)), internalError)

	b.replace("Bool", "Boom")
	contains(t, b.wantDiagnostics("limit: ")[0].Message, "not checked", "internal error")
	e.wantError(e.call("test/text", b.with(nil)), internalError)

	b.replace("Boom", "Bool")
	b.wantDiagnostics()
	equal(t, b.serverText(), boolType)
	contains(t, e.log.String(), "in a handler", "in the engine", "dispatch_test.go")
}

func TestPanicInABackgroundSearchCostsThatSearch(t *testing.T) {
	e := start(t, bare)
	j := newSearches(e.server).newJob(true, func(context.Context) error { panic("in a search") })
	e.server.scheduler.submit([]*job{j})
	<-j.ended
	contains(t, j.failure().Error(), "internal error")
	contains(t, e.log.String(), "in a search")
	equal(t, e.open(boolType + "expect Bool 3").awaitDiagnostics()[0].Code, "failed-expectation")
}

func TestClientErrorsAreSurvived(t *testing.T) {
	e := start(t, `{"workspace": {"configuration": true, "didChangeConfiguration": {"dynamicRegistration": true}}}`, withTextRequest)
	for _, method := range []string{"workspace/configuration", "client/registerCapability"} {
		e.send(object{"id": e.next(method).ID, "error": object{"code": methodNotFound, "message": "no"}})
	}
	equal(t, e.open(boolType).serverText(), boolType)
}
