package smt

import (
	"context"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// What a query is charged, under an allowance of work. A solver does not say what an answer cost, so
// one that comes within the limit is charged by its size.
const (
	queryWork    = 500 * time.Microsecond
	processWork  = 10 * time.Millisecond
	literalWork  = 300 * time.Nanosecond
	byteWork     = 100 * time.Nanosecond
	conflictWork = 100 * time.Microsecond
	// StepWork is what one unit of Z3's rlimit takes.
	StepWork = 250 * time.Nanosecond
)

// allowed is how many steps of a cost one query may take; 0 if there is no limit.
func allowed(ctx context.Context, cost time.Duration) int {
	return int(min((work.PerQuery(ctx)+cost-1)/cost, 1<<31-1))
}

// chargeFailure spends the allowance on which a solver gave up.
func chargeFailure(ctx context.Context, status Status, err error) error {
	if most := work.PerQuery(ctx); status == Unknown && err == nil && most > 0 {
		work.Spend(ctx, most)
		return context.Cause(ctx)
	}
	return err
}
