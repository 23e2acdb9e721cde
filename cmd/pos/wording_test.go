package main

import (
	"strings"
	"testing"

	"poslang/engine"
)

func TestCountsInTheReadersWords(t *testing.T) {
	for declaration, want := range map[string]string{
		"formula It = P -> P -> P": "finite, 2 proofs, 1 scheme\n",
		"type It = a -> a -> a":    "finite, 2 functions, 1 scheme\n",
		"formula It = P | ~P":      "not provable\n",
		"type It = a -> b":         "not inhabited\n",
	} {
		file, err := engine.Load(t.Context(), declaration)
		if err != nil {
			t.Fatal(err)
		}
		x := file.Formula("It")
		counts, err := x.Count(t.Context(), 1)
		if err != nil {
			t.Fatal(err)
		}
		row := countJSON{Terms: new("2"), Schemes: new("1")}
		row.Verdict = counts.Verdict
		got := row.text(counts.Totals, wordingFor(x.Vocabulary()))
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", declaration, got, want)
		}
	}
}
