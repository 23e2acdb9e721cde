package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

var nextHoleFeature = feature{requests: map[string]handler{"pos/nextHole": onDocument(nextHole)}}

type nextHoleParams struct {
	Position *protocol.Position `json:"position"`
	Backward bool               `json:"backward"`
}

type nextHoleResult struct {
	Version int32          `json:"version"`
	Range   protocol.Range `json:"range"`
}

func nextHole(_ context.Context, r *request, p *nextHoleParams) (*nextHoleResult, error) {
	if p.Position == nil {
		return nil, invalidParams("position is missing")
	}
	hole, found := r.file.NextHole(r.offset(*p.Position), p.Backward)
	if !found {
		return nil, nil
	}
	return &nextHoleResult{Version: r.version, Range: r.rangeOf(hole)}, nil
}
