package cycles

import "slices"

// A condition says which marks a cycle must have and which it must lack.
type condition struct {
	op   operator // and, or, infinitely or finitely
	mark int
	args []*condition
}

// conditionOf translates a formula that isLimit.
func (p *product) conditionOf(f *Formula) *condition {
	if f.op == and || f.op == or {
		args := make([]*condition, len(f.args))
		for i, arg := range f.args {
			args[i] = p.conditionOf(arg)
		}
		return join(f.op, args)
	}
	c, step := &condition{op: infinitely, mark: len(p.marked)}, f.args[0].args[0]
	if f.op == eventually {
		c.op, step = finitely, Not(step)
	}
	p.marked = append(p.marked, step)
	return c
}

func join(op operator, args []*condition) *condition {
	c := &condition{op: op}
	for _, arg := range args {
		switch {
		case arg.op == op:
			c.args = append(c.args, arg.args...)
		case arg.op == and+or-op && len(arg.args) == 0:
			return arg
		default:
			c.args = append(c.args, arg)
		}
	}
	if len(c.args) == 1 {
		return c.args[0]
	}
	return c
}

func truth(holds bool) *condition {
	if holds {
		return &condition{op: and}
	}
	return &condition{op: or}
}

// holds reports whether c is true if a cycle has the marks present, and lacks all but those unavoided.
func (c *condition) holds(present, unavoided Bits) bool {
	switch c.op {
	case infinitely:
		return present.Has(c.mark)
	case finitely:
		return !unavoided.Has(c.mark)
	}
	decisive := c.op == or
	for _, arg := range c.args {
		if arg.holds(present, unavoided) == decisive {
			return decisive
		}
	}
	return !decisive
}

// replace gives c with each leaf as change makes it.
func (c *condition) replace(change func(leaf *condition) *condition) *condition {
	if c.op != and && c.op != or {
		return change(c)
	}
	args := make([]*condition, len(c.args))
	for i, arg := range c.args {
		args[i] = arg.replace(change)
	}
	return join(c.op, args)
}

// forbidden lists the marks that no cycle may have, by the conjuncts of c.
func (c *condition) forbidden() (marks Bits) {
	for _, part := range append([]*condition{c}, c.args...) {
		if part.op == finitely {
			marks.Add(part.mark)
		}
	}
	return marks
}

// someAvoided gives a mark that c may want a cycle to lack, or -1.
func (c *condition) someAvoided() int {
	if c.op == finitely {
		return c.mark
	}
	for _, arg := range c.args {
		if mark := arg.someAvoided(); mark >= 0 {
			return mark
		}
	}
	return -1
}

// needed lists enough marks for c, which holds of a cycle with all those present.
func (c *condition) needed(present Bits) (marks []int) {
	switch c.op {
	case infinitely:
		return []int{c.mark}
	case or:
		return c.args[slices.IndexFunc(c.args, func(arg *condition) bool { return arg.holds(present, present) })].needed(present)
	}
	for _, arg := range c.args {
		marks = append(marks, arg.needed(present)...)
	}
	return marks
}
