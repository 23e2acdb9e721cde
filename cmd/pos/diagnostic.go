package main

import (
	"fmt"
	"strings"

	"poslang/engine"
)

// render writes a diagnostic for people, with its source line and related places.
func (src *source) render(d engine.Diagnostic, colours palette) string {
	const red, yellow, cyan, bold = "1;31", "1;33", "1;36", "1"
	var b strings.Builder
	show := func(span engine.Span, colour, label, message string) {
		line, column := src.lines.position(span.Start)
		text, carets := src.lines.excerpt(span)
		place := fmt.Sprintf("%s:%d:%d:", printable(src.path), line, column)
		fmt.Fprintf(&b, "%s %s %s\n  %s\n  %s\n", colours.paint(bold, place), colours.paint(colour, label+":"), printable(message), text, colours.paint(colour, carets))
	}
	colour := yellow
	if d.Severity == engine.Error {
		colour = red
	}
	show(d.Span, colour, d.Severity.String(), d.Message+" ["+d.Code+"]")
	for _, related := range d.Related {
		show(related.Span, cyan, "note", related.Message)
	}
	return b.String()
}

type placeJSON struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

type relatedJSON struct {
	placeJSON
	Message string `json:"message"`
}

type diagnosticJSON struct {
	File string `json:"file"`
	placeJSON
	Severity string        `json:"severity"`
	Code     string        `json:"code"`
	Message  string        `json:"message"`
	Related  []relatedJSON `json:"related,omitempty"`
}

func (src *source) place(span engine.Span) (p placeJSON) {
	p.Line, p.Column = src.lines.position(span.Start)
	p.EndLine, p.EndColumn = src.lines.position(span.End)
	return p
}

func (src *source) encode(d engine.Diagnostic) diagnosticJSON {
	encoded := diagnosticJSON{File: src.path, placeJSON: src.place(d.Span), Severity: d.Severity.String(), Code: d.Code, Message: d.Message}
	for _, related := range d.Related {
		encoded.Related = append(encoded.Related, relatedJSON{src.place(related.Span), related.Message})
	}
	return encoded
}
