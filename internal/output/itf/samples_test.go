package itf_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/output/itf"
)

// ITF_TRACES names a folder of traces that Apalache and Quint wrote, such as tests/fixtures of
// informalsystems/itf-rs. Each must be read, and written again with the same values.
func TestTracesOfApalacheAndQuint(t *testing.T) {
	dir := os.Getenv("ITF_TRACES")
	if dir == "" {
		t.Skip("set ITF_TRACES to a folder of *.itf.json files")
	}
	files, err := filepath.Glob(filepath.Join(dir, "*.itf.json"))
	if len(files) == 0 {
		t.Fatalf("%s has no traces: %v", dir, err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			var theirs struct {
				written
				Vars []string
			}
			if err := json.Unmarshal(data, &theirs); err != nil {
				t.Fatal(err)
			}
			m := &model.Model{}
			for i, name := range theirs.Vars {
				m.Vars = append(m.Vars, &ir.Variable{Name: name, Index: i})
			}
			trace, err := itf.Decode(data, m)
			if err != nil && strings.Contains(err.Error(), "at most 64 bits") {
				t.Skip(err)
			} else if err != nil || len(trace.States) < len(theirs.States) {
				t.Fatalf("not every state was read: %v", err)
			}
			ours := roundTrip(t, m, trace)
			t.Logf("%d states, of types %v", len(trace.States), ours.Meta.VarTypes)
			for name, want := range theirs.Meta.VarTypes {
				// Values alone do not tell a record from a function on strings, so only other types must agree.
				if diff := cmp.Diff(want, ours.Meta.VarTypes[name]); diff != "" && !strings.Contains(want, "Str ->") {
					t.Errorf("the type of %s: %s", name, diff)
				}
			}
		})
	}
}
