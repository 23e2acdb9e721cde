package format

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"poslang/engine/internal/lang/syntax"
)

func formatted(text string) string {
	var b strings.Builder
	done := 0
	for _, c := range Changes(text, syntax.Span{End: len(text)}) {
		b.WriteString(text[done:c.At.Start] + c.Text)
		done = c.At.End
	}
	return b.String() + text[done:]
}

var blanks = []struct{ in, want string }{
	{"", ""},
	{" \n\t\n", ""},
	{"\ufeff\n type T=A", "\ufefftype T = A\n"},
	{"type  T  A=forall  X .X->( A->X )->X", "type T A = forall X. X -> (A -> X) -> X\n"},
	{"formula F=∀ x , P( x , f(x) )⇒∀ y  Q y⊃R", "formula F = ∀x, P(x, f(x)) ⇒ ∀y Q y ⊃ R\n"},
	{"formula F = P f(x)->P f  (x)", "formula F = P f(x) -> P f (x)\n"},
	{"type T=forall(X:Type.{u}){a b::*},X", "type T = forall (X : Type.{u}) {a b ::*}, X\n"},
	{"def Eq( a ,b )=forall P.P a->P b", "def Eq(a, b) = forall P. P a -> P b\n"},
	{"rule  forall x.F x=G(\\ y . x)", "rule forall x. F x = G(\\y. x)\n"},
	{"term t:T=/\\ X.λ ( z:X )s.s ( s? )", "term t : T = /\\X. λ(z : X) s. s (s ?)\n"},
	{"type\u00a0T\u200b =\tA\n  -> A", "type T = A -> A\n"},
	{"type A=Q type B=Q {- b -} expect  A  0", "type A = Q\ntype B = Q {- b -}\nexpect A 0\n"},
	{"  -- a \n\n\n\n {- b -}  type A=Q   -- c \t\n\n\n", "-- a\n\n{- b -} type A = Q -- c\n"},
	{"type A=Q\r\n\r\n\r\ntype B= -- b\r\nQ", "type A = Q\r\n\r\ntype B = -- b\r\n  Q\r\n"},
	{"type A=Q\rtype B=Q\ntype C=Q\r", "type A = Q\rtype B = Q\ntype C = Q\r"},
	{"type Cafe\u0301=Q --\xe9", "type Cafe\u0301 = Q --\xe9\n"},
	{"import  \" prelude \"\nquery Q=~ ( a/\\b )|[ a ]<->∃ x.( x,( ) )*⊥", "import \"prelude\"\nquery Q = ~(a /\\ b) | [a] <-> ∃x. (x, ()) * ⊥\n"},
	{"data T a=A ! a|B{x,y::a}|C{ }deriving(Eq,Show)", "data T a = A !a | B { x, y :: a } | C {} deriving (Eq, Show)\n"},
	{"term t:T=/\\ X.\\( x,_ ).case f @ X x of{[ ]->( );y:_->let(a,b)=y in[a,b]}",
		"term t : T = /\\X. \\(x, _). case f @X x of { [] -> (); y : _ -> let (a, b) = y in [a, b] }\n"},
	{"type T=a&b\ndata U\ntype V=U", "type T = a & b\ndata U\ntype V = U\n"},
	{"type T=a->a\n(b->b)->b", "type T=a->a\n(b->b)->b\n"},
	// What has a syntax error or warning stays, with the blanks around an error.
	{"type A=Q\n\n\n type  B=(Q\n\n\ntype C=Q", "type A = Q\n\n\n type  B=(Q\n\n\ntype C = Q\n"},
	{"type A=Q\nA title\n", "type A=Q\nA title\n"},
	{"type A=Q\n# remark\ntype B=Q", "type A = Q\n# remark\ntype B = Q\n"},
	{"type A=Q\n{- open\ntype B=Q", "type A = Q\n{- open\ntype B=Q"},
	{"term t:T=\\ lambda. lambda", "term t:T=\\ lambda. lambda\n"},
}

func TestBlanks(t *testing.T) {
	for _, c := range blanks {
		if got := formatted(c.in); got != c.want {
			t.Errorf("%q gives\n%q, want\n%q", c.in, got, c.want)
		}
	}
}

// layouts returns pairs of a text and its formatted form.
func layouts(t testing.TB) []txtar.File {
	archive, err := txtar.ParseFile("testdata/layout.txtar")
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

func TestLayout(t *testing.T) {
	for pair := range slices.Chunk(layouts(t), 2) {
		if diff := cmp.Diff(string(pair[1].Data), formatted(string(pair[0].Data))); diff != "" {
			t.Errorf("%s (-want +got)\n%s", pair[0].Name, diff)
		}
	}
}

func examples(t testing.TB) (texts []string) {
	paths, err := filepath.Glob("../../../../examples/*.pos")
	if err != nil || len(paths) == 0 {
		t.Fatal("no examples: ", err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	return texts
}

func TestTheExamplesAreFormatted(t *testing.T) {
	for _, text := range examples(t) {
		if diff := cmp.Diff(text, formatted(text)); diff != "" {
			t.Error(diff)
		}
	}
}

func chain(arrows int) string { return "formula F = " + strings.Repeat("A->", arrows) + "A" }

func nest(depth int) string {
	return "formula F = " + strings.Repeat("(", depth) + "A" + strings.Repeat("->A)", depth)
}

func TestLargeFormulas(t *testing.T) {
	const arrows, depth = 300_000, syntax.MaxNesting
	if formatted(chain(arrows)) != "formula F =\n"+strings.Repeat("  A ->\n", arrows)+"  A\n" {
		t.Error("a long chain does not come out with one premise a line")
	}
	deep := formatted(nest(depth))
	if lines := strings.Count(deep, "\n"); lines < depth || len(deep) > depth*(deepestIndent+10) {
		t.Errorf("%d parentheses come out as %d lines and %d bytes", depth, lines, len(deep))
	}
}

func BenchmarkFormat(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		for name, text := range map[string]string{"chain": chain(30 * n), "nest": nest(n), "file": strings.Repeat(chain(5)+"\n", n)} {
			b.Run(fmt.Sprint(name, "/", len(text)), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					Changes(text, syntax.Span{End: len(text)})
				}
			})
		}
	}
}

// reading lists all that text says: its tokens and comments, and each declaration's tree and faults.
func reading(text string) (lines []string) {
	for _, t := range syntax.Scan(text) {
		lines = append(lines, fmt.Sprint(t.Kind, trimmed(t).In(text)))
	}
	for _, d := range declarations(text) {
		lines = append(lines, fmt.Sprint(d.Kind, d.Name.Text, len(d.Faults), len(d.Params)))
		if d.Broken {
			lines = append(lines, d.Text)
		}
		for _, root := range d.Exprs() {
			syntax.Walk(root, func(e syntax.Expr) bool {
				lines = append(lines, fmt.Sprintf("%T of %d tokens", e, len(syntax.Scan(e.Span().In(d.Text)))))
				return true
			})
		}
	}
	return lines
}

// FuzzFormat checks that formatting is idempotent, and keeps comments and meaning.
func FuzzFormat(f *testing.F) {
	for _, c := range blanks {
		f.Add(c.in)
	}
	for _, file := range layouts(f) {
		f.Add(string(file.Data))
	}
	for _, text := range examples(f) {
		for _, paragraph := range strings.Split(text, "\n\n") {
			f.Add(paragraph)
		}
	}
	f.Fuzz(checkFormatting)
}

func checkFormatting(t *testing.T, text string) {
	once := formatted(text)
	if twice := formatted(once); twice != once {
		t.Fatalf("%q gives\n%q and then\n%q", text, once, twice)
	}
	if !slices.Equal(reading(text), reading(once)) {
		t.Fatalf("%q gives\n%q, which reads differently:\n%s", text, once, cmp.Diff(reading(text), reading(once)))
	}
}

// Mutating bytes seldom leaves a text that parses, so this puts comments and line ends between the tokens of some.
func TestCommentsAnywhere(t *testing.T) {
	fillers := []string{"\n ", "\r\n\n ", "\r ", " -- a \n ", "\n-- b\r\n ", "{-c-}", "\n{- d -}", "{- e -}\n ", "{- f\n g -} ", "\n {- h -}\n "}
	files := layouts(t)
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		text, rarity := string(files[random.IntN(len(files))].Data), 2+random.IntN(30)
		var b strings.Builder
		done := 0
		for token := range syntax.Tokens(text) {
			for b.WriteString(text[done:token.At.Start]); random.IntN(rarity) == 0; {
				b.WriteString(fillers[random.IntN(len(fillers))])
			}
			done = token.At.Start
		}
		checkFormatting(t, b.String()+text[done:])
	}
}
