package sweep

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/tla"
)

const (
	// Overrun is how long a point may outlive its own time limit before it is stopped.
	Overrun = 30 * time.Second
	// stopGrace is how long a point may take to end its solvers once it is told to stop.
	stopGrace = 5 * time.Second
)

// ErrEdited stops a sweep whose points would no longer be of one specification.
var ErrEdited = errors.New("the specification changed during the sweep; run the sweep again")

// Runner answers a point in a child process, so that its limits and its crash are its own.
type Runner struct {
	Program string // paxsmt
	Read    Reader
	Store   *Store
}

// Run answers p, and stores the answer if it is a finished one. An error is the sweep's
// and not the point's.
func (r Runner) Run(ctx context.Context, p Point) (Row, error) {
	if err := r.unchanged(p); err != nil {
		return Row{}, err
	}
	record, row, err := r.ask(ctx, p)
	if err != nil {
		return Row{}, err
	}
	// Whatever stopped the sweep may have stopped a solver too, and so left the point unknown.
	if ctx.Err() != nil && (!Finished(row.Verdict) || row.Verdict == tla.Unknown) {
		return Row{}, ctx.Err()
	}
	// The child read the files for itself, at some time between the two looks at them.
	if err := r.unchanged(p); err != nil {
		return Row{}, err
	}
	if Finished(row.Verdict) {
		err = r.Store.put(record)
	}
	return row, err
}

func (r Runner) unchanged(p Point) error {
	key, err := r.Read.Key(p.Question)
	if err != nil {
		return fmt.Errorf("%w (%s)", ErrEdited, err.Error())
	} else if key != p.Key {
		return ErrEdited
	}
	return nil
}

// ask runs the child. If that gives no result object, the record has none either.
func (r Runner) ask(ctx context.Context, p Point) (Record, Row, error) {
	limit, err := time.ParseDuration(p.Value("timeout"))
	if err == nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit+Overrun)
		defer cancel()
	}
	var stdout, stderr bytes.Buffer
	child := exec.CommandContext(ctx, r.Program, append(p.Arguments(), "--json", "--quiet")...)
	child.Stdout, child.Stderr, child.WaitDelay = &stdout, &stderr, stopGrace
	child.Cancel = func() error { return interrupt(child.Process) }
	dieWithParent(child)
	if err := child.Start(); err != nil {
		return Record{}, Row{}, err
	}
	_ = child.Wait() // the result object has the exit code, and ProcessState the signal

	host, _ := os.Hostname() // only for the reader
	record := Record{
		Format: Format, Key: p.Key, Arguments: p.Arguments(), Limits: words(p.Limits), Seed: p.seed(),
		Host: host, Ended: time.Now().UTC().Truncate(time.Second), Result: stdout.Bytes(),
	}
	row, err := record.Row()
	switch {
	case err == nil && row.Verdict != report.Interrupted:
		return record, row, nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		row = Unanswered(p, TimedOut, fmt.Sprintf("it was stopped %v after its time limit of %v", Overrun, limit))
	case err == nil:
		row = Unanswered(p, Killed, "a signal stopped it before there was a verdict")
	default:
		cause, _, _ := strings.Cut(strings.TrimSpace(stderr.String()), "\n")
		row = Unanswered(p, Killed, strings.TrimSpace(fmt.Sprintf("it ended with no verdict (%v) %s", child.ProcessState, cause)))
	}
	row.Host = host
	return Record{}, row, nil
}

func interrupt(p *os.Process) error {
	if err := p.Signal(os.Interrupt); err == nil || errors.Is(err, os.ErrProcessDone) {
		return err
	}
	return p.Kill() // Windows has no such signal
}
