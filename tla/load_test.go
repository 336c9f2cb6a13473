package tla_test

import (
	"os"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/specs"
	"github.com/paxsmt/paxsmt/tla"
)

func mustLoad(t *testing.T, spec string, opts tla.LoadOptions) *model.Model {
	t.Helper()
	m, err := tla.Load(spec, opts)
	if err != nil {
		t.Fatal(err)
	}
	return (*model.Handle)(m).Core()
}

func statedSizes(m *model.Model) string {
	var parts []string
	for _, s := range m.Sizes {
		parts = append(parts, s.Name+"="+s.Value)
	}
	return strings.Join(parts, " ")
}

// inFolder moves the test to a new folder with these files in it.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

const clock = "---- MODULE Clock ----\nVARIABLE on\nInit == on = TRUE\nNext == on' = ~on\n====\n"

func TestLoadBuiltIns(t *testing.T) {
	for _, p := range specs.All() {
		m := mustLoad(t, strings.ToUpper(p.Name), tla.LoadOptions{})
		if m.Name != p.Name || m.Invariants[0].Name != p.Invariant || len(m.Properties) != 1 || len(m.Notes) > 0 {
			t.Errorf("%s: name %s, invariant %s, %d properties, notes %q", p.Name, m.Name, m.Invariants[0].Name, len(m.Properties), m.Notes)
		}
		if first := model.Conjuncts(m.Invariants...)[0].Name; first != "TypeOK" {
			t.Errorf("%s: the first conjunct is %s", p.Name, first)
		}
		for _, theorem := range m.Theorems {
			if theorem.Expr == nil {
				t.Errorf("%s: theorem %s: %s", p.Name, theorem.Name, theorem.Why)
			}
		}
	}
}

func TestLoadFile(t *testing.T) {
	inFolder(t, map[string]string{"Clock.tla": clock})
	m, err := tla.Load("Clock.tla", tla.LoadOptions{})
	if err != nil || m.Name() != "Clock" {
		t.Errorf("got %v, %v", m, err)
	}
}

func TestStatedSizesAreThoseInForce(t *testing.T) {
	inFolder(t, map[string]string{"own.cfg": "CONSTANT Value = {x, y, z}\nSPECIFICATION Spec\n"})
	for _, c := range []struct {
		spec string
		opts tla.LoadOptions
		want string
	}{
		{"pcon", tla.LoadOptions{Sizes: map[string]int{"acceptors": 5}}, "acceptors=5 values=2 ballots=3 quorum-size=3"},
		{"pcon", tla.LoadOptions{Consts: []string{"Quorum = {Acceptor}"}}, "acceptors=3 values=2 ballots=3 Quorum={Acceptor}"},
		{"consensus", tla.LoadOptions{Config: "own.cfg"}, "Value={x, y, z}"},
	} {
		if got := statedSizes(mustLoad(t, c.spec, c.opts)); got != c.want {
			t.Errorf("%s with %+v: sizes %q, want %q", c.spec, c.opts, got, c.want)
		}
	}
}

func TestReloadedBuiltInKeepsItsName(t *testing.T) {
	m := mustLoad(t, "voting", tla.LoadOptions{})
	for _, c := range []struct {
		variant model.Variant
		want    string
	}{
		{model.Variant{Consts: []string{"Value={1}"}}, "acceptors=3 ballots=3 quorum-size=2 Value={1}"},
		{model.Variant{Unsized: true}, ""},
	} {
		again, err := m.Reload(c.variant)
		if err != nil {
			t.Fatal(err)
		}
		if got := statedSizes(again); again.Name != "voting" || got != c.want {
			t.Errorf("%+v: %s with sizes %q, want voting with %q", c.variant, again.Name, got, c.want)
		}
	}
}

func TestLoadMistakes(t *testing.T) {
	inFolder(t, map[string]string{"Clock.tla": clock})
	two := map[string]int{"values": 2}
	for _, c := range []struct {
		spec string
		opts tla.LoadOptions
		kind diag.Kind
		want string
	}{
		{"pcno", tla.LoadOptions{}, diag.Usage, "did you mean pcon?"},
		{"Multi-Paxos", tla.LoadOptions{}, diag.Usage, "did you mean multipaxos?"},
		{"Clock", tla.LoadOptions{}, diag.Usage, "did you mean the file Clock.tla?"},
		{"raft", tla.LoadOptions{}, diag.Usage, "one of consensus, voting"},
		{"", tla.LoadOptions{}, diag.Usage, "give a .tla file"},
		{"Missing.tla", tla.LoadOptions{}, diag.System, "Missing.tla"},
		{"Clock.tla", tla.LoadOptions{Sizes: two}, diag.Usage, "--values is a size of the built-in"},
		{"pcon", tla.LoadOptions{Sizes: two, Config: "own.cfg"}, diag.Usage, "--values cannot be given too"},
		{"pcon", tla.LoadOptions{Sizes: map[string]int{"acceptors": 0}}, diag.Usage, "at least 1"},
	} {
		_, err := tla.Load(c.spec, c.opts)
		if err == nil || diag.KindOf(err) != c.kind || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want an error of kind %d with %q", c.spec, err, c.kind, c.want)
		}
	}
}
