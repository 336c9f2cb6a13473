package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// patience bounds a call of a Slurm command, which waits long for a controller that is down.
const patience = 3 * time.Minute

// call runs a Slurm command. Its error has the command's own words.
func call(ctx context.Context, stdin, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	// A user's default filters would hide our jobs, or ask before each is cancelled. With SBATCH_WAIT,
	// of any value, sbatch would not return until the array had ended.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "SQUEUE_") || strings.HasPrefix(v, "SCANCEL_") ||
			strings.HasPrefix(v, "SBATCH_WAIT=") || strings.HasPrefix(v, "SBATCH_CLUSTERS=")
	})
	var stdout, stderr bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = strings.NewReader(stdin), &stdout, &stderr, time.Second
	if err := cmd.Run(); err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", name, err, strings.Join(strings.Fields(stderr.String()), " "))
	}
	return stdout.String(), nil
}

// installed says what is missing of the commands that the engine needs.
func installed() error {
	for _, name := range []string{"sbatch", "squeue", "scancel"} {
		if _, err := exec.LookPath(name); err != nil {
			return errors.New(name + " is not on PATH; run the sweep on a login node of the cluster, or with --engine local")
		}
	}
	return nil
}

var arrayLimits = regexp.MustCompile(`(?im)(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)`)

// arrayLimit is the most tasks in an array whose indices count from 0.
func arrayLimit(ctx context.Context) int {
	limit := 1001                                            // Slurm's default
	config, _ := call(ctx, "", "scontrol", "show", "config") // without it, a refusal of sbatch lowers the limit
	for i, m := range arrayLimits.FindAllStringSubmatch(config, -1) {
		if n, err := strconv.Atoi(m[1]); err == nil && (i == 0 || n < limit) {
			limit = n
		}
	}
	return limit
}

// tooMany matches the refusals that a smaller array, or a later one, may escape.
var tooMany = regexp.MustCompile(`MaxJobCount limit reached|MaxSubmitJob|job submit limit|Invalid job array specification|temporarily unavailable`)

// A task is an element of an array, by the array's name.
type task struct {
	batch string
	index int
}

// status is what squeue says of a task. It is zero for one that Slurm does not know.
type status struct{ id, state, reason string }

// ended goes by a list of the final states, so that one unheard of is waited for.
func (s status) ended() bool {
	return slices.Contains([]string{
		"", "BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT",
	}, s.state)
}

// queue asks by name, which is chosen before sbatch is called: a sweep that is killed before it
// reads the job's number still finds the job again.
func queue(ctx context.Context, names []string) (map[task]status, error) {
	tasks := map[task]status{}
	for some := range slices.Chunk(names, 500) {
		out, err := call(ctx, "", "squeue", "--noheader", "--all", "--array", "--states=all",
			"--format=%j|%K|%i|%T|%r", "--name="+strings.Join(some, ","))
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(out) {
			f := strings.SplitN(strings.TrimSpace(line), "|", 5)
			if len(f) < 5 {
				continue // such as the heading of a cluster
			}
			// What is left of an array that was cancelled before it started may have no index.
			index, err := strconv.Atoi(f[1])
			if err != nil {
				index = wholeArray
			}
			tasks[task{f[0], index}] = status{id: f[2], state: f[3], reason: f[4]}
		}
	}
	return tasks, nil
}

// wholeArray is the index of a status that stands for each task without one of its own.
const wholeArray = -1

func statusOf(tasks map[task]status, t task) status {
	if s, ok := tasks[t]; ok {
		return s
	}
	return tasks[task{t.batch, wholeArray}]
}
