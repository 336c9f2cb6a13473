package kernel

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// errImprecise is for an undefined value that the encoder could not rule out, and the
// evaluator does not reach. Run tries once more with an exact encoding.
var errImprecise error = diag.Errorf(diag.Limit, diag.Pos{},
	"cannot tell whether an undefined value is reached: a recursion goes deeper than was unrolled, or a quantifier's order matters")

// IsImprecise reports whether Run would meet the error by trying once more.
func IsImprecise(err error) bool { return errors.Is(err, errImprecise) }

func disagreement(format string, args ...any) error {
	return diag.Errorf(diag.System, diag.Pos{}, "the evaluator rejects the solver's counterexample: "+format+"; please report this", args...)
}

// Counterexample gives a small, replayed trace for an obligation that fails. If it is an
// undefined value that is reached, the error is the evaluator's, and comes with the trace.
func (c *Check) Counterexample(o *Obligation) (*tla.Trace, error) {
	states, err := c.Witness(o)
	if err != nil {
		return nil, err
	}
	defer since(&c.Result.Stats.Replay, time.Now())
	// A mirror image with the first names reads better. The replay decides whether it is one.
	if tidy := c.Encoder.Symmetry.Earliest(states); tidy != nil && !o.Undefined {
		if trace, err := o.Confirm(tidy); err == nil {
			return trace, nil
		}
	}
	trace, err := o.Confirm(states)
	switch {
	case o.Undefined && err == nil && c.Encoder.Approximate:
		return nil, errImprecise
	case o.Undefined && err == nil:
		return nil, disagreement("it reaches no undefined value in %s", o.name())
	}
	return trace, err
}

// Witness gives the shrunk states of a failing case, not yet replayed.
func (c *Check) Witness(o *Obligation) ([]value.State, error) {
	defer since(&c.Result.Stats.Solve, time.Now())
	c.Progress("counterexample", 0, 1)
	q, a := c.caseQuery("", o, o.failing), o.model
	if a == nil {
		var err error
		q.Repeatable = true
		if a, err = c.Decider.Solve(c.Ctx, q); err != nil {
			return nil, err
		}
	}
	if a == nil {
		return nil, diag.Errorf(diag.System, diag.Pos{}, "the solver gave two answers to the query %s", o.name())
	}
	k := o.failing[slices.IndexFunc(o.failing, func(k Case) bool { return a.Holds(k.When) })]
	first, details := c.Encoder.Weight(k.States[0])
	last, _ := c.Encoder.Weight(k.States[len(k.States)-1])
	if o.Deep {
		last = nil // each query is as hard as the search itself
	}
	a, err := c.Decider.Shrink(c.Ctx, c.Encoder.Circuit, q.With(k.When), a, first, last, details)
	if err != nil {
		return nil, err
	}
	return c.decode(k, a), nil
}

func (c *Check) decode(k Case, a *circuit.Assignment) []value.State {
	states := make([]value.State, len(k.States))
	for i, s := range k.States {
		states[i] = c.Encoder.Decode(s, a)
	}
	return states
}

// Report makes a failed obligation's counterexample the Result's. The error is the evaluator's
// if the obligation is that nothing undefined is reached.
func (c *Check) Report(o *Obligation) error {
	trace, err := c.Counterexample(o)
	if c.Result.Trace = trace; err == nil {
		c.Result.Verdict = tla.Violated
	}
	return err
}

// Premises are what a trace must satisfy to be a counterexample.
type Premises struct {
	Reachable bool            // the first state satisfies Init
	Always    []model.Formula // every state does these
	Before    []model.Formula // every state but the last does these
	Action    string          // if set, the last step is of this action
}

// Replay has the evaluator check that the states are a behaviour that satisfies the premises.
func (c *Check) Replay(p Premises, states []value.State) (*tla.Trace, error) {
	trace, err := evidence.TraceEndingWith(c.Eval, c.Model, states, p.Action)
	if err != nil {
		return nil, err
	}
	trace.Reachable = p.Reachable
	if p.Reachable {
		if err := c.Require([]model.Formula{{Name: "Init", Expr: c.Model.Init}}, states[0], nil); err != nil {
			return trace, err
		}
	}
	for i, s := range states {
		required := p.Always
		if i < len(states)-1 {
			required = slices.Concat(p.Before, required)
		}
		if err := c.Require(required, s, nil); err != nil {
			return trace, err
		}
	}
	return trace, nil
}

// Require is an error unless the evaluator finds the formulas true.
func (c *Check) Require(formulas []model.Formula, cur, next value.State) error {
	for _, f := range formulas {
		if holds, err := c.Eval.Holds(f.Expr, cur, next); err != nil {
			return err
		} else if !holds {
			return disagreement("it does not satisfy %s", f.Name)
		}
	}
	return nil
}

// Refutes has the evaluator check that the goal is false at the end of the trace, and say why.
func (c *Check) Refutes(trace *tla.Trace, g Goal) error {
	cur, next := Ends(g, evidence.States(trace))
	trace.Conjunct = g.Name
	holds, err := c.Eval.Holds(g.Expr, cur, next)
	if err != nil {
		return err
	}
	if holds {
		return disagreement("it satisfies %s", g.Name)
	}
	// The verdict stands without its explanation, should that pass a limit.
	if trace.Why, err = c.Eval.Why(g.Expr, cur, next); err == nil && g.Scope == EveryStep && isBoxAction(g.Expr) {
		trace.Abstract, err = evidence.Abstraction(c.Eval, g.Expr, cur, next)
	}
	if err != nil {
		c.Warn("The counterexample could not be explained: %v.", err)
	}
	return c.Ctx.Err()
}

func isBoxAction(e *ir.Expr) bool {
	switch {
	case e.Op == ir.Forall:
		return isBoxAction(e.Args[1])
	case e.CanOpen():
		return isBoxAction(e.Def.Body)
	}
	return e.Op == ir.BoxAction
}

// Violation is the Confirm of an obligation that a goal holds.
func (c *Check) Violation(p Premises, g Goal) func([]value.State) (*tla.Trace, error) {
	return func(states []value.State) (*tla.Trace, error) {
		trace, err := c.Replay(p, states)
		if err != nil {
			return trace, err
		}
		return trace, c.Refutes(trace, g)
	}
}

// Reaches is the Confirm of an obligation that nothing is undefined. Once the trace is
// replayed, probe evaluates what may be.
func (c *Check) Reaches(p Premises, probe func(states []value.State) error) func([]value.State) (*tla.Trace, error) {
	return func(states []value.State) (*tla.Trace, error) {
		trace, err := c.Replay(p, states)
		if err != nil {
			return trace, err
		}
		return trace, probe(states)
	}
}

// ProbeGoals evaluates the goals at the end of the states, and gives the first error.
func (c *Check) ProbeGoals(goals []Goal) func([]value.State) error {
	return func(states []value.State) error {
		var first error
		for _, g := range goals {
			if g.AppliesAfter(len(states) - 1) {
				cur, next := Ends(g, states)
				_, err := c.Eval.Holds(g.Expr, cur, next)
				first = cmp.Or(first, err)
			}
		}
		return first
	}
}

// ProbeAction takes every step of an action from the last of the states.
func (c *Check) ProbeAction(action *ir.Expr) func([]value.State) error {
	return func(states []value.State) error {
		return c.Eval.Successors(action, states[len(states)-1], func(value.State) bool { return true })
	}
}
