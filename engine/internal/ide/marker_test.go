package ide

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
)

// Each archive in testdata/marker holds sources, NAME.pos, and what their markers
// give, NAME.want. A marker is a line of its own, which is taken out of the source:
//
//	type Step = Nat -> Nat
//	            ^ hover
//
// Its carets select the text above them; a single one is a cursor.

var update = flag.Bool("update", false, "rewrite the golden output of the marker tests")

type marker struct {
	*testing.T
	file     *File
	span     Span
	verb     string
	argument string
}

var markerLine = regexp.MustCompile(`^( *)(\^+) (\S+) ?(.*)\n$`)

func readMarkers(source string) (text string, markers []marker) {
	above := ""
	for line := range strings.Lines(source) {
		parts := markerLine.FindStringSubmatch(line)
		if parts == nil {
			text, above = text+line, line
			continue
		}
		offset := func(column int) int { return len(text) - len(above) + len(string([]rune(above)[:column])) }
		span := Span{offset(len(parts[1])), offset(len(parts[1]))}
		if len(parts[2]) > 1 {
			span.End = offset(len(parts[1]) + len(parts[2]))
		}
		markers = append(markers, marker{span: span, verb: parts[3], argument: parts[4]})
	}
	return text, markers
}

func TestMarkers(t *testing.T) {
	paths, err := filepath.Glob("testdata/marker/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no archives: ", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { checkArchive(t, path) })
	}
}

func checkArchive(t *testing.T, path string) {
	want, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	got := &txtar.Archive{Comment: want.Comment}
	for _, source := range want.Files {
		if name, ok := strings.CutSuffix(source.Name, ".pos"); ok {
			got.Files = append(got.Files, source, txtar.File{Name: name + ".want", Data: []byte(runMarkers(t, string(source.Data)))})
		}
	}
	if *update {
		if err := os.WriteFile(path, txtar.Format(got), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(string(txtar.Format(want)), string(txtar.Format(got))); diff != "" {
		t.Errorf("(-want +got); -update accepts it\n%s", diff)
	}
}

func runMarkers(t *testing.T, source string) string {
	text, markers := readMarkers(source)
	file := loadText(t, text)
	var out strings.Builder
	for _, m := range markers {
		m.T, m.file = t, file
		run := verbs[m.verb]
		if run == nil {
			t.Fatalf("no marker is called %q", m.verb)
		}
		fmt.Fprintf(&out, "%s: %s\n", strings.TrimSpace(m.verb+" "+m.argument), m.show(m.span))
		for _, line := range strings.Split(strings.Join(run(m), "\n"), "\n") {
			fmt.Fprintln(&out, strings.TrimRight("  "+line, " "))
		}
	}
	return out.String()
}

// show returns the lines of a span, with the span marked.
func (m marker) show(s Span) string {
	text := m.file.text
	after, _, _ := strings.Cut(text[s.End:], "\n")
	marked := "«" + text[s.Start:s.End] + "»"
	if s.Start == s.End {
		marked = "‸"
	}
	return text[strings.LastIndexByte(text[:s.Start], '\n')+1:s.Start] + marked + after
}

// changes returns the lines that edits make new, and the diagnostics of the result.
func (m marker) changes(edits []Edit) (lines []string) {
	edited, old := m.file.edited(edits), strings.Split(m.file.text, "\n")
	for _, line := range strings.Split(edited, "\n") {
		if !slices.Contains(old, line) {
			lines = append(lines, "+ "+line)
		}
	}
	for _, d := range diagnoseFully(m, loadText(m, edited)) {
		lines = append(lines, fmt.Sprintf("! %s at %s", d.Code, edited[d.Span.Start:d.Span.End]))
	}
	return lines
}
