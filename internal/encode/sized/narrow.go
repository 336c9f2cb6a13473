package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// narrow drops the elements of a binder's set that its leading conditions x.f = c rule out,
// which is how messages are joined without trying every pair. It keeps every element for
// which those conditions are undefined.
func (e *Encoder) narrow(set *val, binder *node, env *binding) *val {
	if len(e.Parts(set)) < tuning.NarrowFrom || e.NoReduce {
		return set
	}
	condition := binder.args[1]
	var inner []*ir.Bound
	if binder.Op == ir.Forall {
		// In \A x \in S : \A y \in S : G => ..., G rules x out whatever y is.
		for condition.Op == ir.Forall && condition.Args[0].Op == ir.Var && condition.Args[0].Var == binder.Args[0].Var {
			inner, condition = append(inner, condition.Bound), condition.args[1]
		}
		if condition.Op != ir.Implies {
			return set
		}
		condition = condition.args[0]
	}
	n := narrowing{e, set, binder.Bound, inner, env}
	n.apply(condition)
	return n.set
}

type narrowing struct {
	*Encoder
	set   *val
	x     *ir.Bound
	inner []*ir.Bound // bound after x, so not yet in env
	env   *binding
}

func (n *narrowing) settled(c *node) bool {
	return !c.mentions(n.x) && !slices.ContainsFunc(n.inner, c.mentions)
}

// peek gives the value of c if that is known, is defined, and does not depend on x.
func (n *narrowing) peek(c *node) *val {
	var v *val
	if !n.settled(c) || mayPrime(c.uses, n.env) && (n.next == nil || slices.Contains(n.next, nil)) || !n.Attempt(func() {
		if n.Apart(func() { v = n.eval(c, n.env) }) != no {
			v = nil
		}
	}) || v == nil || v.Known == nil {
		return nil
	}
	return v
}

// apply narrows by one condition, and reports whether the next may be looked at.
func (n *narrowing) apply(c *node) bool {
	if c.Op == ir.And {
		return !slices.ContainsFunc(c.args, func(a *node) bool { return !n.apply(a) })
	}
	if n.settled(c) {
		v := n.peek(c)
		if v == n.FalseVal {
			n.set = n.EmptySet
		}
		return v == n.TrueVal
	}
	if c.Op != ir.Eq {
		return false
	}
	field, other := c.args[0].fieldOf(n.x), c.args[1]
	if field == nil {
		field, other = c.args[1].fieldOf(n.x), c.args[0]
	}
	if field == nil {
		return false
	}
	wanted := n.peek(other)
	if wanted == nil {
		return false
	}
	index := n.Index(n.set, field)
	if !index.Total || (index.Sorts|wanted.Sorts())&^(1<<symbolic.ModelKind|wanted.Sorts()) != 0 && wanted.Kind != symbolic.ModelKind {
		return false
	}
	n.set = n.Group(index, wanted)
	return true
}
