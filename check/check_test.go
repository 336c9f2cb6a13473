package check

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

var embedded = solver.Options{Name: solver.Embedded, Jobs: 2}

func module(t *testing.T, body, config string) *model.Model {
	t.Helper()
	return fixture.Load(t, "---- MODULE M ----\nEXTENDS Integers, FiniteSets, TLC\n"+body+"\n====", config)
}

func run(t *testing.T, m *model.Model, o Options) *Result {
	t.Helper()
	o.Solver = embedded
	r, err := Run(t.Context(), portfolio.Public(m), o)
	if err != nil {
		t.Fatal(err)
	}
	for _, warning := range r.Warnings {
		if strings.HasPrefix(warning, "The engine") {
			t.Error(warning)
		}
	}
	return r
}

// Each module is false in a way that one step of the portfolio could lose. No engine may say that
// it holds, and together they find the failure.
func TestNoEngineProvesWhatIsFalse(t *testing.T) {
	const counter = "VARIABLE x\nTypeOK == x \\in 0..9\nInit == x = 0\n"
	for name, c := range map[string]struct {
		body, config string
		want         tla.Verdict
		steps        int
	}{
		"true at smaller sizes": {
			`CONSTANT P VARIABLE in TypeOK == in \subseteq P Init == in = {} Next == \E p \in P : in' = in \cup {p} Inv == Cardinality(in) < 5`,
			"CONSTANT P = {a, b, c, d, e} INVARIANT Inv", tla.Violated, 5},
		"true for smaller numbers": {
			"CONSTANT N\n" + counter + `Next == x' = IF x < N THEN x + 1 ELSE x Inv == x # 6`,
			"CONSTANT N = 7 INVARIANT Inv", tla.Violated, 6},
		"a guess that is preserved and false at first": {
			counter + `Next == x' = (x + 2) % 10 Odd == x % 2 = 1 Inv == x # 8`, "INVARIANT Inv", tla.Violated, 4},
		"a false TypeOK": {
			counter + `Next == x' = x + 5 Inv == x < 15`, "INVARIANT Inv", tla.Violated, 3},
		"a state outside the constraint is reached": {
			counter + `Next == x' = (x + 1) % 10 Small == x < 3 Inv == x < 3`, "INVARIANT Inv CONSTRAINT Small", tla.Violated, 3},
		"a step outside the action constraint is taken": {
			counter + `Next == x' = (x + 1) % 10 Slow == x' < 2 Inv == x < 2`, "INVARIANT Inv ACTION_CONSTRAINT Slow", tla.Violated, 2},
		"a deadlock": {
			counter + `Next == x < 4 /\ x' = x + 1`, "INVARIANT TypeOK", tla.Violated, 4},
		"an Assert": {
			counter + `Next == Assert(x # 3, "three") /\ x' = (x + 1) % 10`, "INVARIANT TypeOK", tla.Undefined, 3},
		"an undefined invariant": {
			counter + `Next == x' = (x + 1) % 10 Inv == 6 \div (2 - x) < 99`, "INVARIANT Inv", tla.Undefined, 2},
		"an undefined constraint": {
			counter + `Next == x' = (x + 1) % 10 Odd == 6 \div (2 - x) < 99`, "INVARIANT TypeOK CONSTRAINT Odd", tla.Undefined, -1},
		"an undefined action constraint": {
			counter + `Next == x' = (x + 1) % 10 Odd == 6 \div (2 - x') < 99`, "INVARIANT TypeOK ACTION_CONSTRAINT Odd", tla.Undefined, -1},
		"an action constraint that is undefined on a step that stutters": {
			counter + `Next == x' = (IF x < 5 THEN x + 1 ELSE x) Odd == 6 \div (x' - x) > 0`, "INVARIANT TypeOK ACTION_CONSTRAINT Odd", tla.Undefined, -1},
		"no initial state at smaller sizes": {
			`CONSTANT N VARIABLE x TypeOK == x \in 0..9 Init == x \in 0..9 /\ x < N - 6 Next == x' = (IF x = 2 THEN 8 ELSE x) Inv == x # 8`,
			"CONSTANT N = 9 INVARIANT Inv", tla.Violated, 1},
		"the first state of a property": {
			counter + `Next == x' = x P == x = 1 /\ [][x' = x]_x`, "PROPERTY P", tla.Violated, 0},
		"a step of a property": {
			counter + `Next == x' = (x + 1) % 4 P == [][x' > x]_x`, "PROPERTY P", tla.Violated, 4},
		"the liveness of a property whose safety is inductive": {
			counter + `Next == x' = (x + 1) % 2 P == []TypeOK /\ <>(x = 1)`, "PROPERTY P", tla.Violated, -1},
		"a violation is told before an undefined value in the same state": {
			counter + `Next == x' = (x + 1) % 10 First == 1 \div (2 - x) < 9 Second == x # 2`, "INVARIANTS First Second", tla.Violated, 2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := module(t, c.body, "INIT Init NEXT Next "+c.config)
			for _, engine := range []string{"induction", "inference", "ic3"} {
				if r := run(t, m, Options{Engines: []string{engine}}); r.Verdict == tla.Holds || r.Verdict == tla.Vacuous {
					t.Errorf("%s: %s\n%s", engine, r.Message, r.Definitions)
				}
			}
			for _, engines := range [][]string{{"explicit"}, {"bmc"}, nil} {
				r := run(t, m, Options{Engines: engines})
				if r.Verdict != c.want || c.steps >= 0 && len(r.Trace.States)-1 != c.steps {
					t.Errorf("%v: %s: %s", engines, r.Verdict, r.Message)
				}
			}
		})
	}
}

const relay = `CONSTANT Node VARIABLES phase, turn, served
Init == phase = [n \in Node |-> "idle"] /\ turn \in Node /\ served = 0
Enter(n) == turn = n /\ phase[n] = "idle" /\ phase' = [phase EXCEPT ![n] = "busy"] /\ UNCHANGED <<turn, served>>
Leave(n) == phase[n] = "busy" /\ phase' = [phase EXCEPT ![n] = "idle"] /\ turn' \in Node /\ served' = (served + 1) % 2
Next == \E n \in Node : Enter(n) \/ Leave(n)
Alone == \A m, n \in Node : phase[m] = "busy" /\ phase[n] = "busy" => m = n
`

// The module has no TypeOK, and its invariant is not inductive.
func TestEachEngineWritesAnInvariantThatInductAccepts(t *testing.T) {
	const guess = `Holder == \A n \in Node : phase[n] = "busy" => turn = n`
	for engine, body := range map[string]string{"induction": relay + guess, "inference": relay, "ic3": relay} {
		m := module(t, body, "CONSTANT Node = {a, b, c, d, e} INIT Init NEXT Next INVARIANT Alone")
		r := run(t, m, Options{Engines: []string{engine}})
		if r.Verdict != tla.Holds {
			t.Errorf("%s: %s %v", engine, r.Message, r.Notes)
			continue
		}
		m, err := m.Reload(model.Variant{DefsText: r.Definitions})
		if err != nil {
			t.Fatal(err)
		}
		again, err := induction.Check(t.Context(), portfolio.Public(m), induction.Options{Invariants: []string{r.Invariant}, Solver: embedded})
		if err != nil || again.Verdict != tla.Holds || !strings.Contains(r.Definitions, `/\ Alone`) {
			t.Errorf("%s: %+v, %v\n%s", engine, again, err, r.Definitions)
		}
	}
}

func TestConstraintsLimitTheClaim(t *testing.T) {
	m := module(t, `VARIABLE x Init == x = 0 Next == x < 3 /\ x' = x + 1 Small == x < 3 Inv == x < 4`, "INIT Init NEXT Next INVARIANT Inv CONSTRAINT Small")
	for _, engine := range []string{"explicit", "ic3"} {
		if r := run(t, m, Options{Engines: []string{engine}}); r.Verdict != tla.Holds || !slices.Contains(r.Bounds, tla.Setting{Name: "constraint", Value: "Small"}) {
			t.Errorf("%s: %s %v", engine, r.Message, r.Notes)
		}
	}
}

func TestALevelConstraintLeavesItsLastStatesAlone(t *testing.T) {
	for _, next := range []string{`x < 3 /\ x' = x + 1`, `Assert(x < 3, "three") /\ x' = x + 1`} {
		for level, fails := range map[string]bool{"4": false, "5": true} {
			m := module(t, `VARIABLE x TypeOK == x \in 0..9 Init == x = 0 Next == `+next+` Near == TLCGet("level") < `+level, "INIT Init NEXT Next CONSTRAINT Near")
			for _, engine := range []string{"explicit", "ic3", "bmc"} {
				if r := run(t, m, Options{Engines: []string{engine}}); fails != (r.Trace != nil) {
					t.Errorf("%s, level %s, %s: %s", next, level, engine, r.Message)
				}
			}
			var aiger strings.Builder
			if r := run(t, m, Options{AIGER: &aiger}); r.Verdict != tla.Unsupported || aiger.Len() > 0 {
				t.Errorf("the AIGER leaves out the constraint: %s", r.Message)
			}
		}
	}
}

func TestEveryProverSaysWhenTheConstraintsAdmitNoState(t *testing.T) {
	for _, constraint := range []string{"x < 3", `TLCGet("level") < 1`} {
		m := module(t, `VARIABLE x TypeOK == x \in 0..9 Init == x = 5 Next == x' = x C == `+constraint, "INIT Init NEXT Next INVARIANT TypeOK CONSTRAINT C")
		for _, engine := range []string{"explicit", "induction", "ic3", "inference"} {
			if r := run(t, m, Options{Engines: []string{engine}}); r.Verdict != tla.Vacuous {
				t.Errorf("%s, %s: %s", constraint, engine, r.Message)
			}
		}
	}
}

func TestSizesWithNoInitialStateArePassedOver(t *testing.T) {
	for _, init := range []string{`x \in 0..9 /\ x < N - 6`, `x = CHOOSE i \in 0..N : i > 5`} {
		m := module(t, `CONSTANT N VARIABLE x Next == x' = x Inv == x \in 0..7 Init == `+init, "INIT Init NEXT Next CONSTANT N = 9 INVARIANT Inv")
		for _, engine := range []string{"induction", "inference"} {
			if r := run(t, m, Options{Engines: []string{engine}}); r.Verdict != tla.Holds {
				t.Errorf("%s, %s: %s", init, engine, r.Message)
			}
		}
	}
}

func TestAnUndefinedValueIsBlamedOnWhatHasIt(t *testing.T) {
	const body = `VARIABLE x Next == x' = (x + 1) % 4 Ratio == 6 \div (2 - x) Odd == Ratio > 1 Inv == x < 4
Spec == x = 0 /\ [][Next]_x /\ WF_x(Next) OddSpec == x = 0 /\ [][Next]_x /\ WF_x(Odd /\ Next)
Never == <>(x = 9) Second == []<>(x = 3) /\ []<>Odd`
	for config, want := range map[string]tla.Verdict{
		"OddSpec PROPERTY Never": tla.Undefined, "Spec PROPERTY Second": tla.Undefined, "Spec INVARIANT Inv VIEW Ratio": tla.Config,
	} {
		if r := run(t, module(t, body, "SPECIFICATION "+config), Options{Engines: []string{"explicit"}}); r.Verdict != want || !strings.Contains(r.Message, "divides 6 by 0") {
			t.Errorf("%s: %s: %s", config, r.Verdict, r.Message)
		}
	}
}

func TestAnOverflowIsNoVerdict(t *testing.T) {
	for body, engines := range map[string][]string{
		`Init == x = 1 Next == x' = 1000 * x Inv == x \in Nat`:                          {"explicit", "bmc"},
		`Init == x \in 0..3 /\ x * 2^62 >= 0 Next == x' = x Inv == x \in 0..3 /\ x < 3`: {"explicit", "bmc", "inference"},
		`Init == x \in Nat /\ x * 2^62 > 2^62 Next == x' = x Inv == x < 2`:              {"bmc"},
	} {
		m := module(t, "VARIABLE x\n"+body, "INVARIANT Inv")
		for _, engine := range engines {
			r, err := Run(t.Context(), portfolio.Public(m), Options{Engines: []string{engine}})
			if err != nil {
				t.Fatal(err)
			}
			if r.Verdict != tla.Unknown || !strings.Contains(strings.Join(r.Notes, " "), "overflows 64 bits") {
				t.Errorf("%s on %s: %s: %s; %q", engine, body, r.Verdict, r.Message, r.Notes)
			}
		}
	}
}

func TestAStepThatOverflowsInReplayIsALimit(t *testing.T) {
	if !smt.Installed(solver.Z3) {
		t.Skip("integers with no range take Z3")
	}
	m := module(t, "VARIABLES x, n\nInit == x \\in Nat /\\ x > 5 /\\ n = 0\nNext == x * 2^62 > 0 /\\ x' = x /\\ n' = n + 1\nInv == n < 2", "INVARIANT Inv")
	r, err := Run(t.Context(), portfolio.Public(m), Options{Engines: []string{"bmc"}, NoDeadlock: true})
	if err != nil || r.Verdict != tla.Unknown {
		t.Errorf("%v, %v", r.Result, err)
	}
}

func TestABareActionIsNoProperty(t *testing.T) {
	m := module(t, `VARIABLE x Init == x = 0 Next == x' = 1 - x`, "INIT Init NEXT Next")
	if r := run(t, m, Options{Properties: []string{"[x' = 1]_x"}}); r.Verdict != tla.Config {
		t.Errorf("%s: %s", r.Verdict, r.Message)
	}
}

func TestAViewIsGivenOnlyWhereItWasUsed(t *testing.T) {
	m := module(t, `VARIABLES x, y Init == x = 0 /\ y = 0 Next == x' = 1 - x /\ y' = y Inv == x \in 0..1 /\ y = 0 V == x`, "INIT Init NEXT Next INVARIANT Inv VIEW V")
	for engine, want := range map[string][]string{"explicit": {"VIEW V"}, "induction": nil} {
		if r := run(t, m, Options{Engines: []string{engine}}); r.Verdict != tla.Holds || !slices.Equal(r.Given, want) {
			t.Errorf("%s: %s, given %v", engine, r.Message, r.Given)
		}
	}
}

func TestStepsClearedUnderAViewListIt(t *testing.T) {
	m := module(t, `VARIABLES x, y Init == x = 0 /\ y = 0 Next == x' = x + 1 /\ y' \in {y, y + 1} Inv == y < 2 V == x`, "INIT Init NEXT Next INVARIANT Inv VIEW V")
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	r, _ := Run(ctx, portfolio.Public(m), Options{Engines: []string{"explicit"}, Solver: solver.Options{
		Progress: func(stage string, _, _ int) {
			if !strings.HasSuffix(stage, "depth 0") && !strings.HasSuffix(stage, "depth 1") {
				stop()
			}
		},
	}})
	if r.Cleared == nil || !slices.Equal(r.Given, []string{"VIEW V"}) {
		t.Errorf("%+v", r.Result)
	}
}

func TestAStoppedCheckSaysWhatItFound(t *testing.T) {
	m := module(t, `VARIABLE x Init == x = 0 Next == x' = x + 1 Early == x < 3 Late == x # -1`, "INIT Init NEXT Next")
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	r, err := Run(ctx, portfolio.Public(m), Options{Invariants: []string{"Late"}, Engines: []string{"explicit"}, Solver: solver.Options{
		Progress: func(stage string, _, _ int) {
			if !strings.HasSuffix(stage, "depth 0") && !strings.HasSuffix(stage, "depth 1") {
				stop()
			}
		},
	}})
	if !errors.Is(err, context.Canceled) || r.Verdict != tla.Unknown || r.Cleared == nil || *r.Cleared < 1 {
		t.Errorf("%+v, %v", r.Result, err)
	}
	// A violation ends a search that has no other end.
	r = run(t, m, Options{Invariants: []string{"Early", "Late"}, Engines: []string{"explicit"}})
	if r.Verdict != tla.Violated || r.Claims[1].Verdict != tla.Unknown {
		t.Errorf("%+v", r.Claims)
	}
}

// The range is kept only by the constraint, and the state just past it is reached.
func TestInductionLeansOnAConstraint(t *testing.T) {
	const body = `VARIABLE x Init == x = 0 Next == x' = x + 1 Small == x < 5 Past == x \in 0..5 Within == x \in 0..4`
	for inv, want := range map[string]tla.Verdict{"Past": tla.Holds, "Within": tla.Unknown} {
		m := module(t, body, "INIT Init NEXT Next CONSTRAINT Small INVARIANT "+inv)
		if r := run(t, m, Options{Engines: []string{"induction"}}); r.Verdict != want {
			t.Errorf("%s: %s (%s), want %s", inv, r.Verdict, r.Message, want)
		}
	}
}
