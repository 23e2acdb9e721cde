package lsp

import (
	"container/heap"
	"context"
	"errors"
	"runtime"
	"sync"
	"time"
)

// A search gets those of these slices of time that are shorter than the timeout, and then the whole timeout.
var timeSlices = []time.Duration{5 * time.Millisecond, 40 * time.Millisecond, 300 * time.Millisecond, 2 * time.Second, 15 * time.Second, 2 * time.Minute}

// From this round on, the user sees that a search is running and can stop it.
const firstLongRound = 3

var errCancelled = errors.New("the search was cancelled")

// A job is a search in the background.
type job struct {
	// attempt returns nil once the result is in the engine's cache.
	attempt func(context.Context) error
	// notify is called after each attempt, and must not block.
	notify func()
	// urgent jobs go before the others of their round.
	urgent bool
	// subject is the name that the formula had, if the job is about one.
	subject string

	tried chan struct{} // closed after the first attempt
	ended chan struct{} // closed when there will be no more
	cause error         // once ended: why there is no result, or nil

	round, batch, order int
	large               bool                    // an attempt has needed much memory
	index               int                     // in the queue
	interrupt           context.CancelCauseFunc // while running
}

// failure returns why the job ended without a result, or nil.
func (j *job) failure() error {
	if !isClosed(j.ended) {
		return nil
	}
	return j.cause
}

// stands reports whether j is still at work or has failed. Otherwise, a result
// that is missing from the engine's cache needs a new job.
func (j *job) stands() bool {
	return j != nil && (!isClosed(j.ended) || j.cause != nil)
}

func (j *job) rank() int {
	if j.urgent {
		return 2 * j.round
	}
	return 2*j.round + 1
}

// A scheduler runs jobs in rounds of growing time slices. A job waits only for
// those that have had no more time than itself, so a hopeless search holds up
// a quick one by a first slice at most.
type scheduler struct {
	slices   []time.Duration
	width    int // how many jobs of one rank run at once
	settings func() settings
	noCheck  bool
	spawn    func(func(context.Context))
	// longChanged is signalled when the number of long jobs changes.
	longChanged chan struct{}

	mu      sync.Mutex
	queue   jobQueue
	running map[*job]bool
	waiting map[*job]bool // large ones, until there is room
	claims  map[*claim]bool
	long    map[*job]bool
	batches int
}

func newScheduler(settings func() settings, spawn func(func(context.Context))) *scheduler {
	return &scheduler{
		slices:      timeSlices,
		width:       min(max(runtime.NumCPU()/2, 2), 4),
		settings:    settings,
		spawn:       spawn,
		longChanged: make(chan struct{}, 1),
		running:     map[*job]bool{},
		waiting:     map[*job]bool{},
		claims:      map[*claim]bool{},
		long:        map[*job]bool{},
	}
}

// submit queues jobs ahead of older ones, since the user is waiting for what was asked last.
func (s *scheduler) submit(jobs []*job) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.batches++
	for i, j := range jobs {
		j.tried, j.ended = make(chan struct{}), make(chan struct{})
		j.batch, j.order = s.batches, i
		s.enqueue(j)
	}
	s.dispatch()
}

func (s *scheduler) enqueue(j *job) { heap.Push(&s.queue, j) }

// cancel ends a job, unless it has ended.
func (s *scheduler) cancel(j *job) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stop(j)
}

// cancelLong ends every job that the user has been told about.
func (s *scheduler) cancelLong() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for j := range s.long {
		s.stop(j)
		j.notify()
	}
}

func (s *scheduler) longJobs() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.long)
}

func (s *scheduler) stop(j *job) {
	if isClosed(j.ended) {
		return
	}
	switch {
	case s.running[j]:
		j.interrupt(errCancelled)
	case s.waiting[j]:
		delete(s.waiting, j)
	default:
		heap.Remove(&s.queue, j.index)
	}
	s.end(j, errCancelled)
}

func (s *scheduler) end(j *job, cause error) {
	j.cause, j.attempt = cause, nil // the closure holds a whole version of the file
	if !isClosed(j.tried) {
		close(j.tried)
	}
	close(j.ended)
	if s.long[j] {
		delete(s.long, j)
		signal(s.longChanged)
	}
}

func (s *scheduler) dispatch() {
	for len(s.queue) > 0 {
		ahead := 0
		for j := range s.running {
			if j.rank() <= s.queue[0].rank() {
				ahead++
			}
		}
		if ahead >= s.width {
			return
		}
		if j := heap.Pop(&s.queue).(*job); j.large && !s.roomFor(j.rank()) {
			s.waiting[j] = true
		} else {
			s.start(j)
		}
	}
}

func (s *scheduler) start(j *job) {
	limits := s.settings()
	slice, last := limits.timeout, true
	if j.round < len(s.slices) && s.slices[j.round] < slice {
		slice, last = s.slices[j.round], false
	}
	ctx, c := s.claim(context.Background(), j.rank(), limits.maxMemory)
	if j.large {
		s.enlarge(c)
	}
	j.interrupt, s.running[j] = c.stop, true
	attempt := j.attempt
	s.spawn(func(server context.Context) {
		defer context.AfterFunc(server, func() { c.stop(errCancelled) })()
		ctx, release := context.WithTimeout(ctx, slice)
		defer release()
		err := attempt(ctx)
		s.finish(j, c, err, !last && errors.Is(err, context.DeadlineExceeded) && server.Err() == nil)
		j.notify()
	})
}

func (s *scheduler) finish(j *job, c *claim, err error, again bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.running, j)
	s.release(c)
	j.large = c.large
	switch {
	case isClosed(j.ended):
	case c.displaced && err != nil:
		s.enqueue(j)
	case !again:
		s.end(j, err)
	default:
		j.round++
		switch j.round {
		case 1:
			close(j.tried)
		case firstLongRound:
			s.long[j] = true
			signal(s.longChanged)
		}
		s.enqueue(j)
	}
	s.dispatch()
}

// jobQueue is a heap with the next job to run on top.
type jobQueue []*job

func (q jobQueue) Len() int { return len(q) }

func (q jobQueue) Less(i, j int) bool {
	a, b := q[i], q[j]
	switch {
	case a.rank() != b.rank():
		return a.rank() < b.rank()
	case a.batch != b.batch:
		return a.batch > b.batch
	}
	return a.order < b.order
}

func (q jobQueue) Swap(i, j int) {
	q[i], q[j] = q[j], q[i]
	q[i].index, q[j].index = i, j
}

func (q *jobQueue) Push(x any) {
	j := x.(*job)
	j.index = len(*q)
	*q = append(*q, j)
}

func (q *jobQueue) Pop() any {
	last := len(*q) - 1
	j := (*q)[last]
	(*q)[last] = nil
	*q = (*q)[:last]
	return j
}
