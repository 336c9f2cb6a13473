// Package work limits a search by what it does, and not by the clock, so that a busy machine gives
// the same answer as an idle one.
//
// An allowance travels in a context. Evaluators, encoders and solvers charge it as they go, and
// the context ends when it is spent. Work is counted in the time that it takes an idle core, roughly.
package work

import (
	"context"
	"math"
	"sync/atomic"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// ErrSpent is the cause of a context whose allowance has run out.
var ErrSpent = diag.Errorf(diag.Limit, diag.Pos{}, "the limit on work was reached")

// patience is how many times its work an allowance lasts by the clock. It ends what nobody counts.
const patience = 12

type allowance struct {
	size  time.Duration // 0 for a meter
	left  atomic.Int64
	end   context.CancelCauseFunc
	outer *allowance
}

type key struct{}

func of(ctx context.Context) *allowance {
	a, _ := ctx.Value(key{}).(*allowance)
	return a
}

// Within gives a context that ends after so much work. The allowances around it are charged too.
func Within(ctx context.Context, size time.Duration) (context.Context, context.CancelFunc) {
	a := &allowance{size: size, outer: of(ctx)}
	ctx, stop := context.WithTimeoutCause(ctx, patience*size, ErrSpent)
	ctx, a.end = context.WithCancelCause(ctx)
	a.left.Store(int64(size))
	return context.WithValue(ctx, key{}, a), stop
}

// Metered gives a context that counts work and sets no limit of its own, so that Left can serve as a clock.
func Metered(ctx context.Context) (context.Context, context.CancelFunc) {
	a := &allowance{outer: of(ctx)}
	ctx, a.end = context.WithCancelCause(ctx)
	a.left.Store(math.MaxInt64)
	return context.WithValue(ctx, key{}, a), func() { a.end(nil) }
}

// Spend charges for work that was done.
func Spend(ctx context.Context, done time.Duration) {
	for a := of(ctx); a != nil; a = a.outer {
		if a.left.Add(-int64(done)) <= 0 {
			a.end(ErrSpent)
		}
	}
}

// Left is what remains of the innermost allowance; 0 if there is none.
func Left(ctx context.Context) time.Duration {
	if a := of(ctx); a != nil {
		return max(0, time.Duration(a.left.Load()))
	}
	return 0
}

// PerQuery is the most that one query may take; 0 if there is no limit. It does not shrink as work
// is done, so that it is the same in whatever order the queries start.
func PerQuery(ctx context.Context) (most time.Duration) {
	for a := of(ctx); a != nil; a = a.outer {
		if most == 0 || a.size > 0 && a.size < most {
			most = a.size
		}
	}
	return most
}
