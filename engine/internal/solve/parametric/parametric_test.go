package parametric

import (
	"errors"
	"math"
	"strings"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

var declarations = []string{
	"def CBool = forall X. X -> X -> X",
	"def CNat = forall X. X -> (X -> X) -> X",
	"def CList A = forall X. X -> (A -> X -> X) -> X",
	"def CPair A B = forall X. (A -> B -> X) -> X",
	"newtype Wrapped = Wrapped (forall X. X -> X -> X)",
	"data Boxed = Boxed c",
	"data Tree a = Leaf a | Node (Tree a) (Tree a)",
	"data Rose a = Rose a [Rose a]",
	"data Endless a = More a (Endless a)",
	"data Delay a = Now a | Later (Delay a)",
	"data Even a = Stop a | Up (Odd a)",
	"data Odd a = Down (Even a)",
	"data Branching i a = Tip a | Fork (i -> Branching i a)",
}

const notItsKind = "not its kind"

// answer returns the total of s, or else its verdict.
func answer(s solver.Solver) string {
	if s == nil {
		return notItsKind
	} else if verdict := s.Decide(); verdict != solver.Inhabited {
		return string(verdict)
	}
	total := s.(solver.Counter).Total()
	if total.Terms != nil {
		return total.Terms.String()
	}
	return string(total.Verdict)
}

// confirmed opens the goal, and has the kernel check its evidence, its witness and its chain.
func confirmed(t *testing.T, m *budget.Meter, goal *kernel.Expr) solver.Solver {
	t.Helper()
	s := Open(m, solver.Goal{Formula: goal, Certify: true})
	if s == nil {
		return nil
	}
	var err error
	switch s.Decide() {
	case solver.Empty:
		err = kernel.CheckRefutation(m, s.(solver.Certifier).Evidence().Refutation, goal, nil)
	case solver.Inhabited:
		err = errors.Join(
			kernel.CheckTerm(m, s.(solver.Certifier).Evidence().Proof, goal, nil),
			kernel.CheckNormal(m, s.(solver.Prover).Witness(math.MaxInt), goal, nil))
	}
	if reducer, ok := s.(solver.Reducer); ok {
		for _, link := range reducer.Chain() {
			err = errors.Join(err,
				kernel.CheckTerm(m, link.To, kernel.Implies(link.Left, link.Right), nil),
				kernel.CheckTerm(m, link.From, kernel.Implies(link.Right, link.Left), nil))
		}
	}
	if err != nil {
		t.Errorf("%s: %v", notation.Style{}.Print(goal), err)
	}
	return s
}

func TestAnswers(t *testing.T) {
	for _, c := range [][2]string{
		{"(forall a. a -> a) -> b -> b", "1"},
		{"CBool -> CBool -> CBool", "16"},
		{"Wrapped -> Bool", "4"},
		{"Maybe CBool -> Bool", "8"},
		{"(CBool -> CBool) -> Bool", "16"},
		{"CPair a a -> CPair a a", "4"},
		{"CPair CBool CBool -> Bool", "16"},
		{"(forall a. a) -> b", "1"},
		{"(forall a b. a -> b) -> Void", "1"},
		{"(forall a b. (a -> b) -> ()) -> Bool", "2"},
		{"(forall x. x -> Maybe x) -> a -> Maybe a", "4"},
		{"(forall x. Maybe x -> Maybe x) -> Bool", "4"},
		{"(forall x. (x, x) -> (x, x)) -> a -> a -> a", "16"},
		{"(forall x. (Bool -> Maybe x) -> Maybe x) -> ()", "1"},
		{"(forall x. (x -> a) -> x -> b) -> a -> b", "1"},
		{"(forall x. (x -> a) -> (x -> b) -> x -> c) -> a -> c", "empty"},
		{"(forall x. (forall y. (x -> y) -> y) -> x) -> Bool", "2"},
		{"(forall x. (forall y. P y -> x) -> x) -> (forall y. P y -> Q) -> Q", notItsKind},
		{"(forall x. ((x -> r) -> x) -> b) -> b", "1"},
		{"(forall x. Const Bool x) -> Bool", "4"},
		{"(forall x. Bool) -> Bool", "4"},
		{"a -> exists x. (x, x -> a)", "1"},
		{"exists x. x", "1"},
		{"exists x. (x, ~x)", "empty"},
		{"exists x. (Maybe x, x -> Bool)", "3"},
		{"a -> exists s. (s, s -> (a, s))", "1"},

		// An opaque name has no variance, individuals are not parametric, and empty is not ⊥.
		{"(forall x. x -> F x) -> a -> F a", notItsKind},
		{"(forall x. P x) -> P c", notItsKind},
		{"(forall f. f a -> f b) -> a -> b", notItsKind},
		{"(forall x. Q) -> P c -> P d -> Q", "inhabited"},
		{"~(forall a. ~~a -> a)", notItsKind},
		{"(forall a. a | ~a) -> b | ~b", notItsKind},
		{"(forall x. [x] -> [x]) -> Bool", notItsKind},
		{"Functor f => f a -> f a", notItsKind},
		{"Bool -> Bool", notItsKind},

		{"Monad m => a -> a", "1"},
		{"Monad m => m a -> [b]", "1"},
		{"Monad m => a -> a -> a", notItsKind},
		{"Monad m => m a -> a -> a", notItsKind},
		{"Monad m => (m b -> a) -> m b -> a", notItsKind},
		{"(forall x. P x) -> Boxed -> c -> c", notItsKind},
		{"(a -> [b]) -> [a] -> [c]", "1"},
		{"(forall x. x -> ((i -> x) -> x) -> x) -> Bool", notItsKind},

		{"CNat -> CNat", "infinite"},
		{"CNat -> b -> b", "1"},
		{"CList a -> a", "empty"},
		{"CList a -> CList b", "1"},
		{"[CBool] -> Bool", "infinite"},
		{"[a] -> a", "empty"},
		{"[a] -> NonEmpty a", "empty"},
		{"[a] -> [b]", "1"},
		{"[a] -> b -> b", "1"},
		{"[a] -> Maybe a", "infinite"},
		{"[[a]] -> [b]", "1"},
		{"[Void] -> Bool", "2"},
		{"~a -> [a] -> Bool", "2"},
		{"NonEmpty a -> a", "infinite"},
		{"(a -> b) -> [a] -> [b]", "infinite"},
		{"([a] -> [b], [a] -> () -> ())", "1"},
		{"Tree a -> a", "infinite"},
		{"Rose a -> a", "infinite"},
		{"Rose a -> b", "empty"},
		{"Endless a -> b", "1"},
		{"Delay a -> a", "1"},
		{"Delay (a, a) -> a", "infinite"},
		{"Even a -> Bool", "infinite"},
		{"Branching i a -> a", "empty"},
		{"(a -> b | c | d) -> (b -> c -> d -> r) -> r -> [a] -> r", "infinite"},
		{"(a -> [b]) -> a -> b", "empty"},
		{"(a -> [b]) -> a -> Bool", "infinite"},
		{"(a -> [b]) -> Bool", "inhabited"},
		{"(a -> NonEmpty a) -> Bool", "inhabited"},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			if got := answer(confirmed(t, m, linktest.Expr(t, c[0], declarations...))); got != c[1] {
				t.Errorf("%s: got %s, want %s", c[0], got, c[1])
			}
		})
	}
}

func TestRewriteRulesAreNotItsKind(t *testing.T) {
	linktest.Run(t, func(m *budget.Meter) {
		if s := Open(m, solver.Goal{Formula: linktest.Expr(t, "(forall x. x -> x) -> P c"), Rules: kernel.NewTheory(nil, nil)}); s != nil {
			t.Errorf("it is %s", s.Decide())
		}
	})
}

func TestTotalSaysWhenItRestsOnParametricity(t *testing.T) {
	for text, want := range map[string]bool{"CBool -> Bool": true, "CNat -> b -> b": true, "[a] -> [b]": false} {
		linktest.Run(t, func(m *budget.Meter) {
			if got := confirmed(t, m, linktest.Expr(t, text, declarations...)).(solver.Counter).Total(); got.Parametric != want {
				t.Errorf("%s: %+v", text, got)
			}
		})
	}
}

func TestUnique(t *testing.T) {
	for text, want := range map[string]bool{
		"(forall x. ~P x) -> ~(exists x. P x)": true, "forall a. (~a, a -> ())": true, "(~a, Bool)": false, "~~a -> a": false, "[Void]": true, "[()]": false, "Maybe Void | ()": false,
	} {
		linktest.Run(t, func(m *budget.Meter) {
			if got := Unique(m, linktest.Expr(t, text)); got != want {
				t.Errorf("%s: got %v", text, got)
			}
		})
	}
}

func TestTermsUseTheEncodingDirectly(t *testing.T) {
	goal := linktest.Expr(t, "CBool -> a -> a -> a", declarations...)
	linktest.Run(t, func(m *budget.Meter) {
		var got string
		for _, found := range confirmed(t, m, goal).(solver.Lister).Terms() {
			got += term.Print(m, found, goal, notation.Style{}) + "\n"
		}
		if strings.Count(got, "\n") != 4 || strings.Contains(got, "case") {
			t.Errorf("listed\n%s", got)
		}
	})
}

func TestAFiniteListingHasEachFunctionOnce(t *testing.T) {
	for text, want := range map[string]string{
		"[Void] -> Bool":    `\xs. False; \xs. True; `,
		"[a] -> ~a -> Bool": `\xs f. False; \xs f. True; `,
	} {
		goal := linktest.Expr(t, text)
		linktest.Run(t, func(m *budget.Meter) {
			got, s := "", confirmed(t, m, goal).(solver.Lister)
			for _, found := range s.Terms() {
				got += term.Print(m, found, goal, notation.Style{}) + "; "
			}
			if got != want || !s.Distinct() {
				t.Errorf("%s: %s", text, got)
			}
		})
	}
}
