package main

import (
	"context"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/solve/limit"
)

const (
	// limitSlack is how long a check has to notice a limit itself, and say how far it came.
	limitSlack = 500 * time.Millisecond
	// These are how long work may take to clear up once a limit or an interrupt has told it to stop.
	limitGrace, interruptGrace = 400 * time.Millisecond, 2 * time.Second
)

// leftBehind is why work was told to stop, if it did not.
type leftBehind struct{ error }

func (e leftBehind) Unwrap() error { return e.error }

// supervise does work that may panic, or may not look at its context: reading a module from a pipe
// does not. Work that does not stop when it is told to is left behind.
func supervise[T any](ctx context.Context, limits limit.Limits, work func(context.Context) (T, error)) (T, error) {
	limited, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go func() { stop(limits.Await(limited)) }()
	var result, none T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer diag.Guard(&err)
		result, err = work(limited)
	}()
	select {
	case <-done:
		return result, err
	case <-limited.Done():
	}
	grace, why := limitGrace, context.Cause(limited)
	if ctx.Err() != nil {
		grace, why = interruptGrace, ctx.Err()
	}
	select {
	case <-done:
		return result, err
	case <-time.After(grace):
		return none, leftBehind{why}
	}
}
