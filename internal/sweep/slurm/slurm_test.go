package slurm

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/tla"
)

// These are faults of the cluster itself. Whole sweeps are in the scripts of cmd/paxsmt.

// mock puts scripts in the place of Slurm's commands, and moves to an empty folder.
func mock(t *testing.T, scripts map[string]string) {
	t.Helper()
	dir := t.TempDir()
	t.Chdir(dir)
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	for _, name := range []string{"sbatch", "squeue", "scancel", "scontrol"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+scripts[name]), 0o700); err != nil {
			t.Fatal(err)
		}
	}
}

// answer runs one point, for which `sh finish` stores "holds".
func answer(t *testing.T, lag time.Duration, squeue string) (row sweep.Row) {
	t.Helper()
	mock(t, map[string]string{"squeue": "echo >> polls; polls=$(wc -l < polls); name=$(ls out/slurm)\n" + squeue})
	finish := `echo '{"format": 1, "key": "k", "result": {"verdict": "holds"}}' > out/points/k.json`
	if err := os.WriteFile("finish", []byte(finish), 0o600); err != nil {
		t.Fatal(err)
	}
	store, err := sweep.Open("out")
	if err != nil {
		t.Fatal(err)
	}
	e := &Engine{Store: store, Task: []string{"true"}, Lag: lag, Status: func(string) {}}
	if err := e.Answer(t.Context(), []sweep.Point{{Key: "k"}}, func(_ sweep.Point, r sweep.Row) { row = r }); err != nil {
		t.Fatal(err)
	}
	return row
}

func TestAResultIsWaitedFor(t *testing.T) {
	for name, squeue := range map[string]string{
		"slow file system":   `[ $polls = 3 ] && sh finish; echo "$name|0|1_0|COMPLETED|None"`,
		"controller down":    `[ $polls -lt 3 ] && exit 1; sh finish`,
		"a state unheard of": `[ $polls -lt 3 ] && echo "$name|0|1_0|DREAMING|None" || sh finish`,
	} {
		if row := answer(t, 0, squeue); row.Verdict != tla.Holds {
			t.Errorf("%s: %s: %s", name, row.Verdict, row.Message)
		}
	}
}

func TestALostTaskSaysWhy(t *testing.T) {
	t.Setenv("SQUEUE_PARTITION", "elsewhere")
	for squeue, want := range map[string]string{
		"true": "left the queue with no result",
		`[ -n "$SQUEUE_PARTITION" ] || echo "$name|0|1_0|OUT_OF_MEMORY|None"`:     "1_0 ended as OUT_OF_MEMORY",
		`echo "$name|0-9|1_[0-9]|CANCELLED|None"`:                                 "ended as CANCELLED",
		`printf 'a\nb\n' > out/slurm/$name/0.log; echo "$name|0|1_0|FAILED|None"`: "0.log ends: b",
	} {
		if row := answer(t, time.Nanosecond, squeue); row.Verdict != sweep.Killed || !strings.Contains(row.Message, want) {
			t.Errorf("%s: %s: %s", squeue, row.Verdict, row.Message)
		}
	}
}

func TestArrayLimit(t *testing.T) {
	for scontrol, want := range map[string]int{
		"exit 1":                      1001,
		"echo 'MaxArraySize = 40000'": 40000,
		"echo 'MaxArraySize = 0'":     0,
		"echo 'MaxArraySize = 40000'; echo 'SchedulerParameters = bf_continue,max_array_tasks=500'": 500,
	} {
		mock(t, map[string]string{"scontrol": scontrol})
		if got := arrayLimit(t.Context()); got != want {
			t.Errorf("%s: %d, want %d", scontrol, got, want)
		}
	}
}
