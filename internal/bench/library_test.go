package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestFamilyOf(t *testing.T) {
	for name, want := range map[string]entry{
		"SYJ201+1.020": {family: "SYJ201", size: 21},
		"portia_7":     {family: "portia", size: 8},
		"cross0x":      {family: "cross", size: 1},
		"SYN391+1":     {family: "SYN"},
		"peirce":       {family: "peirce"},
	} {
		if family, size := familyOf(name); family != want.family || size != want.size {
			t.Errorf("%s is number %d of %s, want %d of %s", name, size, family, want.size, want.family)
		}
	}
}

func TestLibraryVerdictsAreChecked(t *testing.T) {
	t.Chdir("../..")
	t.Setenv("TPTP", "")
	folder := t.TempDir()
	write := func(name, text string) {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		} else if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("Axioms/p.ax", "fof(a, axiom, p).")
	write("Problems/A/A1.p", "% Status (intuit.) : Theorem\ninclude('Axioms/p.ax'). fof(c, conjecture, p | q).")
	write("Problems/A/A2.p", "% Status : Theorem\n% Status (intuit.) : Non-Theorem\nfof(c, conjecture, p | ~p).")
	write("Problems/A/A3.p", "% Status : CounterSatisfiable\nfof(c, conjecture, p).")
	write("Problems/A/A4.p", "% Status : Theorem\nfof(c, conjecture, a = a).")
	b := bench{limit: time.Minute, cpu: true}
	if err := b.measure(t.Context(), nil, filepath.Join(folder, "Problems")); err != nil {
		t.Error(err)
	}
	for i, want := range []string{inhabited, empty, empty, unknown} {
		if e := b.library.entries[i]; e.verdict != want {
			t.Errorf("%s is expected to be %s, want %s", e.name, e.verdict, want)
		}
	}

	write("expected.tsv", "problem\tverdict\tpeer_seconds\nA1\topen\t-\nA2\tinhabited\t0.5\n")
	b = bench{limit: time.Minute}
	if err := b.measure(t.Context(), nil, folder); err == nil || !strings.HasSuffix(err.Error(), "wrong verdicts: A2") {
		t.Errorf("a wrong verdict gave %v", err)
	}
	if first, second := b.library.entries[0], b.library.entries[1]; first.peerDecides || second.peerTime != time.Second/2 {
		t.Errorf("the peer's results are read as %+v and %+v", first, second)
	}
}
