package eval_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/tla"
)

func outline(r *tla.Reason, indent string) string {
	text := fmt.Sprintf("\n%s%t: %s", indent, r.Truth, r.Formula)
	for _, b := range r.Bindings {
		text += fmt.Sprintf(" | %s is %s", b.Name, b.Value)
	}
	for _, because := range r.Because {
		text += outline(because, indent+"  ")
	}
	return text
}

func TestWhy(t *testing.T) {
	m := module(t, `Small(n) == n < y
Inv == /\ y > 0
       /\ \A a, b \in x : a # b => Small(a + b)`)
	for formula, want := range map[string]string{
		"Inv": `
false: Inv
  false: \A a, b \in x : a # b => Small(a + b) | a is 1 | b is 4
    false: a # b => Small(a + b)
      true: a # b | a is 1 | b is 4
      false: Small(a + b) | a + b is 5
        false: n < y | n is 5 | y is 5`,
		`\E n \in 1..9 : n > y + 5`: `
false: \E n \in 1..9 : n > y + 5
  false: n > y + 5 | n is 1 | y + 5 is 10
  false: n > y + 5 | n is 2 | y + 5 is 10
  false: n > y + 5 | n is 3 | y + 5 is 10`,
		`x \subseteq 1..3`: `
false: x \subseteq 1..3 | an element of x is 4`,
		`[y' = y + 1]_vars`: `
false: [y' = y + 1]_vars
  false: y' = y + 1 | y' is 7 | y + 1 is 6
  false: UNCHANGED vars | y is 5 | y' is 7`,
	} {
		r, err := eval.New(t.Context(), m).Why(fixture.Formula(t, m, formula).Expr, state(t, m, "{1, 2, 4}, 5"), state(t, m, "{1, 2, 4}, 7"))
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, outline(r, "")); diff != "" {
			t.Errorf("%s: %s", formula, diff)
		}
	}
}

func TestWhyIsBounded(t *testing.T) {
	m := module(t, "")
	e := fixture.Formula(t, m, `\E a, b, c, d, e \in 1..4 : a < 0 \/ b < 0 \/ c + d + e < 0`).Expr
	r, err := eval.New(t.Context(), m).Why(e, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	if lines := strings.Count(outline(r, ""), "\n"); lines > 60 || !strings.Contains(outline(r, ""), "false: a < 0") {
		t.Errorf("got %d reasons, want at most 60 that reach an atom:%s", lines, outline(r, ""))
	}
}
