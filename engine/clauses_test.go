package engine

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/foreign/scan/scantest"
)

// A clauseCase is a question in Agda or Idris, its answer, and its first reply or words of its error.
type clauseCase struct{ question, answer, reply string }

func clauseCases(tb testing.TB) (cases []clauseCase) {
	stored, err := os.ReadFile("testdata/cases/clauses.txt")
	if err != nil {
		tb.Fatal(err)
	}
	for _, text := range strings.Split(string(stored), "\n---\n")[1:] {
		question, rest, _ := strings.Cut(text, "\n== ")
		answer, reply, _ := strings.Cut(strings.TrimSpace(rest), "\n")
		cases = append(cases, clauseCase{question, answer, reply})
	}
	return cases
}

func clauseQuestions(tb testing.TB) (questions []string) {
	for _, c := range clauseCases(tb) {
		questions = append(questions, c.question)
	}
	return questions
}

// readAsClauses has both readers go through text, as its language may be misjudged.
func readAsClauses(t *testing.T, text string) {
	for _, language := range []string{"agda", "idris"} {
		_, err := AskOptions{Language: language}.Ask(t.Context(), text)
		fault, isRefused := errors.AsType[*AskError](err)
		if err != nil && (!isRefused || fault.Diagnostic.Span.Start > fault.Diagnostic.Span.End || fault.Diagnostic.Span.End > len(text)) {
			t.Errorf("%q in %s: %#v", text, language, err)
		}
	}
}

func TestDamagedClausesAreReadOrRefused(t *testing.T) {
	t.Parallel()
	for text := range scantest.Damaged(clauseQuestions(t)) {
		readAsClauses(t, text)
	}
}

func FuzzClauses(f *testing.F) {
	for _, text := range clauseQuestions(f) {
		f.Add(text)
	}
	f.Fuzz(readAsClauses)
}

func TestAgdaAndIdrisAreAnsweredWithClauses(t *testing.T) {
	t.Parallel()
	for _, c := range clauseCases(t) {
		q, err := Ask(t.Context(), c.question)
		if err != nil || c.answer == "error" {
			if err == nil || c.answer != "error" || !strings.Contains(err.Error(), c.reply) {
				t.Errorf("%s\ngives the error %v, want %s %s", c.question, err, c.answer, c.reply)
			}
			continue
		}
		r, _ := q.Reply(t.Context(), 1, false)
		got := []string{string(r.Verdict), r.Terms.String()}
		first := ""
		if len(r.First) > 0 {
			got = append(got, string(Inhabited))
			first = r.First[0].Text
		}
		isForeign := strings.Contains(strings.Join(r.Remarks, " "), "notation of pos")
		if !slices.Contains(got, c.answer) || c.reply != "" && first != c.reply || isForeign || len(q.Unknown) > 0 {
			t.Errorf("%s\ngives %v %v %v\n%s\nwant %s\n%s", c.question, got, q.Unknown, r.Remarks, first, c.answer, c.reply)
		}
	}
}
