package model

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

var update = flag.Bool("update", false, "rewrite the golden files")

const declarations = `
data Nat = Z | S Nat
data Stream a = Cons a (Stream a)
data Rose a = Rose a [Rose a]
data Tree a = Leaf a | Node (Tree a) (Tree a)
data Even a = Stop | Skip (Odd a)
data Odd a = Take a (Even a)
data Ordinal a = Zero a | Limit (Nat -> Ordinal a)
data Abstract
def Same a b = forall P. P a -> P b
`

// refute searches for so many steps. It returns a nil sentence if the goal is declined.
func refute(m *budget.Meter, goal *kernel.Expr, steps int) *Solver {
	s := &Solver{meter: m, goal: goal}
	s.refute(steps)
	return s
}

func TestRefutes(t *testing.T) {
	for _, text := range []string{
		"P | ~P",
		"(a -> b) | (b -> a)",
		"(a -> b | c | d) | (b -> a | c | d) | (c -> a | b | d) | (d -> a | b | c)",
		"a | (a -> b | (b -> c | (c -> d | ~d)))",

		"(forall y. exists x. R x y) -> exists x. forall y. R x y",
		"~(forall x. P x) -> exists x. ~P x",
		"(forall x. P x | Q) -> (forall x. P x) | Q",
		"exists x. P x -> forall y. P y",
		"(Q -> exists x. P x) -> exists x. Q -> P x",
		"(forall x. P x | ~P x) -> ~~(exists x. P x) -> exists x. P x",
		"P z -> (forall x. P x -> P (s (s x))) -> P (s z)",
		"P z -> (forall x. P x -> P (s (s (s (s (s x)))))) -> P (s z)",
		"(forall x y. R x y -> R y x) -> (forall x y z. R x y -> R y z -> R x z) -> forall x. R x x",
		"forall P Q. (forall x. P x | Q x) -> (forall x. P x) | (forall x. Q x)",
		"(forall x. F x -> F [x]) -> F a -> F (a -> a)",
		"(forall x. P x -> Q) -> P (f a) -> R f",

		// These have only infinite counter-models.
		"~~(forall x. P x | ~P x)",
		"(forall x. ~~P x) -> ~~(forall x. P x)",
		"~(forall x. P x) -> ~~(exists x. ~P x)",
		"~~(exists x. P x -> forall y. P y)",
		"(forall x y. ~~R x (f y)) -> ~~(forall x y. R x (f y))",
		"~~(forall a. a | ~a)",
		"~~(forall a. ~~a -> a)",
		"((forall a b. ((a -> b) -> a) -> a) -> c) -> ~~c",

		"forall a. ~~a -> a",
		"~(forall a. ~~a -> a)",
		"(forall a. ~a | ~~a) -> b | ~b",
		"(forall a b. (a -> b) | (b -> a)) -> ~~c -> c",
		"(forall a. a -> a) -> b",
		"(exists a. (a -> b, a -> c)) -> b",
		"(forall r. (a -> r) -> (b -> r) -> r) -> a",
		"Same a b -> Same a c",
		"Abstract", "~Abstract",

		"[a] -> a", "[[a]] -> [a] -> a", "Stream ()", "Nat -> a", "Rose a -> b", "Tree a -> b", "Even a -> a",
		"~~Tree a -> a", "Ordinal ⊥", "([a] -> b) -> a", "(forall a. [a] -> f a) -> f b -> b",

		"Monad m => m a -> a",
		"Functor f => a -> f a",
		"Functor f => f a -> f b -> f (a, b)",
		"Applicative f => f (f a) -> f a",
		"Monad m => (a -> m b) -> m (a -> b)",
		"Monad m => m (a | b) -> m a | m b",
		"Functor f => Functor g => f (g a) -> g (f a)",
		"Monad m => Monad n => m (n (m a)) -> m (n a)",
		"Semigroup a => [a] -> a",
		"(forall f. Functor f => (a -> f b) -> s -> f t) -> b -> t",
		"(forall f. Applicative f => (a -> f b) -> s -> f t) -> s -> a",
		"(forall m. Monad m => m a) -> b",
		"exists f. (f a, forall x. f x -> b)",
	} {
		goal := linktest.Expr(t, text, declarations)
		linktest.Run(t, func(m *budget.Meter) {
			if s := refute(m, goal, 5e6); !s.refuted() {
				t.Errorf("%s is not refuted by %s", text, s.Tried())
			}
		})
	}
}

// Each of these has a proof, and a careless model would refute it.
func TestSparesTheorems(t *testing.T) {
	for _, text := range []string{
		"(forall x. P x) -> exists x. P x",
		"(forall x. Q) -> Q",
		"(forall x. P x) -> P (f c)",
		"(forall x. P (f x) | Q) -> forall y. P (f (f y)) | Q",
		"(forall x. P x) -> P (a -> b)",
		"(forall x. P (x -> a)) -> P (b -> a)",
		"(forall x. P (forall y. R x y)) -> P (forall y. R c y)",
		"(forall x. P x) -> P (\\y. f y y)",
		"(forall a. a) -> b",
		"(forall a. P a -> a) -> P (b -> c) -> b -> c",
		"(forall f. P (f a)) -> P (g a a)",
		"(forall f. P (f a) -> Q (f b)) -> P a -> Q b",
		"(forall a. a | ~a) -> ~~b -> b",
		"(forall a b. ((a -> b) -> a) -> a) -> c | ~c",
		"Same a b -> Same b a",
		"(forall P. P a -> P b) -> (forall x. Q x a) -> forall x. Q x b",
		"(forall f. f a -> f b) -> (b -> c) -> a -> c",
		"~~(exists a. a & b -> c)", "(forall a. a | ~a) -> forall a b. (a -> b) | (b -> a)", "~(forall a. a)", "(exists a. a & (a -> b)) -> b",
		"exists a. a", "exists a. ~a", "exists f. (f (), ~f ⊥)", "exists f. (~f (), f ⊥)",
		"(forall f. Functor f => (a -> f b) -> s -> f t) -> s -> a",
		"Monad m => m (m a) -> m a",
		"(forall m. Monad m => m a) -> [a]",
		"Functor Maybe", "Monad (Either e)", "Functor Rose",
		"~Stream a", "Stream a -> b", "[a]", "Rose a -> a", "a -> Rose a", "Odd a -> a", "a -> Odd a", "Tree a -> a", "Ordinal a -> a",
	} {
		goal := linktest.Expr(t, text, declarations)
		linktest.Run(t, func(m *budget.Meter) {
			if s := refute(m, goal, 1e5); s.sentence == nil || s.refuted() {
				t.Errorf("%s is declined or refuted", text)
			}
		})
	}
}

func TestDeclines(t *testing.T) {
	for _, text := range []string{
		"exists x y P. P x & ~P y",
		"(forall a. a -> P a) -> Q f -> Q (f x)",
	} {
		goal := linktest.Expr(t, text, declarations)
		linktest.Run(t, func(m *budget.Meter) {
			s := Open(m, solver.Goal{Formula: goal})
			if verdict, tried := s.Decide(), s.(solver.Reporter).Tried(); verdict != solver.Unknown || !strings.HasPrefix(tried, "no models") {
				t.Errorf("%s is %s after %s", text, verdict, tried)
			}
		})
	}
	if Open(nil, solver.Goal{Formula: kernel.Opaque("P"), Rules: kernel.NewTheory(nil, nil)}) != nil {
		t.Error("a goal with rewrite rules is taken")
	}
}

func TestExplain(t *testing.T) {
	const path = "testdata/explain.txtar"
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i, file := range archive.Files {
		goal := linktest.Expr(t, file.Name)
		linktest.Run(t, func(m *budget.Meter) {
			s := Open(m, solver.Goal{Formula: goal})
			s.Decide()
			document, _ := s.(solver.Explainer).Explain("Goal", notation.Style{SystemF: true})
			if archive.Files[i].Data = []byte(document.Text()); !*update {
				if diff := cmp.Diff(string(file.Data), document.Text()); diff != "" {
					t.Errorf("%s:\n%s", file.Name, diff)
				}
			}
		})
	}
	if *update {
		if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
