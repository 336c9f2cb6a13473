package smt

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/solver"
)

// process is a running solver.
type process struct {
	name   string
	cmd    *exec.Cmd
	in     io.WriteCloser
	output metered
	out    *bufio.Reader // of output
	stderr opening       // to be read only once the process is reaped

	once           sync.Once
	killed, reaped atomic.Bool
}

func (p *Pool) start(name string, args ...string) (*process, error) {
	if name == solver.Z3 && p.Options.Memory > 0 {
		args = append(args, fmt.Sprintf("-memory:%d", max(1, p.Options.Memory>>20)))
	}
	proc := &process{name: name, cmd: exec.Command(name, args...)}
	isolate(proc.cmd)
	proc.cmd.Stderr, proc.cmd.WaitDelay = &proc.stderr, time.Second
	in, inErr := proc.cmd.StdinPipe()
	out, outErr := proc.cmd.StdoutPipe()
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.ended {
		return nil, context.Canceled
	}
	err := errors.Join(inErr, outErr)
	if err == nil {
		err = proc.cmd.Start()
	}
	if err != nil {
		return nil, diag.Errorf(diag.System, diag.Pos{}, "cannot start the solver %s: %v", name, err)
	}
	proc.in, proc.output = in, metered{r: out}
	proc.out = bufio.NewReaderSize(&proc.output, 1<<16)
	p.live[proc] = true
	return proc, nil
}

// reap waits for the process to end.
func (p *Pool) reap(proc *process) {
	proc.once.Do(func() {
		_ = proc.cmd.Wait() // ProcessState has what there is to know
		proc.reaped.Store(true)
		p.mu.Lock()
		delete(p.live, proc)
		p.mu.Unlock()
	})
}

// finish kills the process if it still runs, and waits for it.
func (p *Pool) finish(proc *process) {
	if !proc.reaped.Load() {
		proc.killed.Store(true)
		kill(proc.cmd)
	}
	p.reap(proc)
}

// ending says how a reaped process ended, unless that was well, or our own doing.
func (proc *process) ending() string {
	state := proc.cmd.ProcessState
	if state == nil || state.Success() || proc.killed.Load() {
		return ""
	}
	status, ok := state.Sys().(syscall.WaitStatus)
	switch {
	case !ok || !status.Signaled():
		return fmt.Sprintf("it exited with status %d", state.ExitCode())
	case status.Signal() == syscall.SIGKILL:
		return "it was killed by SIGKILL, as when the machine runs short of memory"
	}
	return "it was killed by " + signalName(status.Signal())
}

// failure finishes a process that did not answer as it should, and says why.
func (p *Pool) failure(ctx context.Context, proc *process, fault error) error {
	if proc.output.ended { // it is on its way out, and will say how if it is left to
		patience := time.AfterFunc(time.Second, func() { p.finish(proc) })
		p.reap(proc)
		patience.Stop()
	}
	p.finish(proc)
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if proc.output.allowed < 0 {
		fault = errors.New("it wrote more than any answer to the query takes")
	}
	parts := slices.DeleteFunc([]string{proc.ending(), fault.Error(), strings.TrimSpace(string(proc.stderr))}, func(s string) bool { return s == "" })
	detail := strings.Join(strings.Fields(strings.Join(parts, "; ")), " ")
	if strings.Contains(detail, "out of memory") || strings.Contains(detail, "bad_alloc") {
		return diag.Errorf(diag.Limit, diag.Pos{}, "the solver %s ran out of memory; raise --memory, or try smaller sizes", proc.name)
	}
	return diag.Errorf(diag.System, diag.Pos{}, "the solver %s failed: %.300s", proc.name, detail)
}

// A run is one query to a process of its own.
type run struct {
	name   string
	args   []string
	values int // the most that the reply may give
	write  func(*bufio.Writer)
	read   func(*bufio.Reader) (Status, error) // to the end of the output
}

// In the SAT competition's convention, the exit status repeats the answer.
var competitionStatus = map[Status]int{Sat: 10, Unsat: 20}

// exchange runs a solver once. Its answer counts only if it then exits without an error.
func (p *Pool) exchange(ctx context.Context, r run) (Status, error) {
	release, err := p.acquire(ctx)
	if err != nil {
		return Unknown, err
	}
	defer release()
	proc, err := p.start(r.name, r.args...)
	if err != nil {
		return Unknown, err
	}
	defer context.AfterFunc(ctx, func() { p.finish(proc) })()
	var writing errgroup.Group
	writing.Go(func() (err error) {
		defer diag.Guard(&err)
		defer func() { _ = proc.in.Close() }()
		w := bufio.NewWriterSize(proc.in, 1<<16)
		r.write(w)
		_ = w.Flush() // a solver that stops reading gives no answer, which read reports
		return nil
	})
	proc.output.allow(r.values)
	status, err := r.read(proc.out)
	if err == nil {
		p.reap(proc)
		if code := proc.cmd.ProcessState.ExitCode(); code != 0 && code != competitionStatus[status] {
			err = errors.New("its answer does not count")
		}
	}
	if err != nil {
		err = p.failure(ctx, proc, err)
	}
	if err = cmp.Or(writing.Wait(), err); err != nil {
		return Unknown, err
	}
	return status, nil
}

// Script runs a standalone SMT-LIB script, which ends in one (check-sat), in a new process of
// Z3 or cvc5 with further arguments. Cancel ctx to stop it. An (error ...) reply is an error.
func (p *Pool) Script(ctx context.Context, name, script string, args ...string) (Status, error) {
	return p.exchange(ctx, run{
		name: name, args: append(p.smtArgs(name), args...),
		write: func(w *bufio.Writer) { _, _ = w.WriteString(script) },
		read:  readOnlyStatus,
	})
}

func (p *Pool) smtArgs(name string) []string {
	seed := uint32(p.Options.Seed)
	if name == solver.CVC5 {
		return []string{"--lang=smt2", fmt.Sprintf("--seed=%d", seed)}
	}
	return []string{"-in", "-smt2", fmt.Sprintf("smt.random_seed=%d", seed), fmt.Sprintf("sat.random_seed=%d", seed)}
}
