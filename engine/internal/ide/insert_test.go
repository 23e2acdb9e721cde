package ide

import (
	"fmt"
	"strings"
	"testing"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/lang/link/linktest"
)

var usualBatch = Batch{All: 20, Next: 10}

func insertBy(t *testing.T, text string, insert func(*Formula) ([]Edit, error)) string {
	t.Helper()
	edits, err := insert(loadText(t, text).Formula("T"))
	if err != nil {
		return err.Error()
	}
	return afterEdits(text, edits)
}

func TestInsertInhabitants(t *testing.T) {
	for _, c := range []struct{ before, after string }{
		{"type T = forall X. X -> X -> X", "type T = forall X. X -> X -> X\nterm t1 : T = /\\X. \\x y. x\nterm t2 : T = /\\X. \\x y. y"},
		{"type T = ∀X. X → X {- a\r\nb -} -- c\r\n-- d\r\n", "type T = ∀X. X → X {- a\r\nb -} -- c\r\nterm t1 : T = ΛX. λx. x\r\n-- d\r\n"},
		{"def D = a → a formula T = D def t1 = b", "def D = a → a formula T = D\nterm t2 : T = λx. x\ndef t1 = b"},
		{"type T = a -> a -> a\nexpect T 2\nterm k : T = \\p q. p\n", "type T = a -> a -> a\nexpect T 2\nterm k : T = \\p q. p\nterm t1 : T = \\x y. y\n"},
		{"def A = c\ndef D = B\ntype T A B = A -> D -> A", "def A = c\ndef D = B\ntype T A B = A -> D -> A\nterm t1 : T A1 B1 = \\x y. x"},
		{"term i : (a -> b) -> a -> b = \\f. f\ntype T = (a -> b) -> a -> b", "every inhabitant of `T` is in the file already"},
		{"type T = a", "`T` has no inhabitants"},
	} {
		if got := insertBy(t, c.before, func(x *Formula) ([]Edit, error) { return x.InsertInhabitants(t.Context(), usualBatch) }); got != c.after {
			t.Errorf("%q\n got %q\nwant %q", c.before, got, c.after)
		}
	}
}

func TestBatches(t *testing.T) {
	for choices, want := range map[int]string{20: "[20 0 0 0]", 21: "[10 20 21 0]"} {
		text := "type T = " + strings.Repeat("a -> ", choices) + "a"
		var totals []int
		for range 4 {
			text = insertBy(t, text, func(x *Formula) ([]Edit, error) { return x.InsertInhabitants(t.Context(), usualBatch) })
			totals = append(totals, strings.Count(text, "\nterm"))
			if !strings.HasPrefix(text, "type") {
				text = "type T = a"
			}
		}
		if fmt.Sprint(totals) != want {
			t.Errorf("%d inhabitants go in as %v, want %s", choices, totals, want)
		}
	}
}

func TestInsertTermChecksItFirst(t *testing.T) {
	const before = "type T = (a -> a) -> a -> a"
	for term, want := range map[string]string{
		`\f. f`:             before + "\nterm t1 : T = \\f x. f x",
		`\f x. f`:           "is not a term of `T`: expected `a`, found `a -> a`",
		`\f x. ?`:           "has a hole",
		`\f. f type U = a`:  "is not a term: expected the end",
		`\(f : Unknown). f`: "found `Unknown`",
	} {
		if got := insertBy(t, before, func(x *Formula) ([]Edit, error) { return x.InsertTerm(t.Context(), term) }); !strings.Contains(got, want) {
			t.Errorf("%s: %s", term, got)
		}
	}
}

func TestInsertedTextChecks(t *testing.T) {
	texts := []string{
		"def D = forall S. (S -> x) -> S -> x  type T a = (D -> x) -> (a -> x) -> x",
		"def B = forall where f. P where -> P where  formula T = (B -> B -> Q) -> Q",
		`def Sub A B = forall x. A x -> B x  formula T P = (Sub P P -> R (\x. f x x)) -> R (\y. f y y)`,
	}
	for seed := range uint64(150) {
		texts = append(texts, []string{"formula", "type"}[seed%2]+" T = "+linktest.Random(seed))
	}
	for i, text := range texts {
		if found, _ := loadText(t, text).Formula("T").Question().Decide(t.Context()); found.Verdict == answer.Invalid {
			t.Fatalf("%s is invalid", text)
		} else if found.Verdict == answer.Inhabited {
			text = insertBy(t, text, func(x *Formula) ([]Edit, error) { return x.InsertRandom(t.Context(), uint64(i)) })
		}
		for range 2 {
			text = insertBy(t, text, func(x *Formula) ([]Edit, error) { return x.Spelled(i%3 == 0).InsertGrammar(t.Context()) })
		}
		if more := insertBy(t, text, func(x *Formula) ([]Edit, error) { return x.InsertInhabitants(t.Context(), usualBatch) }); strings.Contains(more, "grammar T {") {
			text = more
		}
		if faults := diagnoseFully(t, loadText(t, text)); len(faults) > 0 || strings.Count(text, "grammar T {") != 1 {
			t.Fatalf("%s\n%v", text, faults)
		}
	}
}

func TestGrammarBlocksAreComparedByLanguage(t *testing.T) {
	const (
		example = "def B = forall y. (P(y) -> Q) -> P(y) -> Q  formula T = (B -> Q) -> Q "
		nat     = "type T = forall X. X -> (X -> X) -> X "
		where   = " where a : B -> Q, b : P(y) -> Q, c : P(y) }"
	)
	for text, fresh := range map[string]bool{
		example + `grammar T { S ::= \a. a (\y. S1)  S1 ::= \b c. b c | \b c. a (\y. S1)` + where: true,
		example + `grammar T { G ::= λk. k (λz u v. N)  N ::= u v | k (λz. M)  M ::= λu v. N }`:   true,
		example + `grammar T { S ::= \a. a (\y. S1)  S1 ::= \b c. b c` + where:                    false,
		example + `grammar T { S ::= \a. a (\z. S1)  S1 ::= \b c. b c | \b c. a (\z. S1)` + where: false,
		example + `grammar T { }`: false,
		nat + `grammar T { S ::= \X z s. N  N ::= z | s z | s (s N) | N }`:            true,
		nat + `grammar T { S ::= \X z s. N  N ::= z | s (s N) }`:                      false,
		nat + `grammar T { S ::= \X z s. N  N ::= z | s N | w }`:                      false,
		nat + `grammar T { S ::= \X z s. N  N ::= z | s N  where z : X, s : X -> Y }`: false,
		nat + `grammar T { S ::= \X z s. N  N ::= z | s N  where z : X, extra : X }`:  false,
		`type T = a -> b -> a  grammar T { S ::= \x x. x }`:                           false,
		`type T = a -> b  grammar T { }`:                                              true,
		`type T = a -> b  grammar T { S ::= \x. x }`:                                  false,
	} {
		faults := diagnoseFully(t, loadText(t, text))
		if fresh != (len(faults) == 0) || !fresh && (faults[0].Code != "stale-grammar" || faults[0].Severity != Warning) {
			t.Errorf("%s: %v", text, faults)
		}
	}
}
