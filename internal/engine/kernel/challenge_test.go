package kernel_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// faults are edits to the source that put back bugs which once gave a wrong "holds", and one that
// loses steps. The last keeps the clock out of the test.
var faults = map[string][]string{
	"../../encode/sized/actions.go": {
		"if s.labels[x] == nil {\n\t\ts.labels[x] =", "if s.labels[nil] == nil {\n\t\ts.labels[nil] =",
		"label: s.labels[x]", "label: s.labels[nil]",
		"if len(steps) <= tuning.MaxInstances {", "if len(steps) == 7 {\nreturn steps[1:], e.Err\n}\nif len(steps) <= tuning.MaxInstances {",
	},
	"../../encode/reduce/labels.go": {
		"Disjunct(index int) *Label {", "Disjunct(index int) *Label {\nfor t, child := range l.children {\n" +
			"if t.witness != nil && t.witness.Known.String() == \"h\"+string(rune('1'+index)) {\nreturn child\n}\n}\n",
	},
	"../../encode/sized/ranges.go":  {"v = use(set) }); err != no {", "v = use(set) }); err != err {"},
	"../../encode/symbolic/draw.go": {"e.cover(base)", "e.Listed(base)"},
	"challenge.go":                  {"challengeLeast = 2 * time.Millisecond", "challengeLeast = time.Hour"},
}

func overlay(t *testing.T) string {
	t.Helper()
	dir, replace := t.TempDir(), map[string]string{}
	for path, edits := range faults {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		text := string(data)
		for i := 0; i < len(edits); i += 2 {
			if strings.Count(text, edits[i]) != 1 {
				t.Fatalf("%s no longer has one %q: put the fault back in its new form", path, edits[i])
			}
			text = strings.Replace(text, edits[i], edits[i+1], 1)
		}
		replace[path] = filepath.Join(dir, filepath.Base(path))
		if err := os.WriteFile(replace[path], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	data, err := json.Marshal(map[string]map[string]string{"Replace": replace})
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(dir, "overlay.json")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestChallengeAloneStopsFaultsThatArePutBack(t *testing.T) {
	out, err := exec.Command("go", "run", "-overlay", overlay(t), "./testdata/faulty").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	wants := [][]string{
		{"OwnerChosenFirst violated", "A random walk found"},
		{"RangeReadsLaterVariable violated", "A random walk found"},
		{"RangeLosesHarmlessStates system", "leaves out a state"},
		{"SevenWays system", "leaves out a step of Next"},
	}
	if len(lines) != len(wants) {
		t.Fatalf("%s", out)
	}
	for i, want := range wants {
		if !strings.HasPrefix(lines[i], want[0]) || !strings.Contains(lines[i], want[1]) {
			t.Errorf("got %s\nwant %q", lines[i], want)
		}
	}
}
