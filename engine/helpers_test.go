package engine

import (
	"flag"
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

var update = flag.Bool("update", false, "rewrite the golden output")
