package ide

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/answer"
)

func randomProposition(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"A", "B", "A", "B", "C", "⊥", "()", "Bool"}[random.IntN(8)]
	}
	shape := []string{"(% -> %)", "(% -> %)", "(% | %)", "(% & %)", "(%, %, %)", "(~%)", "(Maybe %)", "(% <-> %)"}[random.IntN(8)]
	for strings.Contains(shape, "%") {
		shape = strings.Replace(shape, "%", randomProposition(random, random.IntN(depth)), 1)
	}
	return shape
}

// Whichever choices are taken, the term has no fault and can still be finished.
func TestEveryChoiceLeadsToAProof(t *testing.T) {
	taken := map[ChoiceKind]int{}
	for seed := range uint64(80) {
		random := rand.New(rand.NewPCG(seed, 4))
		formula := randomProposition(random, 2) + " -> " + randomProposition(random, 1) + " -> " + randomProposition(random, 2)
		f := loadText(t, "import \"prelude\"\nterm t : "+formula+" = ?")
		for cursor, moves := len(f.text), 0; ; moves++ {
			focus := f.FocusAt(t.Context(), cursor)
			if focus.Err != nil {
				t.Fatalf("seed %d: %v in\n%s", seed, focus.Err, f.text)
			} else if focus.Hole == nil || moves == 0 && focus.Hole.Verdict == answer.Empty {
				break
			}
			choices := slices.DeleteFunc(focus.Hole.Choices, func(c Choice) bool { return moves >= 4 && c.Kind != Fill })
			if len(choices) == 0 {
				t.Fatalf("seed %d: no way on (%s) in\n%s", seed, focus.Hole.Answer, f.text)
			}
			// The later of two draws, as refinements and splits come last.
			choice := choices[max(random.IntN(len(choices)), random.IntN(len(choices)))]
			taken[choice.Kind]++
			f, cursor = loadText(t, f.edited([]Edit{choice.Edit})), choice.Cursor
		}
	}
	if min(taken[Fill], taken[Refine], taken[Split]) < 10 {
		t.Errorf("too few choices of some kind were taken: %v", taken)
	}
}
