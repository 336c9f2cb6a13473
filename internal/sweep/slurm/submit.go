package slurm

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paxsmt/paxsmt/internal/output/shell"
)

// Resources are what each task asks of the cluster, in sbatch's own notation.
// An empty one is left to the cluster.
type Resources struct {
	Partition, Time, Memory string
	CPUs                    int
	Extra                   []string // further options of sbatch
}

// ours matches the options of sbatch that would take the jobs out of the engine's sight.
var ours = regexp.MustCompile(`^(-[aJMoW]|--(array|job-name|clusters?|output|wait|wrap|test-only)(=|$))`)

// Validate refuses an Extra that is no option, or one that the engine cannot work with.
func (r Resources) Validate() error {
	for _, option := range r.Extra {
		if !strings.HasPrefix(option, "-") {
			return fmt.Errorf("--sbatch takes one option with its value, as in --sbatch=--account=lab, not %q", option)
		} else if ours.MatchString(option) {
			return fmt.Errorf("--sbatch cannot pass %s: the sweep names, logs and follows its own jobs", option)
		}
	}
	return nil
}

func (r Resources) options() []string {
	options := slices.Clone(r.Extra)
	for _, o := range [][2]string{
		{"partition", r.Partition}, {"time", r.Time}, {"mem", r.Memory}, {"cpus-per-task", strconv.Itoa(cmp.Or(r.CPUs, 1))},
	} {
		if o[1] != "" {
			options = append(options, "--"+o[0]+"="+o[1])
		}
	}
	return options
}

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
	_, err := call(ctx, script, "sbatch",
		append(r.options(), "--parsable", "--job-name="+b.name(), "--array="+indices, "--output="+log)...)
	return err
}
