package engine

import (
	"cmp"
	"slices"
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
