package synth

import (
	"math"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/lang/term/termtest"
	"poslang/engine/internal/paper"
	"poslang/engine/internal/solve/decide"
	"poslang/engine/internal/solve/model"
	"poslang/internal/budget"
)

var declarations = []string{
	"data Tree a = Leaf a | Node (Tree a) (Tree a)",
	"data Branching i a = Tip a | Fork (i -> Branching i a)",
	"newtype StateT s m a = StateT (s -> m (a, s))",
	"def Same a b = forall P. P a -> P b",
	"def Optic s t a b = forall f. Functor f => (a -> f b) -> s -> f t",
}

// prove returns a checked term, or nil if there is none within so many steps.
func prove(t *testing.T, m *budget.Meter, goal *kernel.Expr, steps int) (found kernel.Term) {
	t.Helper()
	m.Try(steps, func(m *budget.Meter) { found = New(m, goal).Witness(math.MaxInt) })
	if found != nil {
		if err := kernel.CheckNormal(m, found, goal, nil); err != nil {
			t.Errorf("%s: %v", notation.Style{}.Print(goal), err)
		}
	}
	return found
}

func list(t *testing.T, m *budget.Meter, goal *kernel.Expr, most int) (texts []string) {
	t.Helper()
	for _, found := range New(m, goal).Terms() {
		if err := kernel.CheckNormal(m, found, goal, nil); err != nil {
			t.Errorf("%s: %v", notation.Style{}.Print(goal), err)
		}
		printer := term.NewPrinter(m, goal, notation.Style{SystemF: true})
		printer.Hide = term.HideAll
		texts = append(texts, printer.Print(found))
		if len(texts) == most {
			break
		}
	}
	return texts
}

func TestProves(t *testing.T) {
	for _, text := range []string{
		"(forall a. a | ~a) -> ~~b -> b",
		"(forall a. ~~a -> a) -> b | ~b",
		"(forall a b. ((a -> b) -> a) -> a) -> c | ~c",
		"Same a b -> Same b a",
		"Same a b -> Same (f a) (f b)",
		"Same a b -> Same c b -> Same a c",
		"Optic s t a b -> s -> a",
		"Optic s t a b -> (a -> b) -> s -> t",
		"Optic s t a b -> Optic a b c d -> Optic s t c d",
		"(s -> a) -> (s -> b -> t) -> Optic s t a b",
		"Monad m => Applicative m",
		"Monad m => m a -> m b -> m c -> m d -> m (a, b, c, d)",
		"Monad m => m a -> (a -> m b) -> (a -> b -> m c) -> (b -> c -> m (Either d e)) -> (d -> m r) -> (a -> e -> m r) -> m r",
		"Monad m => m (Either e a) -> (a -> m (Either e b)) -> m (Either e b)",
		"Applicative f => Applicative g => f (g (a -> b)) -> f (g a) -> f (g b)",
		"Functor f => (exists b. (b -> a, f b)) -> f a",
		"(forall f. f a -> f b) -> (a -> r) -> b -> r",
		"(forall t. t f a -> t g a) -> f a -> g a",
		"(exists x. forall y. R x y) -> forall y. exists x. R x y",
		"(forall x. exists y. R x y) -> exists u v. R c u & R u v",
		"~(exists b. forall x. Shaves b x <-> ~Shaves x x)",
		"(forall x. P x) -> exists x. P x",
		"P z -> (forall x. P x -> P (s x)) -> P (s (s (s (s (s (s (s (s z))))))))",
		"(forall P. P z -> (forall n. P n -> P (s n)) -> forall n. P n) -> E z -> (forall n. E n -> O (s n)) -> (forall n. O n -> E (s n)) -> forall n. E n | O n",
		"Tree a -> a",
		"i -> Branching i a -> a",
	} {
		linktest.Run(t, func(m *budget.Meter) {
			if prove(t, m, linktest.Expr(t, text, declarations...), 2_000_000) == nil {
				t.Errorf("%s is not proved", text)
			}
		})
	}
}

// Unification must keep each of these from a term by itself, without the kernel's help.
func TestNoVariableEscapes(t *testing.T) {
	for _, text := range []string{
		"(forall y. exists x. R x y) -> exists x. forall y. R x y",
		"exists x. P x -> forall y. P y",
		"(exists x. P x) -> forall x. P x",
		"(forall x. P x | Q) -> (forall x. P x) | Q",
		"(forall x. R x x) -> exists x. R x (s x)",
		"(forall x. R x x) -> exists x. forall y. R x y",
		"(forall x. R x x) -> exists f. forall y z. R (f y) (g y z)",
		"Functor f => a -> f a",
		"Monad m => m a -> a",
		"[a] -> a",
	} {
		linktest.Run(t, func(m *budget.Meter) {
			var s *Solver
			verdict := solver.Unknown
			m.Try(200_000, func(m *budget.Meter) {
				s = New(m, linktest.Expr(t, text))
				verdict = s.Decide()
			})
			if refused := s.bySize.refused + s.byDepth.refused; verdict != solver.Unknown || refused > 0 || s.Tried() == "" {
				t.Errorf("%s is %s, with %d refused terms, after trying %q", text, verdict, refused, s.Tried())
			}
		})
	}
}

func TestNaturalTermComesFirst(t *testing.T) {
	for _, c := range []struct{ goal, want string }{
		{"(a -> b) -> [a] -> [b]", `\f xs. fold xs of { [] -> []; x : ys -> f x : ys }`},
		{"(a -> r -> r) -> r -> [a] -> r", `\f x xs. fold xs of { [] -> x; y : z -> f y z }`},
		{"(a -> b) -> Tree a -> Tree b", `\f x. fold x of { Leaf y -> Leaf (f y); Node y z -> Node y z }`},
		{"[Maybe a] -> [a]", `\xs. fold xs of { [] -> []; x : ys -> case x of { Nothing -> ys; Just y -> y : ys } }`},
		{"Monad m => m (m a) -> m a", `\d x. bind d x (\y. y)`},
		{"Monad m => (a -> m b) -> (b -> m c) -> a -> m c", `\d f g x. bind d (f x) g`},
		{"Functor f => f (a, b) -> (f a, f b)", `\d x. (fmap d (\(y, _). y) x, fmap d (\(_, y). y) x)`},
		{"Applicative f => f a -> f b -> f (a, b)", `\d x. ap d (ap d (pure d (\y z. (y, z))) x)`},
		{
			"Monad m => StateT s m a -> (a -> StateT s m b) -> StateT s m b",
			`\d (StateT f) g. StateT (\x. bind d (f x) (\(y, z). let StateT h = g y in h z))`,
		},
		{
			"Monad m => Monoid w => m (a, w) -> (a -> m (b, w)) -> m (b, w)",
			`\d d1 x f. bind d x (\(y, z). bind d (f y) (\(u, v). pure d (u, mappend d1 z v)))`,
		},
		{
			"Applicative f => (a -> f b) -> [a] -> f [b]",
			`\d g xs. fold xs of { [] -> pure d []; x : y -> ap d (ap d (pure d (\z ys. z : ys)) (g x)) y }`,
		},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			if got := list(t, m, linktest.Expr(t, c.goal, declarations...), 1); !slices.Equal(got, []string{c.want}) {
				t.Errorf("%s starts with %q, want %q", c.goal, got, c.want)
			}
		})
	}
}

func TestListingIsRepeatableAndHasNoPlainRepeats(t *testing.T) {
	goal := linktest.Expr(t, "(a -> b) -> [a] -> [b]")
	linktest.Run(t, func(m *budget.Meter) {
		first := list(t, m, goal, 8)
		if again := list(t, m, goal, 8); len(first) != 8 || !slices.Equal(first, again) {
			t.Errorf("listed %q, then %q", first, again)
		}
		// A term that does not use f always gives the empty list.
		constant := slices.DeleteFunc(first[:5], func(text string) bool { return strings.Count(text, " f ")+strings.Count(text, "[f ") > 0 })
		if !slices.Equal(constant, []string{`\f xs. []`}) {
			t.Errorf("listed %q", constant)
		}
		if got := list(t, m, linktest.Expr(t, "(forall x. P x -> Q x) -> P c -> P c -> Q c"), 8); len(got) != 2 {
			t.Errorf("listed %q, want both terms", got)
		}
	})
}

func TestListsWhatThePaperCounts(t *testing.T) {
	compared := 0
	for seed := range uint64(150) {
		goal := linktest.Expr(t, linktest.Random(seed))
		linktest.Run(t, func(m *budget.Meter) {
			exact := paper.Open(m, solver.Goal{Formula: goal}).(*paper.Solver)
			if exact.Decide() != solver.Inhabited || !exact.Finite() || exact.Total().Terms.BitLen() > 4 {
				return
			}
			compared++
			want := int(exact.Total().Terms.Int64())
			if got := list(t, m, goal, want); len(got) != want {
				t.Errorf("%s has %d terms, but only %q are listed", linktest.Random(seed), want, got)
			}
		})
	}
	if compared < 10 {
		t.Errorf("only %d formulas were compared", compared)
	}
}

func TestAgreesWithTheOtherSolvers(t *testing.T) {
	proved, refuted := 0, 0
	for seed := range uint64(400) {
		linktest.Run(t, func(m *budget.Meter) {
			g := termtest.New(m, seed)
			g.Quantifiers = seed%2 == 0
			goal := kernel.Implies(g.Formula(2), kernel.Implies(g.Formula(2), g.Formula(2)))
			verdict, steps := solver.Unknown, 10_000
			if goal.Positive() {
				verdict = decide.Open(m, solver.Goal{Formula: goal}).Decide()
			} else {
				m.Try(20_000, func(m *budget.Meter) {
					if s := model.Open(m, solver.Goal{Formula: goal}); s != nil {
						verdict = s.Decide()
					}
				})
			}
			switch verdict {
			case solver.Inhabited:
				proved, steps = proved+1, 2_000_000
			case solver.Empty:
				refuted++
			}
			if found := prove(t, m, goal, steps) != nil; verdict != solver.Unknown && found != (verdict == solver.Inhabited) {
				t.Errorf("seed %d: %s is %s, but proved is %v", seed, notation.Style{}.Print(goal), verdict, found)
			}
		})
	}
	if proved < 50 || refuted < 50 {
		t.Errorf("only %d were provable and %d refuted", proved, refuted)
	}
}

func TestGivesUpOnAnEndlessChain(t *testing.T) {
	linktest.Run(t, func(m *budget.Meter) {
		if verdict := New(m, linktest.Expr(t, "(forall x. P (s x) -> P x) -> P z")).Decide(); verdict != solver.Unknown {
			t.Errorf("it is %s", verdict)
		}
	})
}
