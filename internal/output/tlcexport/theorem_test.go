package tlcexport

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

const swing = `---- MODULE Swing ----
EXTENDS Naturals
CONSTANT Label
VARIABLES owner, turns
Init == owner = 0 /\ turns = 0
Next == owner' = 1 - owner /\ UNCHANGED turns
Spec == Init /\ [][Next]_<<owner, turns>> /\ WF_owner(Next)
Rising == Init /\ [][owner' > owner]_owner
THEOREM Bare == <>[](owner = 0)
THEOREM Rests == Spec => <>[](owner = 0)
THEOREM Both == (Rising => [](owner = 7)) /\ (Spec => []<>(owner = 2))
====`

// TLC refuses a property that is a theorem's name, or that has [][A]_v as a hypothesis.
func TestATheoremBecomesAPropertyThatTLCTakes(t *testing.T) {
	for _, name := range []string{"Bare", "Rests", "Both"} {
		m := fixture.Load(t, swing, `SPECIFICATION Spec CONSTANT Label = {"a\\b"}`)
		trace := traceOf(t, m, "<<0, 0>>", "<<1, 0>>", "<<0, 0>>")
		trace.Reachable, trace.Lasso, trace.Conjunct = true, true, name
		export, err := New(t.Context(), m, trace, Claim{Properties: []model.Formula{fixture.Formula(t, m, name)}})
		must(t, err)
		dir := t.TempDir()
		must(t, export.Write(dir))
		again, err := load.Load(load.Options{Path: filepath.Join(dir, Module+".tla")})
		must(t, err)
		if len(again.Properties) != 1 {
			t.Fatalf("%s: the configuration is\n%s", name, export.Files[Module+".cfg"])
		}
		ir.Walk(again.Properties[0].Expr, func(e *ir.Expr) {
			if e.Op == ir.BoxAction || e.Op == ir.Call && e.Def.Name == name {
				t.Errorf("%s: TLC would refuse %s", name, e.Pos.Brief())
			}
		})
		states := evidence.States(trace)
		for i := range states {
			states[i] = append(states[i], value.NewInt(int64(i%2)))
		}
		if holds, err := eval.New(t.Context(), again).OnLasso(again.Properties[0].Expr, states, 0); holds || err != nil {
			t.Errorf("%s: the lasso does not refute the property: %v", name, err)
		}
		if config := export.Files[Module+".cfg"]; !strings.Contains(config, `{"a\\b"}`) {
			t.Errorf("the string has changed in\n%s", config)
		}
	}
}
