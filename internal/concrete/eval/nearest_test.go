package eval_test

import (
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

func TestWhyShowsTheInstanceThatNearlyMakesTheStep(t *testing.T) {
	m := fixture.Load(t, `---- MODULE Jump ----
EXTENDS Integers
VARIABLE x
To(n) == n <= x + 8 /\ x' = n
====`, "")
	why, err := eval.New(t.Context(), m).Why(fixture.Formula(t, m, `\E n \in 1..20 : To(n)`).Expr,
		value.State{value.NewInt(0)}, value.State{value.NewInt(17)})
	if err != nil || len(why.Because) != 1 || why.Because[0].Bindings[0].Value.String() != "17" {
		t.Fatalf("want the one instance n = 17; got %+v, %v", why, err)
	}
}
