package symbolic

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Draw makes a value of new inputs that can be any element of the set. It may be other
// values too, so the caller asserts membership.
func (e *Algebra) Draw(set *Val) *Val {
	e.Poll()
	l := set.Lazy
	if l == nil || l.Form == ir.Map || l.Form == ir.Range && l.Size <= maxIntOptions || l.Form == ir.Union && l.Size <= tuning.SmallSet {
		return e.DrawAmong(e.Every(e.cover(set)), func(v *Val) *Val { return v })
	}
	switch l.Form {
	case ir.Nat, ir.Int, ir.Range:
		return e.fromTerm(e.IntInput())
	case ir.Union:
		sets := make([]Part, len(l.Args))
		for i, a := range l.Args {
			sets[i].V = a
		}
		return e.DrawAmong(sets, e.Draw)
	case ir.Filter, ir.Intersect, ir.Minus:
		return e.Draw(l.Args[0])
	case ir.Powerset:
		return e.drawSubset(l.Family.Base)
	case ir.SeqSet:
		return e.Sequence(e.drawSome(l.Args[0], l))
	case ir.Strings, ir.Universe:
		e.Refuse(diag.Unsupported, "%s ranges over an infinite set that is not one of integers; use a finite one", e.Pos.Brief())
	}
	cells := e.signature(l)
	for i, c := range cells {
		cells[i].V = e.Draw(c.V)
	}
	return e.Function(cells, false)
}

// DrawAmong makes a free choice among what of makes of each option.
func (e *Algebra) DrawAmong(options []Part, of func(*Val) *Val) *Val {
	if len(options) == 0 {
		return e.Undefined
	}
	picked := make([]Part, len(options))
	for i, on := range e.OneOf(len(options)) {
		picked[i] = Part{On: on, V: of(options[i].V)}
	}
	return e.Merge(picked)
}

func (e *Algebra) drawSubset(base *Val) *Val {
	if size := e.SizeOf(base); size > MaxElements || e.PreferSlots && (size > tuning.MostBits || size > tuning.MostNestedBits && nests(base)) {
		return e.SetOf(e.drawSome(base, base.Lazy))
	}
	elements := e.Every(e.cover(base))
	members := make([]Part, len(elements))
	e.Widest = max(e.Widest, len(elements))
	for i, on := range e.Inputs(len(members)) {
		members[i] = Part{On: on, V: elements[i].V}
	}
	return e.SetOf(members)
}

// drawSome draws up to Options.Bound items, for a collection that has no bound of its own.
func (e *Algebra) drawSome(from *Val, unbounded *Lazy) []Part {
	if e.Bound <= 0 {
		pos := e.Pos
		if unbounded != nil && unbounded.Origin != nil && !unbounded.isBasic() {
			pos = &unbounded.Origin.Pos
		}
		if size := e.SizeOf(from); unbounded == nil || unbounded.Form != ir.SeqSet && !math.IsInf(size, 1) {
			e.tooLarge(pos, size)
		}
		panic(diag.Errorf(diag.Unsupported, *pos,
			"%s allows sets or sequences of any size; give --bound N to check those of up to N items", pos.Brief()))
	}
	e.Bounded = true
	items, on := make([]Part, e.Bound), yes
	for i := range items {
		on = e.And(on, e.Input())
		items[i] = Part{On: on, V: e.Draw(from)}
	}
	return items
}

// cover lists a set, or a larger one where a condition on its elements is not always defined.
// That is no fault until the condition is put to an element that was drawn.
func (e *Algebra) cover(set *Val) (listed *Val) {
	reads := e.EarlyReads
	err := e.Apart(func() { listed = e.Listed(set) })
	if err == no {
		return listed
	}
	switch l := set.Lazy; l.Form {
	case ir.Filter, ir.Intersect, ir.Minus:
		e.EarlyReads = reads
		return e.cover(l.Args[0])
	case ir.Union:
		e.EarlyReads = reads
		sets := make([]Part, len(l.Args))
		for i, a := range l.Args {
			sets[i] = Part{On: l.ons[i], V: e.cover(a)}
		}
		return e.unionOf(sets)
	}
	e.Fail(err)
	return listed
}

// nests reports whether the elements of a set may hold sets, sequences or functions of their own.
func nests(set *Val) bool {
	l := set.Lazy
	return l != nil && (l.Form == ir.Powerset || l.Form == ir.SeqSet || l.Form == ir.FuncSet || slices.ContainsFunc(l.Args, nests))
}
