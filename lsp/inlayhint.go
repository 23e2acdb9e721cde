package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

var inlayHintFeature = feature{
	advertise: func(c *protocol.ServerCapabilities, _ *client) { c.InlayHintProvider = protocol.Boolean(true) },
	requests:  map[string]handler{protocol.MethodTextDocumentInlayHint: onDocument(inlayHints)},
}

func inlayHints(ctx context.Context, r *request, p *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	if !r.inlayHints {
		return nil, nil
	}
	formulas := r.validFormulas(r.span(p.Range))
	hints := make([]protocol.InlayHint, len(formulas))
	for i, label := range r.labels(ctx, formulas, r.client.Workspace.InlayHint.RefreshSupport) {
		hints[i] = protocol.InlayHint{
			Position:    r.position(formulas[i].NameSpan().End),
			Label:       protocol.String(label),
			PaddingLeft: new(true),
		}
	}
	return hints, nil
}
