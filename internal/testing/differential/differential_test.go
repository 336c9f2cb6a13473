package differential

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

var (
	from     = flag.Uint64("from", 0, "the first seed")
	count    = flag.Uint64("count-modules", 300, "how many modules to generate")
	patience = flag.Duration("patience", 0, "skip a module on which a check takes longer, as one with nonlinear arithmetic may")
)

// Deep enough for the search to start ordering independent steps.
const depth = 6

func TestGeneratedModules(t *testing.T) {
	for seed := *from; seed < *from+*count; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			spec := generate.Module(seed)
			s := subject{t: t, core: fixture.Load(t, spec.Text, spec.Config), solver: solver.Options{Name: solver.Embedded, Jobs: 1}}
			if seed%10 == 0 {
				s.solver.Name = solver.Z3
			}
			s.encode.NoReduce = seed%4 == 3
			s.compareSearch(seed%5 == 1)
			s.compareInduction(1 + int(seed%3)/2)
			if t.Failed() {
				t.Logf("%s\n%s", spec.Text, spec.Config)
			}
		})
	}
}

func TestKeptModules(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.tla")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no modules: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			// The configuration follows the end of the module.
			_, config, _ := strings.Cut(string(text), "\n====\n")
			for _, plain := range []bool{false, true} {
				s := subject{t: t, core: fixture.Load(t, string(text), config), encode: encode.Options{NoReduce: plain}}
				s.solver.Name = solver.Embedded
				s.compareSearch(false)
				s.compareSearch(true)
				s.compareInduction(1)
				s.compareInduction(2)
			}
		})
	}
}

type subject struct {
	t      *testing.T
	core   *model.Model
	solver solver.Options
	encode encode.Options
}

func (s subject) model() *tla.Model { return (*tla.Model)(model.Wrap(s.core)) }

// ask turns to Z3 for a check whose integers have too many values for the embedded solver.
func (s subject) ask(run func(solver.Options) (*tla.Result, error)) *tla.Result {
	s.solver.Timeout = *patience
	r, err := run(s.solver)
	if err == nil && r.Verdict == tla.Unsupported {
		r, err = run(solver.Options{Name: solver.Z3, Timeout: *patience})
	}
	if err != nil {
		s.t.Fatal(err)
	}
	if r.Verdict == tla.Unknown && strings.Contains(r.Message, "time limit") {
		s.t.Skip(r.Message)
	}
	return r
}

// outcomes are the verdicts, with their lengths, that an explicit search allows. Where a
// violation and an undefined value are equally near, either may be reported.
func outcomes(r *explicit.Reach, deadlock bool) []string {
	findings := map[*explicit.Finding]tla.Verdict{r.Violation: tla.Violated, r.Undefined: tla.Undefined}
	if deadlock {
		findings[r.Deadlock] = tla.Violated
	}
	delete(findings, nil)
	nearest := depth + 1
	for f := range findings {
		nearest = min(nearest, f.Depth)
	}
	var allowed []string
	for f, verdict := range findings {
		if verdict == tla.Undefined && f.Depth <= nearest+1 && (deadlock || f.Depth == nearest) {
			allowed = append(allowed, string(verdict))
		} else if f.Depth == nearest {
			allowed = append(allowed, fmt.Sprint(verdict, " after ", f.Depth))
		}
	}
	if nearest > depth {
		allowed = append(allowed, string(tla.Holds))
	}
	return allowed
}

func outcome(r *tla.Result) string {
	if r.Verdict == tla.Violated {
		return fmt.Sprint(r.Verdict, " after ", len(r.Trace.States)-1)
	}
	return string(r.Verdict)
}

func (s subject) compareSearch(deadlock bool) {
	reach := depth
	if deadlock {
		reach++ // the explicit search finds a deadlock when it tries to leave the state
	}
	want, err := explicit.Search(s.t.Context(), s.core, s.core.Invariants, reach)
	if err != nil {
		s.t.Fatal(err)
	}
	got := s.ask(func(with solver.Options) (*tla.Result, error) {
		return bmc.Check(s.t.Context(), s.model(), bmc.Options{Depth: depth, Deadlock: deadlock, Solver: with, Encode: s.encode})
	})
	if allowed := outcomes(want, deadlock); !slices.Contains(allowed, outcome(got)) {
		s.t.Errorf("bmc: %s (%s); the explicit search gives %v", outcome(got), got.Message, allowed)
	}
}

func (s subject) compareInduction(k int) {
	got := s.ask(func(with solver.Options) (*tla.Result, error) {
		return induction.Check(s.t.Context(), s.model(), induction.Options{K: k, Solver: with, Encode: s.encode})
	})
	want, err := explicit.Induct(s.t.Context(), s.core, s.core.Invariants, nil, k)
	if err != nil || len(want.Undefined) > 0 || want.Base.Undefined != nil {
		if got.Verdict != tla.Undefined && got.Verdict != tla.Violated {
			s.t.Errorf("induct, k = %d: %s (%s); the explicit search meets an undefined value (%v)", k, got.Verdict, got.Message, err)
		}
		return
	}
	verdict := tla.Violated
	if want.Holds() {
		verdict = tla.Holds
	}
	if got.Verdict != verdict {
		s.t.Fatalf("induct, k = %d: %s (%s); the explicit search gives %s", k, got.Verdict, got.Message, verdict)
	}
	if want.Base.Violation != nil {
		return
	}
	var gotPairs, wantPairs []string
	for _, f := range got.Failures() {
		gotPairs = append(gotPairs, f.Action+" x "+f.Conjunct)
	}
	for _, f := range want.Failures {
		wantPairs = append(wantPairs, f.Action+" x "+f.Conjunct)
	}
	slices.Sort(gotPairs)
	slices.Sort(wantPairs)
	if diff := cmp.Diff(wantPairs, gotPairs); diff != "" {
		s.t.Errorf("induct, k = %d, failures (-explicit +symbolic):\n%s", k, diff)
	}
}
