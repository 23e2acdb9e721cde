package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// A documentKey is the same for all spellings of a URI.
type documentKey string

func keyOf(name string) documentKey {
	if canonical, err := uri.Parse(name); err == nil {
		return documentKey(canonical)
	}
	return documentKey(name)
}

// document returns nil if the document is not open.
func (s *server) document(key documentKey) *document {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.documents[key]
}

func (s *server) openDocuments() []*document {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Collect(maps.Values(s.documents))
}

// The library's types would respell the URI, and read a null or negative range as another edit.
type syncParams struct {
	TextDocument struct {
		URI     string
		Version int32
		Text    *verbatim
	}
	ContentChanges []struct {
		Range *struct {
			Start, End *struct{ Line, Character *uint32 }
		}
		Text *verbatim
	}
}

// decodeSync fills in as much as it can even when it fails.
func decodeSync(params []byte) (p syncParams, err error) {
	err = json.Unmarshal(params, &p)
	if err == nil && p.TextDocument.URI == "" {
		err = errors.New("textDocument.uri is missing")
	}
	return p, err
}

func (p *syncParams) changes() ([]change, error) {
	changes := make([]change, len(p.ContentChanges))
	for i, c := range p.ContentChanges {
		if c.Text == nil {
			return nil, fmt.Errorf("contentChanges[%d] has no text", i)
		}
		changes[i].text = string(*c.Text)
		if c.Range == nil {
			continue
		}
		start, end := c.Range.Start, c.Range.End
		if start == nil || end == nil || start.Line == nil || start.Character == nil || end.Line == nil || end.Character == nil {
			return nil, fmt.Errorf("contentChanges[%d] has an incomplete range", i)
		}
		changes[i].within = &protocol.Range{
			Start: protocol.Position{Line: *start.Line, Character: *start.Character},
			End:   protocol.Position{Line: *end.Line, Character: *end.Character},
		}
	}
	return changes, nil
}

// verbatim is a JSON string whose invalid bytes are kept. A replacement
// character is longer, and would shift the UTF-8 positions after it.
type verbatim string

func (v *verbatim) UnmarshalJSON(raw []byte) error {
	if utf8.Valid(raw) || raw[0] != '"' {
		return json.Unmarshal(raw, (*string)(v))
	}
	var text strings.Builder
	for rest := raw[1 : len(raw)-1]; len(rest) > 0; {
		n := validPrefix(rest)
		var piece string
		if err := json.Unmarshal(fmt.Appendf(nil, `"%s"`, rest[:n]), &piece); err != nil {
			return err
		}
		next := min(n+1, len(rest))
		text.WriteString(piece)
		text.Write(rest[n:next])
		rest = rest[next:]
	}
	*v = verbatim(text.String())
	return nil
}

func validPrefix(b []byte) (n int) {
	for n < len(b) {
		r, size := utf8.DecodeRune(b[n:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		n += size
	}
	return n
}

func (s *server) didOpen(params []byte) error {
	p, err := decodeSync(params)
	if err != nil {
		return err
	}
	item := p.TextDocument
	if item.Text == nil {
		return errors.New("textDocument.text is missing")
	}
	d := newDocument(s, item.URI, item.Version, newMapper(string(*item.Text), s.client.encoding()))
	s.replaceDocument(d.key, d)
	s.spawn(d.analyse)
	return nil
}

func (s *server) didChange(params []byte) error {
	p, err := decodeSync(params)
	d := s.document(keyOf(p.TextDocument.URI))
	if d == nil {
		return errors.Join(fmt.Errorf("%q is not open", p.TextDocument.URI), err)
	}
	var changes []change
	if err == nil {
		changes, err = p.changes()
	}
	if err == nil {
		d.edit(p.TextDocument.Version, changes)
	} else if d.loseStep() {
		s.warn(fmt.Sprintf("a change to %s was malformed and is ignored (%v). Close the file and open it again.", p.TextDocument.URI, err))
	}
	return err
}

func (s *server) didClose(params []byte) error {
	p, err := decodeSync(params)
	if err == nil {
		s.closeDocument(p.TextDocument.URI, []protocol.Diagnostic{})
	}
	return err
}

// dropOversized closes the document of a change that was too large to read.
func (s *server) dropOversized(method string, params []byte, cause error) {
	s.warn(fmt.Sprintf("%s is ignored: %v", method, cause))
	p, err := decodeSync(params)
	changesText := method == protocol.MethodTextDocumentDidOpen || method == protocol.MethodTextDocumentDidChange
	if err == nil && changesText && s.phase.Load() == running {
		s.closeDocument(p.TextDocument.URI, []protocol.Diagnostic{
			notChecked(fmt.Sprintf("%v; make the file smaller and open it again", cause)),
		})
	}
}

// closeDocument forgets a document, and leaves the client with these diagnostics for it.
func (s *server) closeDocument(name string, last []protocol.Diagnostic) {
	key, spelling := keyOf(name), uri.URI(name)
	if d := s.replaceDocument(key, nil); d != nil {
		spelling = d.uri
	}
	s.spawn(func(context.Context) {
		s.publish(key, nil, &protocol.PublishDiagnosticsParams{URI: spelling, Diagnostics: last})
	})
}

// replaceDocument closes and returns the document that had the key, if any. next may be nil.
func (s *server) replaceDocument(key documentKey, next *document) *document {
	s.mu.Lock()
	defer s.mu.Unlock()
	previous := s.documents[key]
	if previous != nil {
		previous.close()
	}
	delete(s.documents, key)
	if next != nil {
		s.documents[key] = next
	}
	return previous
}
