package main

import (
	"cmp"
	"context"
	"fmt"
	"time"
)

const exitOutOfBudget = 3

func (b *bench) wallLimit() time.Duration {
	// On a busy machine, a process may wait many times as long as it runs.
	const patience = 20
	if b.cpu {
		return patience * b.limit
	}
	return b.limit
}

func (b *bench) title(subject string) string {
	if b.cpu {
		return fmt.Sprintf("%s, %v of CPU time a problem", subject, b.limit)
	}
	return fmt.Sprintf("%s, %v a problem", subject, b.limit)
}

// runLimited runs a prover on one problem. There is no outcome if it gives up or its time runs out.
func (b *bench) runLimited(ctx context.Context, program string, args ...string) (o *outcome, spent time.Duration, err error) {
	limited, cancel := context.WithTimeout(ctx, b.wallLimit())
	defer cancel()
	var cpu time.Duration
	if b.cpu {
		cpu = b.limit
	}
	o, err = runWithin(limited, cpu, program, args...)
	if err != nil || ctx.Err() != nil {
		return nil, 0, cmp.Or(ctx.Err(), err)
	}
	spent = o.wall
	if b.cpu {
		spent = o.cpu
	}
	if spent >= b.limit || limited.Err() != nil || o.status == exitOutOfBudget {
		return nil, spent, nil
	}
	return o, spent, nil
}
