package firstorder

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/decide"
	"poslang/engine/internal/solve/model"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 400, "how many random formulas to try")

// prove returns a term that the kernel accepts, or nil if so many turns find none.
func prove(t *testing.T, m *budget.Meter, goal *kernel.Expr, turns int) kernel.Term {
	t.Helper()
	s := Open(m, solver.Goal{Formula: goal}).(*Solver)
	s.turns = turns
	proof := s.prove()
	if proof != nil {
		if err := kernel.CheckNormal(m, proof, goal, nil); err != nil {
			t.Fatalf("%s: %v", notation.Style{}.Print(goal), err)
		}
	}
	return proof
}

func TestTextbookTerms(t *testing.T) {
	for _, test := range []struct{ goal, want string }{
		{"(forall x. P x -> Q x) -> (forall x. P x) -> forall x. Q x", `\f g. /\x. f @x (g @x)`},
		{"(forall x. ~P x) -> ~(exists x. P x)", `\f (@x, y). f @x y`},
		{"~(exists x. P x) -> forall x. ~P x", `\f. /\x. \y. f (@x, y)`},
		{"(exists x. forall y. R x y) -> forall y. exists x. R x y", `\(@x, f). /\y. (@x, f @y)`},
		{"P z -> (forall x. P x -> P (s x)) -> P (s (s (s z)))", `\y f. f @(s (s z)) (f @(s z) (f @z y))`},
		{"~(exists b. forall x. Shaves b x <-> ~Shaves x x)", `\(@b, f). let (g, h) = f @b in g (h (\y. g y y)) (h (\y. g y y))`},
		{"(forall x. P x) -> exists x. P x", `\f. (@_, f)`},
		{"(forall x. P x & Q x) -> (forall x. P x) & (forall x. Q x)", `\f. (/\x. fst (f @x), /\x. snd (f @x))`},
		{"(exists x. P x | Q x) -> (exists x. P x) | (exists x. Q x)", `\(@x, y). case y of { Left z -> Left (@x, z); Right z -> Right (@x, z) }`},
		{"(forall x. P x) | (forall x. Q x) -> forall x. P x | Q x", `\y. /\x. case y of { Left f -> Left (f @x); Right f -> Right (f @x) }`},
		{"((exists x. P x) -> Q) <-> forall x. P x -> Q", `(\f. /\x. \y. f (@x, y), \f (@x, y). f @x y)`},
		{"(forall x y. R x y) -> forall x. R x x", `\f. /\x. f @x @x`},
		{"~~(forall x. P x) -> forall x. ~~P x", `\f. /\x. \g. f (\h. g (h @x))`},
		{"forall x. ~~(P x | ~P x)", `/\x. \f. f (Right (\y. f (Left y)))`},
		{"(forall x y. R x y -> R y x) -> (forall x y z. R x y -> R y z -> R x z) -> (forall x. exists y. R x y) -> forall x. R x x", `\f g h. /\x. let (@y, u) = h @x in g @x @y @x u (f @x @y u)`},
		{"forall P Q. (forall x. P x -> Q x) -> (exists x. P x) -> exists x. Q x", `/\P Q. \f (@x, y). (@x, f @x y)`},
		{"(forall x. P x -> Maybe (Q x)) -> Maybe (P c) -> (forall x. ~Q x) -> (Maybe (P c) -> P c) -> exists x. (P x, Bool)", `\f y g h. (@c, (h y, False))`},
		{"(forall a. F a -> F [a]) -> F b -> F [[b]]", `\f x. f @[b] (f @b x)`},
		{"(forall x. P x -> [Q x]) -> ([Q c] -> R) -> P c -> R", `\f g y. g (f @c y)`},
	} {
		goal := linktest.Expr(t, test.goal)
		linktest.Run(t, func(m *budget.Meter) {
			got := "no proof"
			if proof := prove(t, m, goal, 1); proof != nil {
				got = term.Print(m, proof, goal, notation.Style{SystemF: true})
			}
			if got != test.want {
				t.Errorf("%s\n got %s\nwant %s", test.goal, got, test.want)
			}
		})
	}
}

func numeral(n int) string { return strings.Repeat("(s ", n) + "z" + strings.Repeat(")", n) }

// numbered joins a format, applied to each number from one up to n.
func numbered(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i+1)
	}
	return strings.Join(parts, separator)
}

// Each of these needs one of the search's techniques.
func TestHarderTheorems(t *testing.T) {
	for name, text := range map[string]string{
		"a new term":       "(forall x. ~P (f x)) -> ~(forall y. P y)",
		"an unused split":  "(forall x. P x | ~P x) -> ~~P c -> P c",
		"a second visit":   "((forall x. (P x -> Q) -> Q) -> Q) -> (forall x y. P x -> P y -> Q) -> (forall x. P x | (P x -> Q) -> Q) -> ((forall x. P x -> Q) -> Q) -> Q",
		"narrowing":        "(" + numbered(8, "exists x%[1]d. forall y%[1]d.", " ") + numbered(8, " P%[1]d x%[1]d y%[1]d", " &") + ") -> " + numbered(8, "forall y%[1]d. exists x%[1]d.", " ") + numbered(8, " P%[1]d x%[1]d y%[1]d", " &"),
		"factoring":        "exists a b c d e g. P a b c d e g <-> P (f z z) (f a a) (f b b) (f c c) (f d d) (f e e)",
		"multiplication":   "(forall y. Add z y y) -> (forall x y r. Add x y r -> Add (s x) y (s r)) -> (forall y. Mul z y z) -> (forall x y p r. Mul x y p -> Add y p r -> Mul (s x) y r) -> exists r. Mul " + numeral(5) + " " + numeral(6) + " r",
		"reversing a list": "(forall r. Rev nil r r) -> (forall x l a r. Rev l (cons x a) r -> Rev (cons x l) a r) -> exists r. Rev " + numbered(12, "(cons a%d", " ") + " nil" + strings.Repeat(")", 12) + " nil r",
		"Hilbert's axioms": "(forall a b. T (i a (i b a))) -> (forall a b c. T (i (i a (i b c)) (i (i a b) (i a c)))) -> (forall a b. T (i a b) -> T a -> T b) -> T (i p p)",
		"pigeons":          "(forall x. Bird x -> A x | B x | C x) -> (forall x y. D x y -> ~(A x & A y) & ~(B x & B y) & ~(C x & C y)) -> ~(exists a b c d. Bird a & Bird b & Bird c & Bird d & D a b & D a c & D a d & D b c & D b d & D c d)",
	} {
		goal := linktest.Expr(t, text)
		linktest.Run(t, func(m *budget.Meter) {
			if prove(t, m, goal, 40) == nil {
				t.Errorf("%s: no proof", name)
			}
		})
	}
}

func TestTakesOnlyFirstOrderGoals(t *testing.T) {
	for _, text := range []string{"(forall a. a) -> b", "exists a. a", "(forall f. P (f c)) -> P c", "Monad m => m (m a) -> m a"} {
		goal := linktest.Expr(t, text)
		linktest.Run(t, func(m *budget.Meter) {
			if Open(m, solver.Goal{Formula: goal}) != nil {
				t.Errorf("%s is taken", text)
			}
		})
	}
}

func TestGivesUpWithoutAVerdict(t *testing.T) {
	goal := linktest.Expr(t, "(forall x. P x -> Q x) -> P c -> Q d")
	linktest.Run(t, func(m *budget.Meter) {
		s := Open(m, solver.Goal{Formula: goal}).(*Solver)
		if verdict := s.Decide(); verdict != solver.Unknown || s.Witness(100) != nil || s.Tried() != "first-order proofs from 1 instance of the quantifiers" {
			t.Errorf("got %s after %s", verdict, s.Tried())
		}
	})
}

func TestAgreesWithDecideOnTheFragment(t *testing.T) {
	for seed := range *seeds {
		for _, goal := range []*kernel.Expr{linktest.Expr(t, linktest.Random(seed)), linktest.RandomFirstOrder(seed)} {
			linktest.Run(t, func(m *budget.Meter) {
				if !goal.Positive() {
					return
				}
				want, turns := decide.Provable(m, goal), 1
				if want {
					turns = 100
				}
				if got := prove(t, m, goal, turns) != nil; got != want {
					t.Errorf("seed %d: proved is %v for %s", seed, got, notation.Style{}.Print(goal))
				}
			})
		}
	}
}

func TestNothingIsBothProvedAndRefuted(t *testing.T) {
	proofs, undecided := 0, 0
	for seed := range *seeds {
		goal := linktest.RandomFirstOrder(seed)
		linktest.Run(t, func(m *budget.Meter) {
			refutes := func(steps int) (refuted bool) {
				m.Try(steps, func(m *budget.Meter) { refuted = model.Open(m, solver.Goal{Formula: goal}).Decide() == solver.Empty })
				return refuted
			}
			proved, refuted := prove(t, m, goal, 1) != nil, refutes(10_000)
			if !proved && !refuted {
				proved, refuted = prove(t, m, goal, 20) != nil, refutes(1_000_000)
			}
			switch {
			case proved && refuted:
				t.Errorf("seed %d: %s is both", seed, notation.Style{}.Print(goal))
			case proved:
				proofs++
			case !refuted:
				undecided++
				t.Logf("seed %d: %s is undecided", seed, notation.Style{}.Print(goal))
			}
		})
	}
	if proofs < int(*seeds)/5 || undecided > int(*seeds)/100 {
		t.Errorf("of %d formulas, %d are proved and %d undecided", *seeds, proofs, undecided)
	}
}
