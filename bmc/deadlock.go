package bmc

import (
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// canStep claims that a step can be taken from the end of the path. As in TLC, a state outside
// the constraints is no deadlock, and the invariants come first.
func canStep(c *kernel.Check, p *kernel.Path, invariants []model.Formula) []*kernel.Obligation {
	if pastLevel(c, len(p.States)-1) {
		return nil
	}
	enabled := ir.New(ir.Enabled, c.Model.Next.Pos, c.Model.Next)
	claims := p.Claims([]kernel.Goal{{Formula: model.Formula{Name: kernel.NoDeadlock, Expr: enabled}}})
	for _, o := range claims {
		o.Assumed = append(o.Assumed, p.Onward(), c.Conjunction(invariants, p.States[len(p.States)-1], nil).Holds)
		if o.Undefined {
			o.Confirm = c.Reaches(p.Premises(), c.ProbeAction(c.Model.Next))
		}
	}
	return claims
}

// pastLevel reports whether a state after so many steps is outside a constraint on TLCGet("level").
func pastLevel(c *kernel.Check, steps int) bool {
	allowed, err := c.Eval.Depth(steps + 1)
	return err == nil && allowed <= steps
}
