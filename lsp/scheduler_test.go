package lsp

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"poslang/engine"
)

// These tests run on a simulated clock.

func newTestScheduler(t *testing.T) *scheduler {
	var group sync.WaitGroup
	t.Cleanup(group.Wait)
	s := newScheduler(func() settings { return defaultSettings }, func(work func(context.Context)) {
		group.Go(func() { work(t.Context()) })
	})
	s.width = 2
	return s
}

// needing returns a job that succeeds if it is given that much time in one go.
func needing(d time.Duration) *job {
	return &job{urgent: true, notify: func() {}, attempt: func(ctx context.Context) error {
		sleep(ctx, d)
		return context.Cause(ctx)
	}}
}

func hopelessJobs(n int) (jobs []*job) {
	for range n {
		jobs = append(jobs, needing(time.Hour))
	}
	return jobs
}

func TestSchedulerServesShortJobsFirst(t *testing.T) {
	for _, c := range []struct {
		hopeless            int
		after, needs, limit time.Duration // after is 0 for a job submitted last of one batch
	}{
		{1, 0, time.Millisecond, time.Millisecond},
		{1, 0, 5 * time.Second, 8 * time.Second},
		{20, 0, time.Millisecond, 60 * time.Millisecond},
		{20, time.Second, time.Millisecond, time.Millisecond},
		{20, 30 * time.Second, 100 * time.Millisecond, 150 * time.Millisecond},
		{20, 5 * time.Second, time.Second, 3500 * time.Millisecond},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				s, batch := newTestScheduler(t), hopelessJobs(c.hopeless)
				if c.after > 0 {
					s.submit(batch)
					time.Sleep(c.after)
					batch = nil
				}
				j, submitted := needing(c.needs), time.Now()
				s.submit(append(batch, j))
				<-j.ended
				if took := time.Since(submitted); j.failure() != nil || took > c.limit {
					t.Errorf("the job ended after %v with %v", took, j.failure())
				}
			})
		})
	}
}

func TestSchedulerGivesUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, jobs := newTestScheduler(t), hopelessJobs(4)
		jobs[0].attempt = func(context.Context) error { return engine.ErrMemory }
		s.submit(jobs)
		s.cancel(jobs[3])
		time.Sleep(5 * time.Second)
		equal(t, s.longJobs(), 2)
		s.cancel(jobs[2])
		for i, want := range []error{engine.ErrMemory, context.DeadlineExceeded, errCancelled, errCancelled} {
			<-jobs[i].ended
			if !errors.Is(jobs[i].failure(), want) {
				t.Errorf("job %d ended with %v, want %v", i, jobs[i].failure(), want)
			}
		}
		equal(t, s.longJobs(), 0)
	})
}
