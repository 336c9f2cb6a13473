//go:build unix

package smt

import (
	"bufio"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/solver"
)

// fakeZ3 puts a shell script first on PATH in Z3's place.
func fakeZ3(t *testing.T, body string) {
	t.Helper()
	dir := t.TempDir()
	script := "#!/bin/sh\n[ \"$1\" = --version ] && exit\n" + body + "\n"
	if err := os.WriteFile(filepath.Join(dir, "z3"), []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
}

func open(t *testing.T, opts solver.Options) (context.Context, *Pool) {
	t.Helper()
	ctx, pool, err := Open(t.Context(), opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(pool.Close)
	return ctx, pool
}

// pigeons puts holes + 1 pigeons into holes: unsatisfiable, and hopeless from 15 or so.
func pigeons(holes int) CNF {
	cnf := CNF{Vars: holes * (holes + 1)}
	in := func(pigeon, hole int) int32 { return int32(pigeon*holes + hole + 1) }
	for p := range holes + 1 {
		for h := range holes {
			cnf.Lits = append(cnf.Lits, in(p, h))
		}
		cnf.Lits = append(cnf.Lits, 0)
		for h := range holes {
			for other := range p {
				cnf.Lits = append(cnf.Lits, -in(p, h), -in(other, h), 0)
			}
		}
	}
	return cnf
}

func TestAFaultySolverNeverSaysUnsat(t *testing.T) {
	for name, body := range map[string]string{
		"dies":            "exit 1",
		"is killed":       "kill -9 $$",
		"complains first": `echo '(error "line 1: unknown constant")'; echo unsat`,
		"is cut short":    "printf uns",
		"babbles":         "echo unsatisfactory",
		"fails after":     "echo unsat; exit 1",
		"crashes after":   "echo unsat; kill -SEGV $$",
		"complains after": `echo unsat; echo '(error "too late")'`,
		"contradicts":     "echo unsat; exit 10",
		"gives up":        "echo unknown",
		"runs out":        `echo '(error "out of memory")' >&2`,
	} {
		t.Run(name, func(t *testing.T) {
			fakeZ3(t, body)
			ctx, pool := open(t, solver.Options{})
			for _, fresh := range []bool{false, true} {
				if status, _, err := pool.Solve(ctx, solver.Z3, pigeons(2), fresh); status != Unknown {
					t.Errorf("fresh %v: status %v, error %v", fresh, status, err)
				}
			}
			if status, err := pool.Script(ctx, solver.Z3, "(check-sat)\n"); status != Unknown {
				t.Errorf("script: status %v, error %v", status, err)
			}
		})
	}
}

func TestAFailureIsNamed(t *testing.T) {
	for body, want := range map[string]string{
		"kill -TERM $$":             "killed by SIGTERM",
		"echo unsat; kill -KILL $$": "killed by SIGKILL",
		"echo unsat; exit 3":        "exited with status 3",
		"exec yes ''":               "wrote more than any answer",
		"echo '('; exec yes a":      "wrote more than any answer",
		"echo first words >&2; yes | head -c 3000000 >&2; exit 1": "first words",
	} {
		if runtime.GOOS != "linux" && strings.Contains(want, "SIGTERM") {
			want = "terminated"
		}
		fakeZ3(t, body)
		ctx, pool := open(t, solver.Options{})
		for _, fresh := range []bool{false, true} {
			_, _, err := pool.Solve(ctx, solver.Z3, pigeons(2), fresh)
			if err == nil || diag.KindOf(err) != diag.System || !strings.Contains(err.Error(), want) {
				t.Errorf("%s, fresh %v: error %v", body, fresh, err)
			}
		}
	}
}

func TestOneProcessTakesManyQueries(t *testing.T) {
	ctx, pool := open(t, solver.Options{Name: solver.Z3, Jobs: 1})
	for range 3 {
		if status, _, err := pool.Solve(ctx, solver.Z3, pigeons(3), false); status != Unsat || err != nil {
			t.Fatalf("pigeons: %v, %v", status, err)
		}
		status, model, err := pool.Solve(ctx, solver.Z3, CNF{Vars: 2, Lits: []int32{-1, 0, 1, 2, 0}}, false)
		if status != Sat || err != nil || model[1] || !model[2] {
			t.Fatalf("got %v, %v, %v", status, model, err)
		}
	}
	if len(pool.live) != 1 {
		t.Errorf("%d processes are running", len(pool.live))
	}
}

func TestLimitsStopEverySolver(t *testing.T) {
	for _, opts := range []solver.Options{
		{Name: solver.Z3, Timeout: 100 * time.Millisecond},
		{Name: solver.Embedded, Timeout: 100 * time.Millisecond},
		{Name: solver.Z3, Memory: 1 << 20},
	} {
		ctx, pool := open(t, opts)
		status, _, err := pool.Solve(ctx, opts.Name, pigeons(20), false)
		if status != Unknown || diag.KindOf(err) != diag.Limit {
			t.Errorf("%+v: status %v, error %v", opts, status, err)
		}
	}
}

func TestCancellingLeavesNoProcess(t *testing.T) {
	pidFile := filepath.Join(t.TempDir(), "pid")
	fakeZ3(t, "echo $$ > '"+pidFile+"'; exec sleep 600")
	ctx, pool := open(t, solver.Options{})
	ctx, cancel := context.WithCancel(ctx)
	pid := 0
	go func() {
		defer cancel()
		for ; pid == 0; time.Sleep(5 * time.Millisecond) {
			text, _ := os.ReadFile(pidFile) // it is not there at first
			pid, _ = strconv.Atoi(strings.TrimSpace(string(text)))
		}
	}()
	if _, _, err := pool.Solve(ctx, solver.Z3, pigeons(2), false); !errors.Is(err, context.Canceled) {
		t.Fatalf("error %v", err)
	}
	if err := syscall.Kill(pid, 0); !errors.Is(err, syscall.ESRCH) {
		t.Errorf("the solver is still there: %v", err)
	}
}

func FuzzReplies(f *testing.F) {
	for _, seed := range []string{
		"unsat\n", "sat\n((b1 true) (n2 (- 4)))\n", `(error "a ""quoted"" (word")`, "; note\nunknown\n", "((((", ")", "|a b",
		"s SATISFIABLE\nv 1 -2 0\n", "c hello\ns UNSATISFIABLE\n", "sat\n1 99999999999999999999\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, reply string) {
		reader := func() *bufio.Reader { return bufio.NewReader(strings.NewReader(reply)) }
		r := reader()
		if status, _ := readStatus(r); status == Unsat && !strings.Contains(reply, "unsat") {
			t.Errorf("%q reads as unsat", reply)
		}
		if values, err := readValues(r, 2); err == nil && len(values) != 2 {
			t.Errorf("%q gives the values %q", reply, values)
		}
		if status, _, _ := readDimacs(reader(), 2); status == Unsat && !strings.Contains(strings.ToLower(reply), "unsat") {
			t.Errorf("%q reads as unsatisfiable", reply)
		}
	})
}
