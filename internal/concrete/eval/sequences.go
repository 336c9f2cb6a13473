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
	if first.Kind() == value.String && e.Op != ir.SelectSeq {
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
	case ir.Tail, ir.SubSeq:
		from, to := ev.slice(e, first, len(items), s)
		return value.NewTuple(items[from:to]...)
	}
	return value.NewTuple(keep(items, func(x *value.Value) bool { return ev.truth(e.Args[1], s.with(e.Bound, x)) })...)
}

// slice gives the offsets between which Tail or SubSeq takes the items of whole.
func (ev *Evaluator) slice(e *ir.Expr, whole val, length int, s scope) (int, int) {
	if e.Op == ir.Tail {
		if length == 0 {
			panic(undefined(e, "the sequence is empty"))
		}
		return 1, length
	}
	from, to := ev.integer(e.Args[1], s), ev.integer(e.Args[2], s)
	if from > to {
		return 0, 0
	}
	if from < 1 || to > int64(length) {
		panic(undefined(e, "%d..%d is not within the domain of %s", from, to, show(whole)))
	}
	return int(from - 1), int(to)
}

// text is an operator on sequences, with a string as its first operand.
func (ev *Evaluator) text(e *ir.Expr, first string, s scope) *value.Value {
	switch e.Op {
	case ir.Len:
		return value.NewInt(int64(utf8.RuneCountInString(first)))
	case ir.Tail, ir.SubSeq:
		letters := []rune(first)
		from, to := ev.slice(e, value.NewString(first), len(letters), s)
		return value.NewString(string(letters[from:to]))
	}
	second := ev.force(ev.operand(value.String, e.Args[1], s)).Text()
	if len(first)+len(second) > MaxElements {
		panic(tooLarge(e))
	}
	return value.NewString(first + second)
}

func (ev *Evaluator) toString(e *ir.Expr, s scope) *value.Value {
	v := ev.value(e.Args[0], s)
	if v.Size() > MaxElements {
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
