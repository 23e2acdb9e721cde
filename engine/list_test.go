package engine

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"poslang/engine/internal/lang/link/linktest"
)

func textsOf(t testing.TB, list iter.Seq2[Inhabitant, error]) (texts []string) {
	t.Helper()
	for item, err := range list {
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, item.Text)
	}
	return texts
}

// nestedScheme is the paper's scheme of that depth, whose size is one more.
func nestedScheme(outer, inner string, depth int) string {
	return outer + strings.Repeat("a ("+inner, depth-1) + "b c" + strings.Repeat(")", depth-1)
}

func TestThePapersExamplesOfH(t *testing.T) {
	f := loadText(t, readCases(t, "known.pos"))
	for _, c := range []struct {
		name, outer, inner string
		atDepth3           []string
		count              func(depth int) int
	}{
		{"PaperFormula", `λa. `, `λy b c. `, []string{
			`λf. f (λy g x. f (λy1 h z. g x))`, `λf. f (λy g x. f (λy1 h z. h z))`,
		}, func(n int) int { return n - 1 }},
		{"PaperNested", `ΛX. λa. `, `ΛY. λb c. `, []string{
			`ΛX. λf. f (ΛY. λg x. f (ΛY1. λh y. g x))`, `ΛX. λf. f (ΛY. λg x. f (ΛY1. λh y. h y))`,
		}, func(n int) int { return n - 1 }},
		{"PaperPrenex", `ΛX Y. λa. `, `λb c. `, []string{
			`ΛX Y. λf. f (λg x. f (λh y. g x))`, `ΛX Y. λf. f (λg x. f (λh y. g y))`,
			`ΛX Y. λf. f (λg x. f (λh y. h x))`, `ΛX Y. λf. f (λg x. f (λh y. h y))`,
		}, func(n int) int { return (n - 1) * (n - 1) }},
	} {
		x := f.Formula(c.name).Spelled(true)
		for depth := 2; depth <= 12; depth++ {
			scheme := nestedScheme(c.outer, c.inner, depth)
			if generated := textsOf(t, x.Schemes(t.Context(), depth+1)); generated[len(generated)-1] != scheme {
				t.Errorf("%s: the scheme of size %d is %s, want %s", c.name, depth+1, generated[len(generated)-1], scheme)
			}
			terms := textsOf(t, x.Expand(t.Context(), scheme))
			slices.Sort(terms)
			if len(terms) != c.count(depth) || depth == 3 && !slices.Equal(terms, c.atDepth3) {
				t.Errorf("%s: %s has the terms %q", c.name, scheme, terms)
			}
		}
	}
}

// sampleFormulas returns the known cases and some seeded random formulas.
func sampleFormulas(t testing.TB, seeds uint64) []*Formula {
	t.Helper()
	formulas := loadText(t, readCases(t, "known.pos")+readCases(t, "random.pos")).Formulas()
	for seed := range seeds {
		formulas = append(formulas, loadText(t, "formula Goal = "+linktest.Random(seed)).Formulas()...)
	}
	return formulas
}

func TestExpandingAllSchemesGivesEachTermOnce(t *testing.T) {
	const mostTerms, mostSize = 400, 9
	compared := 0
	for _, x := range sampleFormulas(t, 300) {
		var want, got []Inhabitant
		maxSize := mostSize
		for term, err := range x.Terms(t.Context(), mostSize) {
			if err != nil {
				t.Fatal(err)
			} else if len(want) == mostTerms {
				maxSize = term.Size - 1
				break
			}
			want = append(want, term)
		}
		want = slices.DeleteFunc(want, func(term Inhabitant) bool { return term.Size > maxSize })
		if maxSize == 0 {
			continue
		}
		for _, scheme := range textsOf(t, x.Schemes(t.Context(), maxSize)) {
			for term, err := range x.Expand(t.Context(), scheme) {
				if err != nil {
					t.Fatal(err)
				}
				got = append(got, term)
			}
		}
		byText := func(a, b Inhabitant) int { return strings.Compare(a.Text, b.Text) }
		slices.SortFunc(want, byText)
		slices.SortFunc(got, byText)
		if !slices.Equal(got, want) {
			t.Fatalf("%s\n%s", x.formula.Text(), cmp.Diff(want, got))
		}
		compared += len(want)
	}
	if compared < 10_000 {
		t.Errorf("only %d terms were compared", compared)
	}
}

func TestExpandRefusesWhatIsNoScheme(t *testing.T) {
	x := loadText(t, "formula F = ((forall x. (P(x) -> Q) -> ((P(x) -> Q) -> Q) -> Q) -> Q) -> Q").Formula("F")
	for scheme, want := range map[string]string{
		`\a. a (`:              "is not a scheme of `F`",
		`\a. a`:                "expected 1 argument for `a`, found 0",
		`\a. a (\x b c. c b)`:  "a scheme is η-long",
		`\a. a (\x b c. nope)`: "at `nope`, expected a hypothesis",
		`\a. a (\x b c. ?)`:    "at `?`, expected a hypothesis",
	} {
		if err := firstError(x.Expand(t.Context(), scheme)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", scheme, err, want)
		}
	}
	// The only p belongs to the first visit of x, and the goal to the second.
	x = loadText(t, "formula F = ((forall x. (Q -> P(x)) -> ((P(x) -> Q) -> Q) -> P(x)) -> Q) -> Q").Formula("F")
	err := firstError(x.Expand(t.Context(), `\a. a (\x b c. b (c (\p. a (\x b c. p))))`))
	if err == nil || !strings.Contains(err.Error(), "two visits") {
		t.Errorf("got %v", err)
	}
}

func firstError(list iter.Seq2[Inhabitant, error]) error {
	for _, err := range list {
		if err != nil {
			return err
		}
	}
	return nil
}

func TestExpandIsLazyAndKeepsToItsBudget(t *testing.T) {
	x := loadText(t, "type T = (X -> X -> X) -> X -> X -> X").Formula("T")
	scheme := `\f a a. ` + strings.Repeat("f a (", 200) + "a" + strings.Repeat(")", 200)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	listed := 0
	var last error
	for _, last = range x.Expand(ctx, scheme) {
		listed++
		if listed == 100 {
			cancel()
		}
	}
	if listed <= 100 || !errors.Is(last, context.Canceled) {
		t.Errorf("after %d of 2²⁰¹ terms: %v", listed, last)
	}
	if err := firstError(x.Expand(WithMemoryLimit(t.Context(), 100_000), scheme)); !errors.Is(err, ErrMemory) {
		t.Errorf("with little memory: %v", err)
	}
}

func BenchmarkExpand(b *testing.B) {
	x := loadText(b, readCases(b, "known.pos")).Formula("PaperPrenex")
	for b.Loop() {
		textsOf(b, x.Expand(b.Context(), nestedScheme(`\X Y a. `, `\b c. `, 50)))
	}
}

func TestRawGrammarsParseAndCheck(t *testing.T) {
	checked := 0
	for _, x := range sampleFormulas(t, 60) {
		g, err := x.RawGrammar(WithMemoryLimit(t.Context(), 1<<20))
		if errors.Is(err, ErrMemory) {
			continue
		} else if err != nil {
			t.Fatalf("%s: %v", x.Name(), err)
		}
		text := "def B = ∀y ((P(y) → Q) → (P(y) → Q))\n" + x.formula.Text() + "\n" + g.Text
		if faults := diagnoseFully(t, loadText(t, text)); slices.ContainsFunc(faults, func(d Diagnostic) bool { return d.Code != "similar-name" }) {
			t.Errorf("%s\n%v", text, faults)
		}
		checked++
		seen := map[string]bool{}
		for name, sequent := range g.Sequents {
			if seen[sequent] || !strings.Contains(g.Text, "-- "+sequent+"\n  "+name+" ") {
				t.Errorf("%s: the sequent of %s, %s, is repeated or not shown", x.Name(), name, sequent)
			}
			seen[sequent] = true
		}
	}
	if checked < 200 {
		t.Errorf("only %d grammars were small enough", checked)
	}
}

func TestInsertingAgainRepeatsNoTerm(t *testing.T) {
	for _, set := range []string{"sums", "queries"} {
		f := loadText(t, readCases(t, set+".pos"))
		for _, x := range f.Formulas() {
			current, seen := f, map[string]bool{}
			for round := range 2 {
				edits, err := current.Formula(x.Name()).InsertInhabitants(t.Context(), Batch{Next: 2})
				if err != nil && !strings.Contains(err.Error(), []string{"has no " + x.Vocabulary().Inhabitant(), "in the file already"}[round]) {
					t.Errorf("%s: %v", x.Name(), err)
				}
				if err != nil {
					break
				}
				text, edit := current.Text(), edits[0]
				for line := range strings.Lines(strings.TrimSpace(edit.Text)) {
					_, written, _ := strings.Cut(line, " = ")
					written, _, _ = strings.Cut(strings.TrimSpace(written), " --")
					if seen[written] {
						t.Errorf("%s: %s is inserted twice", x.Name(), written)
					}
					seen[written] = true
				}
				current = loadText(t, text[:edit.Span.Start]+edit.Text+text[edit.Span.End:])
				if faults := current.Diagnostics(); len(faults) > 0 {
					t.Errorf("%s: %v", edit.Text, faults)
				}
			}
		}
	}
}

func TestSomeTermIsInsertedIfTheSmallestIsOutOfReach(t *testing.T) {
	text := "formula F = q0 -> "
	for i := range 30 {
		text += fmt.Sprintf("((p%[1]d -> Q) -> Q) -> (q%[1]d -> p%[1]d -> q%[2]d) -> ", i, i+1)
	}
	text += "(q30 -> Q) -> Q"
	edits, err := loadText(t, text).Formula("F").InsertInhabitants(WithMemoryLimit(t.Context(), 16<<20), Batch{All: 20, Next: 10})
	if err != nil || !strings.HasSuffix(edits[0].Text, "-- perhaps not the smallest") {
		t.Fatalf("%v, %v", edits, err)
	}
	if faults := loadText(t, text+edits[0].Text).Diagnostics(); len(faults) > 0 {
		t.Error(faults)
	}
}
