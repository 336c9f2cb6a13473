package smt

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/solver"
)

// process is a running solver.
type process struct {
	name   string
	cmd    *exec.Cmd
	in     io.WriteCloser
	out    *bufio.Reader
	stderr bytes.Buffer // to be read only once the process is finished
	once   sync.Once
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
	proc.in, proc.out = in, bufio.NewReaderSize(out, 1<<16)
	p.live[proc] = true
	return proc, nil
}

// finish kills the process if it still runs, and waits for it.
func (p *Pool) finish(proc *process) {
	proc.once.Do(func() {
		kill(proc.cmd)
		_ = proc.cmd.Wait() // the reply counts, not the status: SAT solvers exit with 10 and 20
		p.mu.Lock()
		delete(p.live, proc)
		p.mu.Unlock()
	})
}

// failure finishes a process that did not answer as it should, and says why.
func (p *Pool) failure(ctx context.Context, proc *process, what string) error {
	p.finish(proc)
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	detail := strings.Join(strings.Fields(what+" "+proc.stderr.String()), " ")
	if strings.Contains(detail, "out of memory") || strings.Contains(detail, "bad_alloc") {
		return diag.Errorf(diag.Limit, diag.Pos{}, "the solver %s ran out of memory; raise --memory, or try smaller sizes", proc.name)
	}
	return diag.Errorf(diag.System, diag.Pos{}, "the solver %s failed: %.300s", proc.name, detail)
}

// exchange runs a solver once: write makes its input, and read takes its output.
func (p *Pool) exchange(ctx context.Context, name string, args []string, write func(*bufio.Writer), read func(*bufio.Reader) error) error {
	release, err := p.acquire(ctx)
	if err != nil {
		return err
	}
	defer release()
	proc, err := p.start(name, args...)
	if err != nil {
		return err
	}
	defer context.AfterFunc(ctx, func() { p.finish(proc) })()
	var writing sync.WaitGroup
	writing.Add(1)
	go func() {
		defer writing.Done()
		w := bufio.NewWriterSize(proc.in, 1<<16)
		write(w)
		_ = w.Flush() // a solver that stops reading gives no answer, which read reports
		_ = proc.in.Close()
	}()
	defer writing.Wait()
	defer p.finish(proc)
	if err := read(proc.out); err != nil {
		return p.failure(ctx, proc, err.Error())
	}
	return nil
}

// Script runs a standalone SMT-LIB script, which ends in one (check-sat), in a new process of
// Z3 or cvc5 with further arguments. Cancel ctx to stop it. An (error ...) reply is an error.
func (p *Pool) Script(ctx context.Context, name, script string, args ...string) (Status, error) {
	var status Status
	err := p.exchange(ctx, name, append(p.smtArgs(name), args...),
		func(w *bufio.Writer) { _, _ = w.WriteString(script) },
		func(r *bufio.Reader) (err error) {
			status, err = readStatus(r)
			return err
		})
	if err != nil {
		return Unknown, err
	}
	return status, nil
}

func (p *Pool) smtArgs(name string) []string {
	seed := uint32(p.Options.Seed)
	if name == solver.CVC5 {
		return []string{"--lang=smt2", fmt.Sprintf("--seed=%d", seed)}
	}
	return []string{"-in", "-smt2", fmt.Sprintf("smt.random_seed=%d", seed), fmt.Sprintf("sat.random_seed=%d", seed)}
}
