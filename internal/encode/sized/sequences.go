package sized

import (
	"slices"
	"unicode/utf8"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

func (e *Encoder) sequenceOperator(n *node, env *binding) *val {
	first := e.eval(n.args[0], env)
	switch n.Op {
	case ir.SeqSet:
		return e.constructed(n, []*val{e.asSet(first)})
	case ir.Len:
		return e.stringOr(first, func(s string) *val { return e.integer(utf8.RuneCountInString(s)) }, e.length)
	case ir.Concat:
		second := e.eval(n.args[1], env)
		return e.stringOr(first, func(s string) *val {
			return e.across(e.only(second, stringKind), func(t *val) *val { return e.constant(value.NewString(s + t.known.Text())) })
		}, func(items []part) *val { return e.concat(items, e.items(second)) })
	case ir.Tail:
		items := e.items(first)
		if len(items) == 0 {
			return e.wrong()
		}
		e.fail(items[0].on.Not())
		return e.sequence(items[1:])
	case ir.SubSeq:
		return e.subSeq(e.items(first), e.asInt(e.eval(n.args[1], env)), e.asInt(e.eval(n.args[2], env)))
	}
	kept := e.sequence(nil)
	for _, item := range e.items(first) {
		on := e.And(item.on, e.truthUnder(item.on, n.args[1], env.with(n.Bound, item.v)))
		kept = e.concat(e.items(kept), []part{{on: on, v: item.v}})
	}
	return kept
}

// stringOr applies an operator that takes a string as well as a sequence.
func (e *Encoder) stringOr(v *val, onString func(string) *val, onItems func([]part) *val) *val {
	if v.sorts()&(1<<stringKind) == 0 {
		return onItems(e.items(v))
	}
	return e.across(e.options(v), func(o *val) *val {
		if o.kind == stringKind {
			return onString(o.known.Text())
		}
		return onItems(e.items(o))
	})
}

// isSequence says that the domain of a tabulated function is some 1..n.
func (e *Encoder) isSequence(f *val) lit {
	if f.sequence {
		return yes
	}
	var all []lit
	for _, c := range e.parts(f) {
		before := no
		if c.key.kind == intKind && c.key.known.Int() >= 1 {
			before = yes
			if i := c.key.known.Int(); i > 1 {
				before = onAt(e.parts(f), e.integer(int(i-1)))
			}
		}
		all = append(all, e.Implies(c.on, before))
	}
	return e.All(all...)
}

// items gives the cells 1, 2, ... of v, which is undefined where it is no sequence.
func (e *Encoder) items(v *val) []part {
	f := e.tabulated(v)
	if f.sequence {
		return e.parts(f)
	}
	e.fail(e.isSequence(f).Not())
	var items []part
	for on := yes; ; {
		c := e.cellAt(f, e.integer(len(items)+1))
		if c == nil {
			return items
		}
		on = e.And(on, c.on)
		items = append(items, part{on, c.key, c.v})
	}
}

// sequence numbers items, of which each is on only if those before it are.
func (e *Encoder) sequence(items []part) *val {
	cells := make([]part, len(items))
	for i, item := range items {
		cells[i] = part{item.on, e.integer(i + 1), item.v}
	}
	return e.function(cells, true)
}

// lengths gives each length that items may have, as a known integer.
func (e *Encoder) lengths(items []part) []part {
	options, reaches := make([]part, 0, len(items)+1), yes
	for i, item := range items {
		options, reaches = append(options, part{on: e.And(reaches, item.on.Not()), v: e.integer(i)}), item.on
	}
	return slices.DeleteFunc(append(options, part{on: reaches, v: e.integer(len(items))}), isOff)
}

func (e *Encoder) length(items []part) *val { return e.merge(e.lengths(items)) }

func (e *Encoder) concat(as, bs []part) *val {
	cells := make([]part, len(as)+len(bs))
	lengths := e.lengths(as)
	for i := range cells {
		var options []part
		if i < len(as) {
			options = append(options, part{on: as[i].on, v: as[i].v})
		}
		present := guards(options)
		for _, l := range lengths {
			if j := i - int(l.v.known.Int()); j >= 0 && j < len(bs) {
				options = append(options, part{on: l.on, v: bs[j].v})
				present = append(present, e.And(l.on, bs[j].on))
			}
		}
		cells[i] = part{on: e.Any(present...), v: e.merge(options)}
	}
	return e.sequence(cells)
}

func (e *Encoder) subSeq(items []part, from, to *val) *val {
	one := e.integer(1)
	e.fail(e.And(e.less(to, from).Not(), e.Or(e.less(from, one), e.less(e.length(items), to))))
	options := []part{{on: e.less(to, from), v: e.sequence(nil)}}
	for start := range items {
		on := e.And(options[0].on.Not(), e.equal(from, e.integer(start+1)))
		if on == no {
			continue
		}
		taken := slices.Clone(items[start:])
		for i := range taken {
			taken[i].on = e.less(to, e.integer(start+i+1)).Not()
		}
		options = append(options, part{on: on, v: e.sequence(taken)})
	}
	return e.merge(options)
}
