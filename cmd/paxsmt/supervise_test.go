package main

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/solve/limit"
	"github.com/paxsmt/paxsmt/tla"
)

func TestLimitsStopWorkThatIgnoresThem(t *testing.T) {
	t.Parallel()
	for flag, want := range map[string]string{"--timeout=1ms": "time limit of 1ms", "--memory=1M": "memory limit of 1 MB"} {
		d := ask(t.Context(), t, func(context.Context, *job) (*tla.Result, error) {
			<-t.Context().Done()
			return nil, context.Canceled
		}, flag)
		if d.Verdict != tla.Unknown || !strings.Contains(d.Message, want) {
			t.Errorf("%s: %+v", flag, d)
		}
	}
}

// The time that loading took is not given to the check again.
func TestOneClockRunsForTheWholeCommand(t *testing.T) {
	d := ask(t.Context(), t, func(ctx context.Context, _ *job) (*tla.Result, error) {
		return fromError(limit.Limits{}.Await(ctx)), nil
	}, "--timeout=1ms")
	if d.Verdict != tla.Unknown || !strings.Contains(d.Message, "time limit of 1ms") {
		t.Errorf("%+v", d)
	}
}

// marshaller is a section that does as it is told when it is written.
type marshaller func()

func (marshaller) Member() string                 { return "test" }
func (m marshaller) Print(*report.Printer)        { m() }
func (m marshaller) MarshalJSON() ([]byte, error) { m(); return []byte("0"), nil }

func TestWritingTheReportIsSupervised(t *testing.T) {
	t.Parallel()
	for want, section := range map[tla.Verdict]marshaller{
		tla.Unknown: func() { <-t.Context().Done() },
		tla.System:  func() { panic("out of ink") },
	} {
		d := ask(t.Context(), t, func(_ context.Context, j *job) (*tla.Result, error) {
			j.report.Sections = []report.Section{section}
			return &tla.Result{Verdict: tla.Violated}, nil
		}, "--timeout=1ms")
		if d.Verdict != want || !strings.Contains(d.Message, "the verdict was violated") {
			t.Errorf("%+v", d)
		}
	}
}

// clogged is a pipe that nobody reads. The interrupt comes once a write waits on it.
type clogged struct {
	interrupt func()
	end       <-chan struct{}
}

func (c clogged) Write([]byte) (int, error) {
	c.interrupt()
	<-c.end
	return 0, io.ErrClosedPipe
}

func TestAnInterruptEndsACommandBlockedOnItsOutput(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	args := []string{"induct", "consensus", "--solver", "embedded"}
	if code := execute(ctx, args, clogged{cancel, t.Context().Done()}, io.Discard); code != 130 {
		t.Errorf("exit code %d", code)
	}
}
