package figure

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestMarkupInATextStaysText(t *testing.T) {
	const text = `<b>&"\input{x}`
	leaf := &Node{Sequent: text, Mark: Cut, Note: text}
	d := Document{Title: text, Sections: []Section{
		{Heading: text, Notes: []string{text}, Legend: []string{text}, Tree: &Node{Sequent: text, Rule: text, Premises: []*Node{leaf}}},
		{Tree: &Node{Sequent: strings.Repeat("P", 2*widestPicture) + text, Rule: text, Premises: []*Node{leaf, leaf}}},
		{Worlds: []World{{Name: text, Lines: []string{text}}}},
	}}
	for _, c := range []struct{ output, escaped string }{
		{d.SVG(), `&lt;b&gt;&amp;&#34;\input{x}`},
		{d.DOT(), `<b>&amp;\"\\input{x}`},
	} {
		if all, safe := strings.Count(c.output, "input"), strings.Count(c.output, c.escaped); all != safe || all < 12 {
			t.Errorf("%d of %d are escaped in\n%s", safe, all, c.output)
		}
	}
	if output := d.LaTeX(); strings.Contains(output, `\input`) || strings.ContainsAny(output, `&<"`) {
		t.Error(output)
	}
}

func TestJSONKeepsTheProseOutOfTheFigures(t *testing.T) {
	d := Document{Title: "title", Sections: []Section{
		{Heading: "heading", Notes: []string{"`note`"}, Legend: []string{"legend"}, Tree: &Node{Sequent: "sequent", Rule: "rule"}},
		{Heading: "prose alone"},
	}}
	var got documentJSON
	if err := json.Unmarshal([]byte(d.JSON()), &got); err != nil || len(got.Sections) != 2 {
		t.Fatalf("%v in %s", err, d.JSON())
	}
	drawn := got.Sections[0]
	if drawn.Heading != "heading" || drawn.Notes[0] != "`note`" || drawn.Legend[0] != "legend" || got.Sections[1].SVG != "" {
		t.Errorf("got %+v", got)
	}
	if !strings.Contains(drawn.SVG, "sequent") || strings.Contains(drawn.SVG, "heading") || strings.Contains(drawn.SVG, "note") {
		t.Errorf("the figure is\n%s", drawn.SVG)
	}
}

func TestWideLettersKeepTheLinesAligned(t *testing.T) {
	tree := &Node{Sequent: "語", Rule: "r", Premises: []*Node{{Sequent: "語語", Rule: "a"}, {Sequent: "PQ", Mark: DeadEnd, Note: "no", Or: true}}}
	want := "" +
		"  ──── a      no\n" +
		"  語語    ‖   PQ\n" +
		"  ────────────── r\n" +
		"        語\n"
	if got := (Document{Sections: []Section{{Tree: tree}}}).Text(); !strings.HasSuffix(got, want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
