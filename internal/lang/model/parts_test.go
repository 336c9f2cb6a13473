package model_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

const forms = `---- MODULE Forms ----
EXTENDS Integers
VARIABLES x, y
---- MODULE Part ----
VARIABLE z
Bits == {0, 1}
Each == \A n \in Bits : [][z = n => z' = n]_z
Spec == z = 0 /\ [][z' = 1]_z
====
I(v) == INSTANCE Part WITH z <- v
Yes == 1 < 2
Steps(A) == [][A]_x
Ever(F) == []F
Both(F, G) == F /\ G
Each(F(_)) == \A n \in {0, 1} : F(n)
None(F) == \A n \in {} : F
Stay(S) == \A n \in S : [](n \in S)
When(c, F) == c => F
Build(Start, Step, v) == Start /\ [][Step]_v /\ WF_v(Step)
Pass(p, G(_)) == G([](p = 0))
Can(A) == ENABLED A
Up == x' = 1 /\ y' = y
Over == y' = 1 /\ x' = x
====`

// lassos gives every behaviour of two bits that loops after at most two steps.
func lassos(visit func(states []value.State, loop int)) {
	for bits := range 64 {
		var states []value.State
		for i := range 3 {
			states = append(states, value.State{value.NewInt(int64(bits >> (2 * i) & 1)), value.NewInt(int64(bits >> (2*i + 1) & 1))})
		}
		for loop := range 3 {
			visit(append(slices.Clip(states), states[loop]), loop)
		}
	}
}

func TestTheNormalFormKeepsTheMeaning(t *testing.T) {
	m := fixture.Load(t, forms, "")
	ev := eval.New(t.Context(), m)
	// The counts are of Initial, Always, Steps, Rest and Unplaced.
	for text, want := range map[string]string{
		`x = 0 /\ Steps(x' > x)`:                              "1 0 1 0 0",
		`Both(y = 0, Both(Ever(x = 0), <>(y = 1)))`:           "1 1 0 1 0",
		`Build(x = 0, Up, <<x, y>>)`:                          "1 0 1 1 0",
		`[](x = 0 /\ [](y = 0) /\ <>(x = y))`:                 "0 2 0 1 0",
		`[][][x' = y]_x`:                                      "0 0 1 0 0",
		`[](\A n \in {0, 1} : [][x = n => y' = n]_y)`:         "0 0 1 0 0",
		`Each(LAMBDA i : Each(LAMBDA j : [](x + i # 2*j+1)))`: "0 1 0 0 0",
		`None([](x = 0))`:                                     "0 1 0 0 0",
		`Pass(x, LAMBDA f : Pass(y, LAMBDA g : f /\ g))`:      "0 2 0 0 0",
		`LET Keep(A) == Steps(A /\ y = 0) IN Keep(x' = 1)`:    "0 0 1 0 0",
		`I(x)!Spec /\ I(y)!Spec`:                              "2 0 2 0 0",
		`I(x)!Each`:                                           "0 0 1 0 0",
		`Stay({0})`:                                           "0 1 0 0 0",
		`Stay({x})`:                                           "0 0 0 1 1",
		`When(Yes, [](x = 0)) /\ When(~Yes, [](y = 0))`:       "0 2 0 0 0",
		`When(y = 0, [](x = 0))`:                              "0 0 0 1 1",
		`LET F(c) == c => [](x = 0) IN F(y = 0)`:              "0 0 0 1 1",
		`IF Yes THEN I(x)!Spec ELSE I(y)!Spec`:                "1 0 2 0 0",
		`CASE ~Yes -> Steps(Up) [] OTHER -> Steps(Over)`:      "0 0 1 0 0",
		`IF Yes THEN <>(x = 0) ELSE [](y = 0)`:                "0 1 0 1 0",
		`x = 1 ~> FALSE`:                                      "0 1 0 0 0",
		`~<>(x = 1)`:                                          "0 1 0 0 0",
		`[](x = 1 => [](y = 1))`:                              "0 0 0 1 1",
		`[](x = 0) \/ [](y = 0)`:                              "0 0 0 1 1",
		`[](x = 1 => <>(y = 1))`:                              "0 0 0 1 0",
		`[](x = 0) => <>(y = 1)`:                              "0 0 0 1 0",
		`Can(Up /\ x = 0) /\ []Can(Over /\ y = 0)`:            "1 1 0 0 0",
	} {
		e := fixture.Formula(t, m, text).Expr
		p := model.Decompose(e)
		if got := fmt.Sprint(len(p.Initial), len(p.Always), len(p.Steps), len(p.Rest), len(p.Unplaced)); got != want {
			t.Errorf("%s: parts %s, want %s", text, got, want)
		}
		parts := slices.Concat(p.Initial, p.Rest)
		for _, part := range slices.Concat(p.Always, p.Steps) {
			parts = append(parts, ir.New(ir.Always, part.Pos, part))
		}
		whole := model.Conjoin(parts)
		lassos(func(states []value.State, loop int) {
			before, err := ev.OnLasso(e, states, loop)
			after, errAfter := ev.OnLasso(whole, states, loop)
			if err != nil || errAfter != nil || before != after {
				t.Fatalf("%s on %v: %v (%v), but its parts give %v (%v)", text, states, before, err, after, errAfter)
			}
		})
	}
}

func TestASpecificationHasItsExactStepsOrIsRefused(t *testing.T) {
	m := fixture.Load(t, forms, "")
	ev := eval.New(t.Context(), m)
	for text, refusal := range map[string]string{
		`Build(x = 0, Up \/ Over, <<x, y>>)`:                                       "",
		`x = 0 /\ [][y = 1]_x /\ [][Up \/ Over]_<<x, y>>`:                          "",
		`x = 0 /\ [][Up \/ Over]_<<x, y>> /\ [](x <= y)`:                           "",
		`x = 0 /\ [][Up \/ Over]_<<x, y>> /\ (Yes => I(x)!Spec)`:                   "",
		`IF Yes THEN Build(x = 0, Up, <<x, y>>) ELSE Build(x = 1, Over, <<x, y>>)`: "",
		`I(x)!Spec /\ I(y)!Spec`:                                                   "no one conjunct",
		`x = 0 /\ [][Up]_x /\ [][Over]_y`:                                          "no one conjunct",
		`x = 0 /\ [][Up]_(x + y) /\ [][Over]_y`:                                    "no one conjunct",
		`x = 0 /\ \A n \in {0, 1} : [][x' = n]_<<x, y>>`:                           "no one conjunct",
		`x = 0 /\ Up /\ [][Over]_<<x, y>>`:                                         "is an action",
	} {
		e := fixture.Formula(t, m, text).Expr
		parts := model.Decompose(e)
		b, err := parts.Behaviour(e.Pos)
		if err != nil || refusal != "" {
			if err == nil || refusal == "" || !strings.Contains(err.Error(), refusal) {
				t.Errorf("%s: got %v, want %q", text, err, refusal)
			}
			continue
		}
		all := ir.New(ir.Tuple, e.Pos, fixture.Formula(t, m, "x").Expr, fixture.Formula(t, m, "y").Expr)
		read := model.Conjoin(append(parts.Rest, b.Init, ir.New(ir.Always, e.Pos, ir.New(ir.BoxAction, e.Pos, b.Next, all))))
		lassos(func(states []value.State, loop int) {
			want, err := ev.OnLasso(e, states, loop)
			if got, errGot := ev.OnLasso(read, states, loop); err != nil || errGot != nil || got != want {
				t.Fatalf("%s on %v: %v (%v), want %v (%v)", text, states, got, errGot, want, err)
			}
		})
	}
}
