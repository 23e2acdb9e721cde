package lsp

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestSummary(t *testing.T) {
	b := start(t, utf8Positions).open("-- 𝕀\nformula F = a → a → a\n" + natType + "type Bad = Nat -> Nat\n")
	got := ask[object](b.editor, "pos/summary", b.at("→"))
	contains(t, got["grammar"].(string), "grammar F {")
	equal(t, b.textIn(ask[struct{ Range span }](b.editor, "pos/summary", b.at("→")).Range), "formula F = a → a → a")
	delete(got, "grammar")
	delete(got, "sizeNote")
	delete(got, "range")
	equal(t, got, decode[object](b.editor, json.RawMessage(`{
		"name": "F", "version": 1, "statement": "formula F = a → a → a", "verdict": "finite", "terms": "2", "schemes": "1",
		"sizes": [{"size": 1, "terms": "2", "schemes": "1"}], "opaque": ["a"], "position": {"line": 1, "character": 8},
		"answer": "Exactly 2 proofs", "vocabulary": "logic", "remarks": [], "first": [{"size": 1, "text": "λx y. x"}, {"size": 1, "text": "λx y. y"}],
		"atLeast": null, "parametric": false, "graded": true, "settled": true
	}`)))

	got = ask[object](b.editor, "pos/summary", b.with(object{"name": "Nat"}))
	equal(t, []any{got["verdict"], got["terms"], len(got["sizes"].([]any)), got["opaque"], got["note"]}, []any{"infinite", nil, 8, []any{}, nil})

	got = ask[object](b.editor, "pos/summary", b.with(object{"name": "Bad"}))
	equal(t, []any{got["verdict"], got["grammar"], got["sizes"]}, []any{"invalid", nil, []any{}})
	contains(t, got["note"].(string), "negative")

	equal(t, string(b.call("pos/summary", b.with(object{"name": "None"})).Result), "null")
	equal(t, string(b.call("pos/summary", b.at("𝕀")).Result), "null")
	b.wantError(b.call("pos/summary", b.with(nil)), badParams)
}

type pageResult struct {
	Version int
	Items   []struct {
		Size int
		Text string
	}
	More bool
	Note string
}

func TestSchemesPageByPage(t *testing.T) {
	b := start(t, bare).open(natType + boolType + "formula Empty = a\ntype Bad = Nat -> Nat\n")
	schemes := func(params object) pageResult { return ask[pageResult](b.editor, "pos/schemes", b.with(params)) }
	first := schemes(object{"name": "Nat"})
	equal(t, []any{first.Version, len(first.Items), first.Items[9].Size, first.More}, []any{1, 10, 10, true})
	equal(t, schemes(object{"name": "Nat", "offset": 7, "limit": 2}).Items, first.Items[7:9])

	last := schemes(object{"name": "Bool", "limit": 1})
	equal(t, []any{len(last.Items), last.More}, []any{1, false})
	equal(t, string(b.call("pos/schemes", b.with(object{"name": "Empty"})).Result), `{"version":1,"items":[],"more":false}`)

	contains(t, b.wantError(b.call("pos/schemes", b.with(object{"name": "Bad"})), requestFailed), "Bad", "has an error")
	contains(t, b.wantError(b.call("pos/schemes", b.with(object{"name": "None"})), requestFailed), "None")
	b.wantError(b.call("pos/schemes", b.with(object{"name": "Nat", "offset": -1})), badParams)
}

func TestTermsPageByPage(t *testing.T) {
	b := start(t, bare).open(natType)
	got := ask[pageResult](b.editor, "pos/terms", b.with(object{"name": "Nat", "offset": 2, "limit": 1}))
	equal(t, []any{len(got.Items), got.Items[0].Size, got.More}, []any{1, 3, true})
}

func TestAPositionTellsNamesakesApart(t *testing.T) {
	b := start(t, modern).open("formula F = a -> a\nformula F = b -> b -> b  -- again\n")
	second := b.spanOf("again").Start
	for _, params := range []object{{"position": second}, {"position": second, "name": "F"}} {
		equal(t, ask[object](b.editor, "pos/summary", b.with(params))["statement"], "formula F = b -> b -> b")
		params["what"] = "inhabitants"
		contains(t, b.wantError(b.call("pos/insert", b.with(params)), requestFailed), "already")
	}
	moved := object{"position": position{Line: 2}, "name": "F"}
	equal(t, ask[object](b.editor, "pos/summary", b.with(moved))["statement"], "formula F = a -> a")
}

func TestPageStopsAtAnOverlongItem(t *testing.T) {
	b := start(t, bare).open("formula Long = " + strings.Repeat("a -> ", maxItemLength/2) + "a")
	got := ask[pageResult](b.editor, "pos/schemes", b.at("Long"))
	equal(t, []any{len(got.Items), got.More}, []any{0, true})
	contains(t, got.Note, "too long")
}

func TestExpand(t *testing.T) {
	b := start(t, bare).open(boolType)
	scheme := ask[pageResult](b.editor, "pos/schemes", b.at("Bool")).Items[0].Text
	expand := func(params object) message {
		params["name"] = "Bool"
		return b.call("pos/expand", b.with(params))
	}
	all := resultOf[pageResult](b.editor, expand(object{"scheme": scheme}))
	if len(all.Items) != 2 || all.Items[0] == all.Items[1] || all.More {
		t.Fatalf("got %+v, want both terms", all)
	}
	equal(t, resultOf[pageResult](b.editor, expand(object{"scheme": scheme, "offset": 1})).Items, all.Items[1:])
	b.wantError(expand(object{"scheme": "nonsense"}), requestFailed)
	b.wantError(expand(object{}), badParams)
}

func TestExplain(t *testing.T) {
	b := start(t, bare).open(boolType + "formula Peirce = ((p -> q) -> p) -> p\n")
	type result struct {
		Version      int
		Format, Text string
	}
	got := ask[result](b.editor, "pos/explain", b.at("Peirce"))
	equal(t, []any{got.Version, got.Format}, []any{1, "text"})
	contains(t, got.Text, "Peirce", "Kripke")

	got = ask[result](b.editor, "pos/explain", b.with(object{"name": "Bool", "format": "svg", "term": `/\X. \a b. b`}))
	equal(t, got.Format, "svg")
	contains(t, got.Text, "<svg")
	b.wantError(b.call("pos/explain", b.with(object{"name": "Bool", "term": `/\X. \a b. c`})), requestFailed)
	b.wantError(b.call("pos/explain", b.with(object{"name": "Bool", "format": "pdf"})), badParams)
}

func TestExploringAHopelessFormula(t *testing.T) {
	e := start(t, bare)
	e.configure(object{"timeout": "1h"})
	b := e.open(hopeless("H"))
	got := ask[object](e, "pos/summary", b.with(object{"name": "H", "wait": 10}))
	equal(t, []any{got["verdict"], got["terms"], got["grammar"], got["note"]},
		[]any{"unknown", nil, nil, "Not known after 10ms: whether there is a proof."})
	equal(t, got["settled"], false)

	id := e.post("pos/summary", b.with(object{"name": "H", "workDoneToken": "t"}))
	e.wantProgress("t", "begin")
	e.notify("$/cancelRequest", object{"id": id})
	e.wantError(e.response(id), cancelled)

	id = e.post("pos/schemes", b.with(object{"name": "H"}))
	b.replace("= ", "= Extra -> ")
	stale := resultOf[pageResult](e, e.response(id))
	equal(t, []any{stale.Version, stale.More, stale.Note}, []any{1, true, "the declaration has changed"})

	e.configure(object{"timeout": "10ms"})
	contains(t, ask[pageResult](e, "pos/schemes", b.with(object{"name": "H"})).Note, "pos.timeout")
}

func TestInsert(t *testing.T) {
	b := start(t, modern).open(natType)
	insert := func(params object) message {
		params["name"] = "Nat"
		return b.call("pos/insert", b.with(params))
	}
	for _, c := range []struct {
		params object
		terms  int
	}{
		{object{"what": "term", "term": `/\X. \z s. s z`, "version": 1}, 1},
		{object{"what": "inhabitants", "count": 2}, 3},
		{object{"what": "inhabitants"}, 13},
		{object{"what": "random"}, 14},
		{object{"what": "grammar"}, 14},
	} {
		b.apply(resultOf[workspaceEdit](b.editor, insert(c.params)))
		b.wantDiagnostics()
		equal(t, strings.Count(b.text, "\nterm "), c.terms)
	}
	contains(t, b.text, "grammar Nat {")

	b.wantError(insert(object{"what": "grammar", "version": 1}), modified)
	b.wantError(insert(object{"what": "term", "term": `/\X. \z s. s`}), requestFailed)
	for _, params := range []object{{}, {"what": "term"}, {"what": "inhabitants", "count": 0}} {
		b.wantError(insert(params), badParams)
	}
}

func TestInsertingATermAgainChangesNothing(t *testing.T) {
	b := start(t, modern).open(boolType)
	params := b.with(object{"name": "Bool", "what": "term", "term": `/\X. \x y. y`})
	b.apply(ask[workspaceEdit](b.editor, "pos/insert", params))
	for _, again := range []string{`/\X. \x y. y`, `/\Y. \a b. b`} {
		params["term"] = again
		contains(t, string(ask[json.RawMessage](b.editor, "pos/insert", params)), `"edits":[]`)
	}
}

func TestTheSchemesOfSumsExpandToAllTheirTerms(t *testing.T) {
	b := start(t, bare).open("import \"prelude\"\ntype OrElse = Maybe a -> Maybe a -> Maybe a\n" +
		"type Pair = (a, a) -> (a -> b) -> (b, Either a b)\nformula Some = (exists x. P x & Q) -> Q | Q -> Q\ntype Gate = Bool -> (a -> Bool, Bool)\n")
	list := func(method string, params object) (items []string) {
		params["limit"] = 1000
		for _, item := range ask[struct{ Items []object }](b.editor, method, b.with(params)).Items {
			items = append(items, fmt.Sprint(item))
			if method == "pos/schemes" {
				items[len(items)-1] = item["text"].(string)
			}
		}
		return items
	}
	for _, name := range []string{"OrElse", "Pair", "Some", "Gate"} {
		var expanded []string
		for _, scheme := range list("pos/schemes", object{"name": name}) {
			expanded = append(expanded, list("pos/expand", object{"name": name, "scheme": scheme})...)
		}
		slices.Sort(expanded)
		equal(t, expanded, slices.Sorted(slices.Values(list("pos/terms", object{"name": name}))))
		contains(t, ask[struct{ SizeNote string }](b.editor, "pos/summary", b.with(object{"name": name})).SizeNote, "split in full")
	}
}
