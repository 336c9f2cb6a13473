package lower_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

const helpers = `EXTENDS Integers
VARIABLES u, v
vars == <<u, v>>
Flip(w) == w' = 1 - w
Either(F, G) == F \/ G
Can(F) == ENABLED F
Fair(w, F) == SF_w(F)
Total == u + v
RECURSIVE Count(_)
Count(n) == IF n = 0 THEN u ELSE Count(n - 1)
`

// action writes one that gives u and v values in {0, 1}.
func action(r *rand.Rand, depth int) string {
	pick := func(texts ...string) string { return texts[r.IntN(len(texts))] }
	if depth == 0 {
		return fmt.Sprintf(`(%s /\ %s /\ %s)`, pick("u' = v", `u' \in {0, v}`, "Flip(u)", "UNCHANGED u", `(\E n \in 0..1 : n >= v /\ u' = n)`),
			pick("v' = u'", "v' = u", "Flip(v)", `v' \in 0..u`, "UNCHANGED <<v>>"),
			pick("TRUE", "u = v", "Total' > Total", "Count(2)' = v", "UNCHANGED Total", `Can(u' = 1 /\ v' = u /\ v' # v)`, `(\A n \in {u', v'} : n >= u)`))
	}
	a, b := action(r, depth-1), action(r, depth-1)
	return fmt.Sprintf(pick(`(%s \/ %s)`, `(%s /\ %s)`, "Either(%s, %s)", "(IF u = 0 THEN %s ELSE %s)", "[%[1]s]_vars", "<<%[1]s>>_Total"), a, b)
}

func bits(n int) value.State {
	return value.State{value.NewInt(int64(n & 1)), value.NewInt(int64(n >> 1))}
}

func parser(t *testing.T, m *model.Model) func(string) *ir.Expr {
	parsed := map[string]*ir.Expr{}
	return func(text string) *ir.Expr {
		if parsed[text] == nil {
			parsed[text] = fixture.Formula(t, m, text).Expr
		}
		return parsed[text]
	}
}

// The oracle is the evaluator on the module by itself, where ENABLED is its own and a
// composition is two steps. The outer module keeps both variables in one.
func TestHiddenStatesAreThoseOfTheInstance(t *testing.T) {
	r := rand.New(rand.NewPCG(14, 1))
	for range 30 {
		inner := helpers + fmt.Sprintf(`A == %s
B == %s
Able == ENABLED A
Passed == Can(<<B>>_vars)
Weak == WF_vars(A)
Strong == Fair(u, B)
Both == A \cdot B
Again == ENABLED (A \cdot B \cdot A)
====`, action(r, r.IntN(3)), action(r, r.IntN(2)))
		alone := fixture.Load(t, "---- MODULE Inner ----\n"+inner, "")
		outer := fixture.Load(t, `---- MODULE Outer ---- EXTENDS Integers VARIABLE n
I(m) == INSTANCE Inner WITH u <- m % 2, v <- m \div 2
J == INSTANCE Middle WITH k <- n + 0
====
---- MODULE Middle ---- EXTENDS Integers VARIABLE k
INSTANCE Inner WITH u <- k % 2, v <- k \div 2
====
---- MODULE Inner ----
`+inner, "")
		oracle, ev := eval.New(t.Context(), alone), eval.New(t.Context(), outer)
		formula, mappedFormula := parser(t, alone), parser(t, outer)
		reach := func(from int, names ...string) []int {
			at := []int{from}
			for _, name := range names {
				at = slices.DeleteFunc([]int{0, 1, 2, 3}, func(to int) bool {
					return !slices.ContainsFunc(at, func(from int) bool {
						steps, _ := oracle.Holds(formula(name), bits(from), bits(to))
						return steps
					})
				})
			}
			return at
		}
		for pair := range 16 {
			from, to := pair&3, pair>>2
			lasso := []value.State{bits(from), bits(to), bits(from)}
			mapped := []value.State{{value.NewInt(int64(from))}, {value.NewInt(int64(to))}, {value.NewInt(int64(from))}}
			want := map[string]bool{"Both": slices.Contains(reach(from, "A", "B"), to), "Again": len(reach(from, "A", "B", "A")) > 0}
			for _, name := range []string{"Able", "Passed", "Weak", "Strong"} {
				var err error
				if want[name], err = oracle.OnLasso(formula(name), lasso, 0); err != nil {
					t.Fatal(err)
				}
			}
			for name, holds := range want {
				if got, err := oracle.OnLasso(formula(name), lasso, 0); got != holds || err != nil {
					t.Fatalf("%s from %d to %d: %v, %v in\n%s", name, from, to, got, err, inner)
				}
				for _, instance := range []string{"I(n)!", "J!"} {
					if got, err := ev.OnLasso(mappedFormula(instance+name), mapped, 0); got != holds || err != nil {
						t.Fatalf("%s%s from %d to %d: %v, %v in\n%s", instance, name, from, to, got, err, inner)
					}
				}
			}
		}
	}
}

const merged = `---- MODULE Outer ----
EXTENDS Integers, TLC, Randomization
VARIABLE x
I == INSTANCE Inner WITH u <- x, v <- x
K(y) == INSTANCE Inner WITH u <- y, v <- y
---- MODULE Nested ---- VARIABLE w Can == ENABLED (w' = 9 /\ UNCHANGED x) ====
N == INSTANCE Nested WITH w <- 0
Then(F, G) == F \cdot G
Add(n) == x' = x + n
Twice(n) == Add(n) \cdot Add(n)
Doubled == Twice(x)
Chained == Then(Add(1), Add(2))
Apply(Op(_), a) == Op(a)
Passed == Apply(LAMBDA F : F \cdot F \cdot F, Add(1))
Fixed == RandomElement(1..2)
Die(n) == RandomElement(1..n)
Same(n) == x' = n - n
\* behaviour
====
---- MODULE Inner ----
` + helpers + `Apart == u' = 0 /\ v' = 1
Own == Can(Apart)
Spec == Own /\ ENABLED Apart
With(Op(_), a) == Op(a)
Handed == With(Can, Apart)
Fields == ENABLED <<u' = u>>_[a |-> u, b |-> v]
Late == ENABLED (<<u' = u>>_vars /\ v' = v)
Early == ENABLED (u' > u /\ u' = 5)
Twofold(F) == [][F \cdot F]_u
Eager == WF_u(u' > u)
====`

func outcome(holds bool, err error) string {
	if diag.KindOf(err) == diag.Unsupported {
		return "refused"
	}
	return strings.TrimSuffix(fmt.Sprint(holds, err), " <nil>")
}

func TestWhoseVariablesAreHidden(t *testing.T) {
	m := fixture.Load(t, merged, "")
	for text, want := range map[string]string{
		`I!Own /\ I!Spec!2 /\ K(x)!Own`:         "true",
		`ENABLED I!Apart \/ I!Can(I!Apart)`:     "false",
		`I!Handed /\ I!Fields /\ Passed`:        "true",
		`N!Can`:                                 "true",
		`I!Can(x' = 7)`:                         "true",
		`Doubled /\ Chained`:                    "true",
		`\E n \in 1..2 : Add(n) \cdot Twice(1)`: "true",
		`Twice(1)`:                              "false",
	} {
		ev := eval.New(t.Context(), m)
		if got := outcome(ev.Holds(fixture.Formula(t, m, text).Expr, value.State{value.NewInt(1)}, value.State{value.NewInt(4)})); got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}

func TestACallersVariablesStayApartFromRenamedOnes(t *testing.T) {
	for definition, call := range map[string]string{
		`Can(A) == ENABLED (u' = 1 /\ A)`:                                      `I!Can(x' = 2)`,
		`Can(w) == ENABLED (u' = 1 /\ w' = 2)`:                                 `I!Can(x)`,
		`Keep(w) == UNCHANGED w Can(w) == ENABLED (u' = 1 /\ Keep(w))`:         `I!Can(x)`,
		`Can(Op(_)) == ENABLED (u' = 1 /\ Op(2))`:                              `I!Can(LAMBDA n : x' = n)`,
		`Can(A) == ENABLED ((IF u = 0 THEN u' = 1 ELSE FALSE) /\ u' # 0 /\ A)`: `I!Can(x' = 2)`,
		`Can == ENABLED (u' = 1 /\ x' = 2)`:                                    `I!Can`,
	} {
		m := fixture.Load(t, "---- MODULE Outer ----\nVARIABLE x\n---- MODULE Inner ----\nVARIABLE u\n"+definition+"\n====\nI == INSTANCE Inner WITH u <- x\n====", "")
		if got := outcome(eval.New(t.Context(), m).Holds(fixture.Formula(t, m, call).Expr, value.State{value.NewInt(0)}, nil)); got != "true" {
			t.Errorf("%s, with %s: %s", call, definition, got)
		}
	}
}

// The language keeps x' and u' apart here, which makes it true; TLC has no answer.
func TestAPrimedValueIsNotMergedWithARenamedVariable(t *testing.T) {
	m := fixture.Load(t, "---- MODULE Outer ----\nVARIABLE x\n---- MODULE Inner ----\nVARIABLE u\nCan(n) == ENABLED (u' = 1 /\\ n = 2)\n====\n"+
		"I == INSTANCE Inner WITH u <- x\nWrap(n) == I!Can(n)\nDirect == I!Can(x')\n====", "")
	for call, want := range map[string]string{"Direct": "refused", "I!Can(x')": "refused", "Wrap(x')": "refused", "Wrap(x)": "true"} {
		state := value.State{value.NewInt(2)}
		if got := outcome(eval.New(t.Context(), m).Holds(fixture.Formula(t, m, call).Expr, state, state)); got != want {
			t.Errorf("%s: %s, want %s", call, got, want)
		}
	}
}

func TestAVariableOfTheSameNameIsTheCallers(t *testing.T) {
	for _, c := range [][2]string{{"x", ""}, {"x, u", "WITH u <- y"}} {
		m := fixture.Load(t, "---- MODULE Outer ----\n---- MODULE Inner ----\nVARIABLES "+c[0]+"\nCan(A) == ENABLED <<A>>_x\n====\nVARIABLES x, y\nINSTANCE Inner "+c[1]+"\n====", "")
		state := value.State{value.NewInt(0), value.NewInt(0)}
		if got := outcome(eval.New(t.Context(), m).Holds(fixture.Formula(t, m, `Can(x' = 1) /\ ~Can(x' = x)`).Expr, state, nil)); got != "true" {
			t.Errorf("%s: %s", c[0], got)
		}
	}
}

func TestWhichDrawsMayDecideADeadlock(t *testing.T) {
	for next, decides := range map[string]bool{
		`x' = Die(3)`:                                      false,
		`x > 0 /\ x' \in RandomSubset(1, 1..3)`:            false,
		`x' = 0 \/ \E n \in 1..2 : x' = n + Die(n)`:        false,
		`x' = Die(3) /\ x' > 1`:                            true,
		`UNCHANGED x /\ x' = Die(3)`:                       true,
		`Die(2) = 1 /\ x' = 0`:                             true,
		`x' \in 2..Die(2)`:                                 true,
		`IF Die(2) = 1 THEN x' = 0 ELSE FALSE`:             true,
		`\E n \in RandomSubset(1, 1..2) : n > 1 /\ x' = n`: true,
	} {
		m := fixture.Load(t, strings.Replace(merged, `\* behaviour`, "Init == x = 0 Next == "+next, 1), "")
		if (m.Luck != nil) != decides {
			t.Errorf("%s: want %t", next, decides)
		}
	}
}

func TestRefusals(t *testing.T) {
	m := fixture.Load(t, merged, "")
	for _, text := range []string{"I!Early", "I!Late", "Twice(x)", `TRUE \cdot Add(1)`} {
		state := value.State{value.NewInt(1)}
		if got := outcome(eval.New(t.Context(), m).Holds(fixture.Formula(t, m, text).Expr, state, state)); got != "refused" {
			t.Errorf("%s: %s", text, got)
		}
	}
}

func TestOnlyFairnessThatIsRefusedCountsAsLiveness(t *testing.T) {
	m := fixture.Load(t, merged, "")
	for text, safety := range map[string]int{"I!Eager": 0, "I!Twofold(Add(1))": 1} {
		if p := model.Decompose(fixture.Formula(t, m, text).Expr); len(p.Always)+len(p.Unplaced) != safety {
			t.Errorf("%s: %+v", text, p)
		}
	}
}

func TestRandomDrawsAreAnyChoice(t *testing.T) {
	for next, want := range map[string]string{
		`x' = RandomElement(1..3)`:                                   "[1 2 3]",
		`x' = 10 * Die(2) + Die(2)`:                                  "[11 12 21 22]",
		`IF Die(2) = 1 THEN x' = 0 ELSE x' = Die(1)`:                 "[0 1]",
		`x' = [<<0>> EXCEPT ![1] = @ + Die(2)]`:                      "[<<1>> <<2>>]",
		`\E n \in RandomSubset(1, 4..5) : x' = n`:                    "[4 5]",
		`x' = RandomSubset(2, 1..3)`:                                 "[{1, 2} {1, 3} {2, 3}]",
		`x' \in RandomSetOfSubsets(1, 1, {1})`:                       "[{} {1}]",
		`x' = RandomElement({})`:                                     "undefined",
		`x' = Fixed`:                                                 "refused",
		`Same(Die(2))`:                                               "refused",
		`x' = [n \in 1..2 |-> Die(2)]`:                               "[<<1, 1>> <<1, 2>> <<2, 1>> <<2, 2>>]",
		`x' = [i \in {1} |-> {j * Die(2) : j \in {3, 4}}]`:           "[<<{3, 4}>> <<{3, 8}>> <<{4, 6}>> <<{6, 8}>>]",
		`x' = LET r == Die(2) IN [n \in 1..2 |-> r]`:                 "refused",
		`x' = [n \in 1..2 |-> Die(n)]`:                               "refused",
		`x' = 0 /\ ~(Die(2) = 1)`:                                    "[0]",
		`x' = 0 /\ \A n \in 1..2 : Die(2) = n`:                       "refused",
		`x' = LET r == Die(2) IN r - r`:                              "refused",
		`x' = [<<2>> EXCEPT ![1] = Die(@)]`:                          "refused",
		`x' = IF x = 0 THEN 0 ELSE RandomElement({n \in {} : TRUE})`: "[0]",
	} {
		m := fixture.Load(t, strings.Replace(merged, `\* behaviour`, "Init == x = 0 Next == "+next, 1), "")
		var reached []*value.Value
		err := eval.New(t.Context(), m).Successors(m.Next, value.State{value.NewInt(0)}, func(s value.State) bool {
			reached = append(reached, s[0])
			return true
		})
		got := fmt.Sprint(value.NewSet(reached...).Keys())
		if err != nil {
			got = map[diag.Kind]string{diag.Unsupported: "refused", diag.Undefined: "undefined"}[diag.KindOf(err)]
		}
		if got != want {
			t.Errorf("%s: %s, want %s (%v)", next, got, want, err)
		}
	}
}
