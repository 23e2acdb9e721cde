package engine

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// programLanguages have a file of questions each, and beside it one with the replies.
var programLanguages = []string{"haskell", "scala", "ocaml", "sml", "fsharp"}

// A programCase is a question, under a line that says what it shows. The replies to them are model-labelled.
type programCase struct{ title, text string }

func programCases(tb testing.TB, language string) (cases []programCase) {
	stored, err := os.ReadFile("testdata/programs/" + language + ".txt")
	if err != nil {
		tb.Fatal(err)
	}
	for _, section := range strings.Split("\n"+string(stored), "\n=== ")[1:] {
		title, text, _ := strings.Cut(section, "\n")
		cases = append(cases, programCase{title, strings.TrimSpace(text)})
	}
	return cases
}

// describeReply returns all that a person is told of a question.
func describeReply(t *testing.T, text string) string {
	q, err := Ask(t.Context(), text)
	if err != nil {
		return "refused: " + err.Error() + "\n"
	}
	// Enough for each of these, and an end to the counts that are never finished.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	// An error means only that the verdict or the total is not known, which the reply shows.
	r, _ := q.Reply(ctx, 2, false)
	description := fmt.Sprintf("%s, %s: %s", q.Language, q.Name, r.Verdict)
	if r.Terms != nil {
		description += ", " + r.Terms.String()
	}
	if len(q.Unknown) > 0 {
		description += ", without " + strings.Join(q.Unknown, " ")
	}
	for _, term := range r.First {
		description += "\n| " + strings.ReplaceAll(term.Text, "\n", "\n  ")
	}
	return strings.Join(append([]string{description}, r.Remarks...), "\n") + "\n"
}

func TestProgramsGetRepliesInTheirLanguages(t *testing.T) {
	for _, language := range programLanguages {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			var got strings.Builder
			for _, c := range programCases(t, language) {
				got.WriteString("=== " + c.title + "\n" + describeReply(t, c.text))
			}
			path := "testdata/programs/" + language + ".golden"
			if *update {
				if err := os.WriteFile(path, []byte(got.String()), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if diff := cmp.Diff(string(want), got.String()); err != nil || diff != "" {
				t.Errorf("%v (-want +got); -update accepts it\n%s", err, diff)
			}
		})
	}
}
