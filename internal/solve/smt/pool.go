// Package smt runs solvers. Each is a child process that a limit can kill and whose crash
// is not ours, except for the embedded SAT solver. Nothing here knows TLA+ or circuits:
// queries are SMT-LIB text or clauses. Only a clean "unsat" ever reads as Unsat.
package smt

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/solve/limit"
	"github.com/paxsmt/paxsmt/solver"
)

// Status is a solver's answer.
type Status uint8

// The answers.
const (
	Unknown Status = iota
	Sat
	Unsat
)

// Pool is the solvers of one check. It is safe for concurrent use, and runs at most
// Jobs of them at once.
type Pool struct {
	Options  solver.Options // with Name and Jobs filled in
	FellBack bool           // no solver was asked for, and Z3 is not on PATH

	slots   chan struct{}
	queries atomic.Int64
	version func() string
	stop    context.CancelCauseFunc

	mu    sync.Mutex
	live  map[*process]bool
	idle  map[sessionKind][]*session
	ended bool

	dumped map[string]int // how often each file name was asked for
}

// Open checks the options and starts the limits. The context that it returns is cancelled,
// with a diag.Limit error as its cause, when one is passed. Close ends every process.
func Open(ctx context.Context, opts solver.Options) (context.Context, *Pool, error) {
	p := &Pool{live: map[*process]bool{}, idle: map[sessionKind][]*session{}}
	switch opts.Name {
	case "":
		opts.Name = solver.Z3
		if !Installed(solver.Z3) {
			opts.Name, p.FellBack = solver.Embedded, true
		}
	case solver.Z3, solver.CVC5, solver.CaDiCaL, solver.Embedded:
		if !Installed(opts.Name) {
			return nil, nil, diag.Errorf(diag.System, diag.Pos{},
				"the solver %s is not on PATH; install it, or choose --solver %s", opts.Name, solver.Embedded)
		}
	default:
		return nil, nil, diag.Errorf(diag.System, diag.Pos{},
			"there is no solver %q; choose z3, cvc5, cadical or embedded", opts.Name)
	}
	if opts.Jobs <= 0 {
		opts.Jobs = runtime.GOMAXPROCS(0)
	}
	if opts.Dump != "" {
		if err := os.MkdirAll(opts.Dump, 0o755); err != nil {
			return nil, nil, diag.Errorf(diag.System, diag.Pos{}, "cannot make the folder for --dump: %v", err)
		}
	}
	if report := opts.Progress; report != nil {
		var one sync.Mutex // engines that work side by side take turns
		opts.Progress = func(stage string, done, total int) {
			one.Lock()
			defer one.Unlock()
			report(stage, done, total)
		}
	}
	p.Options, p.slots = opts, make(chan struct{}, opts.Jobs)
	ctx, p.stop = context.WithCancelCause(ctx)
	p.version = sync.OnceValue(func() string {
		ctx, cancel := context.WithTimeout(ctx, versionPatience)
		defer cancel()
		return describe(ctx, opts.Name)
	})
	go p.version()
	go func() {
		p.stop(limit.Limits{Time: opts.Timeout, Memory: opts.Memory, Others: p.solversMemory}.Await(ctx))
	}()
	return ctx, p, nil
}

// Installed reports whether the named solver can be run.
func Installed(name string) bool {
	if name == solver.Embedded {
		return true
	}
	_, err := exec.LookPath(name)
	return err == nil
}

// Close ends every solver, and waits until they are gone.
func (p *Pool) Close() {
	p.stop(context.Canceled)
	p.version()
	p.mu.Lock()
	p.ended = true
	var left []*process
	for proc := range p.live {
		left = append(left, proc)
	}
	p.mu.Unlock()
	for _, proc := range left {
		p.finish(proc)
	}
}

func (p *Pool) solversMemory() (total int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for proc := range p.live {
		total += residentBytes(proc.cmd.Process.Pid)
	}
	return total
}

// Parallel reports whether two queries can be solved at once.
func (p *Pool) Parallel() bool { return p.Options.Jobs > 1 }

// Describe gives the solver's name and version.
func (p *Pool) Describe() string { return p.version() }

// Queries counts the calls of a solver so far.
func (p *Pool) Queries() int { return int(p.queries.Load()) }

const versionPatience = 10 * time.Second

var versionNumber = regexp.MustCompile(`\d+\.\d+(\.\d+)?|sc\d{4}`)

func describe(ctx context.Context, name string) string {
	if name == solver.Embedded {
		return name
	}
	cmd := exec.CommandContext(ctx, name, "--version")
	isolate(cmd)
	var out opening
	cmd.Stdout, cmd.WaitDelay = &out, time.Second
	cmd.Cancel = func() error { kill(cmd); return nil }
	_ = cmd.Run() // a solver that cannot run fails its first query, with a better message
	if v := versionNumber.Find(out); v != nil {
		return name + " " + string(v)
	}
	return name
}

// acquire waits for a free slot, and gives the function that frees it.
func (p *Pool) acquire(ctx context.Context) (func(), error) {
	select {
	case p.slots <- struct{}{}:
		p.queries.Add(1)
		return func() { <-p.slots }, nil
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_.-]+`)

// Dump writes a standalone query into the folder of Options.Dump, if there is one.
// A name that is taken gets a number.
func (p *Pool) Dump(name string, script func() string) error {
	if p.Options.Dump == "" {
		return nil
	}
	name = unsafeInName.ReplaceAllString(name, "_")
	base := filepath.Join(p.Options.Dump, name[:min(len(name), 120)])
	p.mu.Lock()
	if p.dumped == nil {
		p.dumped = map[string]int{}
	}
	p.dumped[base]++
	if n := p.dumped[base]; n > 1 {
		base = fmt.Sprintf("%s~%d", base, n)
	}
	p.mu.Unlock()
	if err := os.WriteFile(base+".smt2", []byte(script()), 0o644); err != nil {
		return diag.Errorf(diag.System, diag.Pos{}, "cannot write a query for --dump: %v", err)
	}
	return nil
}
