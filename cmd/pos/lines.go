package main

import (
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"poslang/engine"
)

// A lineIndex turns offsets into lines and columns. Both count from 1, and columns count characters.
type lineIndex struct {
	text   string
	starts []int
	// characters[i] is the number before byte i*stride, so that a long line is not counted over and over.
	characters []int
}

const stride = 256

func (x *lineIndex) position(offset int) (line, column int) {
	if x.starts == nil {
		x.starts = []int{len(x.text) - len(strings.TrimPrefix(x.text, "\ufeff"))}
		for i := range len(x.text) {
			if c := x.text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(x.text[i:], "\r\n") {
				x.starts = append(x.starts, i+1)
			}
		}
	}
	offset = max(offset, x.starts[0])
	line = sort.SearchInts(x.starts, offset+1)
	return line, 1 + x.charactersBefore(offset) - x.charactersBefore(x.starts[line-1])
}

func (x *lineIndex) charactersBefore(offset int) int {
	count := func(text string) (n int) {
		for i := range len(text) {
			if utf8.RuneStart(text[i]) {
				n++
			}
		}
		return n
	}
	if x.characters == nil {
		x.characters = []int{0}
	}
	for i := len(x.characters); i <= offset/stride; i++ {
		x.characters = append(x.characters, x.characters[i-1]+count(x.text[(i-1)*stride:i*stride]))
	}
	return x.characters[offset/stride] + count(x.text[offset-offset%stride:offset])
}

// excerpt returns the line of a span, cut to fit a screen, and a line of carets under the span.
func (x *lineIndex) excerpt(span engine.Span) (line, carets string) {
	const margin = 100
	number, _ := x.position(span.Start)
	first := x.starts[number-1]
	at := max(span.Start, first)
	start, end := max(first, at-margin), min(len(x.text), at+margin)
	before, after := x.text[start:at], x.text[at:end]
	if start > first {
		before = "…" + strings.TrimLeftFunc(before, func(r rune) bool { return r == utf8.RuneError })
	}
	if i := strings.IndexAny(after, "\r\n"); i >= 0 {
		after = after[:i]
	} else if end < len(x.text) {
		after = strings.TrimRightFunc(after, func(r rune) bool { return r == utf8.RuneError }) + "…"
	}
	marked := after[:max(0, min(span.End-at, len(after)))]
	return printable(before + after), strings.Repeat(" ", columns(before)) + strings.Repeat("^", max(1, columns(marked)))
}

// printable keeps a file's bytes from controlling the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case unicode.IsControl(r):
			return utf8.RuneError
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, text)
}

// printableLines is [printable] for each line of text.
func printableLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = printable(line)
	}
	return strings.Join(lines, "\n")
}

// columns is the width of text on a terminal.
func columns(text string) (n int) {
	for _, r := range printable(text) {
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n += 2
		} else if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}
