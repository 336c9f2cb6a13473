package load_test

import (
	"fmt"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// outcome evaluates a formula in the state where every variable is {}.
func outcome(t *testing.T, text, config, formula string) string {
	t.Helper()
	m := fixture.Load(t, text, config)
	state := make(value.State, len(m.Vars))
	for i := range state {
		state[i] = value.Empty
	}
	holds, err := eval.New(t.Context(), m).Holds(fixture.Formula(t, m, formula).Expr, state, nil)
	if diag.KindOf(err) == diag.Unsupported {
		return "refused"
	} else if err != nil {
		return err.Error()
	}
	return fmt.Sprint(holds)
}

func TestUnboundedChoice(t *testing.T) {
	text := module(`CONSTANTS S, T
VARIABLE seen
I == INSTANCE Inner WITH U <- S
J == INSTANCE Inner WITH U <- T
K(set) == INSTANCE Inner WITH U <- set
Nil == CHOOSE v : v \notin S
Null == CHOOSE w : ~(w \in S)
Other == CHOOSE v : v \notin T
Any == CHOOSE v : v \notin S \cup {Nil}
New == CHOOSE v : v \notin seen`) + `---- MODULE Inner ---- CONSTANT U Nil == CHOOSE v : v \notin U ====`
	for _, c := range []struct{ config, formula, want string }{
		{"", `Nil = Null /\ Nil = I!Nil /\ Nil \notin S`, "true"},
		{"", `Any # Nil /\ Any \notin S`, "true"},
		{"", `Other # Nil`, "refused"},
		{"", `J!Nil = Nil`, "refused"},
		{"", `K({1})!Nil = K({2})!Nil`, "refused"},
		{"", `New \notin seen`, "refused"},
		{"Null = none", `I!Nil = Null /\ Nil = none`, "true"},
		{"Nil = Nil Other = Other", `Other # Nil /\ J!Nil = Other`, "true"},
	} {
		if got := outcome(t, text, "CONSTANTS S = {a, Nil_} T = {b} "+c.config, c.formula); got != c.want {
			t.Errorf("%s, with %q: %s, want %s", c.formula, c.config, got, c.want)
		}
	}
}

func TestAReplacementThatAnInstanceWouldRewriteIsRefused(t *testing.T) {
	text := module("EXTENDS Base\nTwo == INSTANCE Base WITH N <- 2\nSame == INSTANCE Base WITH N <- N\nOwn == N") +
		"---- MODULE Base ---- CONSTANT N Limit == 0 Use == Limit ===="
	for formula, want := range map[string]string{"Use = 1 /\\ Same!Use = 1 /\\ Two!Limit = 0": "true", "Two!Use = 1": "refused"} {
		if got := outcome(t, text, "CONSTANTS N = 1 Limit <- Own", formula); got != want {
			t.Errorf("%s: %s, want %s", formula, got, want)
		}
	}
}

func TestAReplacementMayWrapWhatItReplaces(t *testing.T) {
	text := module("EXTENDS Naturals\nOp(n) == n + 1\nUse == Op(1)\nWrap(n) == 10 * Op(n)\nDown(n) == IF n = 0 THEN 7 ELSE Op(n - 1)")
	for config, formula := range map[string]string{"CONSTANT Op <- Wrap": "Use = 20", "CONSTANT Op <- Down": "Use = 7"} {
		if got := outcome(t, text, config, formula); got != "true" {
			t.Errorf("%s, with %s: %s", formula, config, got)
		}
	}
}
