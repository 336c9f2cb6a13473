package slurm

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/output/shell"
)

// submit sends as many arrays as the cluster takes. Slurm throttles each array on its own,
// so with a limit on Jobs they go one after the other.
func (r *run) submit(ctx context.Context) error {
	for len(r.unsent) > 0 && !r.full && (r.Jobs == 0 || len(r.watched) == 0) {
		points := r.unsent[:min(r.arraySize, len(r.unsent))]
		b, err := newBatch(r.Store, points)
		if err != nil {
			return err
		}
		a := newArray(b)
		for i, p := range points {
			a.waiting[i] = p
		}
		if err = r.sbatch(ctx, b); err == nil {
			r.watched, r.unsent = append(r.watched, a), r.unsent[len(points):]
			continue
		}
		if !tooMany.MatchString(err.Error()) {
			r.doubtful = append(r.doubtful, a)
			return err
		}
		b.close()
		switch {
		case len(r.watched) > 0:
			r.full = true
		case len(points) > 1:
			r.arraySize = len(points) / 2
		default:
			return err
		}
	}
	return nil
}

func (r *run) sbatch(ctx context.Context, b *batch) error {
	indices := fmt.Sprint("0-", len(b.Points)-1)
	if r.Jobs > 0 {
		indices += fmt.Sprint("%", r.Jobs)
	}
	// In the name of a log, %a is the task's index and %% a percent sign.
	log := strings.ReplaceAll(b.dir, "%", "%%") + "/%a.log"
	script := "#!/bin/sh\nexec " + shell.Join(r.Task[0], slices.Concat(r.Task[1:], []string{b.dir})...) + "\n"
	own := []string{"--parsable", "--job-name=" + b.name(), "--array=" + indices, "--output=" + log}
	_, err := call(ctx, script, "sbatch", append(own, r.options()...)...)
	return err
}
