package lsp

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf16"
)

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

// A buffer is the editor's side of a document. It shares no code with the mapper.
type buffer struct {
	*editor
	uri     string
	version int
	text    string
}

func (e *editor) open(text string) *buffer {
	e.t.Helper()
	e.opened++
	return e.openAs(fmt.Sprintf("file:///%d.pos", e.opened), text)
}

func (e *editor) openAs(uri, text string) *buffer {
	e.t.Helper()
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": "pos", "version": 1, "text": text}})
	return &buffer{e, uri, 1, text}
}

func (b *buffer) close() {
	b.t.Helper()
	b.notify("textDocument/didClose", b.with(nil))
}

var unixLineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (b *buffer) position(offset int) position {
	before := unixLineEnds.Replace(b.text[:offset])
	line := before[strings.LastIndexByte(before, '\n')+1:]
	if b.utf8 {
		return position{strings.Count(before, "\n"), len(line)}
	}
	return position{strings.Count(before, "\n"), len(utf16.Encode([]rune(line)))}
}

// boundaries returns the offsets that have a position.
func (b *buffer) boundaries() (offsets []int) {
	for i := range b.text {
		if i == 0 || b.text[i-1:i+1] != "\r\n" {
			offsets = append(offsets, i)
		}
	}
	return append(offsets, len(b.text))
}

func (b *buffer) offset(p position) int {
	b.t.Helper()
	offsets := b.boundaries()
	i, found := slices.BinarySearchFunc(offsets, p, func(offset int, p position) int {
		q := b.position(offset)
		return slices.Compare([]int{q.Line, q.Character}, []int{p.Line, p.Character})
	})
	if !found {
		b.t.Fatalf("%v is no position in %q", p, b.text)
	}
	return offsets[i]
}

// textIn returns the text of a range, which must be exact.
func (b *buffer) textIn(s span) string {
	b.t.Helper()
	return b.text[b.offset(s.Start):b.offset(s.End)]
}

func (b *buffer) find(needle string) int {
	b.t.Helper()
	i := strings.Index(b.text, needle)
	if i < 0 {
		b.t.Fatalf("%q is not in %q", needle, b.text)
	}
	return i
}

func (b *buffer) spanOf(needle string) span {
	b.t.Helper()
	i := b.find(needle)
	return span{b.position(i), b.position(i + len(needle))}
}

// with returns params that name the document and have those fields too.
func (b *buffer) with(fields object) object {
	params := object{"textDocument": object{"uri": b.uri}}
	maps.Copy(params, fields)
	return params
}

// at returns params for the position where needle first occurs.
func (b *buffer) at(needle string) object {
	b.t.Helper()
	return b.with(object{"position": b.position(b.find(needle))})
}

// splice edits the text and returns the change, for sendChanges.
func (b *buffer) splice(start, end int, text string) object {
	change := object{"range": span{b.position(start), b.position(end)}, "text": text}
	b.text = b.text[:start] + text + b.text[end:]
	return change
}

func (b *buffer) sendChanges(changes ...any) {
	b.t.Helper()
	b.version++
	b.notify("textDocument/didChange", object{"textDocument": object{"uri": b.uri, "version": b.version}, "contentChanges": changes})
}

func (b *buffer) replace(needle, text string) {
	b.t.Helper()
	i := b.find(needle)
	b.sendChanges(b.splice(i, i+len(needle), text))
}

type textEdit struct {
	Range   span
	NewText string
}

type workspaceEdit struct {
	Changes         map[string][]textEdit
	DocumentChanges []struct {
		TextDocument struct {
			URI     string
			Version int
		}
		Edits []textEdit
	}
}

func (b *buffer) apply(edit workspaceEdit) {
	b.t.Helper()
	edits := edit.Changes[b.uri]
	for _, c := range edit.DocumentChanges {
		if c.TextDocument.URI != b.uri || c.TextDocument.Version != b.version {
			b.t.Fatalf("got an edit for %+v, want one for version %d of %s", c.TextDocument, b.version, b.uri)
		}
		edits = append(edits, c.Edits...)
	}
	b.applyEdits(edits)
}

func (b *buffer) applyEdits(edits []textEdit) {
	b.t.Helper()
	if len(edits) == 0 {
		b.t.Fatalf("got no edits for %s", b.uri)
	}
	slices.SortStableFunc(edits, func(x, y textEdit) int { return b.offset(x.Range.Start) - b.offset(y.Range.Start) })
	var changes []any
	for _, e := range slices.Backward(edits) {
		changes = append(changes, b.splice(b.offset(e.Range.Start), b.offset(e.Range.End), e.NewText))
	}
	b.sendChanges(changes...)
}

type diagnostic struct {
	Range              span
	Severity           int
	Code, Source       string
	Message            string
	RelatedInformation []struct {
		Location struct {
			URI   string
			Range span
		}
	}
}

type publication struct {
	URI         string
	Version     int
	Diagnostics []diagnostic
}

// nextDiagnostics takes the next publication for that version; 0 stands for none.
func (b *buffer) nextDiagnostics(version int) []diagnostic {
	b.t.Helper()
	var p publication
	b.take(fmt.Sprintf("diagnostics for version %d of %s", version, b.uri), func(m message) bool {
		p = publication{}
		return m.Method == "textDocument/publishDiagnostics" && json.Unmarshal(m.Params, &p) == nil && p.URI == b.uri && p.Version == version
	})
	if p.Diagnostics == nil {
		b.t.Fatal("the diagnostics are not a list")
	}
	return p.Diagnostics
}

// lastPublications returns, by URI, the newest diagnostics that are yet to be taken.
func (e *editor) lastPublications() map[string]publication {
	last := map[string]publication{}
	for _, m := range e.pending("textDocument/publishDiagnostics") {
		p := decode[publication](e, m.Params)
		last[p.URI] = p
	}
	return last
}

// wantDiagnostics compares the current version's next diagnostics with lines of the form "code: text".
func (b *buffer) wantDiagnostics(want ...string) []diagnostic {
	b.t.Helper()
	diagnostics := b.nextDiagnostics(b.version)
	var got []string
	for _, d := range diagnostics {
		got = append(got, d.Code+": "+b.textIn(d.Range))
	}
	if !slices.Equal(got, want) {
		b.t.Fatalf("got diagnostics %q, want %q\n%+v\nin\n%s", got, want, diagnostics, b.text)
	}
	return diagnostics
}

// serverText asks for the server's copy of the text, through withTextRequest.
func (b *buffer) serverText() string {
	b.t.Helper()
	return string(ask[[]byte](b.editor, "test/text", b.with(nil)))
}

// awaitDiagnostics takes the current version's publications up to the first that is not empty.
func (b *buffer) awaitDiagnostics() []diagnostic {
	b.t.Helper()
	for {
		if diagnostics := b.nextDiagnostics(b.version); len(diagnostics) > 0 {
			return diagnostics
		}
	}
}
