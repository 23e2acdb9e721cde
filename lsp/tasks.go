package lsp

import (
	"context"
	"sync"
	"time"
)

// tasks counts work in progress. Unlike with a [sync.WaitGroup], work may start
// while someone waits, and a wait can be given up.
type tasks struct {
	mu      sync.Mutex
	count   int
	waiters []chan struct{}
}

func (t *tasks) add() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.count++
}

func (t *tasks) done() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.count--
	t.wake()
}

// idle returns a channel that is closed as soon as no work is in progress.
func (t *tasks) idle() <-chan struct{} {
	t.mu.Lock()
	defer t.mu.Unlock()
	waiter := make(chan struct{})
	t.waiters = append(t.waiters, waiter)
	t.wake()
	return waiter
}

func (t *tasks) wake() {
	if t.count > 0 {
		return
	}
	for _, waiter := range t.waiters {
		close(waiter)
	}
	t.waiters = nil
}

// signal leaves a wake-up call in a channel of capacity one.
func signal(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// sleep reports whether the time passed before ctx ended.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}

// await reports whether c delivered before ctx ended.
func await(ctx context.Context, c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	case <-ctx.Done():
		return false
	}
}
