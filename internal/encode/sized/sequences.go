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
		items := e.Items(first)
		if len(items) == 0 {
			return e.Wrong()
		}
		e.Fail(items[0].On.Not())
		return e.Sequence(items[1:])
	case ir.SubSeq:
		return e.SubSeq(e.Items(first), e.AsInt(e.eval(n.args[1], env)), e.AsInt(e.eval(n.args[2], env)))
	}
	kept := e.Sequence(nil)
	for _, item := range e.Items(first) {
		on := e.And(item.On, e.truthUnder(item.On, n.args[1], env.with(n.Bound, item.V)))
		kept = e.Concat(e.Items(kept), []part{{On: on, V: item.V}})
	}
	return kept
}
