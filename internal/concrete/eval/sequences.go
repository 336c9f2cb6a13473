package eval

import (
	"slices"
	"unicode/utf8"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// items gives the items of v, the value of e, which must be a sequence.
func (ev *Evaluator) items(e *ir.Expr, v val) []*value.Value {
	if v.Kind() == value.Func {
		if f := ev.force(v); f.IsTuple() {
			return f.Vals()
		}
	}
	panic(wrongKind(e, "a sequence", v))
}

func (ev *Evaluator) sequence(e *ir.Expr, s scope) *value.Value {
	first := ev.eval(e.Args[0], s)
	if first.Kind() == value.String && (e.Op == ir.Len || e.Op == ir.Concat) {
		return ev.text(e, ev.force(first).Text(), s)
	}
	items := ev.items(e.Args[0], first)
	switch e.Op {
	case ir.Len:
		return value.NewInt(int64(len(items)))
	case ir.Concat:
		more := ev.items(e.Args[1], ev.eval(e.Args[1], s))
		if len(items)+len(more) > MaxElements {
			panic(tooLarge(e))
		}
		return value.NewTuple(slices.Concat(items, more)...)
	case ir.Tail:
		if len(items) == 0 {
			panic(undefined(e, "the sequence is empty"))
		}
		return value.NewTuple(items[1:]...)
	case ir.SubSeq:
		from, to := ev.integer(e.Args[1], s), ev.integer(e.Args[2], s)
		if from > to {
			return value.NewTuple()
		}
		if from < 1 || to > int64(len(items)) {
			panic(undefined(e, "%d..%d is not within the domain of %s", from, to, show(first)))
		}
		return value.NewTuple(items[from-1 : to]...)
	}
	return value.NewTuple(keep(items, func(x *value.Value) bool { return ev.truth(e.Args[1], s.with(e.Bound, x)) })...)
}

// text is Len or Concat with a string as its first operand.
func (ev *Evaluator) text(e *ir.Expr, first string, s scope) *value.Value {
	if e.Op == ir.Len {
		return value.NewInt(int64(utf8.RuneCountInString(first)))
	}
	second := ev.force(ev.operand(value.String, e.Args[1], s)).Text()
	if len(first)+len(second) > MaxElements {
		panic(tooLarge(e))
	}
	return value.NewString(first + second)
}

func (ev *Evaluator) toString(e *ir.Expr, s scope) *value.Value {
	v := ev.value(e.Args[0], s)
	if room := MaxElements; !fits(v, &room) {
		panic(tooLarge(e))
	}
	return value.NewString(v.String())
}

func keep(vs []*value.Value, wanted func(*value.Value) bool) []*value.Value {
	var kept []*value.Value
	for _, v := range vs {
		if wanted(v) {
			kept = append(kept, v)
		}
	}
	return kept
}
