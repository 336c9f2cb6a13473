package slurm

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/sweep"
)

// Resources are what each task asks of the cluster.
type Resources struct {
	// The user's own words, in sbatch's notation.
	Partition, Time, Memory string
	Extra                   []string // further options of sbatch

	// What a point may use. These give what the user has not, and a zero is left to the cluster.
	Threads     int
	PointTime   time.Duration
	PointMemory int64
}

// taskMegabytes is the memory that a task needs beside its point's.
const taskMegabytes = 256

// A setting is some options of sbatch, by their letters and their names.
type setting struct {
	letters string
	names   []string
}

var (
	// These would take the jobs out of the engine's sight, or submit none.
	ours = setting{"aJMoWhV", []string{"array", "job-name", "clusters", "output", "wait", "wrap", "test-only", "help", "usage", "version"}}

	// Within each of these, sbatch lets the last option win or refuses a second.
	partitionSetting = setting{"p", []string{"partition"}}
	timeSetting      = setting{"t", []string{"time"}}
	memorySetting    = setting{"", []string{"mem", "mem-per-cpu", "mem-per-gpu"}}
	cpuSetting       = setting{"c", []string{"cpus-per-task", "cpus-per-gpu"}}
)

// includes reads an option as getopt_long does: a name may be cut short, and a letter may
// follow those that take no value.
func (s setting) includes(option string) bool {
	if long, ok := strings.CutPrefix(option, "--"); ok {
		name, _, _ := strings.Cut(long, "=")
		return slices.ContainsFunc(s.names, func(full string) bool { return strings.HasPrefix(full, name) })
	}
	letters := strings.TrimLeft(option, "-HOQsv")
	return letters != "" && strings.Contains(s.letters, letters[:1])
}

// A wish is what the sweep would ask for in a setting.
type wish struct {
	setting
	given   string // by the sweep's flag of the same name
	derived string
}

func (r Resources) wishes() []wish {
	// A point that meets its own limit is a result; one that meets the cluster's is lost.
	var minutes, megabytes, cpus string
	if r.PointTime > 0 {
		minutes = fmt.Sprint(int64(math.Ceil(r.PointTime.Minutes() + (2 * sweep.Overrun).Minutes())))
	}
	if r.PointMemory > 0 {
		megabytes = fmt.Sprint(r.PointMemory>>20+taskMegabytes, "M")
	}
	if !slices.ContainsFunc(r.Extra, asksForCPUsAsTRES) {
		cpus = strconv.Itoa(max(r.Threads, 1))
	}
	return []wish{{partitionSetting, r.Partition, ""}, {timeSetting, r.Time, minutes}, {memorySetting, r.Memory, megabytes}, {cpuSetting, "", cpus}}
}

func asksForCPUsAsTRES(option string) bool {
	_, list, _ := strings.Cut(option, "=")
	list = "," + strings.ToLower(list)
	return setting{names: []string{"tres-per-task"}}.includes(option) && (strings.Contains(list, ",cpu=") || strings.Contains(list, ",cpu:"))
}

// Validate refuses an Extra that is no option, and whatever the engine cannot work with.
func (r Resources) Validate() error {
	for _, option := range r.Extra {
		if !strings.HasPrefix(option, "-") || option == "-" {
			return fmt.Errorf("--sbatch takes one option with its value, as in --sbatch=--account=lab, not %q", option)
		} else if ours.includes(option) {
			return fmt.Errorf("--sbatch cannot pass %s: the sweep names, logs and follows its own jobs", option)
		}
		for _, w := range r.wishes() {
			if w.given != "" && w.includes(option) {
				return fmt.Errorf("--%s and --sbatch=%s set the same thing; give one of them", w.names[0], option)
			}
		}
	}
	if os.Getenv("SBATCH_CLUSTERS") != "" {
		return errors.New("SBATCH_CLUSTERS would send the jobs where squeue does not look; unset it, " +
			"or name one cluster in SLURM_CLUSTERS, which all of Slurm's commands follow")
	}
	return nil
}

// options ends with Extra, so that one that lacks its value cannot take an option of ours for it.
func (r Resources) options() (options []string) {
	for _, w := range r.wishes() {
		if value := cmp.Or(w.given, w.derived); value != "" && !slices.ContainsFunc(r.Extra, w.includes) {
			options = append(options, "--"+w.names[0]+"="+value)
		}
	}
	return append(options, r.Extra...)
}
