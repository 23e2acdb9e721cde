package ide

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"poslang/engine/internal/answer"
	"poslang/internal/budget"

	"github.com/google/go-cmp/cmp"
)

// FuzzLoad reads any text, asks about one place in it, and checks that updating
// from a neighbouring text gives what a fresh load does.
func FuzzLoad(f *testing.F) {
	paths, err := filepath.Glob("../../../examples/*.pos")
	if err != nil || len(paths) == 0 {
		f.Fatal("no examples", err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for i, paragraph := range strings.Split(string(data), "\n\n") {
			f.Add(paragraph, uint(len(paragraph)-i), uint(i))
		}
	}
	f.Add(`type T A=∀(X:Set){a},X→A term t:T b=/\X.\a(x:X).? grammar T{S::=\X a x.x|S where x:X} expect T 0`, uint(45), uint(3))
	f.Add("def A=B def B=A rule forall x.F x=G(x,\\y.x) Type U=F a\nf::a\\to a {- # a-->b", uint(20), uint(9))
	f.Fuzz(func(t *testing.T, text string, at, cut uint) {
		offset := int(at % uint(len(text)+1))
		fresh := loadText(t, text)
		updated, err := loadText(t, text[:offset]+text[min(offset+int(cut%16), len(text)):]).Update(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(fresh.Diagnostics(), updated.Diagnostics()); diff != "" {
			t.Fatal(diff)
		}
		ctx, cancel := context.WithTimeout(budget.WithMemory(t.Context(), 32<<20), 200*time.Millisecond)
		defer cancel()
		diagnostics := updated.Diagnostics()
		for _, check := range updated.Checks() {
			found, _ := check.Run(ctx)
			diagnostics = append(diagnostics, found...)
		}
		for _, d := range diagnostics {
			if d.Span.Start < 0 || d.Span.Start > d.Span.End || d.Span.End > len(text) || d.Message == "" {
				t.Fatalf("%+v", d)
			}
		}
		for _, x := range updated.Formulas() {
			if err := x.Err(); (err != nil && err.Error() != "") != (x.Question().Known().Verdict == answer.Invalid) {
				t.Fatalf("%s: %v, yet %s", x.Name(), err, x.Question().Known().Verdict)
			}
		}
		updated.Hover(ctx, offset)
		for _, action := range updated.Actions(ctx, Span{offset, offset}, usualBatch) {
			edits, err := action.Edits(ctx)
			if err != nil || action.Kind != Rewrite {
				continue
			}
			if after := afterEdits(text, edits); len(loadText(t, after).Diagnostics()) > len(fresh.Diagnostics()) {
				t.Fatalf("%s gives %q: %v", action.Title, after, loadText(t, after).Diagnostics())
			}
		}
	})
}
