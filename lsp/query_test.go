package lsp

import (
	"strings"
	"testing"
)

// hopelessQuery is outside the decidable kind, and too hard for any search.
func hopelessQuery(name string) string {
	return strings.Replace(hopeless(name), "formula "+name+" = ", "query "+name+" = (forall x. R x -> R (s x)) -> ", 1)
}

func TestSummariesOfQueries(t *testing.T) {
	b := start(t, bare).open("import \"prelude\"\nquery Gate = (forall X. X -> X -> X) -> Bool\nquery Join = Monad m => m (m a) -> m a\n")
	got := ask[object](b.editor, "pos/summary", b.at("Gate"))
	equal(t, []any{got["answer"], got["parametric"], len(got["remarks"].([]any)), got["note"]}, []any{"Exactly 4 functions", true, 1, nil})

	got = ask[object](b.editor, "pos/summary", b.at("Join"))
	equal(t, []any{got["verdict"], got["graded"], got["grammar"], got["grammarNote"], got["note"]}, []any{"inhabited", false, nil, nil, nil})
	contains(t, ask[pageResult](b.editor, "pos/terms", b.with(object{"name": "Join", "limit": 1})).Items[0].Text, "bind")
	b.wantError(b.call("pos/schemes", b.at("Join")), requestFailed)
	b.wantError(b.call("pos/insert", b.with(object{"name": "Join", "what": "grammar"})), requestFailed)
	b.apply(ask[workspaceEdit](b.editor, "pos/insert", b.with(object{"name": "Join", "what": "inhabitants", "count": 1})))
	b.wantDiagnostics()
}

// No search ends within the test, so whatever arrives has not waited for one.
func TestAHopelessQueryHoldsNothingUp(t *testing.T) {
	e := start(t, modern)
	e.configure(object{"timeout": "1h"})
	b := e.open(hopelessQuery("H") + "expect H inhabited\nterm h : H = ?\n")
	contains(t, b.lenses()[0].Command.Title, "…")
	b.wantDiagnostics("hole: ?")
	for _, key := range "type T = a -> a" {
		b.sendChanges(b.splice(len(b.text), len(b.text), string(key)))
		ask[any](e, "textDocument/completion", b.with(object{"position": b.position(len(b.text))}))
		b.nextDiagnostics(b.version)
	}
	b.hoverWith("T = a", "Exactly one function")
	contains(t, b.hover("H =").Contents.Value, "Not known")
}

func TestAskingAsAQueryIsThePreferredFix(t *testing.T) {
	b := start(t, modern).open(natType + "type Step = Nat -> Nat\n")
	first := b.actions("Nat -> Nat")[0]
	equal(t, []any{first.Title, decode[struct{ IsPreferred bool }](b.editor, first.raw).IsPreferred}, []any{"Ask it as a “query”", true})
	b.perform(first)
	b.wantDiagnostics()
}
