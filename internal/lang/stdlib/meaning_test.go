package stdlib_test

import (
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

func TestOperatorsAgreeWithTLC(t *testing.T) {
	m, err := load.Load(load.Options{Path: "testdata/AsInTLC.tla"})
	if err != nil || len(m.Assumptions) == 0 {
		t.Fatal(err)
	}
	ev := eval.New(t.Context(), m)
	for _, a := range m.Assumptions {
		if holds, err := ev.Holds(a.Expr, nil, nil); !holds {
			t.Errorf("%s: %s is not true: %v", a.Expr.Pos, a.Name, err)
		}
	}
}

func TestWhatIsUndefined(t *testing.T) {
	m := fixture.Load(t, "---- MODULE M ---- EXTENDS SequencesExt, BagsExt, Bitwise, Combinatorics, VectorClocks ====", "")
	for _, text := range []string{
		`FoldBag(+, 0, 1 :> 0)`, `SumBag(1 :> -1)`, `SelectInSubSeq(<<1>>, 1, 2, LAMBDA n : TRUE)`, `FoldLeft(+, 0, 2 :> 1)`,
		`shiftR(5, 32)`, `shiftR(-1, 1)`, `choose(-1, 0)`, `choose(67, 33)`, `choose(2^62, 2^61)`, `SumSet({2^62, 2^62 + 1})`,
		`CausalOrder(<< <<1, 1, 1>>, <<1, 1, 2>> >>, LAMBDA e : e, LAMBDA e : e[3], LAMBDA c : 1..2)`,
	} {
		if v, err := eval.New(t.Context(), m).Value(fixture.Formula(t, m, text).Expr, nil, nil); diag.KindOf(err) != diag.Undefined {
			t.Errorf("%s: got %v, %v", text, v, err)
		}
	}
}

func TestWhatAModuleKeepsLocal(t *testing.T) {
	for module, name := range map[string]string{
		"BagsExt": "EmptyBag", "Bitwise": "Nat", "Functions": "FoldSet", "Relation": "Int", "SVG": "Len", "UndirectedGraphs": "Nat",
	} {
		if fixture.Load(t, "---- MODULE M ---- EXTENDS "+module+" ====", "").Lookup(name) != nil {
			t.Errorf("%s exports %s", module, name)
		}
	}
}

func TestRealTimeHasAVariable(t *testing.T) {
	for use, want := range map[string]string{"EXTENDS RealTime": "now", "VARIABLE clock INSTANCE RealTime WITH now <- clock": "clock"} {
		if vars := fixture.Load(t, "---- MODULE M ---- "+use+" ====", "").Vars; len(vars) != 1 || vars[0].Name != want {
			t.Errorf("%s: the variables are %v", use, vars)
		}
	}
}
