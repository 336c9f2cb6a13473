package portfolio

import (
	"context"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// From 0 the counter goes up by one or two. It is not left at 3, and 9 is not reached.
const stairs = `---- MODULE Stairs ----
EXTENDS Integers
VARIABLE x
Init == x = 0
Next == x < 6 /\ x' \in {x + 1, x + 2}
Spec == Init /\ [][Next]_x /\ WF_x(Next)
Open == x # 3
NotFour == x # 4
NotNine == x # 9
Rises == <>(x > 0)
====`

// The indices of its claims.
const (
	notFour = iota
	notNine
	rises
	deadlock
	defined
)

func answer(t *testing.T, runs ...func(context.Context, *Task) error) Answer {
	t.Helper()
	o := Options{
		Model:    fixture.Load(t, stairs, "SPECIFICATION Spec INVARIANTS NotFour NotNine PROPERTY Rises CONSTRAINT Open"),
		Continue: true, Solver: solver.Options{Name: solver.Embedded, Jobs: 1},
		Induct: func(ctx context.Context, m *tla.Model, s solver.Options, _ encode.Options) (*tla.Result, error) {
			return induction.Check(ctx, m, induction.Options{Solver: s})
		},
	}
	for _, run := range runs {
		o.Engines = append(o.Engines, Engine{Name: "test", Run: run})
	}
	return Run(t.Context(), o)
}

func states(xs ...int64) (all []value.State) {
	for _, x := range xs {
		all = append(all, value.State{value.NewInt(x)})
	}
	return all
}

func TestAFalseWitnessSettlesNothing(t *testing.T) {
	a := answer(t, func(ctx context.Context, task *Task) error {
		c := task.Claims()
		for name, w := range map[string]Witness{
			"not from Init":           {Claim: c[notFour], States: states(2, 4)},
			"not a step":              {Claim: c[notFour], States: states(0, 4)},
			"through the constraint":  {Claim: c[notFour], States: states(0, 2, 3, 4)},
			"no violation":            {Claim: c[notFour], States: states(0, 2)},
			"no deadlock":             {Claim: c[deadlock], States: states(0, 2)},
			"nothing undefined":       {Claim: c[defined], States: states(0, 2)},
			"Init is defined":         {Claim: c[defined]},
			"an unfair lasso":         {Claim: c[rises], States: states(0), Lasso: true},
			"a prefix for a liveness": {Claim: c[rises], States: states(0)},
		} {
			if task.Refute(ctx, w) == nil {
				t.Errorf("%s was accepted", name)
			}
		}
		return nil
	})
	for _, o := range a.Outcomes {
		if o.Verdict != tla.Unknown {
			t.Errorf("%s: %s", o.Name, o.Verdict)
		}
	}
}

func TestAFalseProofSettlesNothing(t *testing.T) {
	lemma := func(text string) []model.Formula { return []model.Formula{{Name: text}} }
	a := answer(t, func(ctx context.Context, task *Task) error {
		c := task.Claims()
		for name, p := range map[string]Proof{
			"not initial":      {Claims: c[:1], Lemmas: lemma(`x \in 6..7`)},
			"not preserved":    {Claims: c[:1], Lemmas: lemma(`x \in 0..3`)},
			"even constrained": {Claims: c[:1], Lemmas: lemma(`x \in 0..3`), Constrained: true},
			"of a false claim": {Claims: c[:1], Lemmas: lemma(`x \in 0..7`)},
			"of a deadlock":    {Claims: c[deadlock:], Lemmas: lemma(`x \in 0..7`)},
			"of a liveness":    {Claims: c[rises : rises+1], Lemmas: lemma(`x \in 0..7`)},
		} {
			if proved, _ := task.Prove(ctx, p); proved {
				t.Errorf("a proof %s was accepted", name)
			}
		}
		if proved, _ := task.Supposing(lemma(`x \in 0..2`)).Prove(ctx, Proof{Claims: c[:1]}); proved {
			t.Error("what was supposed went unchecked")
		}
		_, err := task.Prove(ctx, Proof{Claims: c[notNine : notNine+1], Lemmas: lemma(`x \in 0..7`)})
		return err
	})
	for i, o := range a.Outcomes {
		if (o.Verdict == tla.Holds) != (i == notNine || i == defined) {
			t.Errorf("%s: %s", o.Name, o.Verdict)
		}
	}
}

func TestTheOrderOfAnswersDoesNotMatter(t *testing.T) {
	type step func(context.Context, *Task)
	holds := func(_ context.Context, task *Task) { task.Exhausted(task.Claims()[notFour], 1, nil) }
	walk := func(xs ...int64) step {
		return func(ctx context.Context, task *Task) {
			if err := task.Refute(ctx, Witness{Claim: task.Claims()[notFour], States: states(xs...)}); err != nil {
				t.Error(err)
			}
		}
	}
	long, short := walk(0, 1, 2, 4), walk(0, 2, 4)
	cleared := func(_ context.Context, task *Task) { task.Clear(1, task.Claims()[notFour]) }
	for i, order := range [][]step{{holds, long, short, cleared}, {cleared, short, long, holds}, {long, cleared, holds, short}} {
		a := answer(t, func(ctx context.Context, task *Task) error {
			for _, s := range order {
				s(ctx, task)
			}
			return nil
		})
		if o := a.Outcomes[notFour]; o.Verdict != tla.Violated || o.Steps() != 2 || !o.Shortest || !strings.Contains(strings.Join(a.Warnings, ""), "bug") {
			t.Errorf("order %d: %+v, %v", i, o, a.Warnings)
		}
	}
}

// With one processor, an engine that never ends and one that panics leave the third its turn.
func TestEnginesTakeTurns(t *testing.T) {
	var done atomic.Bool
	a := answer(t,
		func(ctx context.Context, _ *Task) error {
			for !done.Load() {
				work.Spend(ctx, time.Millisecond)
				time.Sleep(time.Millisecond)
			}
			return nil
		},
		func(context.Context, *Task) error { panic("broken") },
		func(ctx context.Context, task *Task) error {
			defer done.Store(true)
			return task.Refute(ctx, Witness{Claim: task.Claims()[notFour], States: states(0, 2, 4)})
		})
	if a.Outcomes[notFour].Verdict != tla.Violated || len(a.Outcomes[notNine].Causes) != 1 {
		t.Errorf("%+v", a.Outcomes)
	}
}
