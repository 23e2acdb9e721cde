package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"go.lsp.dev/protocol"

	"poslang/engine"
	"poslang/internal/words"
)

// A grammar can be exponentially large, and an explorer asks for it after every edit.
const maxShownGrammar = 1 << 20

var summaryFeature = feature{requests: map[string]handler{"pos/summary": onDocument(summary)}}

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

	// Either may be hopeless when the other is not.
	grammarFailure := make(chan error, 1)
	go func() {
		grammarFailure <- r.server.guard("the grammar", func() (err error) {
			result.Grammar, err = showableGrammar(ctx, x)
			return err
		})
	}()
	known := x.Summarize(ctx)
	result.Verdict, result.Terms, result.Schemes = string(known.Verdict), words.Decimal(known.Terms), words.Decimal(known.Schemes)
	for _, row := range known.Sizes {
		result.Sizes = append(result.Sizes, sizeCounts{row.Size, words.Decimal(row.Terms), words.Decimal(row.Schemes)})
	}
	missing, why := "the grammar", error(nil)
	if !known.Complete {
		missing, why = known.Missing(), shortfall(ctx)
	}
	switch why = cmp.Or(why, <-grammarFailure); {
	case why == nil:
	case p.Wait != nil && errors.Is(why, context.DeadlineExceeded):
		result.Note = fmt.Sprintf("Not known after %v: %s.", r.timeout, missing)
	default:
		result.Note = fmt.Sprintf("Not available: %s (%v).", missing, r.explainFailure(why))
	}
	return result, nil
}

func showableGrammar(ctx context.Context, x *engine.Formula) (*string, error) {
	grammar, err := x.Grammar(ctx)
	if err != nil {
		return nil, err
	} else if len(grammar.Text) > maxShownGrammar {
		return nil, errors.New("it is over 1 MiB long; the command pos grammar prints it")
	}
	return &grammar.Text, nil
}
