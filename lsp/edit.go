package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"poslang/engine"
)

var (
	errModified  = jsonrpc2.NewError(protocol.CodeContentModified, "the document has changed since")
	errOutOfStep = errors.New("a change to this document could not be read, so an edit might damage it; close it and open it again")
)

// editable returns an error unless the client still has exactly this text.
func (r *request) editable() error {
	switch {
	case r.outdated():
		return errModified
	case r.outOfStep:
		return errOutOfStep
	}
	return nil
}

// searchForEdit runs a search for edits, giving up as soon as the text changes.
func (r *request) searchForEdit(ctx context.Context, title string, find func(context.Context) ([]engine.Edit, error)) (*protocol.WorkspaceEdit, error) {
	if err := r.editable(); err != nil {
		return nil, err
	}
	ctx, done := r.search(ctx, title)
	defer done()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	defer context.AfterFunc(r.current, func() { cancel(errModified) })()
	edits, err := find(ctx)
	if err != nil {
		return nil, r.explainFailure(err)
	}
	return r.workspaceEdit(edits)
}

// workspaceEdit ties edits to this version, for clients that can check it.
func (r *request) workspaceEdit(edits []engine.Edit) (*protocol.WorkspaceEdit, error) {
	if err := r.editable(); err != nil {
		return nil, err
	}
	converted := r.textEdits(edits)
	if !r.client.Workspace.WorkspaceEdit.DocumentChanges {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{r.uri: converted}}, nil
	}
	versioned := &protocol.TextDocumentEdit{Edits: make([]protocol.TextDocumentEditElement, len(converted))}
	versioned.TextDocument.URI, versioned.TextDocument.Version = r.uri, &r.version
	for i := range converted {
		versioned.Edits[i] = &converted[i]
	}
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{versioned}}, nil
}
