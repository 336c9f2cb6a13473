package eval_test

import (
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

func TestOnlyWhatIsAskedForMustBeDefined(t *testing.T) {
	m := fixture.Load(t, `---- MODULE M ----
EXTENDS Integers
inverse[n \in 0..2] == 2 \div n
grid == [i \in 0..1 |-> [j \in 0..1 |-> i \div j]]
At(f, k) == f[k]
====`, "")
	for text, defined := range map[string]bool{
		`inverse[2] = 1 /\ At(inverse, 1) = 2 /\ grid[1][1] = 1`:      true,
		`{1} \in {s \in SUBSET {1, 2} : (CHOOSE n \in s : TRUE) = 1}`: true,
		`1 \in {n \in 0..1 : 1 \div n = 1}`:                           false,
		`inverse[0] = 1`:                                              false,
		`inverse # <<>>`:                                              false,
		`[inverse EXCEPT ![0] = 0][1] = 2`:                            false,
	} {
		holds, err := eval.New(t.Context(), m).Holds(fixture.Formula(t, m, text).Expr, nil, nil)
		if holds != defined || !defined && diag.KindOf(err) != diag.Undefined {
			t.Errorf("%s: %v, %v", text, holds, err)
		}
	}
}
