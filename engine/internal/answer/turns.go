package answer

import (
	"context"
	"errors"
	"math"
	"time"
)

// A stage settles one part of an answer. It may be interrupted and run again.
type stage func(*panel)

// A searcher runs a function on a fresh panel, under a context's budget.
type searcher func(context.Context, func(*panel)) error

var errTurnOver = errors.New("the stage's turn is over")

type pendingStage struct {
	run   stage
	turns int
}

// pursue runs first, which all others need, and then the stages, sharing out the
// time so that a hopeless one does not starve the rest. If opening is not zero,
// each stage's first turn is no longer than that.
func pursue(ctx context.Context, search searcher, opening time.Duration, first stage, stages ...stage) (failure error) {
	queue := make([]pendingStage, len(stages))
	for i, run := range stages {
		queue[i].run = run
	}
	for {
		turn, end := context.WithCancelCause(ctx)
		timer := time.AfterFunc(math.MaxInt64, func() { end(errTurnOver) })
		started := 0
		err := search(turn, func(p *panel) {
			for first(p); len(queue) > 0; queue = queue[1:] {
				started++
				timer.Reset(turnLength(ctx, queue, opening))
				queue[0].run(p)
			}
		})
		timer.Stop()
		end(nil)
		switch {
		case err == nil:
			return failure
		case errors.Is(err, ErrInternal):
			return err
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case started == 0:
			return err
		case errors.Is(err, errTurnOver):
			queue = append(queue[1:], pendingStage{queue[0].run, queue[0].turns + 1})
		case started == 1:
			// It had all the memory to itself, so another try would fail too.
			failure, queue = err, queue[1:]
		}
	}
}

func turnLength(ctx context.Context, queue []pendingStage, opening time.Duration) time.Duration {
	deadline, bounded := ctx.Deadline()
	switch turns := queue[0].turns; {
	case len(queue) == 1:
		return math.MaxInt64
	case turns == 0 && opening > 0:
		return opening
	case bounded:
		return max(time.Until(deadline)/time.Duration(min(len(queue), 3)), 10*time.Millisecond)
	default:
		return 10 * time.Second << min(turns, 16)
	}
}
