package lsp

import (
	"context"
	"errors"
	"runtime"

	"poslang/engine"
)

// All searches share the memory budget. Most need very little. Of the background searches that
// need much, only one runs at a time, so that many hopeless ones take no more memory than one.

// A search is large once it has more than one of so many parts of the budget.
const smallParts = 128

// Neither is an [engine.ErrMemory], after which a search may settle for a lesser answer.
var (
	errDisplaced = errors.New("the search made room for another")
	errCrowded   = errors.New("the memory budget, which all searches share, ran out")
)

// requestRank puts what the user has asked for before every job.
const requestRank = -1

// A claim is the memory of one request, or of one attempt at a job. The scheduler's mutex guards it.
type claim struct {
	rank         int
	budget, held int64
	large        bool
	stop         context.CancelCauseFunc
	// displaced is set if it was stopped for the sake of another, and is to be tried again.
	displaced bool
}

// claimForRequest returns the context for the searches of a request.
func (s *scheduler) claimForRequest(ctx context.Context, budget int64) (_ context.Context, release func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	ctx, c := s.claim(ctx, requestRank, budget)
	return ctx, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.release(c)
		s.dispatch()
	}
}

func (s *scheduler) claim(ctx context.Context, rank int, budget int64) (context.Context, *claim) {
	if s.noCheck {
		ctx = engine.WithoutChecking(ctx)
	}
	c := &claim{rank: rank, budget: budget}
	ctx, c.stop = context.WithCancelCause(engine.WithMemoryLimit(ctx, budget))
	s.claims[c] = true
	return engine.WithMemoryGauge(ctx, func(bytes int64) { s.account(c, bytes) }), c
}

// account records that c has taken bytes or given them back, and stops a search if it must.
func (s *scheduler) account(c *claim, bytes int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	c.held += bytes
	// A request that has stopped searching may be waiting for a large job, which must not wait for it in turn.
	if c.held == 0 && c.large && c.rank == requestRank {
		c.large = false
		s.makeRoom()
		s.dispatch()
	}
	if bytes < 0 || !s.claims[c] {
		return
	}
	if !c.large && c.held > c.budget/smallParts {
		s.enlarge(c)
	}
	total, largest := int64(0), c
	for other := range s.claims {
		total += other.held
		if other.held > largest.held {
			largest = other
		}
	}
	if total > c.budget {
		s.evict(largest, errCrowded)
	}
}

// roomFor reports whether a job of that rank may be large now. As with time, it waits only for those that have had less.
func (s *scheduler) roomFor(rank int) bool {
	for c := range s.claims {
		if c.large && c.rank <= rank {
			return false
		}
	}
	return true
}

// enlarge displaces either c or the job that is large now.
func (s *scheduler) enlarge(c *claim) {
	allowed := c.rank == requestRank || s.roomFor(c.rank)
	c.large = true
	if !allowed {
		s.evict(c, errDisplaced)
		return
	}
	for other := range s.claims {
		if other.large && other.rank > c.rank {
			s.evict(other, errDisplaced)
		}
	}
}

func (s *scheduler) evict(c *claim, cause error) {
	c.displaced = errors.Is(cause, errDisplaced)
	c.stop(cause)
	delete(s.claims, c)
}

func (s *scheduler) release(c *claim) {
	c.stop(nil)
	delete(s.claims, c)
	if c.large {
		s.makeRoom()
	}
}

// makeRoom lets the large jobs that were waiting try again.
func (s *scheduler) makeRoom() {
	// Otherwise the next large search would grow on top of this one's garbage.
	s.spawn(func(context.Context) { runtime.GC() })
	for j := range s.waiting {
		s.enqueue(j)
	}
	clear(s.waiting)
}
