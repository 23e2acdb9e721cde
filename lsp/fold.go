package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

var foldFeature = feature{
	advertise: func(c *protocol.ServerCapabilities, _ *client) { c.FoldingRangeProvider = protocol.Boolean(true) },
	requests:  map[string]handler{protocol.MethodTextDocumentFoldingRange: onDocument(foldingRanges)},
}

// foldingRanges answers in whole lines, which every client can fold, and with one fold for each first line.
func foldingRanges(_ context.Context, r *request, _ *protocol.FoldingRangeParams) (ranges []protocol.FoldingRange, _ error) {
	limit := r.client.TextDocument.FoldingRange.RangeLimit
	for _, fold := range r.file.Folds() {
		at := r.rangeOf(fold.Span)
		if n := len(ranges); n > 0 && (n == limit || ranges[n-1].StartLine == at.Start.Line) {
			continue
		}
		folded := protocol.FoldingRange{StartLine: at.Start.Line, EndLine: at.End.Line}
		if fold.Comment {
			folded.Kind = protocol.FoldingRangeKindComment
		}
		ranges = append(ranges, folded)
	}
	return ranges, nil
}
