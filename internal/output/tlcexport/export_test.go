package tlcexport

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/tla"
)

// The model value p shares its name with a bound variable, and Print with an operator of TLC.
const lock = `---- MODULE Lock ----
EXTENDS Naturals
CONSTANTS Proc, Limit
ASSUME Roomy == Limit > 5
VARIABLES owner, turns
Print == 1
Nobody == CHOOSE v : v \notin Proc
Take(p) == /\ owner = Nobody
           /\ owner' = p
           /\ turns' = [turns EXCEPT ![p] = @ + 1]
Spec == /\ owner = Nobody /\ turns = [p \in Proc |-> 0]
        /\ [][\/ \E p \in Proc : Take(p)
              \/ owner' = Nobody /\ UNCHANGED turns]_<<owner, turns>>
====`

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func loadLock(t *testing.T) (m *model.Model, defs string) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"Lock.tla": lock, "Lock.cfg": "CONSTANTS Proc = {p, q} Limit = 9\nSPECIFICATION Spec",
		"More.tla": "---- MODULE More ----\nEXTENDS FiniteSets\nFew == turns[q] < Limit + Cardinality({})\n====\n",
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	defs = filepath.Join(dir, "More.tla")
	m, err := load.Load(load.Options{
		Path: filepath.Join(dir, "Lock.tla"), Defs: []string{defs}, Consts: []string{"Limit=1+1"}, IgnoreAssumptions: true,
	})
	must(t, err)
	return m, defs
}

// traceOf reads states that are written as tuples of values.
func traceOf(t *testing.T, m *model.Model, states ...string) *tla.Trace {
	trace := &tla.Trace{Vars: []string{"owner", "turns"}}
	for _, text := range states {
		tuple, err := eval.New(t.Context(), m).Value(fixture.Formula(t, m, text).Expr, nil, nil)
		must(t, err)
		trace.States = append(trace.States, tla.State{Values: []*tla.Value{(*tla.Value)(tuple.Vals()[0]), (*tla.Value)(tuple.Vals()[1])}})
	}
	return trace
}

// The export is loaded with no flag, and searched as TLC would search it.
func TestAnExportReproducesOnlyATrueCounterexample(t *testing.T) {
	const (
		before = "<<Nobody, p :> 0 @@ q :> 1>>"
		after  = "<<q, p :> 0 @@ q :> 2>>"
	)
	for _, c := range []struct {
		name, last, given string
		reachable, found  bool
	}{
		{"true", after, "turns[p] = 0", false, true},
		{"no step of Next", "<<q, p :> 0 @@ q :> 3>>", "TRUE", false, false},
		{"a hypothesis fails at the start", after, "owner = q", false, false},
		{"a hypothesis fails at the end", after, "owner # q", false, false},
		{"not initial", after, "TRUE", true, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			m, defs := loadLock(t)
			trace := traceOf(t, m, before, c.last)
			trace.Reachable = c.reachable
			export, err := New(t.Context(), m, trace, Claim{
				Defs: []string{defs}, Invariants: []model.Formula{fixture.Formula(t, m, "Few")}, Given: []model.Formula{fixture.Formula(t, m, c.given)},
			})
			must(t, err)
			dir := filepath.Join(t.TempDir(), "out")
			must(t, export.Write(dir))
			must(t, export.Write(dir))
			again, err := load.Load(load.Options{Path: filepath.Join(dir, Module+".tla")})
			must(t, err)
			reach, err := explicit.Search(t.Context(), again, again.Invariants, 5)
			must(t, err)
			if found := reach.Violation != nil && reach.Violation.Depth == 1; found != c.found || reach.Undefined != nil {
				t.Errorf("%+v in\n%s", reach, export.Files[Module+".tla"])
			}
			if holds, err := eval.New(t.Context(), again).Holds(again.Assumptions[0].Expr, nil, nil); !holds || len(export.Notes) != 1 {
				t.Errorf("the false assumption stays: %v, notes %q", err, export.Notes)
			}
			if !strings.Contains(export.Files[Module+".cfg"], "Nobody = Nobody") {
				t.Errorf("TLC cannot evaluate Nobody under\n%s", export.Files[Module+".cfg"])
			}
		})
	}
}

func TestProofsGiveWayToStandIns(t *testing.T) {
	m := fixture.Load(t, `---- MODULE Proved ----
EXTENDS FiniteSetTheorems
VARIABLES owner, turns
THEOREM Finite == IsFiniteSet({})
  BY FS_EmptySet, SMT
LOCAL Start == /\ owner = 0
               /\ turns = 0
LEMMA TRUE OBVIOUS
====`, "")
	export, err := New(t.Context(), m, traceOf(t, m, "<<0, 0>>"), Claim{})
	must(t, err)
	want := strings.NewReplacer("  BY FS_EmptySet, SMT", "", " OBVIOUS", "").Replace(m.Sources[0].Text)
	if got := export.Files["Proved.tla"]; got != want {
		t.Errorf("the copy is\n%s", got)
	}
	for _, name := range []string{"FiniteSetTheorems", "WellFoundedInduction", "TLAPS"} {
		if text := export.Files[name+".tla"]; text == "" || strings.Contains(text, "OPAQUE") {
			t.Errorf("%s is %q", name, text)
		}
	}
}

func TestAFolderOfModulesIsLeftAlone(t *testing.T) {
	_, defs := loadLock(t)
	export := Export{Files: map[string]string{"Lock.tla": "other"}}
	if err := export.Write(filepath.Dir(defs)); err == nil {
		t.Error("no error")
	}
	text, err := os.ReadFile(filepath.Join(filepath.Dir(defs), "Lock.tla"))
	if must(t, err); string(text) != lock {
		t.Error("the module was overwritten")
	}
}
