package answer

import (
	"slices"
	"testing"
)

func TestTheTermThatAPersonMeansComesFirst(t *testing.T) {
	for formula, want := range map[string]string{
		"(a -> a) -> (a -> a) -> a -> a":                       `\f g x. f (g x)`,
		"(a -> b) -> Maybe a -> Maybe b":                       `\f x. case x of { Nothing -> Nothing; Just y -> Just (f y) }`,
		"(a <-> b) -> a -> b":                                  `\(f, _). f`,
		"[a] -> Maybe a":                                       `\xs. case xs of { [] -> Nothing; x : _ -> Just x }`,
		"Maybe a -> Maybe a -> Maybe a":                        `\x y. case x of { Nothing -> y; Just z -> Just z }`,
		"Monoid m => m -> m":                                   `\d x. x`,
		"[a] -> [a] -> [a]":                                    `\xs ys. fold xs of { [] -> ys; x : zs -> x : zs }`,
		"[(a, b)] -> ([a], [b])":                               `\xs. fold xs of { [] -> ([], []); (x, y) : (ys, zs) -> (x : ys, y : zs) }`,
		"(a, a) -> (a, a)":                                     `\x. x`,
		"(s -> (a, s)) -> (a -> s -> (b, s)) -> s -> (b, s)":   `\f g x. let (y, z) = f x in g y z`,
		"(a -> b) -> [a] -> [b]":                               `\f xs. fold xs of { [] -> []; x : ys -> f x : ys }`,
		"(s -> Maybe (a, s)) -> (a -> b) -> s -> Maybe (b, s)": `\f g x. case f x of { Nothing -> Nothing; Just (y, z) -> Just (g y, z) }`,
		"State s a -> (a -> State s b) -> State s b":           `\(State f) g. State (\x. let (y, z) = f x in runState (g y) z)`,
		"Ordering -> Maybe Ordering":                           `\x. Just x`,
		"Monoid w => (a, w) -> (b, w) -> (a, b, w)":            `\d (x, y) (z, u). (x, z, mappend d y u)`,
		"a -> a -> a -> (a -> a -> a) -> a":                    `\x y z f. f x (f y z)`,
	} {
		q := ask(t, "import \"prelude\"\nquery Q = "+formula)
		best, err := q.Best(t.Context(), 5)
		if err != nil || len(best) == 0 || best[0].Text != want {
			t.Errorf("%s: %v, %v", formula, best, err)
		}
		if glance := q.Summarize(t.Context()).Best; len(glance) == 0 || glance[0].Text != want {
			t.Errorf("%s at a glance: %v", formula, glance)
		}
	}
}

func TestTheSimplestTermIsAmongTheBest(t *testing.T) {
	best, err := ask(t, "type Nat = a -> (a -> a) -> a").Best(t.Context(), 5)
	if err != nil || len(best) != 5 || slices.Index(best, Inhabitant{1, `\x f. x`}) != 4 {
		t.Errorf("Best = %v, %v", best, err)
	}
}
