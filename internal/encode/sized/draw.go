package sized

import (
	"math"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// draw makes a value of new inputs that can be any element of the set. It may be other
// values too, so the caller asserts membership.
func (e *Encoder) draw(set *val) *val {
	e.poll()
	l := set.lazy
	if l == nil || l.form == ir.Map || l.form == ir.Range && l.size <= maxIntOptions || l.form == ir.Union && l.size <= tuning.SmallSet {
		return e.drawAmong(e.every(e.cover(set)), func(v *val) *val { return v })
	}
	switch l.form {
	case ir.Nat, ir.Int, ir.Range:
		return e.fromTerm(e.IntInput())
	case ir.Union:
		sets := make([]part, len(l.args))
		for i, a := range l.args {
			sets[i].v = a
		}
		return e.drawAmong(sets, e.draw)
	case ir.Filter, ir.Intersect, ir.Minus:
		return e.draw(l.args[0])
	case ir.Powerset:
		return e.drawSubset(l.family.base)
	case ir.SeqSet:
		return e.sequence(e.drawSome(l.args[0], l))
	case ir.Strings, ir.Universe:
		e.refuse(diag.Unsupported, "%s ranges over an infinite set that is not one of integers; use a finite one", e.pos.Brief())
	}
	cells := e.signature(l)
	for i, c := range cells {
		cells[i].v = e.draw(c.v)
	}
	return e.function(cells, false)
}

func (e *Encoder) drawAmong(options []part, of func(*val) *val) *val {
	if len(options) == 0 {
		return e.undefined
	}
	picked := make([]part, len(options))
	for i, on := range e.OneOf(len(options)) {
		picked[i] = part{on: on, v: of(options[i].v)}
	}
	return e.merge(picked)
}

func (e *Encoder) drawSubset(base *val) *val {
	if e.sizeOf(base) > MaxElements {
		return e.setOf(e.drawSome(base, base.lazy))
	}
	elements := e.every(e.cover(base))
	members := make([]part, len(elements))
	for i, on := range e.Inputs(len(members)) {
		members[i] = part{on: on, v: elements[i].v}
	}
	return e.setOf(members)
}

// drawSome draws up to Options.Bound items, for a collection that has no bound of its own.
func (e *Encoder) drawSome(from *val, unbounded *lazy) []part {
	if e.opts.Bound <= 0 {
		pos := e.pos
		if unbounded != nil && unbounded.origin != nil && !unbounded.isBasic() {
			pos = &unbounded.origin.Pos
		}
		if size := e.sizeOf(from); unbounded == nil || unbounded.form != ir.SeqSet && !math.IsInf(size, 1) {
			e.tooLarge(pos, size)
		}
		panic(diag.Errorf(diag.Unsupported, *pos,
			"%s allows sets or sequences of any size; give --bound N to check those of up to N items", pos.Brief()))
	}
	e.Bounded = true
	items, on := make([]part, e.opts.Bound), yes
	for i := range items {
		on = e.And(on, e.Input())
		items[i] = part{on: on, v: e.draw(from)}
	}
	return items
}

// cover lists a set, or a larger one where a condition on its elements is not always defined.
// That is no fault until the condition is put to an element that was drawn.
func (e *Encoder) cover(set *val) (listed *val) {
	reads := e.earlyReads
	err := e.apart(func() { listed = e.listed(set) })
	if err == no {
		return listed
	}
	switch l := set.lazy; l.form {
	case ir.Filter, ir.Intersect, ir.Minus:
		e.earlyReads = reads
		return e.cover(l.args[0])
	case ir.Union:
		e.earlyReads = reads
		sets := make([]part, len(l.args))
		for i, a := range l.args {
			sets[i] = part{on: l.ons[i], v: e.cover(a)}
		}
		return e.unionOf(sets)
	}
	e.fail(err)
	return listed
}
