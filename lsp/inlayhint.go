package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"poslang/engine"
)

var inlayHintFeature = feature{
	advertise: func(c *protocol.ServerCapabilities, _ *client) { c.InlayHintProvider = protocol.Boolean(true) },
	requests:  map[string]handler{protocol.MethodTextDocumentInlayHint: onDocument(inlayHints)},
}

// showsHints follows the setting or, if that is unset, sees to it that a verdict appears once.
func (r *request) showsHints() bool {
	if r.inlayHints != nil {
		return *r.inlayHints
	}
	return !r.codeLens || r.client.TextDocument.CodeLens == nil && !r.server.askedForLenses.Load()
}

func inlayHints(ctx context.Context, r *request, p *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	if !r.showsHints() {
		return nil, nil
	}
	r.server.gaveHints.Store(true)
	// A hint goes at the end of its declaration, since after the name it would read as a parameter.
	within := r.span(p.Range)
	formulas := slices.DeleteFunc(valid(r.file.FormulasIn(within)), func(x *engine.Formula) bool { return x.Span().End > within.End })
	hints := make([]protocol.InlayHint, len(formulas))
	for i, label := range r.labels(ctx, formulas, r.client.Workspace.InlayHint.RefreshSupport) {
		hints[i] = protocol.InlayHint{
			Position:    r.position(formulas[i].Span().End),
			Label:       protocol.String(label),
			PaddingLeft: new(true),
		}
	}
	return hints, nil
}
