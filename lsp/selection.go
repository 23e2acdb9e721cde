package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"
)

// Each selection nests in JSON within the one before, and decoders limit nesting.
const mostSelections = 100

var selectionFeature = feature{
	advertise: func(c *protocol.ServerCapabilities, _ *client) { c.SelectionRangeProvider = protocol.Boolean(true) },
	requests:  map[string]handler{protocol.MethodTextDocumentSelectionRange: onDocument(selectionRanges)},
}

func selectionRanges(_ context.Context, r *request, p *protocol.SelectionRangeParams) ([]*protocol.SelectionRange, error) {
	ranges := make([]*protocol.SelectionRange, len(p.Positions))
	for i, position := range p.Positions {
		spans := r.file.Selections(r.offset(position))
		for _, span := range slices.Backward(spans[:min(len(spans), mostSelections)]) {
			ranges[i] = &protocol.SelectionRange{Range: r.rangeOf(span), Parent: ranges[i]}
		}
		if ranges[i] == nil {
			ranges[i] = &protocol.SelectionRange{Range: protocol.Range{Start: position, End: position}}
		}
	}
	return ranges, nil
}
