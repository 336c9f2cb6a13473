package kernel

import (
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/tla"
)

// assumptionsHold checks each ASSUME, and reports whether the check may go on.
func (c *Check) assumptionsHold() (bool, error) {
	for _, a := range c.Model.Assumptions {
		holds, err := c.assumed(a)
		kind := diag.KindOf(err)
		switch {
		case err != nil && c.Ctx.Err() == nil && (kind == diag.Unsupported || kind == diag.Limit || c.Model.IgnoreAssumptions):
			c.Warn("The assumption %s was not checked: %v.", a.Name, err)
		case err != nil:
			return false, err
		case holds:
			c.Assumptions = append(c.Assumptions, a)
		case c.Model.IgnoreAssumptions:
			c.Warn("The assumption %s is false, and was ignored.", a.Name)
		default:
			place := evidence.Place(a.Expr.Unfold().Pos)
			c.Result.Place = &place
			c.Conclude(tla.Assumption, "the assumption %s is false at these sizes; change them, or go on with --ignore-assumptions", a.Name)
			return false, nil
		}
	}
	return true, nil
}

// assumed asks the encoder first, which can tell that large quorums meet without listing
// them. Anything but a plain "true" is the evaluator's to settle.
func (c *Check) assumed(a model.Formula) (bool, error) {
	var truth sized.Truth
	err := func() (err error) {
		defer diag.Catch(&err)
		opts := c.Encode
		opts.NoReduce = false
		truth = sized.New(c.Ctx, c.Model, opts).Formula(a.Expr, nil, nil)
		return nil
	}()
	if err == nil && truth == (sized.Truth{Holds: circuit.True, Undefined: circuit.False}) {
		return true, nil
	}
	holds, evalErr := c.Eval.Holds(a.Expr, nil, nil)
	if err == nil && truth == (sized.Truth{}) && diag.KindOf(evalErr) == diag.Limit && c.Ctx.Err() == nil {
		return false, nil
	}
	return holds, evalErr
}
