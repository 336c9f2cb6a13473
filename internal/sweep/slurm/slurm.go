// Package slurm runs the points of a sweep as job arrays.
//
// The shared folder is the truth: a point is finished when its file is there. The queue is asked
// only whether a point without a file may still get one, and if not, why. So a sweep that dies
// loses nothing, and the next one waits for the tasks that are still under way.
package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/sweep"
)

const (
	// Polls start quick, for small sweeps, and slow down to spare the controller.
	firstPoll, slowestPoll = 100 * time.Millisecond, 15 * time.Second
	// outage is how long squeue may fail before the sweep stops watching.
	outage = 15 * time.Minute
	// defaultLag covers the minute for which NFS may cache a folder's contents.
	defaultLag = 90 * time.Second
)

// Engine is the sweep.Engine of a cluster.
type Engine struct {
	Store *sweep.Store
	// Task is the command that a node runs, less its last argument: the folder to give to Work.
	Task []string
	Resources
	Jobs   int               // the most tasks that run at once; 0 leaves it to the cluster
	Lag    time.Duration     // how long a file may take to show on this machine; 0 for the default
	Status func(text string) // is told what the queue is doing

	arraySize int
}

// run is one call of Answer.
type run struct {
	*Engine
	done     func(sweep.Point, sweep.Row)
	unsent   []sweep.Point
	watched  []*array
	doubtful []*array // sbatch failed, but may only have lost its reply
	full     bool     // the cluster takes no more until an array ends
}

// Answer implements sweep.Engine. If it is interrupted, it cancels its jobs.
func (e *Engine) Answer(ctx context.Context, points []sweep.Point, done func(sweep.Point, sweep.Row)) error {
	if e.arraySize == 0 {
		if err := installed(); err != nil {
			return err
		}
		if e.arraySize = arrayLimit(ctx); e.arraySize == 0 {
			return errors.New("this cluster allows no job arrays: its MaxArraySize is 0")
		}
	}
	r := &run{Engine: e, done: done}
	err := r.adopt(ctx, points)
	if err == nil {
		err = r.watch(ctx)
	}
	if ctx.Err() != nil {
		return cmp.Or(r.cancel(context.WithoutCancel(ctx)), ctx.Err())
	}
	if err != nil && len(r.watched) > 0 {
		return fmt.Errorf("%w; the jobs that were submitted go on, and the same command picks them up", err)
	}
	return err
}

// adopt watches the points that an earlier run left in the queue, and leaves the rest unsent.
func (r *run) adopt(ctx context.Context, points []sweep.Point) error {
	var arrays []*array
	for _, b := range openBatches(r.Store) {
		arrays = append(arrays, newArray(b))
	}
	tasks, err := queue(ctx, names(arrays))
	if err != nil {
		return err
	}
	wanted := map[string]sweep.Point{}
	for _, p := range points {
		wanted[p.Key] = p
	}
	for _, a := range arrays {
		for i, theirs := range a.Points {
			if statusOf(tasks, task{a.name(), i}).ended() {
				continue
			}
			if p, ok := wanted[theirs.Key]; ok {
				a.waiting[i] = p
				delete(wanted, p.Key)
			} else {
				a.shared = true
			}
		}
		if len(a.waiting) > 0 {
			r.watched = append(r.watched, a)
		} else if a.over(tasks) && time.Since(a.Made) > patience {
			a.close() // a younger one may be another sweep's, on its way to the queue
		}
	}
	for _, p := range slices.SortedFunc(maps.Values(wanted), func(a, b sweep.Point) int { return a.Index - b.Index }) {
		// Its task may have ended since the sweep last looked in the folder.
		if row, ok := r.Store.Get(p); ok {
			r.done(p, row)
		} else {
			r.unsent = append(r.unsent, p)
		}
	}
	return nil
}

func (r *run) watch(ctx context.Context) error {
	heard := time.Now()
	for pause := firstPoll; len(r.unsent)+len(r.watched) > 0; pause = min(pause+pause/4, slowestPoll) {
		if err := r.submit(ctx); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		// The queue first: a task that it shows as ended has written all that it ever will.
		tasks, err := queue(ctx, names(r.watched))
		if err != nil && time.Since(heard) > outage {
			return err
		} else if err != nil {
			r.Status("squeue does not answer")
			continue
		}
		heard = time.Now()
		r.collect(tasks)
	}
	return nil
}

// cancel ends the arrays under way, and takes what they had finished.
func (r *run) cancel(ctx context.Context) error {
	var failed error
	for _, a := range slices.Concat(r.watched, r.doubtful) {
		if _, err := call(ctx, "", "scancel", "--name="+a.name()); err != nil {
			failed = fmt.Errorf("the jobs named %s were not cancelled: %w", a.name(), err)
		}
		for i := range a.waiting {
			r.take(a, i)
		}
	}
	return failed
}
