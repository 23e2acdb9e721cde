package link_test

import (
	"fmt"
	"strings"
	"testing"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

func linked(t *testing.T, source string) (mod *link.Module) {
	t.Helper()
	linktest.Run(t, func(m *budget.Meter) { mod = link.Link(m, source, nil) })
	return mod
}

// faults lists each fault as its code and the text that it covers.
func faults(source string, mod *link.Module) string {
	var list []string
	for _, e := range mod.Entries {
		for _, f := range e.Faults {
			item := fmt.Sprintf("%s<%s>", f.Code, f.At.Shift(mod.Span(e).Start).In(source))
			for _, note := range f.Notes {
				item += fmt.Sprintf("^<%s>", note.At.Shift(mod.Span(mod.EntryOf(note.Decl)).Start).In(source))
			}
			list = append(list, item)
		}
		if e.Blocker != nil {
			list = append(list, e.Syntax.Name.Text+" needs "+e.Blocker.Name.Text)
		}
	}
	return strings.Join(list, " ")
}

const peano = `rule forall y. Plus Z y = y  rule forall x y. Plus (S x) y = S (Plus x y) `

func TestNormalForms(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{`formula F = ∀x (P(x) → Q) → Q -> Q`, `(forall x. P(x) -> Q) -> Q -> Q`},
		{`formula F = ∀X ∀Y (X ⟶ Y ⇒ X ⊃ Y)`, `forall X Y. X -> Y -> X -> Y`},
		{`formula F = P x (f y) -> P(x, f(y)) -> P x f(y) -> (P x) (f (y))`, `P(x, f(y)) -> P(x, f(y)) -> P(x, f(y)) -> P(x, f(y))`},
		{`type F = forall (X : Type) {α β : Type u} (a :: *), X -> α`, `forall X α β a. X -> α`},
		{`formula F = ∀ x y : nat, P x y`, `forall x y. P(x, y)`},
		{`type F = L X  type L A = forall X. X -> (A -> X) -> X`, `forall X1. X1 -> (X -> X1) -> X1`},
		{`def D = X  type F = forall X. D -> X`, `forall X1. X -> X1`},
		{`def Eq(a, b) = forall P. P a -> P b  formula F = forall P. Eq P Q`, `forall P P1. P1(P) -> P1(Q)`},
		{`def Sub A B = forall x. A x -> B x  formula F = Sub (\x. P x) (\y. Q y -> P x)`, `forall x1. P(x1) -> Q(x1) -> P(x)`},
		{`formula F = P (\x. f x) -> P (\x. \y. g x y) -> P (\x. h x x)`, `P(f) -> P(g) -> P(\x. h(x, x))`},
		{`def Id x = x  formula F = Id P (Id a) -> Id Q`, `P(a) -> Q`},
		{`def Twice f x = f (f x)  formula F = P (Twice Twice s z)`, `P(s(s(s(s(z)))))`},
		{`def R a b = a -> b  def On r = r X Y  formula F = On R -> On (R)`, `(X -> Y) -> X -> Y`},
		{`formula F = P(f) -> P(f(x)) -> x`, `P(f) -> P(f(x)) -> x`},
		{peano + `def Two = S (S Z)  formula F = P (Plus Two Two)`, `P(S(S(S(S(Z)))))`},
		{peano + `formula F = forall n. P (Plus n Z) -> Q (Plus (S Z)) (Plus n)`, `forall n. P(Plus(n, Z)) -> Q(S, Plus(n))`},
		{`rule forall x y. In x (Pow y) = forall z. In z x -> In z y  formula F = In z (Pow z)`, `forall z1. In(z1, z) -> In(z1, z)`},
		{`rule Loop = Loop  def K a b = a  formula F = K P Loop`, `P`},
		{`rule forall a b. T (a -> b) = T a -> T b  formula F = T (x -> y -> x)`, `T(x) -> T(y) -> T(x)`},
		{`rule H g = Q  formula F = H (\x. g x)`, `Q`},
		{"formula F = cafe\u0301 -> caf\u00e9 -> x\u200b₁'", "café -> café -> x₁'"},
	} {
		mod := linked(t, c.source)
		linktest.Run(t, func(m *budget.Meter) {
			normal := mod.Resolve("F").Normal(m)
			if normal == nil {
				t.Errorf("%s: %s", c.source, faults(c.source, mod))
			} else if got := (notation.Style{Unfold: true}).Print(normal); got != c.want {
				t.Errorf("%s\n got %s\nwant %s", c.source, got, c.want)
			}
		})
	}
}

func TestFaults(t *testing.T) {
	const nat = `type Nat = forall X. X -> (X -> X) -> X `
	for _, c := range []struct{ source, want string }{
		{`formula F = (forall x y. P x y) -> Q`, `non-positive-quantifier<forall x y>`},
		{`formula F = (∀x ∀y P) -> Q`, `non-positive-quantifier<∀x> non-positive-quantifier<∀y>`},
		{`formula F = ((forall x. P x) -> Q) -> F' (forall X. X) -> Q`, ``},
		{`formula F = (A -> forall x. P x) -> Q`, `non-positive-quantifier<forall x>`},
		{nat + `type F = Nat -> Nat`, `non-positive-quantifier<Nat>^<forall X>`},
		{nat + `def Neg A = A -> A -> Q  type F = Neg Nat`, `non-positive-quantifier<Nat>^<forall X>`},
		{`def Neg A = A -> A -> Q  type F = Neg (forall X. X)`, `non-positive-quantifier<forall X>`},
		{`def H = (forall x. P x) -> Q  formula F = H -> Q`, ``},
		{`def H = (forall x. P x) -> Q  def G a = H  formula F = G b`, `non-positive-quantifier<G>^<forall x>`},
		{`rule A = forall x. P x  formula F = A -> Q`, `non-positive-quantifier<A>^<forall x>`},
		{nat + `term t : Nat -> Nat = \n. n  query Q = Nat -> Nat`, ``},

		{`formula F = P x -> P x y`, `arity<P>`},
		{`def D = P x  formula F = P -> D`, `arity<D>`},
		{`formula F = forall P. P x -> P`, `arity<P>`},
		{`type L A = A  type F = L`, `arity<L>^<L>`},
		{nat + `type F = Nat X`, `arity<Nat>^<Nat>`},
		{`formula F = P x  formula G = P`, ``},
		{`def W x = x x  formula F = W P`, `sort<x> F needs W`},
		{`formula F = \x. P x`, `sort<\x>`},
		{`formula F = (A -> B) C`, `sort<A -> B>`},
		{`def On f = f x  formula F = On (A -> B)`, `sort<->>`},
		{`formula F = P (\x. x) -> P (A -> B)`, `sort<->>`},
		{`rule A = \x. P x -> Q  formula F = A`, `sort<A>`},
		{`type F = forall (X : Type) (x : X), X`, `sort<X>`},

		{`def A = B  def B = Q -> A  formula F = A`, `cyclic-definition<B>^<B> cyclic-definition<A>^<A> F needs A`},
		{`type T = T -> T`, `cyclic-definition<T>`},
		{`type T = A  def T = B`, `duplicate-name<T>^<T>`},
		{`type T = A  type T = A`, `duplicate-name<T>^<T>`},
		{nat + `type F = nat`, `similar-name<nat>^<Nat>`},
		{`type T = (  type F = T -> T`, `syntax<(> F needs T`},
		{"Type T = A\ntype F = T -> T", `syntax<Type> F needs T`},
		{"type T = a --> b\n", `syntax<-->>`},

		{`rule forall x. Eq x x = T  formula F = Eq a b`, `bad-rule<x>^<x> F needs Eq`},
		{`rule forall x. x a = T`, `bad-rule<x>`},
		{`rule forall x. F (x a) = T`, `bad-rule<x>`},
		{`rule forall x y. F x = y`, `bad-rule<y>`},
		{`def D = a  rule F D = a`, `bad-rule<D>^<D>`},
		{`rule forall x. F x a = b  rule forall y. F b y = c`, `bad-rule<F x a>^<F b y> bad-rule<F b y>^<F x a>`},
		{`rule forall x. F (G x) = b  rule G a = c`, `bad-rule<F (G x)>^<G a> bad-rule<G a>^<F (G x)>`},
		{`rule forall x. F (F x) = b`, `bad-rule<F (F x)>^<F (F x)>`},
		{`rule forall x. F (G x a) b = b  rule forall y. F y b c = c`, `bad-rule<F (G x a) b>^<F y b c> bad-rule<F y b c>^<F (G x a) b>`},
		{`rule forall x. F (G x a) b = b  rule forall y. F y c = c  rule F (G a) b = a  rule F (a -> a) b = a`, ``},
		{peano, ``},
		{`rule A = (  formula F = A -> A  formula G = B`, `syntax<(> F needs A`},
		{`rule A = A  formula F = Q -> A`, `limit<A>^<A>`},
		{`rule A = S A  formula F = P A`, `limit<A>^<A>`},
		{`rule A = A -> A  formula F = A`, `limit<A>^<A>`},
		{`rule A = B -> A  formula F = A`, `limit<A>^<A>`},
		{`rule A = A b  formula F = A`, `limit<A>^<A>`},
	} {
		if got := faults(c.source, linked(t, c.source)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.source, got, c.want)
		}
	}
}

func ladder(rungs int, first, rung, last string) string {
	var b strings.Builder
	b.WriteString(first + "\n")
	for i := 1; i <= rungs; i++ {
		b.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(rung) + "\n")
	}
	return b.String() + strings.ReplaceAll(last, "#", fmt.Sprint(rungs))
}

func TestLimits(t *testing.T) {
	for name, c := range map[string]struct {
		source  string
		refused bool
	}{
		"doubling":               {ladder(80, "def D0 = A", "def D# = D@ -> D@", "formula F = D#"), true},
		"doubling formulas":      {ladder(80, "type D0 = forall X. X", "type D# = (D@ -> A) -> D@", "formula F = D#"), true},
		"doubling a parameter":   {ladder(80, "def D0 a = a", "def D# a = D@ a -> D@ a", "formula F = D# A"), true},
		"squaring":               {ladder(80, "def D0 a = a -> a", "def D# a = D@ (D@ a)", "formula F = D# A"), true},
		"doubling sorts":         {ladder(80, `def D0 a = \p. p a a`, "def D# a = D@ (D@ a)", "formula F = P (D# A)"), true},
		"doubling within bounds": {ladder(20, "def D0 = A", "def D# = D@ -> D@", "formula F = D#"), false},
		"a chain by doubling":    {ladder(18, "def D0 a = X -> a", "def D# a = D@ (D@ a)", "formula F = D# X"), false},
		"a chain of names":       {ladder(20_000, "type D0 = A", "type D# = P# x -> D@", "formula F = D#"), false},
		"a chain of arrows":      {"formula F = " + strings.Repeat("A -> ", 300_000) + "A", false},
		"deepest parentheses":    {"formula F = " + strings.Repeat("(", 10_000) + "A" + strings.Repeat(")", 10_000), false},
		"too many parentheses":   {"formula F = " + strings.Repeat("(", 10_001) + "A" + strings.Repeat(")", 10_001), true},
		"a chain of sums":        {"formula F = " + strings.Repeat("A | ", 90_000) + "A", false},
		"too long a product":     {"formula F = " + strings.Repeat("A & ", 200_000) + "A", true},
		"too wide a tuple":       {"formula F = (" + strings.Repeat("A, ", 10_000) + "A)", true},
		"too many negations":     {"formula F = " + strings.Repeat("~", 10_001) + "A", true},
		"equivalences in bounds": {"formula F = " + strings.Repeat("A <-> ~(", 18) + "A" + strings.Repeat(")", 18), false},
		"too many equivalences":  {"formula F = " + strings.Repeat("A <-> ", 5000) + "A", true},
		"a chain of datatypes":   {ladder(20_000, "data D0 a = C a", "data D# a = C# (D@ a) (D@ a) P#", "formula F = D# A"), false},
		"a ring of datatypes":    {ladder(5000, "data D0 a = C (D5000 a)", "data D# a = C# (D@ a)", "formula F = D# A"), false},
		"squaring datatypes":     {ladder(80, "data D0 f a = C (f a)", "data D# f a = C# (D@ (D@ f) a)", "formula F = D# G A"), true},
		"too many binders":       {"formula F = " + strings.Repeat("∀x ", 10_001) + "A", true},
	} {
		t.Run(name, func(t *testing.T) {
			mod := linked(t, c.source)
			if valid := mod.Resolve("F").Valid(); valid == c.refused {
				t.Fatalf("valid = %v: %.200s", valid, faults(c.source, mod))
			}
			if got := faults(c.source, mod); c.refused && !strings.Contains(got, "limit<") {
				t.Errorf("no limit among %.200s", got)
			}
		})
	}
}

func TestRelinkingReusesWhatAnEditLeavesAlone(t *testing.T) {
	const before = "def D = A\ntype T = D -> A\ntype U = B -> B\n"
	old := linked(t, before)
	for _, c := range []struct{ after, reused string }{
		{"-- moved\n" + before, "DTU"},
		{strings.Replace(before, "D = A", "D = C", 1), "U"},
		{before + "def B = A", "DT"},
		{strings.Replace(before, "def D = A", "", 1), "U"},
		{before + "rule B = A", ""},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			reused := ""
			for _, e := range link.Link(m, c.after, old).Entries {
				if was := old.Lookup(e.Syntax.Name.Text); was != nil && was.Definition == e.Definition {
					reused += e.Syntax.Name.Text
				}
			}
			if reused != c.reused {
				t.Errorf("%q reuses %q, want %q", c.after, reused, c.reused)
			}
		})
	}
}
