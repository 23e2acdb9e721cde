package model

import (
	"flag"
	"strings"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 300, "how many random formulas to try")

const declarations = `
data Nat = Z | S Nat
data Stream a = Cons a (Stream a)
data Rose a = Rose a [Rose a]
data Tree a = Leaf a | Node (Tree a) (Tree a)
data Even a = Stop | Skip (Odd a)
data Odd a = Take a (Even a)
data Ordinal a = Zero a | Limit (Nat -> Ordinal a)
data Abstract
data Phantom a = Phantom
data Applied f a = Applied (f a)
def Same a b = forall P. P a -> P b
`

// refute searches for so many steps, and has the kernel check what it finds.
func refute(t *testing.T, m *budget.Meter, goal solver.Goal, steps int) *Solver {
	t.Helper()
	s := &Solver{meter: m, goal: goal, searched: true}
	s.found = s.refute(steps)
	if s.found == nil {
		return s
	}
	if err := kernel.CheckRefutation(m, s.found, goal.Formula, kernel.Under(goal.Rules)); err != nil {
		t.Errorf("%s: %s", notation.Style{}.Print(goal.Formula), notation.Style{}.Reason(err))
	}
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
		"(forall x. F x -> G x) -> F (forall a. a -> a) -> G (forall a. a -> a -> a)",
		"forall a. (forall x. P x -> a) -> P a -> P (a, a)",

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
		"Phantom (forall a. a) -> (forall a. a -> a) -> b",
		"Applied G () -> (forall g y. Applied g y -> Applied G y) -> b",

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
			if s := refute(t, m, solver.Goal{Formula: goal}, 5e6); s.found == nil {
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
			if s := refute(t, m, solver.Goal{Formula: goal}, 1e5); s.sentence == nil || s.found != nil {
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
}
