package link_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

const prelude = syntax.PreludeImport + "\n"

func TestConnectives(t *testing.T) {
	for _, c := range []struct{ declarations, text, logical, systemF string }{
		{"", `a & b & c -> (a & b) & c`, `a ∧ b ∧ c → (a ∧ b) ∧ c`, `(a, (b, c)) -> ((a, b), c)`},
		{"", `(a, b, c) | () + ⊥`, `(a, b, c) ∨ ⊤ ∨ ⊥`, `(a, b, c) | () | ⊥`},
		{"", `(a -> ⊥) -> Not (a | b) -> ~~P x`, `¬a → ¬(a ∨ b) → ¬¬P(x)`, `~a -> ~(a | b) -> ~~P x`},
		{"", `(a -> b, b -> a) -> iff a (b <-> c)`, `(a ↔ b) → (a ↔ (b ↔ c))`, `(a <-> b) -> (a <-> (b <-> c))`},
		{"", `Either (List a) (Option Void) -> False`, `¬([a] ∨ Option(⊥))`, `~Either [a] (Option ⊥)`},
		{"", `a | (exists x y. R x y) -> forall x. x`, `a ∨ (∃x y. R(x, y)) → ∀x. x`, `a | (exists x y. R x y) -> forall x. x`},
		{"", `(Functor (\b. a | b), Functor (\a. [a]), Monad List) => a`, `(Functor(λb. a ∨ b), Functor(λa1. [a1]), Monad(List)) → a`,
			`(Functor (\b. a | b), Functor (\a1. [a1]), Monad List) -> a`},
		{`def D = Bool`, `forall Bool. D -> Bool`, `∀Bool1. Bool → Bool1`, `forall Bool1. Bool -> Bool1`},
		{"data Maybe = M\ndata T a", `Maybe -> Option (T a)`, `Maybe → Option(T(a))`, `Maybe -> Option (T a)`},
		{`rule forall a b. T (a & Maybe b) = T a | b  rule T Bool = ⊥  rule T True = ()`, `T (Bool & Maybe (T ()))`, `⊥ ∨ ⊤`, `⊥ | ()`},
		{`rule not A = B`, `not A -> not B`, `B → not(B)`, `B -> not B`},

		// What a list of arguments is.
		{"", `R (x, y) -> R x y & R ((x, y)) z`, `R(x, y) → R(x, y) ∧ R(x ∧ y, z)`, `R x y -> (R x y, R ((x, y)) z)`},
		{"", `Maybe (a, b) -> Maybe(a, b, c)`, `Maybe(a ∧ b) → Maybe((a, b, c))`, `Maybe (a, b) -> Maybe (a, b, c)`},
		{"", `Either (a, b) -> Either (a, b) c -> (Either c) (a, b)`, `a ∨ b → a ∧ b ∨ c → c ∨ a ∧ b`, `Either a b -> Either (a, b) c -> Either c (a, b)`},
		{"", `Monad (State (a, b)) => c`, `Monad(State(a ∧ b)) => c`, `Monad (State ((a, b))) => c`},
		{"", `Functor f => f (a, b) -> R (a, b)`, `Functor(f) => f(a ∧ b) → R(a, b)`, `Functor f => f ((a, b)) -> R a b`},
		{"", `m (a, b) -> m a`, `m(a ∧ b) → m(a)`, `m ((a, b)) -> m a`},
		{"", `m (a, b) -> F (m a)`, `m(a, b) → F(m(a))`, `m a b -> F (m a)`},
		{`def Endo a = a -> a  def Id x = x`, `Endo (a, b) -> Id (f, a)`, `(a ∧ b → a ∧ b) → f(a)`, `((a, b) -> (a, b)) -> f a`},
		{`newtype M a = M (IO (a, a))`, `M a -> IO (a, a)`, `M(a) → IO(a ∧ a)`, `M a -> IO ((a, a))`},
		{`newtype StateT s m a = StateT (s -> m (a, s))`, `StateT s Maybe a`, `StateT(s, Maybe, a)`, `StateT s Maybe a`},
	} {
		e := linktest.Expr(t, c.text, c.declarations)
		if got := (notation.Style{Unicode: true, Unfold: true}).Print(e); got != c.logical {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.logical)
		}
		if got := (notation.Style{SystemF: true, Unfold: true}).Print(e); got != c.systemF {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.systemF)
		}
	}
}

func TestDatatypeFaults(t *testing.T) {
	const stateT = `newtype StateT s m a = StateT (s -> m (a, s)) `
	for _, c := range []struct{ source, want string }{
		{`type F = (exists x. P x) -> a -> [a] | ~~(forall x. P x)`, ``},
		{`type F = a -> exists x. P x`, `non-positive-quantifier<exists x>`},
		{`type F = ~(forall x. P x)`, `non-positive-quantifier<forall x>`},
		{`type F = (forall x. P x) <-> (exists y. P y)`, `non-positive-quantifier<forall x> non-positive-quantifier<exists y>`},
		{`type F = Maybe [a] -> NonEmpty a -> a`, `non-positive-quantifier<[a]> non-positive-quantifier<NonEmpty>`},
		{`type F = ([a] -> r) -> F' [a] -> Const r [a] -> r`, ``},
		{`type F = Reader (forall x. x) a -> Reader (forall y. y) a`, `non-positive-quantifier<forall y>`},
		{`type F = Monad m => Monoid a => m a`, `non-positive-quantifier<Monad>`},
		{`type F = Monad m`, ``},
		{`data T = C (forall x. x)  type F = T -> T`, `non-positive-quantifier<T>^<forall x>`},
		{stateT + `type F = StateT s Maybe a -> StateT s m [a] -> StateT s List a`, ``},
		{stateT + `type F = StateT s List a -> a`, `non-positive-quantifier<StateT>`},
		{stateT + `type F = StateT s Not [a]`, `non-positive-quantifier<StateT>`},

		{`data Rose a = Rose a [Rose a]  data Ord = Z | L (Bool -> Ord)  data S = S (Reader r S)`, ``},
		{`data Tree a = Node a (Forest a)  type Forest a = [Tree a]  type F = a -> Forest a`, ``},
		{`data A a = A (B a) | N  data B a = B a (A a)  type F = B a -> a`, `non-positive-quantifier<B>`},
		{`data T = C (T -> a)  type F = T`, `bad-datatype<T> F needs T`},
		{`data T = C (Cont r T)`, `bad-datatype<T>`},
		{`data T = C (Opaque T)`, `bad-datatype<T>`},
		{`data Fix f = In (f (Fix f))`, `bad-datatype<Fix>`},
		{stateT + `data T = C (StateT s Maybe T)  data U = D (StateT s Not U)`, `bad-datatype<U>`},
		{`data A = A B  data B = B (~A)`, `A needs B bad-datatype<A>`},
		{`data T = C N  def N = ~T`, `bad-datatype<N>`},
		{`data T = C H  rule H = ~T`, `bad-datatype<H>`},
		{`data T = C H  data U = D G  rule H = U  rule G = T`, `cyclic-definition<H> U needs T`},
		{`data T a = C (T (a, a))`, `bad-datatype<T>`},
		{`data A a = A B  data B = B (A B)`, `A needs B bad-datatype<B>^<A>`},
		{`data T = C D  def D = (T, D)`, `cyclic-definition<D>^<D> cyclic-definition<T>^<T>`},
		{`data A = A B  data B = B (A`, `A needs B syntax<(>`},
		{`data T x = C (H x)  rule H z = P`, `bad-datatype<H>`},
		{`data Ap f = Ap (f z)  rule H z = P  type F = Ap H`, `bad-datatype<Ap>`},
		{`data T = A | A  data U = A`, `duplicate-name<A>^<A> duplicate-name<A>^<A>`},
		{`data T = C (~T)  term t : () = case ? of { C _ -> () }`, `bad-datatype<T> t needs T`},
		{`data T = C (P x)  type F = T -> P`, `arity<P>`},
		{`data T a  type F = T`, `arity<T>^<T>`},
		{`type F = Maybe a b`, `arity<Maybe>`},
		{`type F = Functor Bool`, `sort<Bool>`},
		{`type F = Functor g => g`, `arity<g>`},
		{`type F = R(x, y) & R(x)`, `arity<R>`},
		{`type F = (a, b) c`, `sort<(a, b)>`},
		{`rule A = Maybe  type F = A`, `sort<A>`},
		{`rule A = Bool  type F = A b`, `sort<A>`},
		{`rule A & B = C`, `bad-rule<A & B>`},
		{`rule forall a b. T (a <-> b) = a`, `bad-rule<<->>`},
		{`rule forall a. T [a] = a  rule T (List b) = b  rule T (Maybe b) = b`, `bad-rule<T [a]>^<T (List b)> bad-rule<T (List b)>^<T [a]>`},
	} {
		if got := faults(prelude+c.source, linked(t, prelude+c.source)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.source, got, c.want)
		}
	}
}

// fixed applies the first fix in a module.
func fixed(source string, mod *link.Module) string {
	for _, e := range mod.Entries {
		for _, f := range e.Faults {
			if fix := mod.Fix(e, f); fix != nil {
				at := fix.At.Shift(mod.Span(e).Start)
				return source[:at.Start] + fix.Text + source[at.End:]
			}
		}
	}
	return ""
}

func TestLinesAndImports(t *testing.T) {
	for _, c := range []struct{ source, want, fixed string }{
		{"\ufeff-- c\r\ntype T = Bool -> Bool", `prelude-name<Bool>`, "\ufeffimport \"prelude\"\r\n-- c\r\ntype T = Bool -> Bool"},
		{"type T Bool = forall Maybe. Maybe Bool  def Void = V  type U = Void  rule not a = b", ``, ""},
		{"import Prelude\ntype T = Bool", `syntax<import Prelude>`, "import \"prelude\"\ntype T = Bool"},

		{"formula Goal = P -> P\nQ -> Q", `syntax<Q -> Q>`, "formula Goal = P -> P\nformula Goal1 = Q -> Q"},
		{"formula A = P -> Q\n~Q\nforall x. x", `syntax<~Q> syntax<forall x. x>`, "formula A = P -> Q\nformula Goal = ~Q\nforall x. x"},
		{"term t : a -> a = \\x. x\n(P -> Q) -> Q", `syntax<(P -> Q) -> Q>`, "term t : a -> a = \\x. x\nformula Goal = (P -> Q) -> Q"},
		{prelude + "type N = a -> F\nb -> b", `syntax<b -> b>`, prelude + "type N = a -> F\nformula Goal = b -> b"},
		{"type N = a -> F\nb -> b", `syntax<b>`, ""},
		{"type N = a -> a\nA title", `syntax<A title>`, "type N = a -> a\n-- A title"},
		{"type N = a -> F\ndata T", `syntax<data>`, ""},
		{prelude + "type N = a -> T\ndata T\ntype B = T a", `arity<T>^<T>`, ""},
		{"term t : a -> a = \\x. x\ndata T", ``, ""},
		{"term t : A\nquery Q = a -> a\nexpect Q 1", `syntax<A>`, ""},
	} {
		mod := linked(t, c.source)
		if got := faults(c.source, mod); got != c.want || fixed(c.source, mod) != c.fixed {
			t.Errorf("%q\n got %s, fixed to %q\nwant %s", c.source, got, fixed(c.source, mod), c.want)
		}
	}
}

func TestThePreludeIsSoundAndEachOfItsNamesIsWarnedOf(t *testing.T) {
	for _, e := range link.Prelude().Entries {
		name := e.Syntax.Name.Text
		if len(e.Faults) > 0 || e.Blocker != nil || !e.InLibrary() || link.Prelude().Span(e).In(link.LibraryText()) != e.Syntax.Text {
			t.Errorf("%s: %+v", name, e.Faults)
		}
		source := "def D = " + name
		if got := faults(source, linked(t, source)); got != "prelude-name<"+name+">" {
			t.Errorf("%s: %s", name, got)
		}
		if mod := linked(t, prelude); mod.Resolve(name) != e || mod.EntryOf(e.Syntax) != e {
			t.Errorf("%s is not reachable", name)
		}
	}
}

func TestConstructorsFollowEdits(t *testing.T) {
	const term = "term t : a = (True, Left, label, Just)\ndata A = A B\ndata B = B A\n"
	old := linked(t, prelude+term+"data T = C")
	for _, c := range []struct{ data, want string }{
		{"data T = D", "Bool Either - reused"},
		{"data T = True | Left { x :: a, label :: a }", "T T Left/1 new"},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			mod := link.Link(m, prelude+term+c.data, old)
			d, field, age := mod.Lookup("t").Definition, "-", "new"
			if owner, i := d.Field("label"); owner != nil {
				field = fmt.Sprint(owner.Name, "/", i)
			}
			if d == old.Lookup("t").Definition {
				age = "reused"
			}
			if got := strings.Join([]string{d.Constructor("True").Type.Name, d.Constructor("Left").Type.Name, field, age}, " "); got != c.want {
				t.Errorf("%s: %s", c.data, got)
			}
			if mod.Lookup("B").Datatype() != old.Lookup("B").Datatype() {
				t.Errorf("%s: the mutual datatypes are not reused", c.data)
			}
		})
	}
}

func TestDigestsTellFormulasApart(t *testing.T) {
	seen := map[[32]byte]string{}
	for _, c := range [][2]string{{"a | b"}, {"a & b"}, {"()"}, {"⊥"}, {"[a]"}, {"Maybe a"}, {"exists x. x"}, {"forall x. x"},
		{"T"}, {"T", "data T = A"}, {"T", "data T = A | B"}, {"T", "data T = A U  data U = B"}, {"T", "data T = A U  data U = B | C"}} {
		digest := linktest.Define(t, c[0], c[1]).Digest()
		if other, clash := seen[digest]; clash {
			t.Errorf("%v has the digest of %s", c, other)
		}
		seen[digest] = fmt.Sprint(c)
	}
}

func TestRewritingAnInstance(t *testing.T) {
	d := linktest.Define(t, "forall n. Box | Even n", "rule Even Z = ()", "data Box = Box (Odd c)")
	linktest.Run(t, func(m *budget.Meter) {
		e := d.CheckedNormal()
		instance := e.Open(m, kernel.Opaque("Z"))
		if got := (notation.Style{}).Print(d.Rewrite(m, instance)); got != "Box | ()" {
			t.Errorf("the instance is %s", got)
		}
		if box := instance.Args[0]; !d.Environment(m).Theory().Touches(e) || d.Environment(m).Theory().Touches(box) || !slices.Equal(notation.Texts(kernel.Constants(e)), []string{"Odd", "c", "Even"}) {
			t.Errorf("the constants are %v", kernel.Constants(e))
		}
	})
}

func TestAnAnnotationTakesPairsAsItsTermsTypeDoes(t *testing.T) {
	for source, want := range map[string]string{
		`term t : Functor f => f a = \(x : f (a, b)). x`:                   "f ((a, b))",
		`term t : forall f. Functor f => f a = \f (x : f (a, b)). x`:       "f ((a, b))",
		`term t : forall R f. R a b & f a = \R f (x : R (a, b)). x`:        "R a b",
		`term t : Maybe a -> R a b = \(x : Maybe (R (a, b), R (b, a))). x`: "Maybe (R a b, R b a)",
	} {
		linktest.Run(t, func(m *budget.Meter) {
			d := link.Link(m, prelude+source, nil).Lookup("t")
			binders, _ := syntax.Binders(d.Syntax.Value)
			e, faults := d.Read(m, binders[len(binders)-1].Annotation, func(n *syntax.Name) (kernel.Name, bool) { return kernel.Named(n.Text), n.Binder != nil })
			if e == nil {
				t.Errorf("%s: %+v", source, faults)
			} else if got := (notation.Style{SystemF: true}).Print(e); got != want {
				t.Errorf("%s: the annotation is %s", source, got)
			}
		})
	}
}

func TestAQueryOfASharedFormula(t *testing.T) {
	e := kernel.Opaque("p")
	for range 200 {
		e = kernel.Tuple(2).Of(kernel.Implies(e, e), kernel.Implies(e, e))
	}
	entry := link.Query("It", e).Resolve("It")
	if !entry.Valid() || entry.CheckedNormal() != e || !slices.Equal(notation.Texts(entry.Constants()), []string{"p"}) || notation.Digest(e) == notation.Digest(e.Args[0]) {
		t.Errorf("%+v", entry.Faults)
	}
	linktest.Run(t, func(m *budget.Meter) {
		all := kernel.Bind(m, kernel.Forall, "x", kernel.Named("p"), e)
		other := kernel.Replace(m, e, func(kernel.Name) *kernel.Expr { return kernel.Opaque("q") })
		if !kernel.Equal(all.Open(m, kernel.Opaque("q")), other) || kernel.Equal(e, other) || !kernel.Equal(kernel.CloseOver(all.Right, []kernel.Name{kernel.Named("p")}), e) {
			t.Error("substitution changes a shared formula")
		}
	})
}

const datatypes = prelude + `
newtype StateT s m a = StateT (s -> m (a, s))
newtype Twice f a = Twice (f (f a))
data Rose f a = Rose (f a) [Rose f a]
data Poly a = Poly (forall x. x -> a) | Boxed (F [a])
data Hidden a = Hidden (exists x. (x, a -> x))
data Even a = Zero | Even (Odd a)
data Odd a = Odd (a -> r) (Even a)
`

// randomFormula uses every connective, and the datatypes above.
func randomFormula(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "b", "x", "P x", "()", "⊥", "Bool", "Void"}[r.IntN(8)]
	}
	forms := []string{
		"# -> #", "# -> #", "# & #", "# | #", "# <-> #", "~#", "(#, #, #)", "[#]", "forall x. #", "exists x. #", "F #", "Either # #",
		"Maybe #", "Cont # #", "Const # #", "StateT # @ #", "Twice @ #", "Rose @ #", "Poly #", "Hidden #", "Even #", "Functor @",
	}
	functions := []string{"m", "Maybe", "List", "Not", "(Reader #)", `(\y. y | #)`, "(Twice Not)", `(\y. (#, y))`, "Hidden"}
	form := forms[r.IntN(len(forms))]
	form = strings.Replace(form, "@", functions[r.IntN(len(functions))], 1)
	var b strings.Builder
	for _, c := range form {
		if c == '#' {
			b.WriteString("(" + randomFormula(r, r.IntN(depth)) + ")")
		} else {
			b.WriteRune(c)
		}
	}
	return b.String()
}

// decidable is the definition of Positive, by unfolding.
func decidable(m *budget.Meter, e *kernel.Expr, hypothesis bool, open []*kernel.Expr) bool {
	switch e.Kind {
	case kernel.Arrow:
		return decidable(m, e.Left, !hypothesis, open) && decidable(m, e.Right, hypothesis, open)
	case kernel.Forall, kernel.Exists:
		return hypothesis == (e.Kind == kernel.Exists) && decidable(m, e.Open(m, kernel.Opaque("c")), hypothesis, open)
	case kernel.Data:
		if e.Type.Recursive() && hypothesis {
			return false
		} else if e.Type.Recursive() && slices.ContainsFunc(open, func(outer *kernel.Expr) bool { return kernel.Equal(outer, e) }) {
			return true
		}
		for _, c := range e.Type.Constructors {
			for _, field := range e.Fields(m, c) {
				if !decidable(m, field, hypothesis, append(slices.Clip(open), e)) {
					return false
				}
			}
		}
	}
	return true
}

func TestRandomFormulas(t *testing.T) {
	const seeds = 1500
	base, positives := linked(t, datatypes), 0
	for seed := range uint64(seeds) {
		text := randomFormula(rand.New(rand.NewPCG(seed, 0)), 4)
		linktest.Run(t, func(m *budget.Meter) {
			read := func(keyword, text string) *link.Entry {
				return link.Link(m, datatypes+keyword+" Q = "+text, base).Lookup("Q")
			}
			query := read("query", text)
			if !query.Valid() {
				t.Fatalf("%s: %+v", text, query.Faults)
			}
			e := query.CheckedNormal()
			if want := decidable(m, e, false, nil); e.Positive() != want || read("type", text).Valid() != want {
				t.Errorf("%s: positive is %v, with the faults %+v", text, e.Positive(), read("type", text).Faults)
			} else if want {
				positives++
			}
			style := notation.Style{Unicode: seed&1 != 0, SystemF: seed&2 != 0, Unfold: seed&4 != 0}
			if back := read("query", style.Print(e)); !back.Valid() || !kernel.Equal(back.CheckedNormal(), e) {
				t.Errorf("%s does not read back from %s: %+v", text, style.Print(e), back.Faults)
			}
		})
	}
	if positives < seeds/4 || positives > seeds*3/4 {
		t.Errorf("%d of %d are positive", positives, seeds)
	}
}

// FuzzLink checks that faults lie in the text, that valid questions print, and that relinking gives what linking does.
func FuzzLink(f *testing.F) {
	for seed := range uint64(20) {
		f.Add("type Q = " + randomFormula(rand.New(rand.NewPCG(seed, 0)), 3))
	}
	f.Add("data T a = C (H a) U  def U = [T b]  rule forall a. H [a] = Odd a\nQ -> Q\ndata V\nterm t : V = C Zero")
	var base *link.Module
	linktest.Run(f, func(m *budget.Meter) { base = link.Link(m, datatypes, nil) })
	f.Fuzz(func(t *testing.T, text string) {
		text = datatypes + text
		linktest.Run(t, func(m *budget.Meter) {
			mod := link.Link(m, text, nil)
			for _, earlier := range []*link.Module{base, mod} {
				if got, want := faults(text, link.Link(m, text, earlier)), faults(text, mod); got != want {
					t.Fatalf("relinking gives %s, not %s", got, want)
				}
			}
			for _, e := range mod.Entries {
				if e.Valid() && e.Syntax.Kind.Asks() && len(e.Syntax.Params) == 0 && (notation.Style{}).PrintUpTo(e.CheckedNormal(), 1000) == "" {
					t.Fatalf("%s prints as nothing", e.Syntax.Text)
				}
			}
		})
	})
}

func TestBaseIsSound(t *testing.T) {
	mod := linked(t, `import "base"`)
	for _, e := range mod.Imported() {
		name := e.Syntax.Name.Text
		if len(e.Faults) > 0 || e.Blocker != nil || mod.Span(e).In(link.LibraryText()) != e.Syntax.Text {
			t.Errorf("%s: %+v", name, e.Faults)
		}
		if mod.Resolve(name) != e || mod.EntryOf(e.Syntax) != e {
			t.Errorf("%s is not found", name)
		}
	}
	if mod.Resolve("Int") == nil || mod.Resolve("Maybe") == nil || mod.Resolve("option") != nil {
		t.Error("it has other names than Haskell's")
	}
}
