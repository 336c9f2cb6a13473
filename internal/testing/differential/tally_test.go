package differential

import (
	"flag"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/sync/errgroup"
)

var from = flag.Uint64("from", 0, "the first seed")

// A tally counts what became of each comparison, so that a long run shows how much it tested.
type tally struct {
	t      *testing.T
	mu     sync.Mutex
	counts map[string]int
}

func newTally(t *testing.T) *tally {
	y := &tally{t: t, counts: map[string]int{}}
	t.Cleanup(func() { t.Log(y) })
	return y
}

func (y *tally) add(lines ...string) {
	y.mu.Lock()
	defer y.mu.Unlock()
	for _, line := range lines {
		y.counts[line]++
	}
}

func (y *tally) agree(command, verdict string) {
	y.add("compared", "compared, agreeing: "+command+", "+verdict)
}

func (y *tally) skip(command, why string) { y.add("skipped", "skipped: "+command+", "+why) }

func (y *tally) differ(command, format string, args ...any) {
	y.add("compared", "differing", "differing: "+command)
	y.t.Errorf(format, args...)
}

// needMost fails a run of many comparisons in which too many were skipped for it to mean much.
func (y *tally) needMost() {
	if compared, skipped := y.counts["compared"], y.counts["skipped"]; compared+skipped >= 40 && 2*skipped > compared {
		y.t.Errorf("%d comparisons were skipped, and only %d made", skipped, compared)
	}
}

func (y *tally) String() string {
	lines := []string{fmt.Sprintf("%d compared, %d differing, %d skipped", y.counts["compared"], y.counts["differing"], y.counts["skipped"])}
	for _, line := range slices.Sorted(maps.Keys(y.counts)) {
		if !slices.Contains([]string{"compared", "differing", "skipped"}, line) {
			lines = append(lines, fmt.Sprintf("%7d %s", y.counts[line], line))
		}
	}
	return strings.Join(lines, "\n")
}

// eachSeed tries count seeds on all cores. It says now and then where a run that is cut short can resume.
func (y *tally) eachSeed(count uint64, try func(seed uint64)) {
	const block = 1000
	for first, end := *from, *from+count; first < end; first += block {
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for seed := first; seed < min(first+block, end); seed++ {
			group.Go(func() error { try(seed); return nil })
		}
		_ = group.Wait() // no goroutine has an error
		if first+block < end {
			y.t.Logf("to resume: -from %d (%d compared, %d differing, %d skipped so far)",
				first+block, y.counts["compared"], y.counts["differing"], y.counts["skipped"])
		}
	}
}
