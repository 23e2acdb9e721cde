package answer

import (
	"cmp"
	"context"
	"errors"
	"time"

	"poslang/engine/internal/foreign/export"
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// A Reply is what a person who asks wants first: the totals, and the best terms.
type Reply struct {
	Totals
	Best []Inhabitant
	// Unphrased says why the terms are not in the language that was asked for.
	Unphrased error
}

var errHalfTime = errors.New("half of the time has gone")

// Reply finds up to n terms. If the statement has a language, they are written to go under it.
// When the budget runs out it returns, with the error, what it has.
func (q *Question) Reply(ctx context.Context, n int, statement export.Question) (r Reply, err error) {
	if err = q.Pursue(ctx, WhetherInhabited); err == nil && q.Totals().Verdict != Empty && n > 0 {
		// Either the terms or the count may be hopeless when the other is not.
		half := ctx
		if deadline, bounded := ctx.Deadline(); bounded {
			var cancel func()
			half, cancel = context.WithTimeoutCause(ctx, time.Until(deadline)/2, errHalfTime)
			defer cancel()
		}
		err = q.search(half, func(p *panel) { p.phrase(n, statement, &r) })
		if len(r.Best) > 0 && (errors.Is(err, errHalfTime) || errors.Is(err, budget.ErrMemory)) {
			err = nil
		}
	}
	if q.Totals().Verdict != Unknown {
		if failure := q.Pursue(ctx, HowMany); !errors.Is(failure, ErrUncounted) {
			err = cmp.Or(err, failure)
		}
	}
	if errors.Is(err, errHalfTime) {
		// The count has left time over, and there is no term yet.
		err = q.search(ctx, func(p *panel) { p.phrase(n, statement, &r) })
	}
	r.Totals = q.Totals()
	return r, err
}

func (p *panel) phrase(n int, statement export.Question, r *Reply) {
	statement.Goal = p.goal.Formula
	phrased, failures := map[string]string{}, map[string]error{}
	write := func(t kernel.Term) string {
		text := p.text(t)
		if statement.Language != nil {
			phrased[text], failures[text] = export.Inhabitant(p.meter, statement, t)
		}
		return text
	}
	p.choose(n, rankingEffort, write, func(found []Inhabitant) {
		r.Best, r.Unphrased = nil, nil
		for _, t := range found {
			if failures[t.Text] == nil {
				r.Best = append(r.Best, Inhabitant{t.Size, cmp.Or(phrased[t.Text], t.Text)})
			}
		}
		if len(found) > 0 && failures[found[0].Text] != nil {
			r.Best, r.Unphrased = found, failures[found[0].Text]
		}
	})
}
