package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"poslang/engine"
)

var referenceFeature = feature{
	advertise: func(c *protocol.ServerCapabilities, _ *client) {
		c.DefinitionProvider = protocol.Boolean(true)
		c.ReferencesProvider = protocol.Boolean(true)
		c.DocumentHighlightProvider = protocol.Boolean(true)
	},
	requests: map[string]handler{
		protocol.MethodTextDocumentDefinition:        onDocument(definition),
		protocol.MethodTextDocumentReferences:        onDocument(references),
		protocol.MethodTextDocumentDocumentHighlight: onDocument(highlights),
	},
}

func definition(_ context.Context, r *request, p *protocol.DefinitionParams) ([]protocol.Location, error) {
	offset := r.offset(p.Position)
	return append(r.locations(r.file.Definitions(offset)), r.preludeLocations(r.file.PreludeDefinitions(offset))...), nil
}

func references(_ context.Context, r *request, p *protocol.ReferenceParams) ([]protocol.Location, error) {
	names := r.file.References(r.offset(p.Position))
	return r.locations(slices.DeleteFunc(names, func(n engine.Name) bool { return n.Declares && !p.Context.IncludeDeclaration })), nil
}

func (r *request) locations(names []engine.Name) []protocol.Location {
	locations := make([]protocol.Location, len(names))
	for i, name := range names {
		locations[i] = protocol.Location{URI: r.uri, Range: r.rangeOf(name.Span)}
	}
	return locations
}

func highlights(_ context.Context, r *request, p *protocol.DocumentHighlightParams) (found []protocol.DocumentHighlight, _ error) {
	for _, name := range r.file.References(r.offset(p.Position)) {
		kind := protocol.DocumentHighlightKindRead
		if name.Declares {
			kind = protocol.DocumentHighlightKindWrite
		}
		found = append(found, protocol.DocumentHighlight{Range: r.rangeOf(name.Span), Kind: kind})
	}
	return found, nil
}
