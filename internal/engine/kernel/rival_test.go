package kernel

import (
	"errors"
	"fmt"
	"testing"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// x counts the steps. There is a deadlock at 5, and the view would hide every state from 2 on.
const rivalModule = `---- MODULE Count ----
EXTENDS Integers
VARIABLE x
Init == x = 0
Next == x < 5 /\ x' = x + 1
Few == x < 2
Parity == x % 2
====`

func TestRivalKeepsToTheDepth(t *testing.T) {
	for _, k := range []struct {
		inv, config string
		depth       int
		deadlock    bool
		want        string
	}{
		{inv: "x < 4", depth: 3, want: "cleared"},
		{inv: "x < 4", depth: 4, want: "violated after 4"},
		{inv: "x < 4", config: "VIEW Parity", depth: 4, want: "violated after 4"},
		{inv: "x < 9", depth: 20, want: "cleared"},
		{inv: "x < 3", config: "CONSTRAINT Few", depth: 9, want: "cleared"},
		{inv: "x < 2", config: "CONSTRAINT Few", depth: 9, want: "violated after 2"},
		{inv: `6 \div (3 - x) > -9`, depth: 2, want: "cleared"},
		{inv: `6 \div (3 - x) > -9`, depth: 3, want: "left"},
		{inv: `x = 2 => \E n \in Nat : n * n = x`, depth: 4, want: "left"},
		{inv: "x < 9", deadlock: true, depth: 4, want: "cleared"},
		{inv: "x < 9", deadlock: true, depth: 5, want: "left"},
	} {
		t.Run(fmt.Sprint(k), func(t *testing.T) {
			m, got := fixture.Load(t, rivalModule, "INIT Init NEXT Next "+k.config), "left"
			rival := &Rival{Goals: StateGoals([]model.Formula{fixture.Formula(t, m, k.inv)}), Deadlock: k.deadlock, Depth: k.depth}
			r, err := Run(t.Context(), (*tla.Model)(model.Wrap(m)), solver.Options{Jobs: 2}, encode.Options{}, func(c *Check) error {
				cleared, err := rival.Race(c, func(c *Check) error {
					path, err := c.Begin(nil, true)
					if err != nil {
						return err
					}
					rival.startAfter(path, 0)
					<-rival.done
					return errors.New("the solver has no answer")
				})
				if cleared {
					got = "cleared"
				}
				return err
			})
			if err != nil {
				t.Fatal(err)
			}
			if r.Verdict == tla.Violated {
				got = fmt.Sprint("violated after ", len(r.Trace.States)-1)
			}
			if got != k.want {
				t.Errorf("got %s (%s), want %s", got, r.Message, k.want)
			}
		})
	}
}
