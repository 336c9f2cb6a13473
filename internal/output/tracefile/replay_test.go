package tracefile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/replay"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/tla"
)

const counter = `---- MODULE Counter ----
EXTENDS Integers
VARIABLE x
Init == x = 0
Add(n) == x < 5 /\ x' = x + n
Reset == x >= 5 /\ x' = 0
Next == (\E n \in 1..2 : Add(n)) \/ Reset
Small == x < 3
====`

// stored is an ITF file with the given values of x, and further members.
func stored(members string, xs ...string) string {
	return `{` + members + `"vars": ["x"], "states": [{"x": ` + strings.Join(xs, `}, {"x": `) + `}]}`
}

func replayText(t *testing.T, text string) (*tla.Result, *replay.Finding, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "trace.json")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := Read(path)
	if err != nil {
		return nil, nil, err
	}
	m := fixture.Load(t, counter, "")
	trace, err := file.Trace(m)
	if err != nil {
		return nil, nil, err
	}
	return replay.Check(t.Context(), m, trace)
}

func TestReplay(t *testing.T) {
	const fits = -1
	for _, c := range []struct {
		name, trace string
		misfit      int
		says        string
	}{
		{"a behaviour", stored("", "0", "2", "3"), fits, "Step 2: Add(1)"},
		{"stuttering", stored("", "0", "0", "1"), fits, "Step 1: (stuttering)"},
		{"in a result", `{"format": 1, "verdict": "violated", "new": 1, "trace": ` + stored("", "0", "1") + `}`, fits, "from an initial state"},
		{"a lasso", stored(`"loop": 0,`, "0", "2", "4", "5"), fits, "Step 4: Reset"},
		{"a lasso that does not close", stored(`"loop": 0,`, "0", "2", "4"), 3, "step 3 of the trace"},
		{"the first of two misfits", stored("", "0", "1", "4", "0"), 2, "Why it is not Reset"},
		{"not initial", stored("", "1", "2"), 0, "state 0 of the trace is not an initial state"},
		{"to induction", stored(`"#meta": {"reachable": false, "violates": "Small"},`, "1", "3"), fits, "Small is false in the last state"},
		{"a false claim", stored(`"#meta": {"violates": "Small"},`, "0", "1"), fits, "but that is true"},
		{"the wrong kind of value", stored("", "0", `"one"`), 1, "undefined"},
	} {
		t.Run(c.name, func(t *testing.T) {
			result, finding, err := replayText(t, c.trace)
			if err != nil {
				t.Fatal(err)
			}
			var out strings.Builder
			report.NewPrinter(&out).Report(&report.Report{Result: result, Sections: []report.Section{(*report.Replay)(finding)}})
			misfit := fits
			if finding.Misfit != nil {
				misfit = *finding.Misfit
			}
			if misfit != c.misfit || (result.Verdict == tla.Holds) != (c.misfit == fits) || !strings.Contains(out.String(), c.says) {
				t.Errorf("misfit %d, want %d and %q in\n%s", misfit, c.misfit, c.says, &out)
			}
		})
	}
}

func TestAFileThatHoldsNoTrace(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "not JSON",
		`{"format": 1, "verdict": "holds"}`: "has no trace",
		`{"format": 2, "verdict": "holds"}`: "format 2",
		`{"vars": ["y"], "states": []}`:     "variable x is missing",
	} {
		_, _, err := replayText(t, text)
		if diag.KindOf(err) != diag.Syntax || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "trace.json") {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
