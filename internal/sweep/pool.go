package sweep

import (
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Pool is the Engine of one machine.
type Pool struct {
	Runner
	Jobs int // points at work at once
}

// Answer implements Engine.
func (pool Pool) Answer(ctx context.Context, points []Point, done func(Point, Row)) error {
	return each(ctx, pool.Jobs, points, func(ctx context.Context, p Point) error {
		row, err := pool.Run(ctx, p)
		if err == nil {
			done(p, row)
		}
		return err
	})
}

// each starts work on the points in their order, jobs at a time, until one fails.
func each(ctx context.Context, jobs int, points []Point, work func(context.Context, Point) error) error {
	group, working := errgroup.WithContext(ctx)
	group.SetLimit(jobs)
	for _, p := range points {
		group.Go(func() (err error) {
			defer diag.Guard(&err)
			if err := working.Err(); err != nil {
				return err
			}
			return work(working, p)
		})
	}
	return group.Wait()
}
