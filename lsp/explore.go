package lsp

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"time"

	"go.lsp.dev/protocol"

	"poslang/engine"
)

const defaultPageSize = 10

// exploreFeature has the requests behind the clients' explorers.
var exploreFeature = feature{
	requests: map[string]handler{
		"pos/summary": onDocument(summary),
		"pos/schemes": onDocument(schemes),
	},
}

type summaryParams struct {
	target
	Wait *uint32 `json:"wait"`
}

type summaryResult struct {
	Name      string         `json:"name"`
	Version   int32          `json:"version"`
	Range     protocol.Range `json:"range"`
	Statement string         `json:"statement"`
	Verdict   string         `json:"verdict"`
	Terms     *string        `json:"terms"`
	Schemes   *string        `json:"schemes"`
	Sizes     []sizeCounts   `json:"sizes"`
	Opaque    []string       `json:"opaque"`
	Grammar   *string        `json:"grammar"`
	Note      string         `json:"note,omitempty"`
}

type sizeCounts struct {
	Size    int     `json:"size"`
	Terms   *string `json:"terms"`
	Schemes *string `json:"schemes"`
}

func decimal(n *big.Int) *string {
	if n == nil {
		return nil
	}
	return new(n.String())
}

func summary(ctx context.Context, r *request, p *summaryParams) (*summaryResult, error) {
	x, err := p.find(r)
	if x == nil {
		return nil, err
	}
	result := &summaryResult{
		Name: x.Name(), Version: r.version, Range: r.rangeOf(x.Span()),
		Statement: r.text[x.Span().Start:x.Span().End], Opaque: x.Opaque(),
	}
	if err := x.Err(); err != nil {
		result.Verdict, result.Note = string(engine.Invalid), err.Error()
		return result, nil
	}
	if p.Wait != nil {
		r.timeout = time.Duration(*p.Wait) * time.Millisecond
	}
	ctx, done := r.searchAbout(ctx, x, "Counting "+x.Name())
	defer done()

	known := x.Summarize(ctx)
	result.Verdict, result.Terms, result.Schemes = string(known.Verdict), decimal(known.Terms), decimal(known.Schemes)
	for _, row := range known.Sizes {
		result.Sizes = append(result.Sizes, sizeCounts{row.Size, decimal(row.Terms), decimal(row.Schemes)})
	}
	result.Note = known.Missing()
	if grammar, err := x.Grammar(ctx); err == nil {
		result.Grammar = &grammar.Text
	} else if known.Complete {
		result.Note = "The grammar is not known: " + r.explainFailure(err).Error() + "."
	}
	return result, nil
}

type pageParams struct {
	target
	Offset uint32  `json:"offset"`
	Limit  *uint32 `json:"limit"`
}

type page struct {
	Version int32      `json:"version"`
	Items   []pageItem `json:"items"`
	More    bool       `json:"more"`
	Note    string     `json:"note,omitempty"`
}

type pageItem struct {
	Size int    `json:"size"`
	Text string `json:"text"`
}

func schemes(ctx context.Context, r *request, p *pageParams) (*page, error) {
	return r.page(ctx, p, "Listing the schemes of ", func(ctx context.Context, x *engine.Formula) iter.Seq2[engine.Inhabitant, error] {
		return x.Schemes(ctx, 0)
	})
}

func (r *request) page(ctx context.Context, p *pageParams, title string, list func(context.Context, *engine.Formula) iter.Seq2[engine.Inhabitant, error]) (*page, error) {
	limit := defaultPageSize
	if p.Limit != nil {
		limit = int(min(*p.Limit, maxInhabitants))
	}
	x, err := p.findValid(r)
	if err != nil {
		return nil, err
	}
	ctx, done := r.searchAbout(ctx, x, title+x.Name())
	defer done()

	result := &page{Version: r.version}
	skip := p.Offset
	for item, err := range list(ctx, x) {
		switch {
		case err != nil && !ranOut(ctx, err):
			return nil, err
		case err != nil:
			result.More, result.Note = true, r.explainFailure(err).Error()
			return result, nil
		case skip > 0:
			skip--
		case len(result.Items) == limit:
			result.More = true
			return result, nil
		default:
			result.Items = append(result.Items, pageItem{item.Size, item.Text})
		}
	}
	return result, nil
}

// ranOut reports whether err is the end of a search's budget, and not a fault in its input.
func ranOut(ctx context.Context, err error) bool {
	return errors.Is(err, engine.ErrMemory) || errors.Is(err, engine.ErrTooLarge) || errors.Is(err, context.Cause(ctx))
}
