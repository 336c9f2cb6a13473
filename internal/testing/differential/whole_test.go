package differential

import (
	"context"
	"flag"
	"strings"

	"github.com/paxsmt/paxsmt/check"
	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/testing/tlc"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

var engines = flag.String("check", "", "put each mutant to check alone, with these engines: all, or names with commas between")

var wholeVerdicts = map[tlc.Outcome]tla.Verdict{
	tlc.Success: tla.Holds, tlc.Assumption: tla.Assumption, tlc.Failure: tla.Undefined,
	tlc.Invariant: tla.Violated, tlc.Deadlock: tla.Violated, tlc.Safety: tla.Violated, tlc.Liveness: tla.Violated,
}

// compareWhole holds check to TLC's verdict on the whole configuration. Where several claims fail,
// the two may come upon different ones, so lengths are not compared, and an error may stand for a violation.
func (y *tally) compareWhole(title string, s subject, a tlc.Answer) {
	want, decided := wholeVerdicts[a.Outcome]
	if !decided {
		y.skip("TLC", string(a.Outcome))
		return
	}
	if a.Outcome == tlc.Success && a.Generated == 0 {
		want = tla.Vacuous
	}
	got := s.ask(y.t.Context(), command{"check", func(ctx context.Context, m *tla.Model, with solver.Options, e encode.Options) (*tla.Result, error) {
		o := check.Options{Solver: with, Encode: e}
		if *engines != "all" {
			o.Engines = strings.Split(*engines, ",")
		}
		r, err := check.Run(ctx, m, o)
		if err != nil {
			return nil, err
		}
		return r.Result, nil
	}})
	fails := func(v tla.Verdict) bool { return v == tla.Violated || v == tla.Undefined }
	switch {
	case got.Verdict == want:
		y.agree("check", string(want))
	case fails(got.Verdict) && fails(want):
		y.agree("check", string(got.Verdict)+" where TLC has "+string(want))
	case got.Verdict == tla.Unknown || got.Verdict == tla.Unsupported:
		y.skip("check", string(got.Verdict))
		y.t.Logf("%s: check: %s", title, got.Message)
	case got.Verdict == tla.Holds && ownError(a) != "":
		y.skip("TLC", ownError(a))
	default:
		y.differ("check", "%s\ncheck: %s (%s)\nTLC: %s after %d steps (%s)", title, outcome(got), got.Message, a.Outcome, a.Steps, a.Message)
	}
}
