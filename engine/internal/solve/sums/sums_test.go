package sums

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

func solve(t *testing.T, text string, use func(*Solver)) {
	t.Helper()
	goal := linktest.Expr(t, text, "data Tree a = Leaf a | Node (Tree a) (Tree a)", "data Three = One | Two | Three")
	linktest.Run(t, func(m *budget.Meter) { use(Open(m, solver.Goal{Formula: goal}).(*Solver)) })
}

func TestTotals(t *testing.T) {
	for _, c := range []struct{ goal, want string }{
		{strings.Repeat("Bool -> ", 12) + "Bool", new(big.Int).Lsh(big.NewInt(1), 4096).String()},
		{strings.Repeat("Bool -> ", 40) + "Bool", "too large"},
		{strings.Repeat("Bool -> ", 200) + "a -> a", "1"},
		{"((((Bool -> Bool) -> Bool) -> Bool) -> Bool) -> Bool", "too large"},
		{"Three -> Three", "27"},
		{"a -> Tree a", "infinite"},
		{"Void -> Tree a", "1"},
		{"(a -> Maybe b) -> a -> [b]", "infinite"},

		// One application at a time can give `b` or `c`, and never both.
		{"(a -> a | b | c) -> a -> (b -> c -> r) -> r -> r", "1"},
		{"(a -> a | b | c) -> a -> a -> (b -> c -> r) -> r -> r", "infinite"},
		{"(a -> a -> a | b | c) -> a -> (b -> c -> r) -> r -> r", "infinite"},
		{"(a -> b | c | d) -> a -> a -> (b -> c -> d -> r) -> r -> r", "1"},
		{"(a -> b | c | d) -> a -> a -> a -> (b -> c -> d -> r) -> r -> r", "64"},
		// Only the endless path has a choice.
		{"(a -> a | b) -> ~(b, c) -> a -> Either d (c -> Bool)", "2"},
		{"(a -> a | b) -> ~b -> a -> a", "infinite"},
		{"(a -> a) -> (a -> Bool) -> a -> b -> b", "1"},
		{"(a -> Maybe b) -> (b -> Maybe a) -> a -> Bool", "infinite"},

		{"(a -> exists x. (x, x, x -> b)) -> a -> b", "2"},
		{"(a -> exists x. (x, x -> b)) -> a -> a -> b", "2"},
		{"(a -> exists x. (x, x -> a)) -> a -> a", "infinite"},
		{"(a -> exists x. (x, x -> a)) -> a -> b -> b", "1"},
		{"(a -> exists x. (x, x -> Bool)) -> a -> Bool", "4"},
		{"((forall x. x -> x) -> Bool) -> Bool", "4"},
		{"((forall x. x -> x -> x) -> Bool) -> Bool", "16"},

		{"((a -> Bool) -> Bool) -> (a -> Bool) -> Bool", "65536"},
		{"((a -> Bool) -> Bool) -> (a -> a -> Bool) -> Bool", "infinite"},
		{"((a -> Bool) -> a -> Bool) -> a -> Bool", "infinite"},
		{"((a -> Bool) -> Bool) -> ((b -> Bool) -> Bool) -> Bool", "65536"},
		{"~a -> ((a -> Bool) -> Bool) -> Bool", "4"},
		{"~c -> ((a -> Bool) -> Bool) -> Bool", "16"},
		{"(a -> b -> Void) -> ((a -> Bool) -> Bool) -> ((b -> Bool) -> Bool) -> Bool", "at least 2"},
	} {
		solve(t, c.goal, func(s *Solver) {
			total := s.Total()
			got := total.Terms.String()
			switch {
			case total.Verdict == solver.Inhabited:
				got = "at least " + total.AtLeast.String()
			case total.Verdict == solver.Infinite:
				got = "infinite"
			case total.Terms == nil:
				got = "too large"
			}
			if got != c.want {
				t.Errorf("%.100s: got %.100s, want %.100s", c.goal, got, c.want)
			}
		})
	}
}

func TestAListingNeedsNoCount(t *testing.T) {
	solve(t, strings.Repeat("Bool -> ", 40)+"Bool", func(s *Solver) {
		if first := firstTerms(s, 2); len(first) != 2 || !strings.HasSuffix(s.show(first[1]), ". True") {
			t.Errorf("%d terms", len(first))
		}
	})
}

func TestListings(t *testing.T) {
	const twelve = `\x y z u v w x1 y1 z1 u1 v1 w1. `
	for _, c := range []struct {
		goal string
		want []string
	}{
		{"Bool -> Bool", []string{`\x. False`, `\x. x`, `\x. True`, `\x. case x of { False -> True; True -> False }`}},
		{"(a, b) -> (b, a)", []string{`\(x, y). (y, x)`}},
		{"Maybe a -> Maybe a", []string{`\x. Nothing`, `\x. x`}},
		{"(a -> Maybe b) -> (b -> Maybe c) -> a -> Maybe c", []string{`\f g x. Nothing`, `\f g x. case f x of { Nothing -> Nothing; Just y -> g y }`}},
		{"~~(a | ~a)", []string{`\f. f (Right (\x. f (Left x)))`}},
		{"(a | b) -> ~a -> b", []string{`\x f. case x of { Left y -> absurd (f y); Right y -> y }`}},
		{"(exists x. (x, x -> a)) -> a", []string{`\(@x, (y, f)). f y`}},
		{"a -> [a]", []string{`\x. []`, `\x. [x]`, `\x. [x, x]`, `\x. [x, x, x]`}},
		{strings.Repeat("Bool -> ", 12) + "Bool", []string{
			twelve + "False", twelve + "True", twelve + "x", twelve + "case x of { False -> True; True -> False }",
		}},
	} {
		solve(t, c.goal, func(s *Solver) {
			var got []string
			for _, listed := range firstTerms(s, 4) {
				got = append(got, s.show(listed))
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("%s:\n%s", c.goal, strings.Join(got, "\n"))
			}
		})
	}
}
