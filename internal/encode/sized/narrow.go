package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// narrow drops the elements of a binder's set that its leading conditions x.f = c rule out,
// which is how messages are joined without trying every pair. It keeps every element for
// which those conditions are undefined.
func (e *Encoder) narrow(set *val, binder *node, env *binding) *val {
	if len(e.parts(set)) < tuning.NarrowFrom || e.opts.NoReduce {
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
	if !n.settled(c) || mayPrime(c.uses, n.env) && (n.next == nil || slices.Contains(n.next, nil)) || !n.attempt(func() {
		if n.apart(func() { v = n.eval(c, n.env) }) != no {
			v = nil
		}
	}) || v == nil || v.known == nil {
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
		if v == n.falseVal {
			n.set = n.emptySet
		}
		return v == n.trueVal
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
	index := n.index(n.set, field)
	if !index.total || (index.sorts|wanted.sorts())&^(1<<modelKind|wanted.sorts()) != 0 && wanted.kind != modelKind {
		return false
	}
	n.set = n.group(index, wanted)
	return true
}

// fieldIndex sorts the known elements of a set by one field.
type fieldIndex struct {
	total  bool  // every known element has the field
	sorts  uint8 // of the field's values
	parts  map[*val][]part
	groups map[*val]*val
	rest   []part
	field  *val
}

func (e *Encoder) index(set, field *val) *fieldIndex {
	index := e.indexes[[2]*val{set, field}]
	if index != nil {
		return index
	}
	index = &fieldIndex{total: true, parts: map[*val][]part{}, groups: map[*val]*val{}, rest: set.rest, field: field}
	for _, p := range e.parts(set) {
		var c *part
		if p.v.kind == funcKind {
			c = e.cellAt(p.v, field)
		}
		if c == nil {
			index.total = false
			break
		}
		index.sorts |= c.v.sorts()
		index.parts[c.v] = append(index.parts[c.v], p)
	}
	for _, p := range set.rest {
		if c := e.sureField(p.v, field); c == nil {
			index.total = false
		} else {
			index.sorts |= c.sorts()
		}
	}
	e.indexes[[2]*val{set, field}] = index
	return index
}

// sureField gives the field of a function that always has it, and nil otherwise.
func (e *Encoder) sureField(v, field *val) *val {
	if v.kind == funcKind {
		if c := e.cellAt(v, field); c != nil && c.on == yes {
			return c.v
		}
	}
	return nil
}

// group is the elements whose field may have the wanted value.
func (e *Encoder) group(index *fieldIndex, wanted *val) *val {
	set := index.groups[wanted]
	if set == nil {
		var rest []part
		for _, p := range index.rest {
			if on := e.And(p.on, e.equal(e.sureField(p.v, index.field), wanted)); on != no {
				rest = append(rest, part{on: on, v: p.v})
			}
		}
		set = e.sortedSet(index.parts[wanted], rest)
		index.groups[wanted] = set
	}
	return set
}
