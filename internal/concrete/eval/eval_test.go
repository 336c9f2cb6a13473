package eval_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
)

func TestFixtures(t *testing.T) {
	for _, c := range fixture.Cases(t, "testdata") {
		t.Run(c.Name, func(t *testing.T) {
			got, err := eval.New(t.Context(), c.Model).Value(c.Expr, nil, nil)
			var fault *diag.Error
			switch {
			case c.Value != "":
				if err != nil || got.String() != c.Value {
					t.Errorf("got %s, want %s", outcome(got, err), c.Value)
				}
			case !errors.As(err, &fault) || fault.Kind != c.Kind || !strings.Contains(fault.Msg, c.Message):
				t.Errorf("got %s, want an error of kind %d with %q", outcome(got, err), c.Kind, c.Message)
			case fault.Pos.Src == nil:
				t.Errorf("%v has no place", err)
			}
		})
	}
}

func outcome(v *value.Value, err error) string {
	if err != nil {
		return fmt.Sprintf("an error of kind %d: %v", diag.KindOf(err), err)
	}
	return v.String()
}

func TestPruningAgreesWithEnumeration(t *testing.T) {
	const count = 1500
	spec := generate.Expressions(1, count)
	m := fixture.Load(t, spec.Text, spec.Config)
	pruned, plain := eval.New(t.Context(), m).PruneAbove(0), eval.New(t.Context(), m).PruneAbove(1000)
	for i := 1; i <= count; i++ {
		e := m.Lookup(fmt.Sprintf("E%d", i)).Body
		want, err := plain.Value(e, nil, nil)
		got, prunedErr := pruned.Value(e, nil, nil)
		// A small family is listed whole, and so meets an error that a search may stop short of.
		if err == nil && outcome(got, prunedErr) != want.String() {
			t.Errorf("%s\ngot %s, want %s", e.Pos.Text(), outcome(got, prunedErr), want)
		}
	}
}

func TestPruningKeepsErrorsAndOrder(t *testing.T) {
	m := module(t, `N == 1..5
Big == {Q \in SUBSET N : Cardinality(Q) >= 3}`)
	families := []string{"Big", "SUBSET N", `{Q \cap 2..5 : Q \in Big}`, `Big \ {1..3}`, `Big \cup {{7}}`, `{{n + 1 : n \in Q} : Q \in Big}`}
	atoms := []string{
		`\A n \in Q : 6 \div (n - 4) < 0`, `\E n \in Q : 6 \div (n - 2) > 2`, `1 \notin Q`, `Q \subseteq 2..4`,
		`Cardinality(Q \ {2}) % 2 = 1`, `Q = {2, 4, 5}`, `\A P \in Big : P \cap Q # {}`, `\E P \in Big : P \cup Q = N /\ P # Q`,
		`[<<{}, 1>> EXCEPT ![1] = @ \cup Q] = <<{3, 4, 5}, 1>>`, `[a |-> Q, b |-> 1 \div Cardinality(Q)] = [a |-> {5}, b |-> 1]`,
		`(IF 3 \in Q THEN Q ELSE {}) = {}`, `(CHOOSE n \in Q : n > 3) = 5`, `Q = 1`, `Q \in Big`,
		`CASE 1 \in Q -> FALSE [] 5 \in Q -> TRUE`, `{n \in Q : 1 \div (n - 5) = 0} = {}`, `(2 \in Q) <=> (4 \in Q)`,
	}
	pruned, plain := eval.New(t.Context(), m).PruneAbove(0), eval.New(t.Context(), m).PruneAbove(1000)
	for i, a := range atoms {
		for j, b := range atoms {
			for _, body := range []string{`(%s) /\ (%s)`, `~((%s) \/ (%s))`} {
				text := fmt.Sprintf(`CHOOSE Q \in %s : `+body, families[(i+j)%len(families)], a, b)
				e := fixture.Formula(t, m, text).Expr
				if got, want := outcome(pruned.Value(e, nil, nil)), outcome(plain.Value(e, nil, nil)); got != want &&
					(!strings.Contains(got, "no element") || !strings.Contains(want, "no element")) {
					t.Errorf("%s\ngot %s, want %s", text, got, want)
				}
			}
		}
	}
}

// cancelledLater is a context that is done once it has been asked a few times.
type cancelledLater struct {
	context.Context
	asked int
}

func (c *cancelledLater) Err() error {
	if c.asked++; c.asked > 3 {
		return context.Canceled
	}
	return nil
}

func TestCancellation(t *testing.T) {
	m := module(t, "")
	for _, text := range []string{
		`\A a, b, c \in 1..100000 : a + b + c > 0`,
		`\E Q \in SUBSET (1..40) : \A n \in Q : \A a, b \in 1..100000 : a + b > 0`,
	} {
		_, err := eval.New(&cancelledLater{Context: t.Context()}, m).Value(fixture.Formula(t, m, text).Expr, nil, nil)
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v, want the context's error", text, err)
		}
	}
}

// module loads definitions over the variables x and y.
func module(t *testing.T, definitions string) *model.Model {
	t.Helper()
	return fixture.Load(t, "---- MODULE M ----\nEXTENDS Integers, FiniteSets\nVARIABLES x, y\nvars == <<x, y>>\n"+definitions+"\n====\n", "")
}

// state reads the values of x and y, with a comma between them.
func state(t *testing.T, m *model.Model, text string) value.State {
	t.Helper()
	v, err := eval.New(t.Context(), m).Value(fixture.Formula(t, m, "<<"+text+">>").Expr, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return v.Vals()
}
