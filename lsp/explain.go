package lsp

import (
	"cmp"
	"context"

	"poslang/engine"
)

var explainFeature = feature{requests: map[string]handler{"pos/explain": onDocument(explain)}}

type explainParams struct {
	target
	Format string `json:"format"`
	Term   string `json:"term"`
}

type explanation struct {
	Version int32  `json:"version"`
	Format  string `json:"format"`
	Text    string `json:"text"`
}

func explain(ctx context.Context, r *request, p *explainParams) (*explanation, error) {
	options := engine.ExplainOptions{Format: cmp.Or(p.Format, "text"), Term: p.Term}
	if err := options.Validate(); err != nil {
		return nil, invalidParams("%v", err)
	}
	x, err := p.findValid(r)
	if err != nil {
		return nil, err
	}
	ctx, done := r.searchAbout(ctx, x, "Explaining "+x.Name())
	defer done()
	text, err := x.Explain(ctx, options)
	if err != nil {
		return nil, r.explainFailure(err)
	}
	return &explanation{r.version, options.Format, text}, nil
}
