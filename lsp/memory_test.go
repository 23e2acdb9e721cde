package lsp

import (
	"context"
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"poslang/internal/budget"
)

const mebibyte = 1 << 20

// A heapModel records what simulated searches hold together.
type heapModel struct {
	mu         sync.Mutex
	held, peak int
}

func (h *heapModel) add(bytes int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.held += bytes
	h.peak = max(h.peak, h.held)
}

// search takes a mebibyte every 50 ms, and succeeds once it has so many.
func (h *heapModel) search(mebibytes int) func(context.Context) error {
	return func(ctx context.Context) error {
		return budget.Run(ctx, func(m *budget.Meter) {
			for range mebibytes {
				if !sleep(ctx, 50*time.Millisecond) {
					m.Stop(context.Cause(ctx))
				}
				m.Keep(mebibyte)
				h.add(mebibyte)
				defer h.add(-mebibyte)
			}
		})
	}
}

func (h *heapModel) jobs(n, mebibytes int) (jobs []*job) {
	for range n {
		jobs = append(jobs, &job{urgent: true, notify: func() {}, attempt: h.search(mebibytes)})
	}
	return jobs
}

func TestManyHopelessSearchesTakeTheMemoryOfOne(t *testing.T) {
	peaks := map[int]int{}
	for _, n := range []int{1, 20} {
		synctest.Test(t, func(t *testing.T) {
			s, h := newTestScheduler(t), &heapModel{}
			jobs := h.jobs(n, 1000)
			s.submit(jobs)
			for _, j := range jobs {
				<-j.ended
				if !errors.Is(j.failure(), context.DeadlineExceeded) {
					t.Errorf("a job ended with %v", j.failure())
				}
			}
			peaks[n] = h.peak
		})
	}
	if small := int(defaultSettings.maxMemory / smallParts); peaks[20] > peaks[1]+small+mebibyte {
		t.Errorf("20 searches took %d MiB, and one took %d", peaks[20]/mebibyte, peaks[1]/mebibyte)
	}
}

func TestLargeSearchesMakeRoomForNewerOnes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, h := newTestScheduler(t), &heapModel{}
		long := h.jobs(3, 150)
		s.submit(long)
		time.Sleep(10 * time.Second)

		short, submitted := h.jobs(1, 20), time.Now()
		s.submit(short)
		<-short[0].ended
		equal(t, time.Since(submitted), (5+40+300+1000)*time.Millisecond)

		ctx, release := s.claimForRequest(t.Context(), defaultSettings.maxMemory)
		if err := h.search(500)(ctx); err != nil {
			t.Errorf("a request failed with %v", err)
		}
		s.cancel(long[2])
		release()
		for _, j := range []*job{short[0], long[0], long[1]} {
			<-j.ended
			if j.failure() != nil {
				t.Errorf("a job ended with %v", j.failure())
			}
		}
	})
}

func TestRequestsShareTheBudget(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, h := newTestScheduler(t), &heapModel{}
		var group sync.WaitGroup
		for _, c := range []struct {
			mebibytes int
			want      error
		}{{60, errCrowded}, {30, nil}} {
			ctx, release := s.claimForRequest(t.Context(), 64*mebibyte)
			group.Go(func() {
				defer release()
				if err := h.search(c.mebibytes)(ctx); !errors.Is(err, c.want) {
					t.Errorf("the search for %d MiB ended with %v, want %v", c.mebibytes, err, c.want)
				}
			})
			time.Sleep(time.Second + time.Millisecond)
		}
		group.Wait()
	})
}
