package lsp

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"poslang/engine"
	"poslang/internal/fork"
)

// Columns further right than this are counted from a milestone, so that
// converting many offsets on one long line takes linear time.
const milestoneGap = 256

// A mapper converts between one text's byte offsets and the client's
// positions. No other code does.
type mapper struct {
	text       string
	encoding   protocol.PositionEncodingKind
	lineStarts fork.List[fork.Offset]
	milestones func() []milestone
}

// A milestone is the first character boundary at or after a multiple of milestoneGap.
type milestone struct{ offset, unitsBefore int }

func newMapper(text string, encoding protocol.PositionEncodingKind) *mapper {
	return mapperOf(text, encoding, fork.ListOf(findLineStarts(text)))
}

func mapperOf(text string, encoding protocol.PositionEncodingKind, lineStarts fork.List[fork.Offset]) *mapper {
	return &mapper{
		text:       text,
		encoding:   encoding,
		lineStarts: lineStarts,
		milestones: sync.OnceValue(func() []milestone { return findMilestones(text) }),
	}
}

// findLineStarts ends lines at LF, CRLF and CR.
func findLineStarts(text string) []fork.Offset {
	starts := make([]fork.Offset, 1, strings.Count(text, "\n")+1)
	for start := 0; start < len(text); {
		line, _, hasFeed := strings.Cut(text[start:], "\n")
		next := start + len(line) + 1
		if hasFeed {
			line = strings.TrimSuffix(line, "\r")
		}
		for i := strings.IndexByte(line, '\r'); i >= 0; i = strings.IndexByte(line, '\r') {
			start, line = start+i+1, line[i+1:]
			starts = append(starts, fork.Offset(start))
		}
		start = next
		if hasFeed {
			starts = append(starts, fork.Offset(start))
		}
	}
	return starts
}

func findMilestones(text string) []milestone {
	var found []milestone
	units := 0
	for offset, r := range text {
		if offset >= len(found)*milestoneGap {
			found = append(found, milestone{offset, units})
		}
		units += utf16.RuneLen(r)
	}
	return append(found, milestone{len(text), units})
}

func (m *mapper) lineStart(line int) int { return int(m.lineStarts.At(line)) }

func (m *mapper) lineAt(offset int) int {
	return m.lineStarts.Search(func(start fork.Offset) bool { return int(start) > offset }) - 1
}

// lineEnd returns the offset of the line's terminator.
func (m *mapper) lineEnd(line int) int {
	if line+1 == m.lineStarts.Len() {
		return len(m.text)
	}
	start := m.lineStart(line)
	return start + len(strings.TrimRight(m.text[start:m.lineStart(line+1)], "\r\n"))
}

// offset clamps a position to its line and to the text, and moves one that is
// inside a character to that character's start.
func (m *mapper) offset(p protocol.Position) int {
	if uint64(p.Line) >= uint64(m.lineStarts.Len()) {
		return len(m.text)
	}
	offset, end := m.lineStart(int(p.Line)), m.lineEnd(int(p.Line))
	for left := int64(p.Character); offset < end; {
		r, size := utf8.DecodeRuneInString(m.text[offset:])
		width := size
		if m.encoding == protocol.PositionEncodingKindUTF16 {
			width = utf16.RuneLen(r)
		}
		left -= int64(width)
		if left < 0 {
			break
		}
		offset += size
	}
	return offset
}

// position moves an offset between CR and LF to the end of its line.
func (m *mapper) position(offset int) protocol.Position {
	offset = min(offset, len(m.text))
	line := m.lineAt(offset)
	if offset > 0 && strings.HasPrefix(m.text[offset-1:], "\r\n") {
		offset--
	}
	return protocol.Position{Line: uint32(line), Character: uint32(m.width(m.lineStart(line), offset))}
}

// width measures the text between two offsets in the client's units.
func (m *mapper) width(start, end int) int {
	switch {
	case m.encoding == protocol.PositionEncodingKindUTF8:
		return end - start
	case end-start > milestoneGap:
		from, to := m.milestones()[start/milestoneGap], m.milestones()[end/milestoneGap]
		return to.unitsBefore + m.width(to.offset, end) - from.unitsBefore - m.width(from.offset, start)
	}
	units := 0
	for _, r := range m.text[min(start, end):end] {
		units += utf16.RuneLen(r)
	}
	return units
}

// span puts the ends of a reversed range in order.
func (m *mapper) span(r protocol.Range) engine.Span {
	start, end := m.offset(r.Start), m.offset(r.End)
	return engine.Span{Start: min(start, end), End: max(start, end)}
}

func (m *mapper) rangeOf(s engine.Span) protocol.Range {
	// Every edit converts every diagnostic again, and most lie within a line, which then needs finding only once.
	const short = 80
	start := m.position(s.Start)
	if s.End < s.Start || s.End > min(s.Start+short, len(m.text)) || strings.ContainsAny(m.text[s.Start:s.End], "\r\n") {
		return protocol.Range{Start: start, End: m.position(s.End)}
	}
	end := start
	end.Character += uint32(m.width(s.Start, s.End))
	return protocol.Range{Start: start, End: end}
}

func (m *mapper) textEdits(edits []engine.Edit) []protocol.TextEdit {
	converted := make([]protocol.TextEdit, len(edits))
	for i, e := range edits {
		converted[i] = protocol.TextEdit{Range: m.rangeOf(e.Span), NewText: e.Text}
	}
	return converted
}

// positionAfter returns the position of an offset in the text that edit gives.
func (m *mapper) positionAfter(edit engine.Edit, offset int) protocol.Position {
	if offset <= edit.Span.Start {
		return m.position(offset)
	}
	distance := offset - edit.Span.Start
	passed := edit.Text + m.text[edit.Span.End:edit.Span.End+max(distance-len(edit.Text), 0)]
	start, moved := m.position(edit.Span.Start), newMapper(passed, m.encoding).position(distance)
	if moved.Line == 0 {
		moved.Character += start.Character
	}
	moved.Line += start.Line
	return moved
}

// A change replaces a range of the text, or all of it.
type change struct {
	within *protocol.Range
	text   string
}

// apply returns the mapper of the text after the changes, each of which refers
// to the result of those before it.
func (m *mapper) apply(changes []change) *mapper {
	for len(changes) > 0 {
		// Editors send "replace all" from the bottom up. Such changes do not
		// move one another, so a whole run of them costs one copy of the text.
		var pieces []string
		untouched, end := len(m.text), 0
		for ; len(changes) > 0; changes = changes[1:] {
			replaced := engine.Span{End: len(m.text)}
			if within := changes[0].within; within != nil {
				replaced = m.span(*within)
			}
			if pieces != nil && replaced.End >= untouched {
				break
			}
			pieces = append(pieces, m.text[replaced.End:untouched], changes[0].text)
			untouched, end = replaced.Start, max(end, replaced.End)
		}
		pieces = append(pieces, m.text[:untouched])
		slices.Reverse(pieces)
		m = m.changedTo(strings.Join(pieces, ""), engine.Span{Start: untouched, End: end})
	}
	return m
}

// changedTo returns the mapper of a text that differs from m's only within a span of m's.
func (m *mapper) changedTo(text string, changed engine.Span) *mapper {
	// The lines on either side are read too, since the change may join or part a CR and an LF.
	first, next := m.lineAt(max(changed.Start-1, 0)), m.lineAt(changed.End)+1
	start, shift, end := m.lineStart(first), len(text)-len(m.text), len(text)
	if next < m.lineStarts.Len() {
		end, next = m.lineStart(next)+shift, next+1
	}
	read := findLineStarts(text[start:end])
	for i := range read {
		read[i] = read[i].Shift(start)
	}
	return mapperOf(text, m.encoding, m.lineStarts.Splice(first, next, read, shift))
}
