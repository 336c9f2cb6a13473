package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// negation is what turns a quantifier into a search for a witness: 1 for \A, whose witness
// is an element that makes the body false.
func negation(n *node) lit {
	if n.Op == ir.Forall {
		return 1
	}
	return 0
}

func (e *Encoder) quantifier(n *node, env *binding) lit {
	flip := negation(n)
	witness := func(x *val) lit { return e.truth(n.args[1], env.with(n.Bound, x)) ^ flip }
	domain := e.eval(n.args[0], env)
	if found, ok := e.searchSubsets(domain, witness); ok {
		return found ^ flip
	}
	set := e.narrow(e.listed(domain), n, env)
	if holds, ok := e.atMostOne(set, n, env); ok {
		return holds
	}
	return e.searchSet(set, witness) ^ flip
}

// searchSet says that a listed set has a witness.
func (e *Encoder) searchSet(set *val, witness func(*val) lit) lit {
	if len(set.rest) > 0 {
		return e.searchUnordered(set, witness)
	}
	var s search
	for _, p := range e.parts(set) {
		if s.add(e, p.on, func() lit { return witness(p.v) }) {
			break
		}
	}
	if s.ordered {
		e.reliesOnOrder(set)
	}
	return e.Any(s.options...)
}

// searchUnordered is searchSet where the order of the elements is not known in advance.
func (e *Encoder) searchUnordered(set *val, witness func(*val) lit) lit {
	elements := e.every(set)
	options, errs := make([]lit, len(elements)), make([]lit, len(elements))
	for i, p := range elements {
		errs[i] = e.And(p.on, e.apart(func() { options[i] = e.And(p.on, witness(p.v)) }))
	}
	// Which element comes first is costly to say, and seldom matters.
	if !e.Exact {
		if err := e.Any(errs...); err != no {
			e.Approximate = true
			e.fail(err)
		}
		return e.Any(options...)
	}
	for i, err := range errs {
		if err == no {
			continue
		}
		e.reliesOnOrder(set)
		for j, p := range elements {
			if options[j] != no {
				err = e.And(err, e.And(options[j], e.less(p.v, elements[i].v)).Not())
			}
		}
		e.fail(err)
	}
	return e.Any(options...)
}

func (e *Encoder) choose(n *node, env *binding) *val {
	set := e.narrow(e.listed(e.eval(n.args[0], env)), n, env)
	fits := func(x *val) lit { return e.truth(n.args[1], env.with(n.Bound, x)) }
	var candidates []part
	e.fail(e.searchSet(set, func(x *val) lit {
		holds := fits(x)
		candidates = append(candidates, part{on: holds, v: x})
		return holds
	}).Not())
	for i, p := range e.every(set)[:len(candidates)] {
		candidates[i].on = e.And(candidates[i].on, p.on)
	}
	candidates = slices.DeleteFunc(candidates, isOff)
	if len(set.rest) > 0 || len(candidates) > 1 || len(candidates) < len(e.parts(set)) && e.anotherFits(set, candidates, fits) {
		e.reliesOnOrder(set)
	}
	return e.least(candidates)
}

// anotherFits reports whether an element after the one candidate might have been chosen instead.
func (e *Encoder) anotherFits(set *val, candidates []part, fits func(*val) lit) bool {
	if e.symmetry == nil || len(candidates) == 0 || candidates[0].on != yes {
		return false
	}
	return slices.ContainsFunc(e.parts(set), func(p part) bool {
		holds := no
		return compareParts(p, candidates[0]) > 0 && (e.apart(func() { holds = fits(p.v) }) != no || holds != no)
	})
}

// least gives the least of the candidates that are on. The known ones come first, in order.
func (e *Encoder) least(candidates []part) *val {
	known := slices.IndexFunc(candidates, isUnknown)
	if known < 0 {
		known = len(candidates)
	}
	first := e.First(guards(candidates[:known]))
	options := slices.Clone(candidates[:known])
	for i := range options {
		options[i].on = first[i]
	}
	best, none := e.merge(options), first[known]
	for _, c := range candidates[known:] {
		best = e.ifElse(e.And(c.on, e.Or(none, e.less(c.v, best))), c.v, best)
		none = e.And(none, c.on.Not())
	}
	return best
}

// atMostOne encodes \A x \in set : G => x = y without comparing every pair, for y free of x.
// The elements that satisfy G are found once, and each y asks whether any other is among them.
func (e *Encoder) atMostOne(set *val, n *node, env *binding) (holds lit, ok bool) {
	body := n.args[1]
	if n.Op != ir.Forall || body.Op != ir.Implies || body.args[1].Op != ir.Eq || len(e.parts(set)) < tuning.NarrowFrom || e.opts.NoReduce {
		return no, false
	}
	x, y := body.args[1].args[0], body.args[1].args[1]
	if y.isRef(n.Bound) {
		x, y = y, x
	}
	if !x.isRef(n.Bound) || y.mentions(n.Bound) {
		return no, false
	}
	if n.companion == nil {
		n.companion = e.compile(&ir.Expr{Op: ir.Filter, Pos: n.Pos, Bound: n.Bound, Args: []*ir.Expr{n.Args[0], body.Args[0]}})
	}
	var matches, only *val
	err := e.apart(func() { matches, only = e.listed(e.eval(n.companion, env)), e.eval(y, env) })
	if err != no || only.known == nil || only.kind != funcKind || !allRecords(e.parts(matches)) {
		return no, false
	}
	others := e.Any(guards(matches.parts)...)
	if find(matches.parts, only) != nil {
		others = e.cellAt(e.othersIn(matches), only).v.lit
	}
	for _, p := range matches.rest {
		if p.v.sorts() != 1<<funcKind {
			return no, false
		}
		others = e.Or(others, e.And(p.on, e.equal(p.v, only).Not()))
	}
	return others.Not(), true
}

func allRecords(parts []part) bool { return len(parts) == 0 || parts[0].v.kind == funcKind }

// othersIn maps each known element of a set to whether the set has another.
func (e *Encoder) othersIn(set *val) *val {
	return e.derive(deriveOthers, set, set, func() *val {
		parts := e.parts(set)
		after := make([]lit, len(parts)+1)
		for i, p := range slices.Backward(parts) {
			after[i] = e.Or(p.on, after[i+1])
		}
		cells, before := make([]part, len(parts)), no
		for i, p := range parts {
			cells[i] = part{yes, p.v, e.boolean(e.Or(before, after[i+1]))}
			before = e.Or(before, p.on)
		}
		return e.function(cells, false)
	})
}
