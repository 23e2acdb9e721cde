package answer

import (
	"cmp"
	"context"
	"sync"

	"poslang/engine/internal/ljplus"
)

// An analysis is the growing summary of one meaning.
type analysis struct {
	mu      sync.Mutex
	summary Summary
	busy    chan struct{} // closed when the caller now working on the whole summary stops
}

func (a *analysis) known() Summary {
	a.mu.Lock()
	defer a.mu.Unlock()
	s := a.summary
	s.Verdict = cmp.Or(s.Verdict, Unknown)
	s.Complete = s.Missing() == ""
	return s
}

func (a *analysis) totals() Totals {
	a.mu.Lock()
	defer a.mu.Unlock()
	t := a.summary.Totals
	t.Verdict = cmp.Or(t.Verdict, Unknown)
	return t
}

func (a *analysis) learn(change func(*Summary)) {
	a.mu.Lock()
	defer a.mu.Unlock()
	change(&a.summary)
}

// total turns a step on totals into a stage that records what it finds, even if interrupted.
func (a *analysis) total(step func(*Totals, *ljplus.Space)) stage {
	return func(s *ljplus.Space) {
		found := a.totals()
		defer a.learn(func(summary *Summary) {
			if !summary.Settled() && found.Verdict != Unknown {
				summary.Verdict = found.Verdict
			}
			summary.Terms, summary.Schemes = cmp.Or(summary.Terms, found.Terms), cmp.Or(summary.Schemes, found.Schemes)
		})
		step(&found, s)
	}
}

// acquire waits until no other caller is working, and reports false if ctx ends first.
func (a *analysis) acquire(ctx context.Context) (release func(), ok bool) {
	for {
		a.mu.Lock()
		busy := a.busy
		if busy == nil {
			done := make(chan struct{})
			a.busy = done
			a.mu.Unlock()
			return func() {
				a.learn(func(*Summary) { a.busy = nil })
				close(done)
			}, true
		}
		a.mu.Unlock()
		select {
		case <-busy:
		case <-ctx.Done():
			return nil, false
		}
	}
}

func (q *Question) analysis() *analysis { return slot[analysis](q.cache, q.key) }

// Totals returns those that earlier searches have found, at once.
func (q *Question) Totals() Totals {
	if q.err != nil {
		return Totals{Verdict: Invalid}
	}
	return q.analysis().totals()
}

// A Depth says how much of the totals is wanted.
type Depth int

// The depths. Each includes those before it.
const (
	WhetherInhabited Depth = iota
	WhetherFinite
	HowMany
)

// Pursue searches until [Question.Totals] knows that much, or the budget runs out.
func (q *Question) Pursue(ctx context.Context, depth Depth) error {
	if q.err != nil {
		return q.err
	}
	a := q.analysis()
	if known := a.totals(); [...]bool{known.Verdict != Unknown, known.Settled(), known.Counted()}[depth] {
		return nil
	}
	return q.search(ctx, func(s *ljplus.Space) {
		a.total((*Totals).decide)(s)
		a.total([...]func(*Totals, *ljplus.Space){(*Totals).decide, (*Totals).settle, (*Totals).countTerms}[depth])(s)
	})
}
