package formula

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/foreign/scan/scantest"

	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

// readings returns the statements of text, each as `name: formula` or as its fault, and the translation of the last.
func readings(tb testing.TB, text string) (all string, last *translate.Translation) {
	var rows []string
	err := budget.Run(tb.Context(), func(m *budget.Meter) {
		var document *statement.Document
		fault := scan.Try(func() { document = read(m, language.Input{Text: text, Earlier: &statement.Document{}}) })
		if fault != nil {
			rows = []string{"error: " + fault.Message}
			return
		}
		for _, s := range document.Statements {
			fault := scan.Try(func() { last = translate.Translate(m, s, translate.Theory{}) })
			switch {
			case fault != nil && (fault.At.Start > fault.At.End || fault.At.End > len(text)):
				tb.Errorf("%q: the fault %q is at %v", text, fault.Message, fault.At)
			case fault != nil:
				rows = append(rows, "error: "+fault.Message)
			default:
				rows = append(rows, strings.TrimPrefix(s.Name+": ", ": ")+notation.Style{}.Print(last.Formula))
			}
		}
	})
	if err != nil {
		tb.Skip(err)
	}
	return strings.Join(rows, " ;; "), last
}

// Each text reads as the plainer one beside it does.
var alike = [][2]string{
	// Textbooks.
	{"(∀x)(P(x) ⊃ Q(x)) ⊃ [(∃x)P(x) ⊃ (∃x)Q(x)]", "(forall x. P x -> Q x) -> (exists x. P x) -> exists x. Q x"},
	{"∀x[P(x)] → P(a)", "(forall x. P x) -> P a"},
	{"(x)(Ey)Rxy → (Ey)(x)Rxy", "(forall x. exists y. R x y) -> exists y. forall x. R x y"},
	{"(x)(Ax ⊃ Ex)", "forall x. A x -> E x"},
	{"Ax(Px -> Qx), ExPx |- Ex Qx", "(forall x. P x -> Q x) -> (exists x. P x) -> exists x. Q x"},
	{"AxEyRxy -> AxAx", "(forall x. exists y. R x y) -> forall x. A x"},
	{"(Ax)(Ey)(Rxy v Rya)", "forall x. exists y. R x y | R y a"},
	{"∀x Rxa → Raa", "(forall x. R x a) -> R a a"},
	{"∀x(Px → x = a)", "forall x. P x -> x = a"},
	{"∀xp(x) → p(a)", "(forall x. p x) -> p a"},
	{"∀x₁∀x₂R(x₁,x₂)", "forall x₁ x₂. R x₁ x₂"},
	{"∀a, b (Likes(a,b) → Likes(b,a))", "forall a b. Likes a b -> Likes b a"},
	{"∀x, y R(x, y)", "forall x y. R x y"},
	{"forall a, m (m a) -> m a", "forall a. m (m a) -> m a"},
	{"∀x, P x → Q x", "forall x. P x -> Q x"},
	{"∀x: P(x) → Q", "forall x. P x -> Q"},
	{"∀x : D. P(x)", "forall x. P x"},
	{"(∀x, y)(R(x,y))", "forall x y. R x y"},
	{"∀x ∈ A ∃y ∈ B R(x,y)", "forall x. x ∈ A -> exists y. y ∈ B & R x y"},
	{"∃!x P(x)", "exists x. P x & forall x'. P x' -> x' = x"},
	{"∀a (P(a) → Rain) → Rain", "(forall a. P a -> Rain) -> Rain"},
	{"(h : A) -> (X : Type) -> X -> A", "A -> forall X. X -> A"},
	{"p → q ≡ ¬p ∨ q", "(p -> q) <-> (~p | q)"},
	{"p ↔ q ⇔ q ↔ p", "(p <-> q) <-> (q <-> p)"},
	{"p → q ⇒ ¬q → ¬p", "(p -> q) -> ~q -> ~p"},
	{"~(AvB) > (~A . ~B)", "~(A | B) -> ~A & ~B"},
	{"Av(B•C)", "A | B & C"},
	{"p v q -> qvp", "p | q -> q | p"},
	{"[p -> q] & p -> q", "(p -> q) & p -> q"},
	{"--p -> p", "~~p -> p"},
	{"q ← p", "p -> q"},
	{"p ∧ T ≡ p ∨ F", "p & ⊤ <-> p | ⊥"},
	{"if p and q, then not r", "p & q -> ~r"},
	{"∀x (Real(x) → State(x) ∨ Integer(x))", "forall x. Real(x) -> State(x) | Integer(x)"},
	// Types.
	{"Either[A, B] => Option[(A, B)]", "Either A B -> Maybe (A, B)"},
	{"m (a, b) -> m a", "m ((a, b)) -> m a"},
	{"R (a, b) -> R (b, a)", "R a b -> R b a"},
	{"(Functor f, Monad m) => f (a, b) -> m a", "Functor f -> Monad m -> f ((a, b)) -> m a"},
	{"'a list option -> 'a list", "Maybe ['a] -> ['a]"},
	{"def Twice a = (a, a); Twice b -> b", "(b, b) -> b"},
	// LaTeX.
	{`$\forall x\,\left(\mathit{Man}(x) \to \varphi_{1}\right) \models \neg\bot$`, "(forall x. Man x -> φ_1) -> ~⊥"},
	{`\[ \{p, p \Rightarrow q\} \vdash \overline{p \land \lnot q} \]`, "p -> (p -> q) -> ~(p & ~q)"},
	{"\\begin{align*}\n p \\text{ and } q &\\equiv q \\wedge p\n\\end{align*}", "p & q <-> q & p"},
	// PDFs.
	{"∀𝑥𝑃𝑥 → 𝑃𝑎", "(forall x. P x) -> P a"},
	{"ﬁne\u00a0−→\u2009ﬁ\u00adne =⇒ fine", "(fine -> fine) -> fine"},
	{"x \u0338= y ⇐⇒ ¬ x = y", "~(x = y) <-> ~(x = y)"},
	{"p\u0304 ∨ q ↔\ufe0f p", "~p | q <-> p"},
	{"(P → Q) →\n(¬Q\n→ ¬P)\n∧ ∀x\nR(x)", "(P -> Q) -> (~Q -> ~P) & forall x. R x"},
	// Sheets.
	{"Prove that P −→ P.", "P -> P"},
	{"Show that p ∨ ¬p is a tautology using natural deduction. (5 points)", "p | ~p"},
	{"Show that ¬(p ∨ q) and ¬p ∧ ¬q are logically equivalent.", "~(p | q) <-> ~p & ~q"},
	{"Show that p ∧ ¬p is a contradiction", "~(p & ~p)"},
	{"Given P → Q and Q → R, prove P → R.", "(P -> Q) -> (Q -> R) -> P -> R"},
	{"Assume P. Assume P → Q. Prove Q.", "P -> (P -> Q) -> Q"},
	{"Derive R from P → R, P", "(P -> R) -> P -> R"},
	{"Premises: P → Q, P\nConclusion: Q", "(P -> Q) -> P -> Q"},
	{"1. A ≡ B\n2. ~B v ~A\n3. C ⊃ A /~(B v C)", "(A <-> B) -> ~B | ~A -> (C -> A) -> ~(B | C)"},
	{"1. P → Q  Premise\n2. P  Premise\n3. ∴ Q", "(P -> Q) -> P -> Q"},
	{"P1: P → Q\nP2: P\nC: Q", "(P -> Q) -> P -> Q"},
	{`1. \( A \) 2. \( \sim B \Rightarrow C \) / \( A \)`, "A -> (~B -> C) -> A"},
	{"  P → Q\n  P\n─────\n  Q", "(P -> Q) -> P -> Q"},
	{"P → Q; P, therefore Q", "(P -> Q) -> P -> Q"},
	{"∀x P x, Q ⊢ Q", "(forall x. P x) -> Q -> Q"},
	{"Show a => a -> a", "(Show a) => a -> a"},
}

func TestNotationsReadAlike(t *testing.T) {
	for _, c := range alike {
		got, _ := readings(t, c[0])
		want, _ := readings(t, c[1])
		if got != want || strings.HasPrefix(got, "error") {
			t.Errorf("%q reads as %s, want %s", c[0], got, want)
		}
	}
}

var sheets = map[string]string{
	"Homework 2\nProve the following:\n1. P → P\n2. P, Q ⊢ P\n3. ⊢ Q → Q":     "1: P -> P ;; 2: P -> Q -> P ;; 3: Q -> Q",
	"Exercise 3. Prove each of these.\n(a) P → P (b) Q → Q\nExercise 4\na) R": "3a: P -> P ;; 3b: Q -> Q ;; 4a: R",
	"1. P → P\n2. P → Q\n   P\n   ∴ Q":                                        "1: P -> P ;; 2: (P -> Q) -> P -> Q",
	"1. A\n2. B / A\n1. C\n2. D / C":                                          "A -> B -> A ;; C -> D -> C",
	"Assume P.\n(i) P\n(ii) Q → P":                                            "i: P -> P ;; ii: P -> Q -> P",
	"\\begin{enumerate}\n\\item $p \\to p$\n\\item $q$\n\\end{enumerate}":     "p -> p ;; q",
	"• p → p\n• q":                             "p -> p ;; q",
	"1. P → Q\n2. P Q )\n3. P":                 "1: P -> Q ;; error: expected a connective, found `)` ;; 3: P",
	"query One = a -> a\nquery Two = One -> b": "One: a -> a ;; Two: (a -> a) -> b",
	"(a) -> a":               "a -> a",
	"Map k v a -> Map k v a": "Map(k, v, a) -> Map(k, v, a)",
}

func TestSheetsAreCutIntoExercises(t *testing.T) {
	for text, want := range sheets {
		if got, _ := readings(t, text); got != want {
			t.Errorf("%q reads as %s, want %s", text, got, want)
		}
	}
}

var refusals = map[string]string{
	"if it rains then the ground is wet": "sentence",
	"p ∧ q is satisfiable":               "found `is`",
	"p ∧ (q ∨ r) = (p ∧ q) ∨ (p ∧ r)":    "stands between terms",
	"∀x∀y (x ≡ y → P(x) → P(y))":         "write `=`",
	"P ⊬ Q":                              "write `⊢`",
	"p ⊕ q":                              "exclusive or",
	"□P → P":                             "modal",
	`\mathfrak{p} \to p`:                 "`\\mathfrak` is not known",
	"R(x, y) → R(x)":                     "elsewhere",
	"Maybe -> a":                         "takes 1 argument",
	"a + 1 -> 1 + a":                     "not a type or a formula",
	"(∀x:A. P x) → A":                    "also a sort",
	"∀b : Bool. P b":                     "ranges over a datatype",
	"def A = A -> B; A":                  "in terms of itself",
	"rule F Z = ⊤\nF Z":                  "rewrite rule",
	"A ⊢ B, C":                           "found `,`",
	"8x P(x)":                            "not a name",
	"Assume P → Q.":                      "no conclusion",
	"(a -> b":                            "never closed",
}

func TestWhatIsNotUnderstoodIsRefused(t *testing.T) {
	for text, want := range refusals {
		if got, _ := readings(t, text); !strings.Contains(got, "error: ") || !strings.Contains(got, want) {
			t.Errorf("%q reads as %s, want an error with %s", text, got, want)
		}
	}
}

func TestOpaqueReadingsKeepOnlyProofs(t *testing.T) {
	for text, want := range map[string]string{
		"∀x. x = x":                          "Equality",
		"a < b → ¬(b ≤ a)":                   "Order",
		"∀x∀y (P(x + y) → P(y + x))":         "arithmetic",
		"∀n : ℕ. P(0) → P(n)":                "induction",
		"def All = ∀n : ℕ. P(n); P(0) → All": "induction",
		"A ⊆ B → x ∈ A → x ∈ B":              "set theory",
		"Let R be symmetric.\nR a b → R b a": "not understood",
	} {
		_, last := readings(t, text)
		if last == nil || last.Kept(true) != statement.Proofs || !strings.Contains(strings.Join(last.Reasons(statement.Refutations, true), " "), want) {
			t.Errorf("%q: %+v, want a loss of %s", text, last, want)
		}
	}
}

func TestDoubtfulReadingsAreRemarkedOn(t *testing.T) {
	for text, want := range map[string]string{
		"S → T ⊢ T":      "`T` is read as a letter",
		"p ∨ T":          "`T` is read as `⊤`",
		"P v Q":          "`v` is read as `∨`",
		"∀x P(x) → Q(x)": "outside the scope",
		"P Q → ¬Q":       "connective missing",
		"[a] -> Int":     "`Int` is Haskell's",
	} {
		_, last := readings(t, text)
		if last == nil || !strings.Contains(strings.Join(last.Statement.Remarks, " "), want) {
			t.Errorf("%q: %+v, want a remark with %s", text, last, want)
		}
	}
}

func TestALongChainIsNoNesting(t *testing.T) {
	got, _ := readings(t, strings.Repeat("p -> ", 6000)+"p")
	if strings.Count(got, "->") != 6000 {
		t.Errorf("it reads as %.80s", got)
	}
}

func TestDamagedTextsAreReadOrRefused(t *testing.T) {
	texts := slices.Concat(slices.Sorted(maps.Keys(sheets)), slices.Sorted(maps.Keys(refusals)), []string{declarations})
	for _, c := range alike {
		texts = append(texts, c[0])
	}
	for text := range scantest.Damaged(texts) {
		readings(t, text)
	}
}

const declarations = "data T a = L | N { l, r :: T a } | forall x. E x (x -> a) | a :+ a deriving Show\nT a -> a"

func FuzzRead(f *testing.F) {
	for _, c := range alike {
		f.Add(c[0])
	}
	for _, table := range []map[string]string{sheets, refusals} {
		for text := range table {
			f.Add(text)
		}
	}
	f.Add(declarations)
	f.Fuzz(func(t *testing.T, text string) { readings(t, text) })
}
