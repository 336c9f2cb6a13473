// Package sweep asks one question at many sizes.
//
// Each point is a run of paxsmt itself, so a sweep knows nothing of any command, and a point's
// command line reproduces it. An answer is stored under a hash of the question and of the texts
// that it depends on. Resuming is no more than looking each key up.
package sweep

import (
	"context"
	"runtime"
	"slices"
	"sync"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/tla"
)

// An Engine answers points, stores the finished ones, and calls done for each as it ends.
type Engine interface {
	Answer(ctx context.Context, points []Point, done func(Point, Row)) error
}

// Sweep is a plan and its rows.
type Sweep struct {
	Plan
	Rows []Row // with the last axis changing fastest

	points []Point
}

// Prepare reads the specification at each point. A point whose sizes make no model is Invalid.
// Any other fault, or one that every point has, is an error, found before work is spent.
func Prepare(ctx context.Context, plan Plan, read Reader) (*Sweep, error) {
	points, err := plan.points()
	if err != nil {
		return nil, err
	}
	faults := make([]error, len(points))
	err = each(ctx, runtime.GOMAXPROCS(0), points, func(_ context.Context, p Point) error {
		key, err := read.Key(p.Question)
		points[p.Index].Key, faults[p.Index] = key, err
		if diag.KindOf(err) == diag.Usage {
			return nil
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if !slices.Contains(faults, nil) {
		return nil, faults[0]
	}
	s := &Sweep{Plan: plan, Rows: make([]Row, len(points)), points: points}
	for i, p := range points {
		if faults[i] != nil {
			s.set(p, Unanswered(p, Invalid, faults[i].Error()))
		} else {
			s.set(p, Unanswered(p, Missing, "the sweep stopped before this point ended"))
		}
	}
	return s, nil
}

func (s *Sweep) set(p Point, row Row) {
	row.At, row.Point = p.At, nil
	for i, axis := range s.Axes {
		row.Point = append(row.Point, tla.Setting{Name: axis.Name, Value: axis.Values[p.At[i]]})
	}
	s.Rows[p.Index] = row
}

// Resume takes the rows that the store has.
func (s *Sweep) Resume(store *Store) {
	for _, p := range s.missing(s.points) {
		if row, ok := store.Get(p); ok {
			row.Reused = true
			s.set(p, row)
		}
	}
}

// Run has the engine answer the missing points, and tells progress how many rows are settled.
// After an error, the rows are those that ended before it.
func (s *Sweep) Run(ctx context.Context, engine Engine, progress func(settled int)) error {
	var mu sync.Mutex
	settled := len(s.points) - len(s.missing(s.points))
	progress(settled)
	done := func(p Point, row Row) {
		mu.Lock()
		defer mu.Unlock()
		s.set(p, row)
		settled++
		progress(settled)
	}
	for _, wave := range s.waves() {
		if s.Smallest {
			s.skip(s.missing(wave), done)
		}
		if points := s.missing(wave); len(points) > 0 {
			if err := engine.Answer(ctx, points, done); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Sweep) missing(points []Point) []Point {
	return slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return s.Rows[p.Index].Verdict != Missing })
}
