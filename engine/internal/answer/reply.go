package answer

import (
	"cmp"
	"context"
	"errors"
	"time"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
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

// A Phrasing writes a checked term of the goal in the asker's language, or says why it cannot.
// It returns "" for the notation of pos.
type Phrasing func(m *budget.Meter, goal *kernel.Expr, t kernel.Term) (string, error)

// Reply finds up to n terms, and has phrasing write them unless that is nil.
// When the budget runs out it returns, with the error, what it has.
func (q *Question) Reply(ctx context.Context, n int, phrasing Phrasing) (r Reply, err error) {
	err = q.Pursue(ctx, WhetherInhabited)
	if err == nil && q.Totals().Verdict != Empty && n > 0 {
		// Either the terms or the count may be hopeless when the other is not.
		half := ctx
		if deadline, bounded := ctx.Deadline(); bounded {
			var cancel func()
			half, cancel = context.WithTimeoutCause(ctx, time.Until(deadline)/2, errHalfTime)
			defer cancel()
		}
		err = q.search(half, func(p *panel) { p.phrase(n, phrasing, &r) })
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
		err = q.search(ctx, func(p *panel) { p.phrase(n, phrasing, &r) })
	}
	r.Totals = q.Totals()
	return r, err
}

func (p *panel) phrase(n int, phrasing Phrasing, r *Reply) {
	phrased, failures := map[string]string{}, map[string]error{}
	write := func(t kernel.Term) string {
		text := p.text(t)
		if phrasing != nil {
			phrased[text], failures[text] = phrasing(p.meter, p.goal.Formula, t)
		}
		return text
	}
	show := func(found []Inhabitant) {
		r.Best, r.Unphrased = nil, nil
		// The asker's language may write two terms alike.
		shown := map[string]bool{}
		for _, t := range found {
			text := cmp.Or(phrased[t.Text], t.Text)
			if failures[t.Text] == nil && !shown[text] {
				shown[text] = true
				r.Best = append(r.Best, Inhabitant{t.Size, text})
			}
		}
		if len(found) > 0 && len(r.Best) == 0 {
			r.Best, r.Unphrased = found, failures[found[0].Text]
		}
		r.Best = r.Best[:min(len(r.Best), n)]
	}
	p.choose(max(n, leastPool), rankingEffort, write, show)
	if len(r.Best) > 0 {
		return
	}
	// A term that is too large to be shown unasked is still the answer to a question.
	if t := p.witness(largestReply); t != nil {
		show([]Inhabitant{{term.Size(p.meter, t), write(t)}})
	}
}

// largestReply is the most nodes of a term in a reply.
const largestReply = 20_000
