package logic

import (
	"iter"
	"slices"
	"strings"

	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// A source is what follows from a declaration's text alone, worked out once for all versions of a file.
type source struct {
	decl   *syntax.Decl
	folded string        // the declared name in lower case
	free   []freeName    // the names to resolve, each once
	loose  []string      // likewise, of constructors and labels
	pieces []syntax.Span // see [syntax.Decl.Pieces]
}

type freeName struct {
	text, folded string
	first        syntax.Span
}

func newSource(decl *syntax.Decl) *source {
	s := &source{decl: decl, folded: strings.ToLower(decl.Name.Text), pieces: decl.Pieces()}
	seen := map[string]bool{}
	for _, name := range decl.Free {
		if !decl.Broken && !seen[name.Text] {
			seen[name.Text] = true
			s.free = append(s.free, freeName{name.Text, strings.ToLower(name.Text), name.At})
		}
	}
	clear(seen)
	for _, name := range decl.Loose {
		if !decl.Broken && !seen[name.Text] {
			seen[name.Text] = true
			s.loose = append(s.loose, name.Text)
		}
	}
	return s
}

// named reports whether the declaration claims its name, rather than being about it.
func (s *source) named() bool {
	return s.decl.Name.Text != "" && (s.decl.Kind.Defines() || s.decl.Kind == syntax.Term)
}

// memberNames yields the constructors and labels that it declares.
func (s *source) memberNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, c := range s.decl.Constructors {
			if !yield(c.Name.Text) {
				return
			}
			for _, field := range c.Fields {
				if field.Label.Text != "" && !yield(field.Label.Text) {
					return
				}
			}
		}
	}
}

// declared returns, in lower case, all the names that it claims.
func (s *source) declared() (names []string) {
	if s.named() {
		names = append(names, s.folded)
	}
	for name := range s.memberNames() {
		names = append(names, strings.ToLower(name))
	}
	return names
}

// mentioned returns, in lower case, all the names whose declarations can matter to it.
func (s *source) mentioned() []string {
	names := append(s.declared(), s.folded)
	for _, name := range s.free {
		names = append(names, name.folded)
	}
	for _, name := range s.loose {
		names = append(names, strings.ToLower(name))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// A passage is a source with the comments that follow it.
type passage struct {
	*source
	trailing []syntax.Fault // in those comments
	parts    []*passage     // one for each piece
}

func (p *passage) equals(q *passage) bool {
	return p == q || p.source == q.source && p.trailing == nil && q.trailing == nil
}

// A layout is a text cut into passages.
type layout struct {
	spans    []syntax.Span
	passages []*passage
}

// A draft is a text as it is split, before any declaration is cut into pieces.
type draft struct {
	layout
	outline syntax.Outline
	// So many passages go beyond minimal logic, and so many have parts.
	extending, divisible int
}

// update parses the part of text that differs from d's.
func (d draft) update(m *budget.Meter, text string) draft {
	outline, head, tail := d.outline.Update(text)
	r := reader{meter: m, text: text, spare: map[string]*source{}}
	for _, p := range d.passages[head : len(d.passages)-tail] {
		r.recycle(p)
		d.count(p, -1)
	}
	changed, end := outline.Spans[head:len(outline.Spans)-tail], len(text)
	if tail > 0 {
		end = outline.Spans[len(outline.Spans)-tail].Start
	}
	read := r.read(changed, 0, end, mostCuts)
	for _, p := range read {
		d.count(p, 1)
	}
	d.outline, d.layout = outline, layout{outline.Spans, slices.Concat(d.passages[:head], read, d.passages[len(d.passages)-tail:])}
	return d
}

func (d *draft) count(p *passage, sign int) {
	if p.decl.Extends() {
		d.extending += sign
	}
	if p.parts != nil {
		d.divisible += sign
	}
}

// A reader parses passages, unless it has a spare source of the same text.
type reader struct {
	meter *budget.Meter
	text  string
	spare map[string]*source
}

func (r *reader) recycle(p *passage) {
	r.spare[p.decl.Text] = p.source
	for _, part := range p.parts {
		r.recycle(part)
	}
}

// read returns the passages at spans, which count from origin, with their parts to a depth of cuts.
// The comments of the last reach to end.
func (r *reader) read(spans []syntax.Span, origin, end, cuts int) []*passage {
	passages := make([]*passage, len(spans))
	for i, span := range spans {
		span, next := span.Shift(origin), end
		if i+1 < len(spans) {
			next = origin + spans[i+1].Start
		}
		p := &passage{source: r.parse(span.In(r.text))}
		for _, f := range syntax.LongArrows(r.text[span.End:next]) {
			f.At = f.At.Shift(span.End - span.Start)
			f.Fix.At = f.At
			p.trailing = append(p.trailing, f)
		}
		if passages[i] = p; p.pieces != nil && cuts > 0 {
			p.parts = r.read(p.pieces, span.Start, next, cuts-1)
		}
	}
	return passages
}

func (r *reader) parse(text string) *source {
	r.meter.Work(1 + len(text)/64)
	if s := r.spare[text]; s != nil {
		// Equal declarations are told apart by their syntax trees.
		delete(r.spare, text)
		return s
	}
	// The clone lets go of the rest of this version of the file.
	return newSource(syntax.ParseStepwise(strings.Clone(text), r.meter.Tick))
}
