package load_test

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

func TestTheModelKeepsWhatTheConfigurationClaims(t *testing.T) {
	text := module("VARIABLE x\nShown == <<x>>\nAfter == TRUE\nOp(a) == a")
	m, err := load.Text(text, "VIEW Shown SYMMETRY Shown ALIAS Op POSTCONDITION After")
	if err != nil {
		t.Fatal(err)
	}
	if m.View.Expr == nil || m.Symmetry.Expr != nil || m.Alias.Expr != nil || m.Alias.Name != "Op" {
		t.Errorf("only the view can be used, but got %v, %v and %v", m.View, m.Symmetry, m.Alias)
	}
	if !m.DeadlockFree || !slices.Equal(m.Postconditions, []string{"After"}) {
		t.Errorf("deadlock %v, postconditions %v", m.DeadlockFree, m.Postconditions)
	}
	if m, err = load.Text(text, "CHECK_DEADLOCK FALSE"); err != nil || m.DeadlockFree {
		t.Errorf("the claim stands, or %v", err)
	}
	for _, config := range []string{"VIEW Absent", "POSTCONDITION After INVARIENT Shown"} {
		if _, err := load.Text(text, config); diag.KindOf(err) != diag.Config {
			t.Errorf("%s: got %v", config, err)
		}
	}
}

func TestAPropertyIsNoBareAction(t *testing.T) {
	text := module(`VARIABLE x  Step == [x' = 1]_x  Steps == []Step  Mixed == x = 0 /\ Step`)
	for name, refused := range map[string]bool{"Step": true, "Mixed": true, "Steps": false} {
		if _, err := load.Text(text, "PROPERTY "+name); (err != nil) != refused || refused && diag.KindOf(err) != diag.Config {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAllSizesWarnOfOverridesThatAreNoBounds(t *testing.T) {
	text := module(`EXTENDS Naturals  Round == Nat  Few == 0..2  Step(n) == n + 1  Leap(n) == n + 2  I == INSTANCE Inner`) +
		"---- MODULE Inner ---- Allowed == {1} ===="
	m, err := load.Text(text, "CONSTANTS Round <- Few  Step <- Leap  Allowed <- [Inner] Few")
	if err == nil {
		m, err = m.Reload(model.Variant{Unsized: true})
	}
	if err != nil || len(m.Warnings) != 2 || !strings.Contains(m.Warnings[0], "Allowed is taken as") || !strings.Contains(m.Warnings[1], "Step is taken as") {
		t.Errorf("got %+v, %v", m, err)
	}
}

func TestOpenConstants(t *testing.T) {
	files := fstest.MapFS{"M.tla": {Data: []byte(module("CONSTANTS A, B, F(_)"))}}
	for config, want := range map[string][]string{"": {"A", "B", "F"}, "CONSTANT A = 1": {"B", "F"}} {
		m, err := load.Load(load.Options{Path: "M.tla", FS: files, ConfigText: config, OpenConstants: true})
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(m.Open, want) {
			t.Errorf("%q leaves %v open, want %v", config, m.Open, want)
		}
	}
}
