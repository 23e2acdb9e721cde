package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"poslang/engine"
)

var renameFeature = feature{
	advertise: func(c *protocol.ServerCapabilities, client *client) {
		c.RenameProvider = protocol.Boolean(true)
		if client.TextDocument.Rename.PrepareSupport {
			options := &protocol.RenameOptions{PrepareProvider: new(true)}
			options.WorkDoneProgress = new(true)
			c.RenameProvider = options
		}
	},
	requests: map[string]handler{
		protocol.MethodTextDocumentPrepareRename: onDocument(prepareRename),
		protocol.MethodTextDocumentRename:        onDocument(rename),
	},
}

func prepareRename(_ context.Context, r *request, p *protocol.PrepareRenameParams) (*protocol.Range, error) {
	name, found := r.file.NameAt(r.offset(p.Position))
	if !found {
		return nil, nil
	}
	return new(r.rangeOf(name.Span)), r.file.Renamable(r.offset(p.Position))
}

func rename(ctx context.Context, r *request, p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	return r.searchForEdit(ctx, "Renaming", func(ctx context.Context) ([]engine.Edit, error) {
		return r.file.Rename(ctx, r.offset(p.Position), p.NewName)
	})
}
