package lsp

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"regexp"
	"strconv"
)

const (
	maxMessageSize = 64 << 20
	// Only the end of a header line is kept, so no line can exhaust memory.
	headerTailSize = 256
	// An abridged message keeps this much of each string, and this much in all.
	abridgedStringSize  = 8 << 10
	abridgedMessageSize = 1 << 20
)

var errNoLength = errors.New("the message's header has no valid Content-Length")

// The field need not start its line: after a message with a wrong length, what
// is left of its body comes first, and this is how reading gets back in step.
var lengthField = regexp.MustCompile(`(?i)(?:^|[^a-z-])content-length[ \t]*:[ \t]*([0-9]+)\s*$`)

// readHeader reads up to the blank line and returns the body's length. Reading
// may go on after [errNoLength].
func readHeader(r *bufio.Reader) (int64, error) {
	length, started := int64(-1), false
	for {
		line, err := readLineTail(r)
		if errors.Is(err, io.EOF) && (started || len(line) > 0) {
			return 0, io.ErrUnexpectedEOF
		} else if err != nil {
			return 0, err
		}
		switch {
		case len(line) > 0:
			started = true
			if m := lengthField.FindSubmatch(line); m != nil {
				length, err = strconv.ParseInt(string(m[1]), 10, 64)
				if err != nil {
					length = math.MaxInt64
				}
			}
		case length >= 0:
			return length, nil
		case started:
			return 0, errNoLength
		}
	}
}

// readLineTail reads a line and returns its last bytes, without the line end.
func readLineTail(r *bufio.Reader) ([]byte, error) {
	var tail []byte
	for {
		chunk, err := r.ReadSlice('\n')
		tail = append(tail, chunk...)
		tail = tail[max(0, len(tail)-headerTailSize):]
		if !errors.Is(err, bufio.ErrBufferFull) {
			return bytes.TrimRight(tail, "\r\n"), err
		}
	}
}

// readBody allocates as the bytes arrive, and not on the header's word.
func readBody(r *bufio.Reader, length int64) ([]byte, error) {
	body := bytes.NewBuffer(make([]byte, 0, min(length, int64(r.Size()))+bytes.MinRead))
	err := copyBody(body, r, length)
	return body.Bytes(), err
}

// readAbridged reads a body that is too large to keep, and returns it with its
// long strings cut short. That is enough to tell what the message was about.
func readAbridged(r *bufio.Reader, length int64) ([]byte, error) {
	var a abridger
	err := copyBody(&a, r, length)
	return a.kept, err
}

func copyBody(w io.Writer, r io.Reader, length int64) error {
	_, err := io.CopyN(w, r, length)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

// An abridger copies JSON, emptying every long string.
type abridger struct {
	kept              []byte
	inString, escaped bool
	start, size       int // of the current string's contents
}

func (a *abridger) Write(p []byte) (int, error) {
	for _, b := range p {
		switch {
		case !a.inString:
			a.inString, a.start, a.size = b == '"', len(a.kept)+1, 0
		case b == '"' && !a.escaped:
			a.inString = false
		default:
			a.escaped = b == '\\' && !a.escaped
			a.size++
			if a.size > abridgedStringSize {
				a.kept = a.kept[:min(a.start, len(a.kept))]
				continue
			}
		}
		if len(a.kept) < abridgedMessageSize {
			a.kept = append(a.kept, b)
		}
	}
	return len(p), nil
}
