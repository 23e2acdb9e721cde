package ide

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

const editingTheory = `def Imp a b = a -> b
def All p = forall x. p x
rule forall a. Holds a = a
`

// randomFile has a formula T behind names, λs and rules, with its grammar and some of its terms.
func randomFile(t *testing.T, seed uint64) string {
	hide := strings.NewReplacer("P(z)", `(\v. P v) z`, "S", "Holds A")
	text := editingTheory + []string{"formula", "type"}[seed%2] + " T A = Imp Q Q -> " + hide.Replace(linktest.Random(seed)) + "\n"
	if seed%3 == 0 {
		text = strings.NewReplacer("->", "→", "forall ", "∀").Replace(text)
	}
	text = insertBy(t, text, func(x *Formula) ([]Edit, error) { return x.InsertGrammar(t.Context()) })
	if found, _ := loadText(t, text).Formula("T").Question().Decide(t.Context()); found.Verdict == answer.Inhabited {
		text = insertBy(t, text, func(x *Formula) ([]Edit, error) { return x.InsertInhabitants(t.Context(), Batch{Next: 2}) })
	}
	return text
}

// answers returns the counts of the file's only formula, and fails if anything in the file has a fault.
func answers(t *testing.T, text string) string {
	f := loadText(t, text)
	for _, d := range diagnoseFully(t, f) {
		if d.Code != syntax.CodeSimilar {
			t.Fatalf("%s\n%+v", text, d)
		}
	}
	counts, err := f.Formulas()[0].Question().Count(t.Context(), 5)
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(counts)
}

func formatText(t *testing.T, text string) string {
	formatted, _, err := loadText(t, text).Formatted()
	if err != nil {
		t.Fatal(err)
	}
	return formatted
}

func TestFormattingChangesNoCount(t *testing.T) {
	for seed := range uint64(80) {
		text, random := randomFile(t, seed), rand.New(rand.NewPCG(seed, 2))
		tidy := formatText(t, text)
		var untidy strings.Builder
		for i, r := range text {
			untidy.WriteRune(r)
			if r == ' ' && !strings.HasSuffix(text[:i], "--") && !strings.HasSuffix(text[:i], "-- no") {
				untidy.WriteString([]string{"", "", "", " ", "\t", "\n "}[random.IntN(6)])
			}
		}
		if got := formatText(t, untidy.String()); got != tidy {
			t.Fatalf("seed %d: other blanks give\n%s\nnot\n%s", seed, got, tidy)
		}
		if before, after := answers(t, text), answers(t, tidy); before != after {
			t.Fatalf("seed %d: %s became %s in\n%s", seed, before, after, tidy)
		}
	}
}

func TestFormattingKeepsInsertedText(t *testing.T) {
	kept := 0
	for seed := range uint64(80) {
		text := randomFile(t, seed)
	declarations:
		for _, span := range syntax.Split(text) {
			inserted := span.In(text) + "\n"
			for line := range strings.Lines(inserted) {
				if utf8.RuneCountInString(line) > 101 {
					continue declarations
				}
			}
			if strings.HasPrefix(inserted, "grammar") || strings.HasPrefix(inserted, "term") {
				kept++
				if formatText(t, inserted) != inserted {
					t.Fatalf("seed %d:\n%sbecame\n%s", seed, inserted, formatText(t, inserted))
				}
			}
		}
	}
	if kept < 80 {
		t.Errorf("only %d insertions were short enough to test", kept)
	}
}

func TestRenamingChangesNoCount(t *testing.T) {
	renamed, refused := 0, 0
	for seed := range uint64(60) {
		text, random := randomFile(t, seed), rand.New(rand.NewPCG(seed, 3))
		want := answers(t, text)
		for round := range 12 {
			f := loadText(t, text)
			names := f.Names(Span{0, len(text)})
			// Half the new names are in the file already, and so invite capture.
			target, spelling := names[random.IntN(len(names))], names[random.IntN(len(names))].text
			if round%2 == 0 {
				spelling = fmt.Sprint("new", round)
			}
			edits, err := f.Rename(t.Context(), target.Span.Start, spelling)
			if err != nil && round%2 == 0 {
				t.Fatalf("seed %d: %v in\n%s", seed, err, text)
			} else if err != nil {
				refused++
				continue
			}
			renamed++
			text = f.edited(edits)
			if answers(t, text) != want {
				t.Fatalf("seed %d: renaming %s to %s changed the counts of\n%s", seed, target.text, spelling, f.text)
			}
		}
	}
	if renamed < 400 || refused < 100 {
		t.Errorf("%d renamings and %d refusals are too few to test both", renamed, refused)
	}
}

func TestEveryOfferedEditParses(t *testing.T) {
	offered := map[string]int{}
	for seed := range uint64(40) {
		formula := linktest.Random(seed)
		text := editingTheory + "formula T = " + formula + "\nterm t : Q -> T = \\q. ?\nexpect T 7\n" +
			"formula N = forall c. T -> (" + formula + ") -> All P -> Imps\nformula M = All P -> Q\ndef Uses = M\ngrammar T {}\n"
		f := loadText(t, text)
		tried := map[string]bool{}
		for _, name := range append(f.Names(Span{0, len(text)}), Name{Span: Span{Start: strings.Index(text, "?")}}) {
			if name.Class == VariableName || name.text == "P" || name.text == "Q" {
				continue
			}
			for _, action := range f.Actions(t.Context(), Span{name.Span.Start, name.Span.Start}, Batch{Next: 2}) {
				if tried[action.ID] {
					continue
				}
				edits, err := action.Edits(t.Context())
				if err != nil {
					t.Fatalf("seed %d: %s: %v", seed, action.Title, err)
				}
				tried[action.ID] = true
				offered[strings.Fields(action.Title)[0]]++
				after := loadText(t, f.edited(edits))
				for _, d := range after.Diagnostics() {
					if d.Code == syntax.CodeSyntax || d.Code == syntax.CodeIllTyped {
						t.Fatalf("seed %d: %s gives\n%s\n%+v", seed, action.Title, after.text, d)
					}
				}
			}
		}
	}
	for _, verb := range strings.Fields("Insert Record Fill Refine Change Instantiate Move Turn") {
		if offered[verb] == 0 {
			t.Errorf("no action to %s was offered", verb)
		}
	}
}

// A leaf is a name in a normal form: a constant, or the variable of the n-th binder.
type leaf struct {
	constant string
	binder   int
	negative bool
}

// leaves lists the names of e in order. Its shape has the arrows and the applications, without the quantifiers.
func leaves(e *kernel.Expr) (list []leaf, shape string) {
	binders := 0
	var visit func(e *kernel.Expr, scope []leaf, negative bool)
	visit = func(e *kernel.Expr, scope []leaf, negative bool) {
		switch e.Kind {
		case kernel.Arrow:
			shape += ">"
			visit(e.Left, scope, !negative)
			visit(e.Right, scope, negative)
			return
		case kernel.Forall:
			binders++
			visit(e.Right, append(scope, leaf{binder: binders, negative: negative}), negative)
			return
		case kernel.Bound:
			list = append(list, scope[len(scope)-1-int(e.Index)])
		default:
			list = append(list, leaf{constant: e.Name.Text})
		}
		shape += fmt.Sprint(len(e.Args))
		for _, arg := range e.Args {
			visit(arg, scope, negative)
		}
	}
	visit(e, nil, false)
	return list, shape
}

// A fix may merge the variable of a negative quantifier with its instance, and nothing else.
func TestPositivityFixesCaptureNothing(t *testing.T) {
	fixes := 0
	for seed := range uint64(150) {
		// The constants x and y in H are for the quantifiers of F to capture.
		text := fmt.Sprintf("def H = R(x, y) -> %s\ndef G z = P(z) -> %s\nformula F = forall y. H -> (%s) -> %s",
			linktest.Random(seed), linktest.Random(seed+1000), linktest.Random(seed+2000),
			[]string{"G y", "H", "∀x (G x -> ∀z P(z))", "forall x y. R(x, y)"}[seed%4])
		f := loadText(t, text)
		e := f.module.Resolve("F")
		before, shape := leaves(e.CheckedNormal())
		for _, fault := range e.Faults[:min(len(e.Faults), 3)] {
			actions := f.positivityFixes(t.Context(), e, fault.At)
			if len(actions) == 0 {
				t.Fatalf("seed %d: no fix for %s in\n%s", seed, fault.Message, text)
			}
			for _, action := range actions {
				fixes++
				edits, _ := action.Edits(t.Context())
				fixed := loadText(t, f.edited(edits)).module.Resolve("F")
				after, newShape := leaves(fixed.CheckedNormal())
				if shape != newShape || !mapsFaithfully(before, after, strings.HasPrefix(action.Title, "Instantiate")) {
					t.Fatalf("seed %d: %s turns\n%s\ninto\n%s", seed, action.Title, text, fixed.Syntax.Text)
				}
			}
		}
	}
	if fixes < 500 {
		t.Errorf("only %d fixes were offered", fixes)
	}
}

func mapsFaithfully(before, after []leaf, instantiates bool) bool {
	image, source := map[leaf]leaf{}, map[leaf]leaf{}
	for i, was := range before {
		is := after[i]
		if known, ok := image[was]; ok && known != is {
			return false
		}
		image[was] = is
		if was.negative && instantiates {
			continue
		}
		if known, ok := source[is]; ok && known != was || was.constant != is.constant {
			return false
		}
		source[is] = was
	}
	return true
}

// FuzzEditing asks for every editor feature at one place of any text.
func FuzzEditing(f *testing.F) {
	for i, seed := range []string{
		"type Nat = forall X. X -> (X -> X) -> X\nterm s : Nat -> Nat = \\n. /\\X. \\z s. s (n z ?)",
		"def Not A = A -> B formula F Y = ∀x (Not (forall X. X) -> ∀(y z : T), P x y) -> (\\p. p) Q",
		"type L A=∀X.X→A→X grammar L{S::=\\X a b.a|S where a:X,b:A} expect L 1 rule forall x.F x=x {- a -} def B = (\\(x : ",
		"import \"prelude\"\ndata T a=L|N{l,r::T a,v::a}\ntype U=[a]->~(∃x.P x<->⊥)|Maybe(a,())\ndata V=V{x::\nnewtype",
		"import \"prelude\" term t:Monad m=>(a,[b])|m a->m a=\\d e.case e of{Left(x,y:_)->let z=? in ?;Right x->bind d @a x ?;_->",
	} {
		for at := i; at < len(seed); at += 3 {
			f.Add(seed, uint(at))
		}
	}
	f.Fuzz(func(t *testing.T, text string, at uint) {
		offset, file := int(at%uint(len(text)+1)), loadText(t, text)
		ctx, cancel := context.WithTimeout(budget.WithMemory(t.Context(), 32<<20), 200*time.Millisecond)
		defer cancel()
		word, _ := file.Complete(ctx, offset)
		spans := append(file.Selections(offset), word)
		for _, name := range append(file.Names(Span{0, len(text)}), file.References(offset)...) {
			spans = append(spans, name.Span)
		}
		for _, fold := range file.Folds() {
			spans = append(spans, fold.Span)
		}
		for _, symbol := range file.Symbols() {
			for _, s := range append(symbol.Children, symbol) {
				spans = append(spans, s.Span, s.NameSpan)
			}
		}
		if hover, found := file.Hover(ctx, offset); found {
			spans = append(spans, hover.Span)
		}
		if focus := file.FocusAt(ctx, offset); focus != nil {
			spans = append(append(spans, focus.Span, focus.NameSpan), focus.Holes...)
		}
		for _, s := range spans {
			if s.Start < 0 || s.Start > s.End || s.End > len(text) {
				t.Fatalf("%v is no span of %q", s, text)
			}
		}
		file.Actions(ctx, Span{offset, offset}, usualBatch)
		if edits, err := file.Rename(t.Context(), offset, "x"); err == nil && countErrors(loadText(t, file.edited(edits))) > countErrors(file) {
			t.Fatalf("renaming gives %q", file.edited(edits))
		}
	})
}

func countErrors(f *File) int {
	return len(slices.DeleteFunc(f.Diagnostics(), func(d Diagnostic) bool { return d.Severity != Error }))
}
