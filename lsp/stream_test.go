package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"go.lsp.dev/jsonrpc2"
)

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

const (
	ping           = `{"jsonrpc":"2.0","id":1,"method":"ping"}`
	testFrameLimit = 200
)

// transcript lists, in order, what a stream with a small limit reads and refuses.
func transcript(t *testing.T, in io.Reader) (events []string) {
	t.Helper()
	var out bytes.Buffer
	replies := bufio.NewReader(&out)
	noteReplies := func() {
		for {
			length, err := readHeader(replies)
			if errors.Is(err, io.EOF) {
				return
			}
			body, _ := readBody(replies, length)
			var reply struct {
				ID    json.RawMessage
				Error struct{ Code int }
			}
			if err := json.Unmarshal(body, &reply); err != nil || reply.Error.Code == 0 {
				t.Fatalf("bad refusal %q: %v", body, err)
			}
			events = append(events, fmt.Sprintf("refuse %s %d", reply.ID, reply.Error.Code))
		}
	}
	s := newStream(in, &out, testFrameLimit, func(method string, params []byte, _ error) {
		noteReplies()
		events = append(events, fmt.Sprintf("drop %s %s", method, params))
	})
	for {
		msg, _, err := s.Read(t.Context())
		noteReplies()
		switch msg := msg.(type) {
		case jsonrpc2.RequestMessage:
			if params := msg.Params(); params != nil && !json.Valid(params) {
				t.Fatalf("let through params that are not JSON: %q", params)
			}
			events = append(events, msg.Method())
		case *jsonrpc2.Response:
			events = append(events, fmt.Sprintf("response %v %v", msg.ID(), msg.Err()))
		default:
			return append(events, err.Error())
		}
	}
}

var long = strings.Repeat(`x\"\\`, abridgedStringSize)

var framingCases = []struct {
	name, in string
	want     []string
}{
	{"nothing", "", []string{"EOF"}},
	{"two", framed(ping) + framed(ping), []string{"ping", "ping", "EOF"}},
	{"other fields", "Content-Type: a; charset=utf8\r\ncontent-length:40 \r\nX-Content-Length: 3\r\n\r\n" + ping, []string{"ping", "EOF"}},
	{"bare line feeds", "Content-Length: 40\n\n" + ping + "\n" + framed(ping) + "\r\n", []string{"ping", "ping", "EOF"}},
	{"long header line", "X: " + strings.Repeat("x", 200_000) + "\r\n" + framed(ping), []string{"ping", "EOF"}},
	{"no length", "X: 1\r\n\r\n" + ping + framed(ping), []string{"refuse null -32700", "ping", "EOF"}},
	{"negative length", "Content-Length: -1\r\n\r\n" + framed(ping), []string{"refuse null -32700", "ping", "EOF"}},
	{"length too short", "Content-Length: 30\r\n\r\n" + ping + framed(ping), []string{"refuse null -32700", "ping", "EOF"}},
	{"empty body", framed("") + framed(ping), []string{"refuse null -32700", "ping", "EOF"}},
	{"cut in the header", "Content-Le", []string{"unexpected EOF"}},
	{"cut in the body", framed(ping)[:30], []string{"unexpected EOF"}},
	{"not JSON", framed("{") + framed(ping), []string{"refuse null -32700", "ping", "EOF"}},
	{"params not JSON", framed(`{"jsonrpc":"2.0","method":"m","params":{]}`), []string{"refuse null -32700", "EOF"}},
	{"not an object", framed("7") + framed("null"), []string{"refuse null -32600", "refuse null -32600", "EOF"}},
	{"batch", framed("[" + ping + "]"), []string{"refuse null -32600", "EOF"}},
	{"no version", framed(`{"id":"a","method":"m"}`), []string{`refuse "a" -32600`, "EOF"}},
	{"no method", framed(`{"jsonrpc":"2.0","id":4}`), []string{"refuse 4 -32600", "EOF"}},
	{"bad id", framed(`{"jsonrpc":"2.0","id":{},"method":"m"}`), []string{"refuse null -32600", "EOF"}},
	{"bad response", framed(`{"jsonrpc":"2.0","id":2,"error":7}`), []string{"response 2 the client's response is malformed", "EOF"}},
	{"length overflows", "Content-Length: 99999999999999999999\r\n\r\n", []string{"refuse null -32600", "unexpected EOF"}},
	{
		"oversized request", framed(`{"jsonrpc":"2.0","params":["`+long+`"],"method":"m","id":9}`) + framed(ping),
		[]string{"refuse null -32600", "refuse 9 -32600", "ping", "EOF"},
	},
	{
		"oversized notification", framed(`{"jsonrpc":"2.0","params":["` + long + `","a\"b"],"method":"m"}`),
		[]string{"refuse null -32600", `drop m ["","a\"b"]`, "EOF"},
	},
}

func TestFraming(t *testing.T) {
	for _, c := range framingCases {
		t.Run(c.name, func(t *testing.T) {
			if diff := cmp.Diff(c.want, transcript(t, strings.NewReader(c.in))); diff != "" {
				t.Error(diff)
			}
		})
	}
}

// FuzzFraming feeds bytes to the stream, both raw and as the body of a message.
func FuzzFraming(f *testing.F) {
	f.Add(ping)
	f.Add(`{"jsonrpc":"2.0","id":"\u00e9","error":{"code":1,"message":"m","data":[1]}}`)
	f.Add(`{"jsonrpc":"2.0","method":"m","params":{"text":"` + strings.Repeat("x", testFrameLimit) + `"}}`)
	for _, c := range framingCases {
		if len(c.in) < 1000 {
			f.Add(c.in)
		}
	}
	f.Fuzz(func(t *testing.T, in string) {
		whole := transcript(t, strings.NewReader(in))
		if diff := cmp.Diff(whole, transcript(t, iotest.OneByteReader(strings.NewReader(in)))); diff != "" {
			t.Errorf("the result depends on how the input arrives:\n%s", diff)
		}
		events := transcript(t, strings.NewReader(framed(in)+framed(ping)))
		if n := len(events); n < 3 || events[n-2] != "ping" || len(in) <= testFrameLimit && n != 3 {
			t.Errorf("want one outcome for the body and then the next message, got %q", events)
		}
	})
}
