package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestParseDeclaration(t *testing.T) {
	for source, want := range map[string]string{
		"formula Goal = p":                      "p",
		"formula Goal =\n (p) -> (q -> (r))":    "(p) -> (q) -> r",
		"formula Goal = ((p -> q) -> p) -> p":   "(((p) -> q) -> p) -> p",
		"formula Goal =":                        "",
		"formula Goal = p ->":                   "",
		"formula Goal = (p":                     "",
		"formula Goal = p)":                     "",
		"formula Goal = p -> &":                 "",
		"formula Goal = forall x. P(x) -> P(x)": "",
	} {
		got := ""
		if f, err := parseDeclaration(source); err == nil {
			got = plain(f)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", source, got, want)
		}
	}
}

func TestDisguiseKeepsTheShapeAndChangesNamesAndOrder(t *testing.T) {
	f, err := parseDeclaration("formula Goal = p -> q -> r -> s -> t -> u -> p")
	if err != nil {
		t.Fatal(err)
	}
	names := map[string]string{}
	got := plain(f.disguised(rand.New(rand.NewPCG(1, 0)), names))
	for name, disguise := range names {
		got = strings.ReplaceAll(got, disguise, strings.ToUpper(name))
	}
	if want := strings.ToUpper(plain(f)); got == want || len(got) != len(want) || !strings.HasSuffix(got, "P") || len(names) != 6 {
		t.Errorf("got %s, want %s in another order", got, want)
	}
}

func TestMeasureChecksVerdicts(t *testing.T) {
	t.Chdir("../..")
	folder := t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("K_1.pos", "formula Goal = p -> q -> p")
	write("Peirce_1.pos", "formula Goal = ((p -> q) -> p) -> p")
	measure := func(peirce string) error {
		write("expected.tsv", "problem\tverdict\nK_1\tinhabited\nPeirce_1\t"+peirce+"\n")
		b := bench{limit: time.Minute}
		return b.measure(t.Context(), []string{"plain", "shuffled", "quantified"}, folder)
	}
	if err := measure(empty); err != nil {
		t.Error(err)
	}
	if err := measure(inhabited); err == nil || !strings.Contains(err.Error(), "Peirce_1: the verdict is empty") {
		t.Errorf("a wrong verdict gave %v", err)
	}
}
