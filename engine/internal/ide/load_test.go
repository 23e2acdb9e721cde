package ide

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func loadText(t testing.TB, text string) *File {
	t.Helper()
	f, err := Load(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// diagnoseFully returns the diagnostics of f, with those that need a search.
func diagnoseFully(t testing.TB, f *File) []Diagnostic {
	t.Helper()
	all := f.Diagnostics()
	for _, check := range f.Checks() {
		found, err := check.Run(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, found...)
	}
	return all
}

func afterEdits(text string, edits []Edit) string {
	for _, e := range slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int { return cmp.Compare(b.Span.Start, a.Span.Start) }) {
		text = text[:e.Span.Start] + e.Text + text[e.Span.End:]
	}
	return text
}

// BenchmarkLoad reads and checks each kind of text at two sizes, ten times apart.
func BenchmarkLoad(b *testing.B) {
	for _, c := range []struct {
		name, head, part, tail string
		parts                  int
	}{
		{"declarations", "", "type T# = forall X. (A# -> X) -> A# -> X\nterm t# : T# = /\\X. \\f a. f a\n", "", 5_000},
		{"names", "type T0 = A\n", "type T# = P# x -> T@\n", "", 10_000},
		{"rules", "formula G = P (F c1)\n", "rule F c# = d#\n", "", 10_000},
		{"arrows", "formula F = ", "p# -> ", "p1", 30_000},
	} {
		for _, parts := range []int{c.parts, 10 * c.parts} {
			var text strings.Builder
			for i := range parts {
				text.WriteString(strings.ReplaceAll(strings.ReplaceAll(c.part, "#", strconv.Itoa(i+1)), "@", strconv.Itoa(i)))
			}
			b.Run(fmt.Sprint(c.name, "=", parts), func(b *testing.B) {
				for b.Loop() {
					if faults := loadText(b, c.head+text.String()+c.tail).Diagnostics(); len(faults) > 0 {
						b.Fatal(faults[0])
					}
				}
			})
		}
	}
}
