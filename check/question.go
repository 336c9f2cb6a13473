package check

import (
	"context"
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/tla"
)

// question is the options, and the model whose claims are those that they ask for.
type question struct {
	Options
	model *model.Model
}

// pose gives the check's model with the claims that were asked for. So are its variants.
func (q *question) pose(c *kernel.Check) (_ *model.Model, err error) {
	m := *c.Model
	if len(q.Invariants)+len(q.Properties) > 0 {
		if m.Invariants, err = c.Parse("--inv", ir.StateLevel, q.Invariants...); err != nil {
			return nil, err
		}
		if m.Properties, err = c.Parse("--property", ir.TemporalLevel, q.Properties...); err != nil {
			return nil, err
		}
		for _, f := range m.Properties {
			if err := model.Decompose(f.Expr).RefuseActions("a property"); err != nil {
				return nil, err
			}
		}
	}
	if m.DeadlockFree = m.DeadlockFree && !q.NoDeadlock; len(m.Invariants)+len(m.Properties) > 0 || q.AllSizes {
		err = c.NeedBehaviour()
	}
	reload := m.Reload
	m.Reload = func(v model.Variant) (*model.Model, error) {
		again, err := reload(v)
		if err != nil {
			return nil, err
		}
		return q.pose(&kernel.Check{Model: again})
	}
	return &m, err
}

// doubtProofs makes the outcomes vacuous if proofs have settled them all, and the constraints admit
// no initial state. Explicit search says the same, and a proof does not notice.
func (q *question) doubtProofs(ctx context.Context, outcomes []portfolio.Outcome) {
	if len(q.model.Constraints) == 0 || slices.ContainsFunc(outcomes, func(o portfolio.Outcome) bool { return o.Verdict != tla.Holds || o.States > 0 }) {
		return
	}
	empty := false
	// If this fails, the claims still hold.
	_, _ = kernel.Run(ctx, portfolio.Public(q.model), q.Solver, q.Encode, func(c *kernel.Check) error {
		path, err := c.Begin(nil, true)
		if path == nil {
			return err
		}
		steps, depthErr := c.Eval.Depth(1)
		starts, err := c.Possible(append(path.Holds, path.Onward())...)
		empty = err == nil && depthErr == nil && (steps == 0 || !starts)
		return err
	})
	for i := 0; empty && i < len(outcomes); i++ {
		outcomes[i].Verdict = tla.Vacuous
	}
}

// assumed states the verdict on the assumptions, none of which was found false.
func (q *question) assumed(c *kernel.Check, r *Result) {
	m, checked := q.model, len(c.Assumptions)
	row := Claim{Kind: "assumptions", Name: "ASSUME", Verdict: tla.Holds, Engine: "evaluator", Evidence: diag.Count(checked, "assumption")}
	if checked < len(m.Assumptions) {
		row.Verdict, row.Evidence = tla.Unknown, fmt.Sprintf("%d of %d were found true", checked, len(m.Assumptions))
	}
	if len(m.Assumptions) > 0 {
		r.Claims = []Claim{row}
	}
	for _, name := range m.Postconditions {
		c.Warn("The configuration's POSTCONDITION %s was not checked: it is about TLC's own search.", name)
	}
	if limits := slices.Concat(m.Constraints, m.ActionConstraints); len(limits) > 0 && m.Init != nil {
		c.Result.Bounds = append(c.Result.Bounds, tla.Setting{Name: "constraint", Value: kernel.Names(limits)})
	}
	switch {
	case m.Init != nil:
		c.Conclude(tla.Holds, "the assumptions hold")
	case row.Verdict != tla.Holds && !m.IgnoreAssumptions:
		c.Conclude(tla.Unknown, "there is no behaviour to check, and of the assumptions only %s", row.Evidence)
	case len(m.Vars) > 0:
		c.Warn("%s has variables, but no behaviour was named, so no state was checked; give --spec, or --init and --next.", m.Name)
		fallthrough
	default:
		c.Conclude(tla.Holds, "there is no behaviour to check, only %s", diag.Count(checked, "assumption"))
	}
}
