package specs_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/specs"
)

type sizes = map[string]int

func protocol(t *testing.T, name string) specs.Protocol {
	t.Helper()
	p, ok := specs.Lookup(name)
	if !ok {
		t.Fatalf("no protocol %s", name)
	}
	return p
}

func TestLookup(t *testing.T) {
	for _, p := range specs.All() {
		if got := protocol(t, strings.ToUpper(p.Name)); got.Name != p.Name {
			t.Errorf("%s in capitals gives %s", p.Name, got.Name)
		}
		if header, _, _ := strings.Cut(p.Text(), "\n"); !strings.Contains(header, " MODULE "+p.Module+" ") {
			t.Errorf("the text of %s starts with %q", p.Name, header)
		}
	}
	if _, ok := specs.Lookup("PCon.tla"); ok {
		t.Error("a file's name was taken for a built-in")
	}
}

func TestDefaultSizes(t *testing.T) {
	for _, c := range []struct {
		name        string
		given, want sizes
	}{
		{"consensus", nil, sizes{"values": 2}},
		{"pcon", nil, sizes{"acceptors": 3, "values": 2, "ballots": 3, "quorum-size": 2}},
		{"voting", sizes{"acceptors": 4}, sizes{"acceptors": 4, "values": 2, "ballots": 3, "quorum-size": 3}},
		{"paxos", sizes{"quorum-size": 1}, sizes{"acceptors": 3, "values": 2, "ballots": 3, "quorum-size": 1}},
		{"bpcon", nil, sizes{"acceptors": 3, "faulty": 1, "values": 2, "ballots": 3, "quorum-size": 3}},
		{"bpcon", sizes{"acceptors": 5, "faulty": 2}, sizes{"acceptors": 5, "faulty": 2, "values": 2, "ballots": 3, "quorum-size": 5}},
		{"bpcon", sizes{"faulty": 0}, sizes{"acceptors": 3, "faulty": 0, "values": 2, "ballots": 3, "quorum-size": 2}},
		{"multipaxos", nil, sizes{"acceptors": 3, "values": 2, "ballots": 3, "slots": 2, "proposers": 2, "quorum-size": 2}},
	} {
		setup, err := protocol(t, c.name).Configure(c.given)
		if err != nil {
			t.Fatal(err)
		}
		got := sizes{}
		for _, s := range setup.Sizes {
			got[s.Name] = s.Value
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s with %v: (-want +got)\n%s", c.name, c.given, diff)
		}
	}
}

func TestBadSizes(t *testing.T) {
	for _, c := range []struct {
		name  string
		given sizes
		want  string
	}{
		{"pcon", sizes{"acceptors": 0}, "--acceptors must be at least 1, not 0"},
		{"pcon", sizes{"ballots": 1 << 30}, "--ballots must be at most 1000, not 1073741824"},
		{"pcon", sizes{"quorum-size": 0}, "--quorum-size must be at least 1, not 0"},
		{"bpcon", sizes{"quorum-size": 5}, "--quorum-size must be at most 4 (all the acceptors), not 5"},
		{"bpcon", sizes{"faulty": -1}, "--faulty must be at least 0, not -1"},
		{"consensus", sizes{"slots": 2}, "--slots does not apply to consensus, which takes --values"},
	} {
		_, err := protocol(t, c.name).Configure(c.given)
		if err == nil || err.Error() != c.want || diag.KindOf(err) != diag.Usage {
			t.Errorf("%s with %v: got %v, want the usage error %q", c.name, c.given, err, c.want)
		}
	}
}

func TestExamplesUseTheirCommand(t *testing.T) {
	for _, command := range []string{"induct", "implies", "bmc", "refine", "live", "prove", "theorems", "sweep"} {
		lines := specs.Examples(command)
		if len(lines) == 0 || !strings.HasPrefix(lines[0], "paxsmt "+command) {
			t.Errorf("examples of %s: %q", command, lines)
		}
	}
}
