package parametric

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/lang/term/termtest"
	"poslang/engine/internal/solve/model"
	"poslang/engine/internal/solve/synth"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 200, "how many random formulas each property is tried on")

// each tries a property on every seed for a while, and requires that it applied to one in so many.
func each(t *testing.T, oneIn uint64, property func(m *budget.Meter, seed uint64) bool) {
	t.Helper()
	var applied uint64
	for seed := range *seeds {
		linktest.Run(t, func(m *budget.Meter) {
			m.Try(300_000, func(m *budget.Meter) {
				if property(m, seed) {
					applied++
				}
			})
		})
	}
	if applied < *seeds/oneIn {
		t.Errorf("it applied to only %d of %d", applied, *seeds)
	}
}

// encodings pairs a connective over A and B with ways to write it by quantifiers over X.
var encodings = [][]string{
	{"A -> B"},
	{"A -> B", "forall X. (B -> X) -> A -> X", "forall X. (X -> A) -> X -> B", "exists X. (A -> X, X -> B)"},
	{"(A, B)", "forall X. (A -> B -> X) -> X", "forall X. (A -> X) -> (X, B)", "exists X. (X, X -> (A, B))", "exists X. (X -> A, (X, B))"},
	{"A | B", "forall X. (A -> X) -> (B -> X) -> X", "forall X. (A | B -> X) -> X", "forall X. (A -> X, B -> X) -> X", "exists X. (X | B, X -> A)"},
	{"Maybe A", "forall X. X -> (A -> X) -> X", "forall X. (A -> X) -> Maybe X", "forall X. (Maybe A -> X) -> X"},
	{"Bool", "forall X. X -> X -> X", "forall X. (X, X) -> X", "forall X. Maybe X -> Maybe X"},
	{"()", "forall X. X -> X", "exists X. X"},
	{"Void", "forall X. X"},
}

func encode(r *rand.Rand, depth int) (direct, encoded string) {
	if depth == 0 || r.IntN(4) == 0 {
		atom := []string{"a", "a", "b"}[r.IntN(3)]
		return atom, atom
	}
	a, encodedA := encode(r, depth-1)
	b, encodedB := encode(r, depth-1)
	ways := encodings[r.IntN(len(encodings))]
	fill := func(way, a, b string) string {
		return "(" + strings.NewReplacer("Bool", "Bool", "A", a, "B", b, "X", fmt.Sprint("x", depth)).Replace(way) + ")"
	}
	return fill(ways[0], a, b), fill(ways[r.IntN(len(ways))], encodedA, encodedB)
}

func TestEncodingsCountAsTheirDatatypes(t *testing.T) {
	each(t, 3, func(m *budget.Meter, seed uint64) bool {
		r := rand.New(rand.NewPCG(seed, 0))
		premise, encodedPremise := encode(r, 2)
		conclusion, encodedConclusion := encode(r, 2)
		direct, encoded := "a -> "+premise+" -> "+conclusion, "a -> "+encodedPremise+" -> "+encodedConclusion
		goal := linktest.Expr(t, encoded)
		if goal.Positive() {
			return false
		}
		s := confirmed(t, m, goal)
		got, want := answer(s), answer(positive(m, linktest.Expr(t, direct), false))
		if got != want && got != "inhabited" && want != "inhabited" {
			t.Errorf("%s has %s, but %s has %s", encoded, got, direct, want)
		} else if got != "empty" && s != nil {
			checkRoundTrip(t, m, s.(*exact))
		}
		return true
	})
}

// checkRoundTrip checks that a listed term of the goal reduces to the function that it was made from.
func checkRoundTrip(t *testing.T, m *budget.Meter, s *exact) {
	t.Helper()
	listed := 0
	for _, original := range s.reduced.Terms() {
		back := s.restore(original)
		if err := kernel.CheckNormal(m, back, s.goal, nil); err != nil {
			t.Errorf("%s: %v", notation.Style{}.Print(s.goal), err)
			return
		}
		for _, link := range s.chain {
			back = term.Normalise(m, apply(link.To, back))
		}
		for seed := uint64(0); seed < 3 && !s.end.Quantified(); seed++ {
			if termtest.Meaning(m, back, s.end, seed) != termtest.Meaning(m, original, s.end, seed) {
				t.Errorf("%s: term %d comes back as another function", notation.Style{}.Print(s.goal), listed)
			}
		}
		listed++
		if listed == 4 {
			return
		}
	}
}

// polymorphic returns a formula in which quantifiers over types stand anywhere.
func polymorphic(r *rand.Rand, depth int, atoms []string) string {
	part := func() string { return polymorphic(r, depth-1, atoms) }
	switch pick := r.IntN(12); {
	case depth == 0 || pick == 0:
		return atoms[max(r.IntN(len(atoms)), r.IntN(len(atoms)))]
	case pick < 4:
		x := fmt.Sprint("x", depth)
		return "(" + []string{"forall ", "forall ", "exists "}[r.IntN(3)] + x + ". " + polymorphic(r, depth-1, append(atoms[:len(atoms):len(atoms)], x)) + ")"
	case pick < 10:
		return "(" + part() + []string{" -> ", " -> ", " -> ", " -> ", " | ", " & "}[pick-4] + part() + ")"
	}
	return "(" + []string{"Maybe ", "List ", "Tree ", "Cont a ", "Not "}[r.IntN(5)] + part() + ")"
}

func TestVerdictsAgreeWithTheSearches(t *testing.T) {
	each(t, 5, func(m *budget.Meter, seed uint64) bool {
		r := rand.New(rand.NewPCG(seed, 1))
		text := polymorphic(r, 4, []string{"a", "b"}) + " -> " + polymorphic(r, 2, []string{"a", "b"})
		goal := linktest.Expr(t, text, "data Tree a = Leaf a | Node (Tree a) (Tree a)")
		s := confirmed(t, m, goal)
		if s == nil {
			return false
		}
		other := synth.Open
		if s.Decide() == solver.Inhabited {
			other = model.Open
		}
		m.Try(10_000, func(m *budget.Meter) {
			if o := other(m, solver.Goal{Formula: goal}); o != nil && o.Decide() != solver.Unknown && s.Decide() != solver.Unknown {
				t.Errorf("%s is both proved and refuted", text)
			}
		})
		if reduced, ok := s.(*exact); ok && s.Decide() == solver.Inhabited {
			checkRoundTrip(t, m, reduced)
		}
		return true
	})
}

// A function of lists is a function for each length, so it can be compared with the first few.
func TestListsCountAsTheirLengths(t *testing.T) {
	parts := []string{"a", "a", "b", "c", "Void", "()", "Bool", "(a -> b)", "(a -> a -> b)", "(a | b)", "(a, b)", "~a", "~b", "(a -> Maybe b)", "Maybe c", "[c]"}
	each(t, 2, func(m *budget.Meter, seed uint64) bool {
		r := rand.New(rand.NewPCG(seed, 2))
		premise := func() string { return parts[r.IntN(len(parts)-1)] }
		element, rest := premise(), premise()+" -> "+premise()+" -> "+parts[r.IntN(len(parts))]
		text := "[" + element + "] -> " + rest
		var factors []string
		for length := range 4 {
			factors = append(factors, answer(positive(m, linktest.Expr(t, strings.Repeat(element+" -> ", length)+rest), false)))
		}
		want := "infinite"
		if factors[0] == "empty" || factors[3] == "1" {
			want = factors[0]
		}
		goal := linktest.Expr(t, text)
		s := confirmed(t, m, goal)
		if got := answer(s); got != want {
			t.Errorf("%s has %s, but at the first lengths %v", text, got, factors)
		} else if total, err := strconv.Atoi(got); err == nil && total <= 32 {
			keys, listed := map[string]bool{}, 0
			for _, found := range s.(solver.Lister).Terms() {
				if err := kernel.CheckNormal(m, found, goal, nil); err != nil {
					t.Errorf("%s: %v", text, err)
				} else if keys[term.Key(m, found)], listed = true, listed+1; listed > total {
					break
				}
			}
			if listed != total || len(keys) != total || !s.(solver.Lister).Distinct() {
				t.Errorf("%s has %d terms, but %d are listed", text, total, listed)
			}
		}
		return true
	})
}
