package slurm

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/tla"
)

// An array is a batch that is being watched.
type array struct {
	*batch
	waiting map[int]sweep.Point // by the index of the task
	silent  map[int]time.Time   // since when a task has been over with nothing to show
	shared  bool                // it has tasks under way that are not this sweep's
}

func newArray(b *batch) *array {
	return &array{batch: b, waiting: map[int]sweep.Point{}, silent: map[int]time.Time{}}
}

func names(arrays []*array) []string {
	var names []string
	for _, a := range arrays {
		names = append(names, a.name())
	}
	return names
}

// over reports whether every task has ended, those for another sweep's points included.
func (a *array) over(tasks map[task]status) bool {
	for i := range a.Points {
		if !statusOf(tasks, task{a.name(), i}).ended() {
			return false
		}
	}
	return true
}

// collect settles the points that have a file, or will never get one.
func (r *run) collect(tasks map[task]status) {
	running, queued, reason := 0, len(r.unsent), ""
	for _, a := range r.watched {
		for i, p := range a.waiting {
			switch s := statusOf(tasks, task{a.name(), i}); {
			case s.state == "PENDING":
				queued, reason = queued+1, s.reason
			case r.take(a, i):
			case !s.ended():
				running++
			default:
				if row, ok := r.postMortem(a, i, s); ok {
					delete(a.waiting, i)
					r.done(p, row)
				}
			}
		}
	}
	r.watched = slices.DeleteFunc(r.watched, func(a *array) bool {
		// An array counts against the cluster's limits until its last task has left.
		if len(a.waiting) > 0 || !a.over(tasks) && !a.shared {
			return false
		}
		if r.full = false; a.over(tasks) {
			a.close()
		}
		return true
	})
	if running == 0 && reason != "" && reason != "None" {
		r.Status(fmt.Sprintf("%d queued (%s)", queued, reason))
	} else {
		r.Status(fmt.Sprintf("%d running, %d queued", running, queued))
	}
}

// take settles a point if the store has its answer. It asks for the point as it was submitted,
// which an earlier run may have done under other limits.
func (r *run) take(a *array, i int) bool {
	row, ok := r.Store.Get(a.Points[i])
	if ok {
		r.done(a.waiting[i], row)
		delete(a.waiting, i)
	}
	return ok
}

// postMortem gives the row of a task that ended with no answer in the store, unless the answer
// may still be on its way through the file system.
func (r *run) postMortem(a *array, i int, s status) (row sweep.Row, ok bool) {
	lost := func(verdict tla.Verdict, what string) (sweep.Row, bool) {
		return sweep.Unanswered(a.Points[i], verdict, fmt.Sprintf("Slurm task %s %s%s",
			cmp.Or(s.id, fmt.Sprint(i, " of ", a.name())), what, a.lastWords(i))), true
	}
	switch s.state {
	case "TIMEOUT", "DEADLINE":
		return lost(sweep.TimedOut, "reached its time limit ("+s.state+")")
	case "COMPLETED", "":
	default:
		return lost(sweep.Killed, "ended as "+s.state)
	}
	if sweep.ReadJSON(a.file(i, ".json"), &row) == nil {
		return row, true
	}
	if a.silent[i].IsZero() {
		a.silent[i] = time.Now()
	}
	if time.Since(a.silent[i]) < cmp.Or(r.Lag, defaultLag) {
		return row, false
	}
	return lost(sweep.Killed, "left the queue with no result")
}
