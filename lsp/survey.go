package lsp

// A request searches a hole only for a moment. The rest is a job in the background, which the request waits for. So the
// search goes on while the user types elsewhere, and once it has run out of time it is not started again.

import (
	"context"
	"time"

	"poslang/engine"
)

// focusAt returns what is known of the place once nothing more will be, or when waiting ends.
func (r *request) focusAt(waiting context.Context, offset int) *engine.Focus {
	searches := r.document.searches
	waiting = engine.WithGivenUp(waiting, searches.givenUp)
	var best *engine.Focus
	for glance := min(hoverPatience, r.timeout); ; glance = min(2*glance, time.Hour) {
		ctx, cancel := context.WithTimeout(waiting, glance)
		found := r.file.FocusAt(ctx, offset)
		cancel()
		if found == nil || found.Hole == nil || found.Hole.Settled {
			return found
		}
		if best == nil || len(found.Hole.Choices) >= len(best.Hole.Choices) {
			best = found
		}
		j := searches.survey(r.snapshot, offset, found.Hole.Key)
		if j == nil || !await(waiting, j.ended) || waiting.Err() != nil {
			return best
		}
	}
}

// survey returns the job to wait for, for the hole at offset. It is nil if the text has changed.
func (s *searches) survey(at *snapshot, offset int, key string) *job {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed || at.outdated() {
		return nil
	}
	// All else waits for the verdict, which the hole's diagnostic is searching for already.
	if s.checks[key].stands() {
		return s.checks[key]
	}
	if s.surveys[key].stands() {
		return s.surveys[key]
	}
	file := at.file
	j := s.newJob(false, func(ctx context.Context) error {
		if file.FocusAt(ctx, offset).Hole.Settled {
			return nil
		}
		return shortfall(ctx)
	})
	s.surveys[key] = j
	s.server.scheduler.submit([]*job{j})
	return j
}

// givenUp returns why a background search for the hole or formula with that key has ended without a result, or nil.
func (s *searches) givenUp(key string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, j := range []*job{s.checks[key], s.surveys[key], s.summaries[key]} {
		if j != nil && j.failure() != nil {
			return j.failure()
		}
	}
	return nil
}
