package sized

import (
	"unicode/utf8"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

func (e *Encoder) sequenceOperator(n *node, env *binding) *val {
	first := e.eval(n.args[0], env)
	switch n.Op {
	case ir.SeqSet:
		return e.Constructed(n.Expr, []*val{e.AsSet(first)})
	case ir.Len:
		return e.StringOr(first, func(s string) *val { return e.Integer(utf8.RuneCountInString(s)) }, e.Length)
	case ir.Concat:
		second := e.eval(n.args[1], env)
		return e.StringOr(first, func(s string) *val {
			return e.Across(e.Only(second, symbolic.StringKind), func(t *val) *val { return e.Constant(value.NewString(s + t.Known.Text())) })
		}, func(items []part) *val { return e.Concat(items, e.Items(second)) })
	case ir.Tail:
		return e.StringOr(first, func(s string) *val {
			if s == "" {
				return e.Wrong()
			}
			return e.Constant(value.NewString(string([]rune(s)[1:])))
		}, e.tail)
	case ir.SubSeq:
		from, to := e.AsInt(e.eval(n.args[1], env)), e.AsInt(e.eval(n.args[2], env))
		return e.StringOr(first, func(s string) *val { return e.substring([]rune(s), from, to) }, func(items []part) *val { return e.SubSeq(items, from, to) })
	}
	kept := e.Sequence(nil)
	for _, item := range e.Items(first) {
		on := e.And(item.On, e.truthUnder(item.On, n.args[1], env.with(n.Bound, item.V)))
		kept = e.Concat(e.Items(kept), []part{{On: on, V: item.V}})
	}
	return kept
}

func (e *Encoder) tail(items []part) *val {
	if len(items) == 0 {
		return e.Wrong()
	}
	e.Fail(items[0].On.Not())
	return e.Sequence(items[1:])
}

// substring is a choice among the stretches that the two ends may name.
func (e *Encoder) substring(letters []rune, from, to *val) *val {
	empty := e.Precedes(to, from)
	e.Fail(e.And(empty.Not(), e.Or(e.Precedes(from, e.Integer(1)), e.Precedes(e.Integer(len(letters)), to))))
	options := []part{{On: empty, V: e.Constant(value.NewString(""))}}
	for i := range letters {
		starts := e.Equal(from, e.Integer(i+1))
		for j := i + 1; j <= len(letters) && starts != no; j++ {
			if on := e.And(starts, e.Equal(to, e.Integer(j))); on != no {
				options = append(options, part{On: on, V: e.Constant(value.NewString(string(letters[i:j])))})
			}
		}
	}
	return e.Merge(options)
}
