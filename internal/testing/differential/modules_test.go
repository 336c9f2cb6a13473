package differential

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

var modules = flag.Uint64("count-modules", 300, "how many modules to generate")

// Deep enough for the search to start ordering independent steps.
const depth = 6

// One module in four is made of random expressions, some of them undefined. The rest are systems.
func TestGeneratedModules(t *testing.T) {
	y := newTally(t)
	y.eachSeed(*modules, func(seed uint64) {
		if y.add("modules"); seed%4 != 0 {
			y.compareSystem(seed)
			return
		}
		seed /= 4
		spec := generate.Module(seed)
		c := y.trial(fmt.Sprint("seed ", 4*seed), spec.Model())
		if seed%10 == 0 {
			c.solver = solver.Z3
		}
		c.encode.NoReduce = seed%4 == 3
		c.compareSearch(seed%5 == 1)
		c.compareInduction(1 + int(seed%3)/2)
	})
	y.needMost()
}

// A kept module with a property states what refine must say of it.
var refinement = regexp.MustCompile(`\\\* refine: (.*)`)

func TestKeptModules(t *testing.T) {
	y := newTally(t)
	for _, m := range keptModules(t) {
		c := y.trial(m.Root, m)
		for _, c.encode.NoReduce = range []bool{false, true} {
			c.compareSearch(false)
			c.compareSearch(true)
			c.compareInduction(1)
			c.compareInduction(2)
			if stated := refinement.FindStringSubmatch(m.Modules[m.Root]); stated != nil {
				c.expect(refine(depth, ""), stated[1])
			}
		}
	}
	if y.counts["skipped"] > 0 {
		t.Error("a kept module got no verdict")
	}
}

// keptModules are those that once exposed a fault. The configuration follows the end of each.
func keptModules(t *testing.T) []fixture.Model {
	return modulesAt(t, "testdata/*.tla")
}

func matching(t *testing.T, pattern string) []string {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no module matches %s: %v", pattern, err)
	}
	return paths
}

func modulesAt(t *testing.T, pattern string) (kept []fixture.Model) {
	for _, path := range matching(t, pattern) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		name := strings.TrimSuffix(filepath.Base(path), ".tla")
		module, config, _ := strings.Cut(string(text), "\n====\n")
		kept = append(kept, fixture.Model{Root: name, Modules: map[string]string{name: module + "\n====\n"}, Config: config})
	}
	return kept
}

// A trial puts questions to one model, and counts how its answers compare with the right ones.
type trial struct {
	*tally
	subject
	title string
	text  fixture.Model
	// mayRefuse is set for a model that is outside what the checkers must read.
	mayRefuse bool
}

func (y *tally) trial(title string, m fixture.Model) *trial {
	return &trial{tally: y, subject: open(m), title: title, text: m}
}

// expect runs a command, and reports whether it had one of the allowed outcomes. An outcome
// "violated" allows a trace of any length.
func (c *trial) expect(do command, allowed ...string) (got *tla.Result, agrees bool) {
	switch got = c.ask(c.t.Context(), do); {
	case slices.Contains(allowed, outcome(got)) || slices.Contains(allowed, string(got.Verdict)):
		c.agree(do.name, string(got.Verdict))
		return got, true
	case got.Verdict == tla.Unknown || c.mayRefuse && (got.Verdict == tla.Unsupported || got.Verdict == tla.Config):
		c.skip(do.name, string(got.Verdict))
		if got.Verdict != tla.Config {
			c.t.Logf("%.60s: %s: %s", c.title, do.name, got.Message)
		}
	default:
		c.differ(do.name, "%s: %s: %s (%s); the explicit search gives %q\n%s", c.title, do.name, outcome(got), got.Message, allowed, c.text)
	}
	return got, false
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
			allowed = append(allowed, violatedAfter(f.Depth))
		}
	}
	if nearest > depth {
		allowed = append(allowed, string(tla.Holds))
	}
	return allowed
}

func (c *trial) compareSearch(deadlock bool) {
	reach := depth
	if deadlock {
		reach++ // the explicit search finds a deadlock when it tries to leave the state
	}
	var want *explicit.Reach
	err := c.fault
	if err == nil {
		want, err = explicit.Search(c.t.Context(), c.core, c.core.Invariants, reach)
	}
	if err != nil {
		c.differ("explicit search", "%s: %v\n%s", c.title, err, c.text)
		return
	}
	c.expect(searchFor(depth, deadlock), outcomes(want, deadlock)...)
}

func (c *trial) compareInduction(k int) {
	if c.fault != nil {
		return
	}
	want, err := explicit.Induct(c.t.Context(), c.core, c.core.Invariants, nil, k)
	if err != nil || len(want.Undefined) > 0 || want.Base.Undefined != nil {
		c.expect(induct(k), string(tla.Undefined), string(tla.Violated))
		return
	}
	got, agrees := c.expect(induct(k), verdictOf(want.Holds()))
	if !agrees || want.Base.Violation != nil {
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
		c.differ("induct, the grid", "%s: induct, k = %d, failures (-explicit +symbolic):\n%s\n%s", c.title, k, diff, c.text)
	}
}

func verdictOf(holds bool) string {
	if holds {
		return string(tla.Holds)
	}
	return string(tla.Violated)
}
