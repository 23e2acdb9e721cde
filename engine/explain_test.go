package engine

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

func explained(t *testing.T, x *Formula, options ExplainOptions) string {
	t.Helper()
	text, err := x.Explain(t.Context(), options)
	if err != nil {
		t.Fatalf("%.200s: %v", x.formula.Text(), err)
	}
	return text
}

// svgText returns the characters of an image, which must be well-formed.
func svgText(t *testing.T, image string) string {
	t.Helper()
	var text strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(image)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, image)
		} else if data, ok := token.(xml.CharData); ok {
			text.Write(data)
		}
	}
}

func TestEveryVerdictHasItsEvidence(t *testing.T) {
	shown := map[string]int{}
	for _, x := range sampleFormulas(t, 300) {
		text := svgText(t, explained(t, x, ExplainOptions{Format: "svg"}))
		want := []string{"is " + x.Vocabulary().Empty(), "Kripke counter-model"}
		for term, err := range x.Spelled(true).Terms(t.Context(), 0) {
			if err != nil {
				t.Fatal(err)
			}
			want = []string{fmt.Sprint("has size ", term.Size), "Derivation in LJB", "Derivation in LJ⁺", string([]rune(term.Text)[:5])}
			break
		}
		if strings.Contains(text, "Search tree") && (strings.Contains(text, "dead end\n") || strings.Contains(text, "loop to (")) {
			want[1] = "Search tree"
		}
		for _, part := range want {
			if !strings.Contains(text, part) {
				t.Errorf("%s: no %q in\n%s", x.formula.Text(), part, text)
			}
		}
		shown[want[1]]++
	}
	if len(shown) != 3 {
		t.Errorf("the kinds of evidence are %v", shown)
	}
}

// The derivation follows the term through merged brackets, and uses L→ once for each hypothesis occurrence.
func TestEveryTermHasBothDerivations(t *testing.T) {
	for _, x := range sampleFormulas(t, 100) {
		drawn := 0
		for term, err := range x.Samples(t.Context(), 8, 1) {
			if err != nil {
				t.Fatal(err)
			}
			text := explained(t, x.Spelled(true), ExplainOptions{Term: term.Text})
			if strings.Count(text, "L→ ") != 2*term.Size || strings.Contains(text, "cut") {
				t.Fatalf("%s: %s\n%s", x.formula.Text(), term.Text, text)
			}
			drawn++
			if drawn == 5 {
				break
			}
		}
	}
}

func chainOf(count int, format string) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, format, i, i+1)
	}
	return b.String()
}

// largeFormulas are too much to draw, each in its own way.
func largeFormulas() string {
	return strings.Join([]string{
		"formula Exponential = p0 -> " + chainOf(50, "(p%d -> p%[1]d -> p%d) -> ") + "p50",
		"formula Deep = p0 -> " + chainOf(400, "(p%d -> p%d) -> ") + "p400",
		"formula Wide = (" + strings.Repeat("P -> ", 300) + "Q) -> P -> Q",
		"formula Atoms = " + chainOf(300, "p%[1]d -> ") + "Q",
		"formula Worlds = " + chainOf(60, "((p%[1]d -> q%[1]d) -> R) -> (p%[1]d -> q%[1]d -> R) -> ((q%[1]d -> p%[1]d) -> R) -> ") + "R",
		"formula Search = " + chainOf(30, "((forall x. P%[1]d(x) -> Q) -> Q) -> ") + "Q",
		"formula Nested = (" + chainOf(150, "(forall x%[1]d. P(x%[1]d) -> (") + "Q" + strings.Repeat(" -> Q) -> Q)", 150) + " -> Q) -> Q",
		"formula Long = " + chainOf(80, "("+strings.Repeat("語", 40)+"%[1]d -> Q) -> ") + "((forall x. R(x)) -> Q) -> Q",
	}, "\n")
}

func TestWhatIsTooLargeIsCutAndMarked(t *testing.T) {
	for _, x := range loadText(t, largeFormulas()).Formulas() {
		for _, format := range []string{"text", "latex", "dot", "svg"} {
			if text := explained(t, x, ExplainOptions{Format: format}); len(text) > 2<<20 || !strings.Contains(text, " cut") {
				t.Errorf("%s as %s: %d bytes\n%.600s", x.Name(), format, len(text), text)
			}
		}
	}
}

func TestJoinedPicturesAreOneDocument(t *testing.T) {
	f := loadText(t, "formula One = P -> P\nformula Two = P")
	join := func(format string) string {
		options := ExplainOptions{Format: format}
		return options.Join([]string{explained(t, f.Formula("One"), options), explained(t, f.Formula("Two"), options)})
	}
	var image struct {
		Titles []string `xml:"g>svg>title"`
	}
	if err := xml.Unmarshal([]byte(join("svg")), &image); err != nil || len(image.Titles) != 2 {
		t.Errorf("the image has the parts %q (%v)", image.Titles, err)
	}
	if text := join("latex"); strings.Count(text, `\end{document}`) != 1 || strings.Count(text, `\end{fitpage}`) != 2 {
		t.Error(text)
	}
}
