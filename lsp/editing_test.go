package lsp

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/uri"
)

// What each feature finds is tested in the engine. These tests are of what reaches the client.

const astral = "{- 𝕀 -} type 𝔹 = ∀𝕏. 𝕏 → Q → 𝕏\r\nexpect  𝔹  1\r\n"

func inEachEncoding(t *testing.T, test func(*buffer)) {
	for _, capabilities := range []string{bare, utf8Positions} {
		test(start(t, capabilities).open(astral))
	}
}

type location struct {
	URI   string
	Range span
	Kind  int
}

func (b *buffer) starts(found []location) (offsets []int) {
	for _, l := range found {
		offsets = append(offsets, b.offset(l.Range.Start))
	}
	return offsets
}

func TestNavigation(t *testing.T) {
	inEachEncoding(t, func(b *buffer) {
		declared, used := b.find("𝔹 ="), b.find("𝔹  1")
		equal(t, ask[[]location](b.editor, "textDocument/definition", b.at("𝔹  1")), []location{{URI: b.uri, Range: b.spanOf("𝔹")}})
		equal(t, string(b.call("textDocument/definition", b.at("Q")).Result), "[]")
		for include, want := range map[bool][]int{true: {declared, used}, false: {used}} {
			params := b.at("𝔹 =")
			params["context"] = object{"includeDeclaration": include}
			equal(t, b.starts(ask[[]location](b.editor, "textDocument/references", params)), want)
		}
		highlights := ask[[]location](b.editor, "textDocument/documentHighlight", b.at("𝕏 →"))
		equal(t, b.starts(highlights), []int{b.find("𝕏."), b.find("𝕏 →"), b.find("𝕏\r")})
		equal(t, []int{highlights[0].Kind, highlights[1].Kind}, []int{3, 2})
	})
}

func TestRename(t *testing.T) {
	equal(t, string(start(t, bare).capabilities["renameProvider"]), "true")
	contains(t, string(start(t, `{"textDocument": {"rename": {"prepareSupport": true}}}`).capabilities["renameProvider"]), `"prepareProvider":true`)
	inEachEncoding(t, func(b *buffer) {
		equal(t, ask[span](b.editor, "textDocument/prepareRename", b.at("𝕏")), b.spanOf("𝕏"))
		equal(t, string(b.call("textDocument/prepareRename", b.at("ype")).Result), "null")
		params := b.at("𝕏")
		params["newName"] = "Q"
		contains(t, b.wantError(b.call("textDocument/rename", params), requestFailed), "opaque constant `Q`")
		params["newName"] = "Y"
		b.apply(ask[workspaceEdit](b.editor, "textDocument/rename", params))
		equal(t, b.text, strings.ReplaceAll(astral, "𝕏", "Y"))
	})
}

func TestFormatting(t *testing.T) {
	inEachEncoding(t, func(b *buffer) {
		b.replace("→ Q", "→Q")
		firstLine := b.with(object{"range": span{End: position{Line: 1}}, "options": object{"tabSize": 8, "insertSpaces": false}})
		b.applyEdits(ask[[]textEdit](b.editor, "textDocument/rangeFormatting", firstLine))
		equal(t, b.text, astral)
		b.applyEdits(ask[[]textEdit](b.editor, "textDocument/formatting", b.with(nil)))
		equal(t, b.text, strings.ReplaceAll(astral, "  ", " "))
		equal(t, string(b.call("textDocument/formatting", b.with(nil)).Result), "[]")
	})
}

func (b *buffer) tokens(method string, params object) (words []string) {
	legend := decode[struct{ Legend struct{ TokenTypes []string } }](b.editor, b.capabilities["semanticTokensProvider"]).Legend
	var at position
	for data := ask[struct{ Data []int }](b.editor, "textDocument/semanticTokens/"+method, params).Data; len(data) > 0; data = data[5:] {
		if data[0] > 0 {
			at.Character = 0
		}
		at = position{at.Line + data[0], at.Character + data[1]}
		text := b.textIn(span{at, position{at.Line, at.Character + data[2]}})
		words = append(words, text+":"+legend.TokenTypes[data[3]]+strings.Repeat("*", data[4]))
	}
	return words
}

func TestSemanticTokens(t *testing.T) {
	inEachEncoding(t, func(b *buffer) {
		equal(t, b.tokens("full", b.with(nil)), strings.Fields("𝔹:type* 𝕏:typeParameter* 𝕏:typeParameter Q:enumMember 𝕏:typeParameter 𝔹:type"))
		equal(t, b.tokens("range", b.with(object{"range": b.spanOf("Q → 𝕏")})), strings.Fields("Q:enumMember 𝕏:typeParameter"))
	})
	b := start(t, `{"textDocument": {"semanticTokens": {"tokenTypes": ["type"], "tokenModifiers": ["static"]}}}`).open(astral)
	equal(t, b.tokens("full", b.with(nil)), strings.Fields("𝔹:type 𝔹:type"))
}

func TestCompletion(t *testing.T) {
	type item struct {
		Label, Detail, SortText string
		Preselect               bool
		TextEdit                textEdit
	}
	for capabilities, preselects := range map[string]bool{bare: false, `{"textDocument": {"completion": {"completionItem": {"preselectSupport": true}}}}`: true} {
		b := start(t, capabilities).open(`term t : 𝔸 -> B -> 𝔸 = \x' y. (xx`)
		var items []item
		cursor := b.spanOf("xx").Start
		eventually(t, "the useful hypothesis is first", func() bool {
			items = ask[struct{ Items []item }](b.editor, "textDocument/completion", b.at("xx")).Items
			return items[0].Label == "x'"
		})
		equal(t, items, []item{
			{"x'", "𝔸", "0000000", preselects, textEdit{span{cursor, cursor}, "x'"}},
			{"y", "B", "0000001", false, textEdit{span{cursor, cursor}, "y"}},
		})
	}
}

func TestCompletionOnlyAddsToWhatIsTyped(t *testing.T) {
	e := start(t, bare)
	for line, want := range map[string][]string{
		"formula A = Q -> F‸":        nil,
		"formula A = Q -> fo‸":       {"formula A = Q -> forall"},
		"formula A = a -> d‸":        nil,
		"formula A = P -> P‸":        nil,
		"formula A = Bo -> Bo‸":      {"formula A = Bo -> Bo", "formula A = Bo -> Bool"},
		"formula A = Bo‸ol":          {"formula A = Bool"},
		"formula A = Bo‸x":           {"formula A = Boolx"},
		"formula Bo‸":                nil,
		"formula A = forall Bo‸":     nil,
		`term t : Bool = \first f‸`:  nil,
		`term t : D = \first. (fi‸)`: {`term t : D = \first. (first)`},
	} {
		before, after, _ := strings.Cut(boolType+"def D = Q -> Q\n"+line, "‸")
		b := e.open(before + after)
		var got []string
		for _, item := range ask[struct{ Items []struct{ TextEdit textEdit } }](e, "textDocument/completion", b.with(object{"position": b.position(len(before))})).Items {
			edit := item.TextEdit
			got = append(got, b.text[strings.LastIndexByte(b.text, '\n')+1:b.offset(edit.Range.Start)]+edit.NewText+b.text[b.offset(edit.Range.End):])
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s is completed to %q, want %q", line, got, want)
		}
	}
}

const outlined = "-- a\n-- b\ntype T = (A ->\n  A)\ngrammar T {\n  S ::= \\a. a\n}\n"

func TestDocumentSymbols(t *testing.T) {
	type symbol struct {
		Name           string
		SelectionRange *span
		Location       *location
		Children       []symbol
	}
	b := start(t, `{"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}`).open(outlined)
	tree := ask[[]symbol](b.editor, "textDocument/documentSymbol", b.with(nil))
	equal(t, tree[1].Children, []symbol{{Name: "S", SelectionRange: new(b.spanOf("S"))}})
	b = start(t, bare).open(outlined)
	flat := ask[[]symbol](b.editor, "textDocument/documentSymbol", b.with(nil))
	equal(t, flat[0], symbol{Name: "T", Location: &location{URI: b.uri, Range: b.spanOf("type T = (A ->\n  A)")}})
}

func TestFoldingRanges(t *testing.T) {
	type fold struct {
		StartLine, EndLine int
		Kind               string
	}
	want := []fold{{0, 1, "comment"}, {2, 3, ""}, {4, 6, ""}}
	for capabilities, n := range map[string]int{bare: 3, `{"textDocument": {"foldingRange": {"rangeLimit": 2}}}`: 2} {
		b := start(t, capabilities).open(outlined)
		equal(t, ask[[]fold](b.editor, "textDocument/foldingRange", b.with(nil)), want[:n])
	}
}

func TestSelectionRanges(t *testing.T) {
	type selection struct {
		Range  span
		Parent *selection
	}
	inEachEncoding(t, func(b *buffer) {
		got := ask[[]selection](b.editor, "textDocument/selectionRange", b.with(object{"positions": []position{b.spanOf("Q").Start, {0, 1}}}))
		var texts []string
		for s := &got[0]; s != nil; s = s.Parent {
			texts = append(texts, b.textIn(s.Range))
		}
		equal(t, texts, []string{"Q", "Q → 𝕏", "𝕏 → Q → 𝕏", "∀𝕏. 𝕏 → Q → 𝕏", "type 𝔹 = ∀𝕏. 𝕏 → Q → 𝕏"})
		equal(t, got[1], selection{Range: span{position{0, 1}, position{0, 1}}})
	})
}

func TestWorkspaceSymbols(t *testing.T) {
	root, other := t.TempDir(), t.TempDir()
	for path, text := range map[string]string{
		root + "/open.pos": "type BoolOnDisk = Q", root + "/a b/é.pos": "\ufefftype MyBool = Q expect MyBool 0", root + "/.git/x.pos": "type BoolHidden = Q",
		root + "/notes.txt": "type BoolText = Q", root + "/damaged.pos": "\xff\xfet", other + "/wide.pos": "\xff\xfed\x00e\x00f\x00 \x00B\x00o\x00l\x00",
	} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	e := launch(t)
	e.initialize(object{"capabilities": object{}, "rootUri": string(uri.File(root))})
	e.openAs(string(uri.File(root+"/open.pos")), "type Boolean = Q\ntype Nat = Q")
	search := func(query string) (found []string) {
		for _, s := range ask[[]struct {
			Name     string
			Location location
		}](e, "workspace/symbol", object{"query": query}) {
			found = append(found, fmt.Sprint(s.Name, " ", filepath.Base(uri.MustParse(s.Location.URI).FsPath()), s.Location.Range.Start))
		}
		return found
	}
	equal(t, search("bol"), []string{"Boolean open.pos{0 5}", "MyBool é.pos{0 5}"})
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{
		"added": []object{{"uri": string(uri.File(other))}}, "removed": []object{{"uri": string(uri.File(root))}},
	}})
	equal(t, search("bol"), []string{"Bol wide.pos{0 4}", "Boolean open.pos{0 5}"})
}
