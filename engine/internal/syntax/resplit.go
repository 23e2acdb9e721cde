package syntax

import "slices"

// An Outline is what [Split] finds in a text, kept so that an edit is split again
// only near the change. The zero value is that of the empty text.
type Outline struct {
	Spans []Span

	text string
	// An anchor is the offset of a keyword in the first column. Splitting from there
	// does not depend on what comes before, nor the other way round.
	anchors []int
	// unbalanced is set if a block comment is not closed, for then both may.
	unbalanced bool
}

// Update returns the outline of text, and how many spans at its head and at its
// tail have the same text as in o, up to the next span.
func (o Outline) Update(text string) (_ Outline, head, tail int) {
	if o.unbalanced {
		o = Outline{}
	}
	prefix := commonLength(o.text, text, func(s string, from, to int) string { return s[from:to] })
	suffix := commonLength(o.text[prefix:], text[prefix:], func(s string, from, to int) string { return s[len(s)-to : len(s)-from] })
	shift := len(text) - len(o.text)

	s := splitter{spans: make([]Span, 0, len(o.Spans)+1), anchors: make([]int, 0, len(o.anchors)+1)}
	l := newLexer(text)
	// The change may touch the line of the last anchor before it, so go back one more.
	if before, _ := slices.BinarySearch(o.anchors, prefix); before >= 2 {
		l.offset = o.anchors[before-2]
		s.anchors = append(s.anchors, o.anchors[:before-2]...)
		head = o.spanAt(l.offset)
		s.spans = append(s.spans, o.Spans[:head]...)
	}
	s.scan(&l, func(anchor int) bool {
		i, found := slices.BinarySearch(o.anchors, anchor-shift)
		if !found || anchor < len(text)-suffix || l.unbalanced {
			return false
		}
		s.spans = s.spans[:len(s.spans)-1]
		tail = len(o.Spans) - o.spanAt(anchor-shift)
		for _, span := range o.Spans[len(o.Spans)-tail:] {
			s.spans = append(s.spans, span.Shift(shift))
		}
		for _, later := range o.anchors[i+1:] {
			s.anchors = append(s.anchors, later+shift)
		}
		return true
	})
	return Outline{s.spans, text, s.anchors, l.unbalanced}, head, tail
}

// spanAt returns the index of the span that starts at an anchor.
func (o Outline) spanAt(anchor int) int {
	i, _ := slices.BinarySearchFunc(o.Spans, anchor, func(s Span, offset int) int { return s.Start - offset })
	return i
}

// commonLength measures how far a and b agree, from the end at which part cuts them.
func commonLength(a, b string, part func(s string, from, to int) string) (n int) {
	for _, step := range []int{1024, 32, 1} {
		for n+step <= min(len(a), len(b)) && part(a, n, n+step) == part(b, n, n+step) {
			n += step
		}
	}
	return n
}
