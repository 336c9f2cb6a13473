package kernel_test

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

var embedded = solver.Options{Name: solver.Embedded}

func load(t *testing.T, name string, o tla.LoadOptions) *tla.Model {
	t.Helper()
	m, err := tla.Load("testdata/"+name+".tla", o)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// outcome is the verdict, with the length of its trace. The challenge must have had no part in it.
func outcome(r *tla.Result, err error) string {
	switch {
	case err != nil:
		return err.Error()
	case strings.Contains(fmt.Sprint(r.Warnings), "random walk"):
		return fmt.Sprint(r.Warnings)
	case r.Verdict == tla.Violated:
		return fmt.Sprint(r.Verdict, " ", len(r.Trace.States)-1)
	}
	return string(r.Verdict)
}

func TestNoStateOrStepIsLost(t *testing.T) {
	inv := []string{"Inv"}
	if got := outcome(bmc.Check(t.Context(), load(t, "OwnerChosenFirst", tla.LoadOptions{}), bmc.Options{Invariants: inv, Depth: 9, Solver: embedded})); got != "violated 7" {
		t.Errorf("OwnerChosenFirst: %s", got)
	}
	for name, want := range map[string]string{"RangeReadsLaterVariable": "violated 1", "RangeLosesHarmlessStates": "holds", "SevenWays": "holds"} {
		if got := outcome(induction.Check(t.Context(), load(t, name, tla.LoadOptions{}), induction.Options{Invariants: inv, Solver: embedded})); got != want {
			t.Errorf("%s: %s, want %s", name, got, want)
		}
	}
}

func TestOnlyWhatIsAskedNeedsToBeDefined(t *testing.T) {
	m := load(t, "OnlyWhatIsAsked", tla.LoadOptions{})
	for inv, want := range map[string]string{"Asked": "holds", "AskedTooMuch": "error", "MemberTooMany": "error", "Listed": "error"} {
		if got := outcome(bmc.Check(t.Context(), m, bmc.Options{Invariants: []string{inv}, Depth: 2, Solver: embedded})); got != want {
			t.Errorf("%s: %s, want %s", inv, got, want)
		}
	}
}

func TestSafetyNeedsNoFairLasso(t *testing.T) {
	for _, c := range [][3]string{
		{"Spec", "Low", "violated 3"}, {"Spec", "LowAndEnds", "violated 3"}, {"Spec", "Sticky", "violated 3"}, {"Spec", "NeverJumps", "violated 3"},
		{"Spec", "Answered", "holds"}, {"Spec", "Either", "holds"}, {"Safe", "Sticky", "violated 3"}, {"Restricted", "Sticky", "unknown"},
	} {
		m := load(t, "NestedSafety", tla.LoadOptions{Spec: c[0]})
		if got := outcome(bmc.Live(t.Context(), m, bmc.LiveOptions{Property: c[1], Depth: 6, Solver: embedded})); got != c[2] {
			t.Errorf("%s => %s: %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestHoldsNamesWhatItDidNotCheck(t *testing.T) {
	ctx, m := t.Context(), load(t, "Claims", tla.LoadOptions{})
	names := regexp.MustCompile(`Small|Flips|Afterwards|Deadlock`)
	unchecked := func(r *tla.Result, err error) string {
		if got := outcome(r, err); got != "holds" {
			return got
		}
		notes := strings.ReplaceAll(fmt.Sprint(r.Notes), "Afterwards", "")
		return fmt.Sprint(names.FindAllString(fmt.Sprint(r.Warnings), -1), names.FindAllString(notes, -1))
	}
	for i, c := range [][2]string{
		{unchecked(bmc.Check(ctx, m, bmc.Options{Depth: 2})), "[Flips Afterwards] [Deadlock]"},
		{unchecked(bmc.Check(ctx, m, bmc.Options{Depth: 2, Deadlock: true})), "[Flips Afterwards] []"},
		{unchecked(bmc.Check(ctx, m, bmc.Options{Depth: 2, Invariants: []string{"Small"}})), "[] [Deadlock]"},
		{unchecked(induction.Check(ctx, m, induction.Options{})), "[Flips Afterwards] [Deadlock]"},
		{unchecked(bmc.Refine(ctx, m, bmc.RefineOptions{Depth: 2})), "[Small Afterwards] [Deadlock]"},
		{unchecked(bmc.Live(ctx, m, bmc.LiveOptions{Depth: 2})), "[Small Afterwards] [Deadlock]"},
		{unchecked(induction.Refine(ctx, m, induction.RefineOptions{})), "[Afterwards] [Deadlock]"},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: %s, want %s", i, c[0], c[1])
		}
	}
}

func TestRunTurnsEveryEndingIntoAVerdict(t *testing.T) {
	m := load(t, "Claims", tla.LoadOptions{})
	for name, c := range map[string]struct {
		body func(*kernel.Check) error
		want tla.Verdict
	}{
		"no verdict":  {func(*kernel.Check) error { return nil }, tla.System},
		"plain error": {func(*kernel.Check) error { return errors.New("lost") }, tla.System},
		"a limit":     {func(*kernel.Check) error { panic(diag.Errorf(diag.Limit, diag.Pos{}, "too large")) }, tla.Unknown},
		"a bug":       {func(c *kernel.Check) error { c.Conclude(tla.Holds, "early"); panic("bug") }, tla.System},
		"a bug in a worker": {func(c *kernel.Check) error {
			o := &kernel.Obligation{}
			o.Add(circuit.Of(1<<20), nil) // no such gate
			c.Conclude(tla.Holds, "early")
			return c.Discharge("step", []*kernel.Obligation{o})
		}, tla.System},
	} {
		if got := outcome(kernel.Run(t.Context(), m, embedded, encode.Options{}, c.body)); got != string(c.want) {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

func TestGridKeepsTheWorstVerdictOfACell(t *testing.T) {
	c := &kernel.Check{Result: &tla.Result{}}
	for _, v := range []tla.Verdict{tla.Holds, tla.Violated, tla.Holds} {
		c.Enter(tla.Obligation{Action: "A", Conjunct: "P", Verdict: v})
		c.Enter(tla.Obligation{Action: "B", Conjunct: "P", Verdict: tla.Holds})
	}
	if grid := c.Result.Obligations; len(grid) != 2 || grid[0].Verdict != tla.Violated || grid[1].Verdict != tla.Holds {
		t.Errorf("%v", grid)
	}
}
