package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A stream carries framed messages. Unlike the library's, it answers a
// malformed or oversized message with an error and reads on.
type stream struct {
	in    *bufio.Reader
	limit int64
	// dropped hears of each oversized notification, with its long strings emptied.
	dropped func(method string, params []byte, cause error)

	writing     sync.Mutex
	body, frame []byte // reused by each write
	out         io.Writer
}

func newStream(in io.Reader, out io.Writer, limit int64, dropped func(string, []byte, error)) *stream {
	return &stream{in: bufio.NewReaderSize(in, 64<<10), limit: limit, dropped: dropped, out: out}
}

// Read returns the next well-formed message.
func (s *stream) Read(context.Context) (jsonrpc2.Message, int64, error) {
	for {
		length, err := readHeader(s.in)
		switch {
		case errors.Is(err, errNoLength):
			err = s.refuse(jsonrpc2.ID{}, jsonrpc2.ParseError, err.Error())
		case err != nil:
		case length > s.limit:
			err = s.skip(length)
		default:
			var msg jsonrpc2.Message
			msg, err = s.readMessage(length)
			if msg != nil {
				return msg, length, nil
			}
		}
		if err != nil {
			return nil, 0, err
		}
	}
}

// readMessage returns no message if it had to refuse one.
func (s *stream) readMessage(length int64) (jsonrpc2.Message, error) {
	body, err := readBody(s.in, length)
	if err != nil {
		return nil, err
	}
	// The library only balances the brackets inside params.
	if !json.Valid(body) {
		cause := json.Unmarshal(body, new(json.RawMessage))
		return nil, s.refuse(jsonrpc2.ID{}, jsonrpc2.ParseError, fmt.Sprintf("the message is not JSON: %v", cause))
	}
	if msg, err := jsonrpc2.DecodeMessage(body); err == nil {
		return msg, nil
	}
	var fields map[string]json.RawMessage
	_ = json.Unmarshal(body, &fields) // anything but an object has no fields
	id := parseID(fields["id"])
	if fields["method"] == nil && (fields["result"] != nil || fields["error"] != nil) {
		// A response is never answered, but the call that awaits it must end.
		return jsonrpc2.NewResponse(id, nil, errors.New("the client's response is malformed")), nil
	}
	return nil, s.refuse(id, jsonrpc2.InvalidRequest,
		`a request must be one object with "jsonrpc": "2.0", a string for "method", and an integer or a string for "id"`)
}

// skip refuses a message at once, since its body may never come, and again
// under its own id once that is known.
func (s *stream) skip(length int64) error {
	cause := fmt.Errorf("a message of %d bytes is over the limit of %d MiB", length, s.limit>>20)
	if err := s.refuse(jsonrpc2.ID{}, jsonrpc2.InvalidRequest, cause.Error()); err != nil {
		return err
	}
	body, err := readAbridged(s.in, length)
	if err != nil {
		return err
	}
	msg, _ := jsonrpc2.DecodeMessage(body) // if it makes no sense, the first refusal stands
	switch msg := msg.(type) {
	case *jsonrpc2.Call:
		return s.refuse(msg.ID(), jsonrpc2.InvalidRequest, cause.Error())
	case *jsonrpc2.Notification:
		s.dropped(msg.Method(), msg.Params(), cause)
	}
	return nil
}

func (s *stream) refuse(id jsonrpc2.ID, code jsonrpc2.Code, message string) error {
	_, err := s.Write(context.Background(), jsonrpc2.NewResponse(id, nil, jsonrpc2.NewError(code, message)))
	return err
}

const largestKeptBuffer = 1 << 20

// Write sends a message in one piece.
func (s *stream) Write(_ context.Context, msg jsonrpc2.Message) (int64, error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	s.body = jsonrpc2.AppendMessage(s.body[:0], msg)
	s.frame = append(fmt.Appendf(s.frame[:0], "Content-Length: %d\r\n\r\n", len(s.body)), s.body...)
	n, err := s.out.Write(s.frame)
	if len(s.frame) > largestKeptBuffer {
		s.body, s.frame = nil, nil
	}
	return int64(n), err
}

// Close does nothing: the reader and the writer belong to the caller of [Serve].
func (*stream) Close() error { return nil }

// parseID returns the null id for anything but an integer or a string.
func parseID(raw json.RawMessage) jsonrpc2.ID {
	var number *int64
	if json.Unmarshal(raw, &number) == nil && number != nil {
		return jsonrpc2.NewNumberID(*number)
	}
	var text *string
	if json.Unmarshal(raw, &text) == nil && text != nil {
		return jsonrpc2.NewStringID(*text)
	}
	return jsonrpc2.ID{}
}

// codec encodes the protocol's union types, which the connection's default cannot.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// mustMarshal encodes one of the server's own values for a field that takes any JSON.
func mustMarshal(v any) protocol.LSPAny {
	encoded, err := protocol.Marshal(v)
	if err != nil {
		panic(err)
	}
	return encoded
}
