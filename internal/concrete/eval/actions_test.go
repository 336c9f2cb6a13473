package eval_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
)

func listed(list func(yield func(value.State) bool) error) string {
	var states []string
	if err := list(func(s value.State) bool {
		states = append(states, fmt.Sprint(s))
		return true
	}); err != nil {
		return err.Error()
	}
	return strings.Join(states, " ") + "."
}

func TestInitial(t *testing.T) {
	m := module(t, "twice == 2 * x")
	for pred, want := range map[string]string{
		`x \in 1..2 /\ y = twice`:           "[1 2] [2 4].",
		`x \subseteq {1} /\ y = 0`:          "[{} 0] [{1} 0].",
		`(x = 1 \/ x = 1) /\ y = 0`:         "[1 0].",
		`x \in 1..3 /\ x \in 3..4 /\ y = 0`: "[3 0].",
		`y = x /\ x = 1`:                    "x is read before it has a value",
		`x = 1`:                             "leaves the variable y without a value",
		`x \in Nat /\ y = 0`:                "infinite",
		`x \subseteq 1..100 /\ y = 0`:       "too many to list",
	} {
		got := listed(func(yield func(value.State) bool) error {
			return eval.New(t.Context(), m).Initial(fixture.Formula(t, m, pred).Expr, yield)
		})
		if !strings.Contains(got, want) || strings.HasSuffix(want, ".") && got != want {
			t.Errorf("%s: got %s, want %s", pred, got, want)
		}
	}
}

func TestSuccessors(t *testing.T) {
	m := module(t, "Set(v, e) == v' = e\ntwice == 2 * x\nTypeOK == x \\in 1..2 /\\ y = 0\nRECURSIVE Even(_)\nEven(n) == n = 0 \\/ ~Even(n - 1)")
	for action, want := range map[string]string{
		`Set(x, 1) /\ Set(y, x' + 1)`:                           "[1 2].",
		`x' \in 1..2 /\ y' = twice' + twice`:                    "[1 2] [2 4].",
		`LET d == x' IN x' \in 1..2 /\ y' = d`:                  "[1 1] [2 2].",
		`\E k \in {1} : LET d == k + x IN x' = d /\ y' = d'`:    "[1 2].",
		`[x' = 1 /\ y' = 1]_vars`:                               "[1 1] [0 5].",
		`<<x' \in 0..1 /\ UNCHANGED y>>_vars`:                   "[1 5].",
		`\A n \in 1..2 : IF n = 1 THEN x' = 7 ELSE y' = 8`:      "[7 8].",
		`(x = 0 => x' = 1) /\ UNCHANGED <<y>>`:                  "[1 5].",
		`x' = 1 /\ UNCHANGED vars`:                              ".",
		`TypeOK'`:                                               "[1 0] [2 0].",
		`ENABLED (x' = 1 /\ x' > y) /\ UNCHANGED vars`:          ".",
		`ENABLED <<x' = x>>_vars /\ UNCHANGED vars`:             "[0 5].",
		`ENABLED (<<x' = x>>_vars /\ y' = y) /\ UNCHANGED vars`: ".",
		`ENABLED (<<x' = x>>_vars /\ y' = 1) /\ UNCHANGED vars`: "[0 5].",
		`ENABLED <<x' = x>>_x /\ UNCHANGED vars`:                ".",
		`(x = 0 \/ 1 \div x = 1) /\ UNCHANGED vars`:             "divides 1 by 0",
		`UNCHANGED vars /\ (x = 0 \/ 1 \div x = 1)`:             "[0 5].",
		`Even(2) /\ UNCHANGED vars`:                             "[0 5].",
		`x' = 1`:                                                "leaves the variable y without a value",
	} {
		got := listed(func(yield func(value.State) bool) error {
			return eval.New(t.Context(), m).Successors(fixture.Formula(t, m, action).Expr, state(t, m, "0, 5"), yield)
		})
		if !strings.Contains(got, want) || strings.HasSuffix(want, ".") && got != want {
			t.Errorf("%s: got %s, want %s", action, got, want)
		}
	}
}

func TestStep(t *testing.T) {
	m := module(t, `Divide(n) == x' = 6 \div n /\ y' = y
Jump(n) == x' = x + n /\ y' = y
Learn(k, S) == y' = [y EXCEPT ![k] = @ \cup S] /\ x' = x
Forge(m) == y' = [y EXCEPT ![1] = {m}] /\ x' = x
Next == \/ \E n \in 0..3 : Divide(n)
        \/ \E n \in Nat : Jump(n)
        \/ \E k \in 1..2 : \E S \in SUBSET (1..60) : Learn(k, S)
        \/ \E m \in [a : SUBSET (1..40), b : 1..9] : Forge(m)`)
	actions, cur := model.Actions(fixture.Formula(t, m, "Next").Expr), state(t, m, "4, <<{}, {1}>>")
	for _, c := range []struct {
		action     int
		next, want string
	}{
		{0, "3, <<{}, {1}>>", "[2] true false"},
		{0, "5, <<{}, {1}>>", "[] false true"},
		{1, "104, <<{}, {1}>>", "[100] true false"},
		{2, `4, <<{}, {1} \cup 41..60>>`, "[2 {41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60}] true false"},
		{2, "4, <<{}, 1..61>>", "[] false false"},
		{3, "4, <<{[a |-> {9, 40}, b |-> 2]}, {1}>>", "[[a |-> {9, 40}, b |-> 2]] true false"},
	} {
		args, ok, err := eval.New(t.Context(), m).Step(actions[c.action], cur, state(t, m, c.next))
		if got := fmt.Sprint(args, ok, err != nil); got != c.want {
			t.Errorf("%s to %s: got %s (%v), want %s", actions[c.action].Name, c.next, got, err, c.want)
		}
	}
}

// Building the next state and testing a given one are separate code, and must agree.
func TestSuccessorsAreTheStepsThatHold(t *testing.T) {
	steps := 0
	for seed := range uint64(60) {
		spec := generate.Module(seed)
		m := fixture.Load(t, spec.Text, spec.Config)
		ev := eval.New(t.Context(), m)
		var all []value.State
		if err := ev.Initial(m.Lookup("TypeOK").Body, func(s value.State) bool { all = append(all, s); return true }); err != nil {
			t.Fatal(err)
		}
		cur := all[int(seed)%len(all)]
		for _, action := range model.Actions(m.Next) {
			var built []value.State
			if ev.Successors(action.Expr, cur, func(s value.State) bool { built = append(built, s); return true }) != nil {
				continue
			}
			for _, next := range slices.Concat(all, built) {
				want := slices.ContainsFunc(built, func(s value.State) bool { return eval.SameState(s, next) })
				if _, got, _ := ev.Step(action, cur, next); got != want {
					t.Fatalf("seed %d: %s from %v to %v: Step says %t\n%s", seed, action.Name, cur, next, got, spec.Text)
				}
			}
			steps += len(built)
		}
	}
	if steps < 50 {
		t.Errorf("only %d steps were tried", steps)
	}
}

func TestOnLasso(t *testing.T) {
	m := module(t, `Flip == x' = 3 - x /\ y' = y
Leave(n) == x = n /\ y' = 1 /\ x' = x
Fair(A) == WF_vars(A)`)
	cycle := []value.State{state(t, m, "0, 0"), state(t, m, "1, 0"), state(t, m, "2, 0"), state(t, m, "1, 0")}
	for formula, want := range map[string][2]bool{ // on the cycle, and stuttering after two steps
		`[]<>(x = 1)`:                        {true, false},
		`<>[](x = 2)`:                        {false, true},
		`[]<>(x = 0)`:                        {false, false},
		`x = 0 /\ <>[](x > 0)`:               {true, true},
		`(x = 2) ~> (x = 1)`:                 {true, false},
		`[][x' > x]_vars`:                    {false, true},
		`[]<><<Flip>>_vars`:                  {true, false},
		`Fair(Flip)`:                         {true, false},
		`\A n \in 1..2 : WF_vars(Leave(n))`:  {true, false},
		`SF_vars(Leave(1))`:                  {false, true},
		`\E n \in 0..2 : [](x = n => y = 1)`: {false, false},
		`\E Q \in SUBSET (0..30) : Cardinality(Q) = 30 /\ \A n \in Q : <>[](x # n)`: {false, true},
	} {
		ev, e := eval.New(t.Context(), m), fixture.Formula(t, m, formula).Expr
		for i, states := range [][]value.State{cycle, cycle[:3]} {
			if got, err := ev.OnLasso(e, states, 1+i); err != nil || got != want[i] {
				t.Errorf("%s on lasso %d: got %t, %v", formula, i, got, err)
			}
		}
	}
	if _, err := eval.New(t.Context(), m).OnLasso(fixture.Formula(t, m, "TRUE").Expr, cycle, 0); err == nil {
		t.Error("a lasso that does not close was accepted")
	}
}
