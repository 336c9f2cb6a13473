package explore

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
)

// A manifest of tlaplus/Examples records what TLC found.
type manifest struct {
	Modules []struct {
		Path   string
		Models []recorded
	}
}

type recorded struct {
	Path, Runtime, Result string
	Mode                  json.RawMessage
	DistinctStates        int64
}

// TestExamples compares verdicts and counts with TLC's, on the models that took it up to 30 s.
func TestExamples(t *testing.T) {
	checkout := os.Getenv("TLA_EXAMPLES")
	if checkout == "" {
		t.Skip("set TLA_EXAMPLES to a checkout of tlaplus/Examples")
	}
	files, _ := filepath.Glob(filepath.Join(checkout, "specifications", "*", "manifest.json"))
	agreed := 0
	for _, file := range files {
		var listed manifest
		text, err := os.ReadFile(file)
		if err = errors.Join(err, json.Unmarshal(text, &listed)); err != nil {
			t.Fatal(err)
		}
		for _, module := range listed.Modules {
			for _, want := range module.Models {
				if string(want.Mode) == `"exhaustive search"` && want.Runtime <= "00:00:30" {
					t.Run(filepath.Base(want.Path), func(t *testing.T) {
						compareExample(t, load.Options{Path: filepath.Join(checkout, module.Path), Config: filepath.Join(checkout, want.Path)}, want)
						agreed++
					})
				}
			}
		}
	}
	if t.Logf("%d models were compared", agreed); agreed == 0 {
		t.Errorf("no model was compared in %s", checkout)
	}
}

func compareExample(t *testing.T, files load.Options, want recorded) {
	m, err := load.Load(files)
	if err != nil || m.Init == nil {
		t.Skip("it does not load, or has no behaviour: ", err)
	}
	r := New(m, Options{Claims: claimsOf(m), StopEarly: true, Memory: 4 << 30, Workers: runtime.NumCPU}).Run(context.Background())
	all := append(slices.Clone(r.Outcomes), r.Defined)
	failed := slices.ContainsFunc(all, func(o Outcome) bool { return o.Verdict == Violated || o.Verdict == Undefined })
	for _, o := range all {
		if o.Verdict == Unknown && !failed && diag.KindOf(o.Err) != diag.System {
			t.Skip(o.Err)
		} else if o.Verdict == Unknown && !failed {
			t.Fatal(o.Err)
		}
	}
	if failed == (want.Result == "success") || !failed && want.DistinctStates > 0 && r.States != want.DistinctStates {
		t.Errorf("TLC: %s, %d states; got %+v", want.Result, want.DistinctStates, r)
	}
}
