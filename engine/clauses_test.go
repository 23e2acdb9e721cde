package engine

import (
	"os"
	"slices"
	"strings"
	"testing"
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
