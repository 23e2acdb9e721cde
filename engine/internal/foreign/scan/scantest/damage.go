// Package scantest makes texts that are nearly well formed, for the tests of readers.
package scantest

import (
	"flag"
	"iter"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

var count = flag.Uint64("damaged", 2000, "how many damaged texts each reader gets")

// Damaged yields the same texts on every run. Each is one of texts, with some of its pieces replaced by those of others.
func Damaged(texts []string) iter.Seq[string] {
	piece := regexp.MustCompile(`\w+|[-=:>]+|(?s:.)`)
	var cut [][]string
	for _, text := range texts {
		cut = append(cut, piece.FindAllString(text, -1))
	}
	return func(yield func(string) bool) {
		for seed := range *count {
			r := rand.New(rand.NewPCG(seed, 0))
			pieces := slices.Clone(cut[r.IntN(len(cut))])
			for range 1 + r.IntN(3) {
				other := cut[r.IntN(len(cut))]
				start := r.IntN(len(other))
				from := r.IntN(len(pieces) + 1)
				to := min(from+r.IntN(1<<r.IntN(6)), len(pieces))
				pieces = slices.Replace(pieces, from, to, other[start:min(start+r.IntN(4), len(other))]...)
			}
			if !yield(strings.Join(pieces, "")) {
				return
			}
		}
	}
}
