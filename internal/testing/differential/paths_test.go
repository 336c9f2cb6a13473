package differential

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/graph"
)

// A search has to find each of the farthest states at its distance, whatever order of steps it keeps
// to and whatever it drops from a state. The claim names no process, so symmetry applies too.
func TestFarthestStatesAreFound(t *testing.T) {
	const most = 8
	y := newTally(t)
	for _, name := range []string{"SharedLimit", "StepLimit", "Relay", "WideKeys", "ReadSlot", "Crowded"} {
		text, err := os.ReadFile("testdata/paths/" + name + ".tla")
		if err != nil {
			t.Fatal(err)
		}
		module, config, _ := strings.Cut(string(text), "\n====\n")
		m := fixture.Model{Root: name, Modules: map[string]string{name: module + "\n====\n"}, Config: config}
		c := y.trial(m.Root, m)
		if c.fault != nil {
			t.Fatal(c.fault)
		}
		g := graph.Explore(t.Context(), c.core, depth, 100_000)
		states := g.Farthest()
		for i := 0; i < len(states); i += 1 + len(states)/most {
			var equations []string
			for v, x := range states[i] {
				equations = append(equations, fmt.Sprintf("%s = (%s)", c.core.Vars[v].Name, x))
			}
			claim := `\A p1, p2 \in Proc : p1 # p2 => ~(` + strings.Join(equations, ` /\ `) + ")"
			c.title = m.Root + ", with the invariant " + claim
			if got, _ := c.expect(searchFor(depth, false, claim), violatedAfter(depth)); len(got.Warnings) > 0 {
				t.Errorf("%s: %v", c.title, got.Warnings)
			}
		}
	}
	if y.counts["skipped"] > 0 {
		t.Error("a module got no verdict")
	}
}
