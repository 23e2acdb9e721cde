package lsp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"
)

// A test drives the server as an editor does, over real pipes:
//
//	e := start(t, modern)
//	b := e.open("type Bool = forall X. X -> X -> X\n")
//	got := ask[struct{ Range span }](e, "textDocument/hover", b.at("Bool"))

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// Only a failing test waits this long.
const giveUpAfter = time.Minute

// Client capabilities.
const (
	bare   = `{}`
	modern = `{
		"window": {"workDoneProgress": true},
		"workspace": {
			"applyEdit": true, "workspaceEdit": {"documentChanges": true},
			"inlayHint": {"refreshSupport": true}, "codeLens": {"refreshSupport": true}
		},
		"textDocument": {
			"publishDiagnostics": {"relatedInformation": true},
			"hover": {"contentFormat": ["markdown", "plaintext"]},
			"codeAction": {
				"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor"]}},
				"isPreferredSupport": true, "dataSupport": true, "resolveSupport": {"properties": ["edit"]}
			}
		}
	}`
	utf8Positions = `{"general": {"positionEncodings": ["utf-32", "utf-8", "utf-16"]}}`
)

type object = map[string]any

// A message is anything that the server sends.
type message struct {
	ID, Params, Result json.RawMessage
	Method             string
	Error              *struct {
		Code    int
		Message string
	}
}

// An editor keeps what the server sends until a test takes it, and so answers
// the server's requests only when told to.
type editor struct {
	t        testing.TB
	toServer io.WriteCloser
	lastID   int
	utf8     bool
	opened   int
	// capabilities are the server's.
	capabilities map[string]json.RawMessage

	// These are set for a server in the test's own process.
	server *server
	log    lockedBuffer
	exited func() error

	mu      sync.Mutex
	inbox   []message
	arrived chan struct{}
	hungUp  chan struct{}
}

type lockedBuffer struct {
	mu sync.Mutex
	b  bytes.Buffer
}

func (l *lockedBuffer) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.b.Write(p)
}

func (l *lockedBuffer) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.b.String()
}

// start returns an initialized server's editor. Each adjustment sees the server before it runs.
func start(t testing.TB, capabilities string, adjustments ...func(*server)) *editor {
	t.Helper()
	e := launch(t, adjustments...)
	e.initialize(object{"capabilities": json.RawMessage(capabilities)})
	return e
}

func launch(t testing.TB, adjustments ...func(*server)) *editor {
	t.Helper()
	serverIn, toServer := pipe(t)
	fromServer, serverOut := pipe(t)
	e := connect(t, fromServer, toServer)
	e.server = newServer(Options{Version: "1.2.3", Log: &e.log})
	cache := t.TempDir()
	e.server.cacheFolder = func() (string, error) { return cache, nil }
	for _, adjust := range adjustments {
		adjust(e.server)
	}
	result := make(chan error, 1)
	go func() {
		result <- e.server.serve(context.Background(), serverIn, serverOut)
		_ = serverOut.Close()
	}()
	e.exited = sync.OnceValue(func() error {
		select {
		case <-e.hungUp:
		case <-time.After(giveUpAfter):
			t.Fatal("the server did not exit")
		}
		return <-result
	})
	t.Cleanup(func() {
		_ = toServer.Close()
		_ = e.exited()
		<-e.server.tasks.idle()
		if t.Failed() {
			t.Logf("the server's log:\n%s", &e.log)
		}
	})
	return e
}

func pipe(t testing.TB) (r, w *os.File) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = r.Close(), w.Close() })
	return r, w
}

func connect(t testing.TB, fromServer io.Reader, toServer io.WriteCloser) *editor {
	e := &editor{t: t, toServer: toServer, arrived: make(chan struct{}, 1), hungUp: make(chan struct{})}
	go func() {
		defer close(e.hungUp)
		for in := bufio.NewReader(fromServer); ; {
			var length int
			if _, err := fmt.Fscanf(in, "Content-Length: %d\r\n\r\n", &length); err != nil {
				return
			}
			body := make([]byte, length)
			if _, err := io.ReadFull(in, body); err != nil {
				return
			}
			var m message
			if err := json.Unmarshal(body, &m); err != nil {
				t.Errorf("the server sent %q: %v", body, err)
			}
			e.mu.Lock()
			e.inbox = append(e.inbox, m)
			e.mu.Unlock()
			signal(e.arrived)
		}
	}()
	return e
}

func (e *editor) initialize(params object) {
	e.t.Helper()
	e.capabilities = ask[struct{ Capabilities map[string]json.RawMessage }](e, "initialize", params).Capabilities
	e.utf8 = string(e.capabilities["positionEncoding"]) == `"utf-8"`
	e.notify("initialized", object{})
}

func (e *editor) write(raw string) {
	e.t.Helper()
	if _, err := io.WriteString(e.toServer, raw); err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) send(m object) {
	e.t.Helper()
	m["jsonrpc"] = "2.0"
	if m["params"] == nil {
		delete(m, "params")
	}
	body, err := json.Marshal(m)
	if err != nil {
		e.t.Fatal(err)
	}
	e.write(framed(string(body)))
}

func (e *editor) notify(method string, params any) {
	e.t.Helper()
	e.send(object{"method": method, "params": params})
}

// post sends a request and returns its id.
func (e *editor) post(method string, params any) int {
	e.t.Helper()
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
	return e.lastID
}

func (e *editor) reply(to message, result any) {
	e.t.Helper()
	e.send(object{"id": to.ID, "result": result})
}

func (e *editor) configure(settings object) {
	e.t.Helper()
	e.notify("workspace/didChangeConfiguration", object{"settings": object{"pos": settings}})
}

// take waits for the first message that matches, and removes it from the inbox.
func (e *editor) take(what string, matches func(message) bool) message {
	e.t.Helper()
	timeout := time.After(giveUpAfter)
	for {
		over := isClosed(e.hungUp)
		e.mu.Lock()
		if i := slices.IndexFunc(e.inbox, matches); i >= 0 {
			m := e.inbox[i]
			e.inbox = slices.Delete(e.inbox, i, i+1)
			e.mu.Unlock()
			return m
		}
		e.mu.Unlock()
		if over {
			e.t.Fatalf("the server exited before it sent %s", what)
		}
		select {
		case <-e.arrived:
		case <-e.hungUp:
		case <-timeout:
			e.t.Fatalf("the server did not send %s", what)
		}
	}
}

// next takes the server's next request or notification with that method.
func (e *editor) next(method string) message {
	e.t.Helper()
	return e.take(method, func(m message) bool { return m.Method == method })
}

// pending returns the messages with that method that are yet to be taken; "" stands for responses.
func (e *editor) pending(method string) []message {
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(e.inbox), func(m message) bool { return m.Method != method })
}

// response takes the response with that id, which is a number or JSON text.
func (e *editor) response(id any) message {
	e.t.Helper()
	want := fmt.Sprint(id)
	return e.take("response "+want, func(m message) bool { return m.Method == "" && string(m.ID) == want })
}

func (e *editor) call(method string, params any) message {
	e.t.Helper()
	return e.response(e.post(method, params))
}

// ask returns the result of a request that must succeed.
func ask[R any](e *editor, method string, params any) R {
	e.t.Helper()
	return resultOf[R](e, e.call(method, params))
}

func resultOf[R any](e *editor, m message) R {
	e.t.Helper()
	if m.Error != nil {
		e.t.Fatalf("error %d: %s", m.Error.Code, m.Error.Message)
	}
	return decode[R](e, m.Result)
}

func decode[R any](e *editor, raw json.RawMessage) (r R) {
	e.t.Helper()
	if err := json.Unmarshal(raw, &r); err != nil {
		e.t.Fatalf("decoding %s: %v", raw, err)
	}
	return r
}

// Error codes.
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	badParams      = -32602
	internalError  = -32603
	notInitialized = -32002
	cancelled      = -32800
	modified       = -32801
	requestFailed  = -32803
)

// wantError returns the message of a response that must be an error with that code.
func (e *editor) wantError(m message, code int) string {
	e.t.Helper()
	if m.Error == nil || m.Error.Code != code {
		e.t.Fatalf("got result %s and error %+v, want error %d", m.Result, m.Error, code)
	}
	return m.Error.Message
}

// leave shuts the server down, so that the inbox holds all that it will ever send.
func (e *editor) leave() {
	e.t.Helper()
	ask[any](e, "shutdown", nil)
	e.notify("exit", nil)
	if err := e.exited(); err != nil {
		e.t.Errorf("exit after shutdown: %v", err)
	}
}
