package check

import (
	"flag"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/tla"
)

var modules = flag.Uint64("modules", 16, "how many generated modules the engines are compared on")

// Whatever an engine settles, it settles as a search of all the states does, and that agrees
// with the plain search of the evaluator.
func TestEnginesAgreeOnGeneratedModules(t *testing.T) {
	settled := map[string]int{}
	for seed := range *modules {
		spec := generate.Module(seed)
		m := fixture.Load(t, spec.Text, spec.Config)
		plain, err := explicit.Search(t.Context(), m, m.Invariants, 1000)
		if err != nil {
			continue
		}
		all := run(t, m, Options{Engines: []string{"explicit"}, Continue: true})
		fails := plain.Violation != nil || plain.Undefined != nil || m.DeadlockFree && plain.Deadlock != nil
		if fails != (all.Verdict == tla.Violated || all.Verdict == tla.Undefined) {
			t.Errorf("seed %d: %s, but the plain search found %+v\n%s", seed, all.Message, plain, spec.Text)
		}
		for _, engine := range Engines()[1:] {
			for i, c := range briefly(t, m, engine).Claims {
				want := all.Claims[i]
				if c.Verdict == tla.Unknown || want.Verdict == tla.Unknown {
					continue
				}
				if settled[engine]++; !agree(c, want, engine == "bmc") {
					t.Errorf("seed %d: %s says %+v, and explicit search %+v\n%s\n%s", seed, engine, c, want, spec.Text, spec.Config)
				}
			}
		}
	}
	t.Log(settled)
	for _, engine := range Engines()[1:] {
		if settled[engine] < 5 {
			t.Errorf("%s settled only %d claims", engine, settled[engine])
		}
	}
}

func briefly(t *testing.T, m *model.Model, engine string) *Result {
	ctx, stop := work.Within(t.Context(), 40*time.Millisecond+time.Duration(*modules)*time.Millisecond)
	defer stop()
	r, _ := Run(ctx, portfolio.Public(m), Options{Engines: []string{engine}, Continue: true, Solver: embedded})
	if r == nil {
		return &Result{}
	}
	return r
}

// agree allows a claim to be false in one state and undefined in another.
func agree(got, want Claim, shortest bool) bool {
	if got.Trace == nil || want.Trace == nil {
		return got.Verdict == want.Verdict
	}
	extra := len(got.Trace.States) - len(want.Trace.States)
	return extra == 0 || extra > 0 && !shortest || got.Kind == "defined"
}
