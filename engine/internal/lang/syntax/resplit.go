package syntax

import "poslang/internal/fork"

// An Outline is what [Split] finds in a text, kept so that an edit is split again
// only near the change. The zero value is that of the empty text.
type Outline struct {
	spans fork.List[Span]
	text  string
	// An anchor is the offset of a keyword in the first column. Splitting from there
	// does not depend on what comes before, nor the other way round.
	anchors fork.List[fork.Offset]
	// unbalanced is set if a block comment is not closed, for then both may.
	unbalanced bool
}

// A Change takes the spans of one outline to those of the next. The others keep their text, up to the next span.
type Change struct {
	From, To int    // the indexes of the spans that go
	Spans    []Span // that come in their place
	End      int    // the offset of the span after those, or of the end of the text
	Shift    int    // of the later spans
}

// Update returns the outline of text, and how it differs from o.
func (o Outline) Update(text string) (Outline, Change) {
	c := Change{To: o.spans.Len(), End: len(text), Shift: len(text) - len(o.text)}
	var prefix, suffix int
	if !o.unbalanced {
		prefix = commonLength(o.text, text, func(s string, from, to int) string { return s[from:to] })
		suffix = commonLength(o.text[prefix:], text[prefix:], func(s string, from, to int) string { return s[len(s)-to : len(s)-from] })
	}
	// The change may touch the line of the last anchor before it, so go back one more.
	first, next, l := o.anchorAt(prefix)-2, o.anchors.Len(), newLexer(text)
	if first >= 0 {
		l.offset = int(o.anchors.At(first))
		c.From = o.spanAt(l.offset)
	}
	var s splitter
	s.scan(&l, func(anchor int) bool {
		if anchor < len(text)-suffix || l.unbalanced {
			return false
		}
		i := o.anchorAt(anchor - c.Shift)
		if i == o.anchors.Len() || int(o.anchors.At(i)) != anchor-c.Shift {
			return false
		}
		s.spans, next, c.To, c.End = s.spans[:len(s.spans)-1], i+1, o.spanAt(anchor-c.Shift), anchor
		return true
	})
	c.Spans = s.spans
	return Outline{o.spans.Splice(c.From, c.To, c.Spans, c.Shift), text, o.anchors.Splice(max(first, 0), next, s.anchors, c.Shift), l.unbalanced}, c
}

// anchorAt returns the index of the first anchor at or after an offset.
func (o Outline) anchorAt(offset int) int {
	return o.anchors.Search(func(anchor fork.Offset) bool { return int(anchor) >= offset })
}

// spanAt returns the index of the span that starts at an anchor.
func (o Outline) spanAt(anchor int) int {
	return o.spans.Search(func(s Span) bool { return s.Start >= anchor })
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
