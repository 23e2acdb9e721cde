package engine

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func TestRawGrammarsParseAndCheck(t *testing.T) {
	checked := 0
	for _, x := range sampleFormulas(t, 60) {
		g, err := x.RawGrammar(WithMemoryLimit(t.Context(), 1<<20))
		if errors.Is(err, ErrMemory) {
			continue
		} else if err != nil {
			t.Fatalf("%s: %v", x.Name(), err)
		}
		text := "def B = ∀y ((P(y) → Q) → (P(y) → Q))\n" + x.entry.Syntax.Text + "\n" + g.Text
		if faults := diagnoseFully(t, loadText(t, text)); slices.ContainsFunc(faults, func(d Diagnostic) bool { return d.Code != "similar-name" }) {
			t.Errorf("%s\n%v", text, faults)
		}
		checked++
		seen := map[string]bool{}
		for name, sequent := range g.Sequents {
			if seen[sequent] || !strings.Contains(g.Text, "-- "+sequent+"\n  "+name+" ") {
				t.Errorf("%s: the sequent of %s, %s, is repeated or not shown", x.Name(), name, sequent)
			}
			seen[sequent] = true
		}
	}
	if checked < 200 {
		t.Errorf("only %d grammars were small enough", checked)
	}
}
