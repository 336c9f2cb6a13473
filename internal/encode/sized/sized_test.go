package sized_test

import (
	"fmt"
	"testing"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
)

// agree checks that the encoder folds a constant expression to what the evaluator gives.
// It may refuse one past its limits, or any if mayRefuse is set, but never answer wrongly.
func agree(t *testing.T, m *model.Model, x *ir.Expr, mayRefuse bool) {
	t.Helper()
	want, wantErr := eval.New(t.Context(), m).Value(x, nil, nil)
	other := x
	if wantErr == nil {
		other = ir.Literal(x.Pos, want)
	}
	var got sized.Truth
	e := sized.New(t.Context(), m, encode.Options{})
	err := func() (err error) {
		defer diag.Catch(&err)
		got = e.Formula(ir.New(ir.Eq, x.Pos, x, other), nil, nil)
		return nil
	}()
	switch {
	case err != nil:
		if !mayRefuse && diag.KindOf(err) != diag.Limit {
			t.Errorf("%s: refused: %v", x.Unfold().Pos.Text(), err)
		}
	case e.Approximate && got.Undefined == circuit.True:
	case wantErr == nil && got != sized.Truth{Holds: circuit.True, Undefined: circuit.False}:
		t.Errorf("%s: %+v, but it equals %v", x.Unfold().Pos.Text(), got, want)
	case diag.KindOf(wantErr) == diag.Undefined && got.Undefined != circuit.True:
		t.Errorf("%s: defined, but the evaluator says %v", x.Unfold().Pos.Text(), wantErr)
	}
}

func TestFixtures(t *testing.T) {
	for _, c := range fixture.Cases(t, "../../concrete/eval/testdata") {
		t.Run(c.Name, func(t *testing.T) {
			agree(t, c.Model, c.Expr, c.Value == "" && c.Kind != diag.Undefined)
		})
	}
}

func TestGeneratedExpressions(t *testing.T) {
	for seed := range uint64(10) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			spec := generate.Expressions(seed, 300)
			m := fixture.Load(t, spec.Text, spec.Config)
			for _, d := range m.Definitions() {
				if len(d.Params) == 0 && !d.Recursive {
					agree(t, m, d.Body, false)
				}
			}
		})
	}
}

func TestSizesOfSetsThatAreNotListed(t *testing.T) {
	m := fixture.Load(t, "---- MODULE Empty ----\n====", "")
	for _, text := range []string{
		`Cardinality([(1..2) \X (1..2) -> BOOLEAN])`,
		`Cardinality([SUBSET (1..2) -> 1..3])`,
		`Cardinality({s \in SUBSET (1..9) : Cardinality(s) > 4})`,
		`Cardinality([a : 1..70] \cup [a : 60..80])`,
		`Cardinality(SUBSET ([a : 1..2] \cup [a : 2..3]))`,
	} {
		agree(t, m, fixture.Formula(t, m, text).Expr, false)
	}
}
