package main

import (
	"context"
	"errors"
	"io"
	"runtime"
	"sync"
	"time"

	"poslang/engine"
)

// A task is the work on one declaration. It writes the same whenever it is run.
type task struct {
	name string
	run  func(ctx context.Context, w io.Writer) error
}

const (
	// A task that runs ahead of its turn may write this much, and this many may.
	mostBuffered = 256 << 10
	mostAhead    = 256
	mostWorkers  = 8
)

var errBufferFull = errors.New("too much output to hold back")

// A trial is the result of running a task ahead of its turn.
type trial struct {
	output []byte
	err    error
	spent  time.Duration
	done   chan struct{}
}

func (t *trial) Write(p []byte) (int, error) {
	if len(t.output)+len(p) > mostBuffered {
		return 0, errBufferFull
	}
	t.output = append(t.output, p...)
	return len(p), nil
}

// runAll runs the tasks on all cores and prints their output in order. Those that run
// side by side share the memory and have their output held back; a task that needs
// more of either is run again on its own. finish is called in order with each one's error.
func (a *app) runAll(tasks []task, finish func(task, error) error) error {
	workers := min(runtime.GOMAXPROCS(0), len(tasks), mostWorkers)
	trials := make([]*trial, len(tasks))
	queue := make(chan int, mostAhead+1)
	defer close(queue)
	var turn sync.RWMutex
	for range workers {
		go func() {
			for i := range queue {
				turn.RLock()
				a.try(tasks[i], trials[i], workers)
				turn.RUnlock()
			}
		}()
	}
	queued := 0
	for i, t := range tasks {
		for ; workers > 1 && queued < min(i+mostAhead, len(tasks)); queued++ {
			trials[queued] = &trial{done: make(chan struct{})}
			queue <- queued
		}
		a.out.working("working on " + t.name)
		spent, again, err := a.adopt(trials[i])
		trials[i] = nil
		if again {
			turn.Lock()
			ctx, stop := a.limits.search(spent, 1)
			err = t.run(ctx, a.out)
			stop()
			turn.Unlock()
		}
		err = finish(t, err)
		if err != nil {
			return err
		}
	}
	return nil
}

func (a *app) try(t task, result *trial, sharers int) {
	defer close(result.done)
	ctx, stop := a.limits.search(0, sharers)
	defer stop()
	start := time.Now()
	result.err = t.run(ctx, result)
	result.spent = time.Since(start)
}

// adopt prints the output of a trial, unless there was none or the task must run again.
func (a *app) adopt(t *trial) (spent time.Duration, again bool, err error) {
	if t == nil {
		return 0, true, nil
	}
	<-t.done
	if errors.Is(t.err, errBufferFull) || errors.Is(t.err, engine.ErrMemory) {
		return t.spent, true, nil
	}
	if _, err := a.out.Write(t.output); err != nil {
		return 0, false, err
	}
	return 0, false, t.err
}
