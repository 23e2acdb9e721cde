package engine

import (
	"bytes"
	"fmt"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// An Encoding is how a file's text was stored. The zero value is UTF-8.
type Encoding struct{ wide encoding.Encoding }

// Decode returns the text of a stored file. UTF-16 and UTF-32 are recognised by
// their byte-order mark, and UTF-16 also by its zero bytes. Anything else is kept
// byte for byte, so comments may be in any code page. A byte-order mark stays in
// the text, where it is ignored, so that [Encoding.Encode] restores the file exactly.
func Decode(stored []byte) (text string, enc Encoding, err error) {
	name, wide := detectWide(stored)
	if wide == nil || len(stored) > MaxFileSize {
		return string(stored), Encoding{}, nil
	}
	decoded, err := wide.NewDecoder().Bytes(stored)
	text, enc = string(decoded), Encoding{wide}
	if err != nil || !bytes.Equal(enc.Encode(text), stored) {
		return "", enc, fmt.Errorf("it starts as %s but is cut short or damaged; save it again as UTF-8", name)
	}
	return text, enc, nil
}

// Encode returns the bytes that store text in this encoding.
func (e Encoding) Encode(text string) []byte {
	if e.wide == nil {
		return []byte(text)
	}
	// These encoders cover all of Unicode and replace what is not, so they cannot fail.
	stored, _ := e.wide.NewEncoder().Bytes([]byte(text))
	return stored
}

func detectWide(stored []byte) (string, encoding.Encoding) {
	starts := func(mark string) bool { return bytes.HasPrefix(stored, []byte(mark)) }
	var zeros [2]int
	sample := stored[:min(len(stored), 512)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(side int) bool { return zeros[side] > len(sample)/8 && zeros[side] > 2*zeros[1-side] }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xfe\xff") || !starts("\xff\xfe") && mostly(0):
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case starts("\xff\xfe") || mostly(1):
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return "", nil
}
