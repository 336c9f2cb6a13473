package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// measurement is one run: what its result says, and what was seen from outside.
type measurement struct {
	Verdict string

	wall time.Duration
	peak int64 // resident bytes of the process and its solvers together; 0 where there is no /proc
}

// measure gives the median of three runs, or the one run of work that takes over five seconds.
func measure(binary string, w work) (measurement, error) {
	var runs []measurement
	for len(runs) < 3 && (len(runs) != 1 || runs[0].wall < 5*time.Second) {
		m, err := once(binary, w)
		if err != nil {
			return m, err
		}
		runs = append(runs, m)
	}
	slices.SortFunc(runs, func(a, b measurement) int { return cmp.Compare(a.wall, b.wall) })
	return runs[len(runs)/2], nil
}

func once(binary string, w work) (m measurement, err error) {
	var out bytes.Buffer
	cmd := exec.Command(binary, append(strings.Fields(w.args), "--json")...)
	cmd.Stdout = &out
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return m, err
	}
	ended := make(chan time.Duration)
	go func() {
		_ = cmd.Wait() // the exit code repeats the verdict, which is checked below
		ended <- time.Since(start)
	}()
	for sample := time.Tick(20 * time.Millisecond); m.wall == 0; {
		select {
		case m.wall = <-ended:
		case <-sample:
			m.peak = max(m.peak, resident(fmt.Sprint(cmd.Process.Pid)))
		}
	}
	if err := json.Unmarshal(out.Bytes(), &m); err != nil {
		return m, fmt.Errorf("%s: %w", w.args, err)
	}
	if m.Verdict != w.verdict {
		return m, fmt.Errorf("%s: the verdict is %s, and should be %s", w.args, m.Verdict, w.verdict)
	}
	return m, nil
}

// resident sums the memory of a process and its descendants. One that has ended counts for nothing.
func resident(pid string) int64 {
	var size, pages int64
	statm, _ := os.ReadFile("/proc/" + pid + "/statm")
	_, _ = fmt.Sscan(string(statm), &size, &pages)
	total := pages * int64(os.Getpagesize())
	lists, _ := filepath.Glob("/proc/" + pid + "/task/*/children")
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for child := range strings.FieldsSeq(string(children)) {
			total += resident(child)
		}
	}
	return total
}
