package paste

import (
	"encoding/json"
	"flag"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var seeds = flag.Uint64("seeds", 10_000, "how many damaged questions to try")

// Every reader gets every text, as the language may be misjudged.
func TestDamagedQuestionsAreReadOrRefused(t *testing.T) {
	stored, err := os.ReadFile("../../../testdata/cases/asked.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	var questions [][]string
	for line := range strings.Lines(string(stored)) {
		var q struct{ Text string }
		if err := json.Unmarshal([]byte(line), &q); err != nil {
			t.Fatal(err)
		}
		questions = append(questions, regexp.MustCompile(`\w+|[-=:>]+|(?s:.)`).FindAllString(q.Text, -1))
	}
	dialects := []*dialect{haskell(), idris(), agda(), lean(), coq(), scala(), textbook()}
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 0))
		pieces := slices.Clone(questions[r.IntN(len(questions))])
		d := detect(strings.Join(pieces, ""))
		if r.IntN(4) == 0 {
			d = dialects[r.IntN(len(dialects))]
		}
		for range 1 + r.IntN(3) {
			other, from := questions[r.IntN(len(questions))], r.IntN(len(pieces)+1)
			start := r.IntN(len(other))
			pieces = slices.Replace(pieces, from, min(from+r.IntN(1<<r.IntN(6)), len(pieces)), other[start:min(start+r.IntN(4), len(other))]...)
		}
		readOrRefuse(t, d, strings.Join(pieces, ""))
	}
}

func readOrRefuse(t *testing.T, d *dialect, text string) {
	defer func() {
		if r := recover(); r != nil {
			t.Errorf("%s %q: %v", d.name, text, r)
		}
	}()
	if _, fault := d.translate(text, nil); fault != nil && (fault.At.Start > fault.At.End || fault.At.End > len(text)) {
		t.Errorf("%s %q: the fault is at %v", d.name, text, fault.At)
	}
}
