package lsp

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

const literalsOnly = `{
	"workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}},
	"textDocument": {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}}
}`

const commandsOnly = `{"workspace": {"applyEdit": true}}`

// An action is a code action or a command, with the JSON to hand back.
type action struct {
	raw         json.RawMessage
	Title, Kind string
	Edit        *workspaceEdit
	Command     json.RawMessage
	Diagnostics []diagnostic
}

func (b *buffer) actions(needle string, only ...string) (actions []action) {
	b.t.Helper()
	params := b.with(object{"range": b.spanOf(needle), "context": object{"diagnostics": []any{}, "only": only}})
	for _, raw := range ask[[]json.RawMessage](b.editor, "textDocument/codeAction", params) {
		a := decode[action](b.editor, raw)
		a.raw = raw
		actions = append(actions, a)
	}
	return actions
}

// action returns the first action at needle whose title has that word.
func (b *buffer) action(needle, word string) action {
	b.t.Helper()
	actions := b.actions(needle)
	for _, a := range actions {
		if strings.Contains(a.Title, word) {
			return a
		}
	}
	b.t.Fatalf("no action has %q in its title: %s", word, actions)
	return action{}
}

func (a action) String() string { return a.Title }

func (b *buffer) resolve(a action) workspaceEdit {
	b.t.Helper()
	return ask[struct{ Edit workspaceEdit }](b.editor, "codeAction/resolve", a.raw).Edit
}

// command returns the params that execute the action.
func (a action) command() json.RawMessage {
	if a.Kind == "" {
		return a.raw
	}
	return a.Command
}

// perform applies an action in whichever way it calls for, and says which that was.
func (b *buffer) perform(a action) (way string) {
	b.t.Helper()
	switch {
	case a.Edit != nil:
		b.apply(*a.Edit)
		return "inline"
	case a.Command == nil:
		b.apply(b.resolve(a))
		return "resolve"
	}
	id := b.post("workspace/executeCommand", a.command())
	request := b.next("workspace/applyEdit")
	b.apply(decode[struct{ Edit workspaceEdit }](b.editor, request.Params).Edit)
	b.reply(request, object{"applied": true})
	resultOf[any](b.editor, b.response(id))
	return "command"
}

func TestActionsInEveryKindOfClient(t *testing.T) {
	for _, c := range []struct{ name, capabilities, way string }{
		{"resolve", modern, "resolve"},
		{"literals", literalsOnly, "inline"},
		{"commands", commandsOnly, "command"},
		{"commands in UTF-8", strings.Replace(utf8Positions, "{", `{"workspace": {"applyEdit": true}, `, 1), "command"},
	} {
		t.Run(c.name, func(t *testing.T) {
			e := start(t, c.capabilities)
			b := e.open("\ufefftype 𝔹 = ∀𝕀. 𝕀 → 𝕀 → 𝕀\r\nexpect 𝔹 2\r\n")
			for _, word := range []string{"inhabitants", "grammar"} {
				var a action
				// On a busy machine even a quick edit may come by command.
				eventually(t, "the edit is inline", func() bool { a = b.action("𝔹", word); return c.way != "inline" || a.Edit != nil })
				equal(t, b.perform(a), c.way)
				b.wantDiagnostics()
			}
			equal(t, strings.Count(b.text, "\r\nterm "), 2)
			equal(t, strings.Count(b.text, "\n"), strings.Count(b.text, "\r\n"))
			contains(t, b.text, "grammar 𝔹 {", "λ")
		})
	}
}

func TestActionsNeverApplyToAnotherText(t *testing.T) {
	for method, capabilities := range map[string]string{"codeAction/resolve": modern, "workspace/executeCommand": commandsOnly} {
		e := start(t, capabilities)
		b := e.open(boolType)
		beforeReopening := b.action("Bool", "grammar")
		b.close()
		b = e.openAs(b.uri, natType) // with the same version
		beforeEditing := b.action("Nat", "grammar")
		e.wantError(e.call(method, beforeReopening.raw), modified)
		b.replace("type", "\ntype")
		e.wantError(e.call(method, beforeEditing.raw), modified)
		equal(t, e.pending("workspace/applyEdit"), []message{})
	}
}

func TestActionsOnAHopelessFormula(t *testing.T) {
	t.Parallel()
	e := start(t, literalsOnly)
	e.configure(object{"timeout": "1h"})
	b := e.open(hopeless("H"))
	a := b.action("H", "grammar")
	if a.Edit != nil || a.Command == nil {
		t.Fatalf("got %s, want a command", a.raw)
	}
	id := e.post("workspace/executeCommand", a.command())
	b.replace("formula", "\nformula")
	e.wantError(e.response(id), modified)

	e.configure(object{"timeout": "10ms"})
	contains(t, e.wantError(e.call("workspace/executeCommand", b.action("H", "grammar").command()), requestFailed), "10ms", "pos.timeout")
}

func TestQuickFixComesFromTheCurrentText(t *testing.T) {
	e := start(t, modern)
	b := e.open(boolType)
	b.perform(b.action("Bool", "grammar"))
	b.replace("X -> X -> X", "X -> (X -> X) -> X")
	stale := b.awaitDiagnostics()
	equal(t, stale[0].Code, "stale-grammar")

	b.replace("type", "\n\ntype")
	fixes := b.actions("grammar Bool", "quickfix")
	if len(fixes) != 1 || fixes[0].Diagnostics[0].Range.Start.Line != stale[0].Range.Start.Line+2 {
		t.Fatalf("got %+v, want one fix for the diagnostic at its new place", fixes)
	}
	b.perform(fixes[0])
	b.wantDiagnostics()
	equal(t, strings.Count(b.text, "grammar"), 1)
}

func TestResolvingACompleteActionChangesNothing(t *testing.T) {
	b := start(t, literalsOnly).open(boolType)
	a := b.action("Bool", "grammar")
	equal(t, ask[json.RawMessage](b.editor, "codeAction/resolve", a.raw), a.raw)
}

func TestActionsAreFilteredByKind(t *testing.T) {
	b := start(t, modern).open(boolType)
	all := len(b.actions("Bool"))
	for kind, want := range map[string]int{"refactor": all, "refactor.rewrite": all, "refactor.re": 0, "quickfix": 0} {
		if got := len(b.actions("Bool", kind)); got != want || all < 2 {
			t.Errorf("%s: got %d of %d actions, want %d", kind, got, all, want)
		}
	}
}

func TestCommandFailures(t *testing.T) {
	e := start(t, commandsOnly)
	e.wantError(e.call("workspace/executeCommand", object{"command": "pos.explore"}), badParams)
	e.wantError(e.call("workspace/executeCommand", object{"command": "pos.applyAction"}), badParams)
	id := e.post("workspace/executeCommand", e.open(boolType).action("Bool", "grammar").command())
	e.reply(e.next("workspace/applyEdit"), object{"applied": false, "failureReason": "read-only"})
	contains(t, e.wantError(e.response(id), requestFailed), "read-only")
}

func TestAFailedResolveReachesTheUser(t *testing.T) {
	showsErrors := strings.Replace(modern, "{", `{"experimental": {"pos": {"showsActionErrors": true}},`, 1)
	for capabilities, messages := range map[string]int{modern: 1, showsErrors: 0} {
		e := start(t, capabilities)
		e.configure(object{"timeout": "10ms"})
		b := e.open(hopeless("H"))
		contains(t, e.wantError(e.call("codeAction/resolve", b.action("H", "proofs").raw), requestFailed), "pos.timeout")
		shown := e.pending("window/showMessage")
		equal(t, len(shown), messages)
		if len(shown) > 0 {
			contains(t, string(shown[0].Params), "Insert proofs of H", "pos.timeout")
		}
	}
}

func TestActionsAsCommandsSayWhereTheNextHoleIs(t *testing.T) {
	e := start(t, strings.Replace(modern, "{", `{"experimental": {"pos": {"actionsAsCommands": true}},`, 1))
	b := e.open(natType + `term t : Nat = /\X. \z s. s ?`)
	eventually(t, "a refinement is found", func() bool { return strings.Contains(fmt.Sprint(b.actions("?")), "Refine") })
	a := b.action("?", "Refine")
	equal(t, b.perform(a), "command")
	equal(t, decode[struct{ Arguments []struct{ Cursor position } }](e, a.Command).Arguments[0].Cursor, b.spanOf("?").Start)
}

func TestADoubleClickMakesOneEditAndNoFailure(t *testing.T) {
	e := start(t, commandsOnly)
	b := e.open(boolType)
	listedOnce, listedAgain, other := b.action("Bool", "random"), b.action("Bool", "random"), b.action("Bool", "grammar")
	first := e.post("workspace/executeCommand", listedOnce.command())
	request := e.next("workspace/applyEdit")
	during := e.post("workspace/executeCommand", listedOnce.command())
	e.reply(request, object{"applied": true})
	resultOf[any](e, e.response(first))
	resultOf[any](e, e.response(during))

	// The editor has made the edit, but not yet told of the change.
	ask[any](e, "workspace/executeCommand", listedAgain.command())
	e.wantError(e.call("workspace/executeCommand", other.command()), modified)
	b.apply(decode[struct{ Edit workspaceEdit }](e, request.Params).Edit)
	ask[any](e, "workspace/executeCommand", listedOnce.command())
	equal(t, e.pending("workspace/applyEdit"), []message{})

	equal(t, b.perform(b.action("Bool", "random")), "command")
	equal(t, strings.Count(b.text, "\nterm "), 2)
}

func TestAClientThatCannotApplyEditsIsSentNone(t *testing.T) {
	e := start(t, bare)
	b := e.open(boolType)
	equal(t, len(b.actions("Bool")), 0)
	command := object{"command": "pos.applyAction", "arguments": []any{object{"uri": b.uri, "action": 1}}}
	contains(t, e.wantError(e.call("workspace/executeCommand", command), requestFailed), "applyEdit")

	e = start(t, strings.Replace(literalsOnly, `"applyEdit": true, `, "", 1))
	e.configure(object{"timeout": "200ms"})
	b = e.open(boolType + hopeless("H"))
	eventually(t, "the quick edits are listed", func() bool { return strings.Contains(fmt.Sprint(b.actions("Bool")), "grammar") })
	for _, a := range append(b.actions("Bool"), b.actions("H =")...) {
		if a.Edit == nil || a.Command != nil {
			t.Errorf("got %s, want an edit", a.raw)
		}
	}
}

func TestProvidersThatReportProgressSaySo(t *testing.T) {
	e := start(t, `{"textDocument": {"rename": {"prepareSupport": true}}}`)
	for _, provider := range []string{"executeCommandProvider", "renameProvider"} {
		contains(t, string(e.capabilities[provider]), `"workDoneProgress":true`)
	}
}
