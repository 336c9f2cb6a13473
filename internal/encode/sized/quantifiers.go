package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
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
	if found, ok := e.SearchSubsets(domain, witness); ok {
		return found ^ flip
	}
	set := e.narrow(e.Listed(domain), n, env)
	if holds, ok := e.atMostOne(set, n, env); ok {
		return holds
	}
	return e.SearchSet(set, witness) ^ flip
}

func (e *Encoder) choose(n *node, env *binding) *val {
	set := e.narrow(e.Listed(e.eval(n.args[0], env)), n, env)
	fits := func(x *val) lit { return e.truth(n.args[1], env.with(n.Bound, x)) }
	var candidates []part
	e.Fail(e.SearchSet(set, func(x *val) lit {
		holds := fits(x)
		candidates = append(candidates, part{On: holds, V: x})
		return holds
	}).Not())
	for i, p := range e.Every(set)[:len(candidates)] {
		candidates[i].On = e.And(candidates[i].On, p.On)
	}
	candidates = slices.DeleteFunc(candidates, symbolic.IsOff)
	if len(set.Rest) > 0 || len(candidates) > 1 || len(candidates) < len(e.Parts(set)) && e.anotherFits(set, candidates, fits) {
		e.Symmetry.ReliesOnOrder(set)
	}
	return e.Least(candidates)
}

// anotherFits reports whether an element after the one candidate might have been chosen instead.
func (e *Encoder) anotherFits(set *val, candidates []part, fits func(*val) lit) bool {
	if e.Symmetry == nil || len(candidates) == 0 || candidates[0].On != yes {
		return false
	}
	return slices.ContainsFunc(e.Parts(set), func(p part) bool {
		holds := no
		return symbolic.CompareParts(p, candidates[0]) > 0 && (e.Apart(func() { holds = fits(p.V) }) != no || holds != no)
	})
}

// atMostOne encodes \A x \in set : G => x = y without comparing every pair, for y free of x.
// The elements that satisfy G are found once, and each y asks whether any other is among them.
func (e *Encoder) atMostOne(set *val, n *node, env *binding) (holds lit, ok bool) {
	body := n.args[1]
	if n.Op != ir.Forall || body.Op != ir.Implies || body.args[1].Op != ir.Eq || len(e.Parts(set)) < tuning.NarrowFrom || e.NoReduce {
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
	err := e.Apart(func() { matches, only = e.Listed(e.eval(n.companion, env)), e.eval(y, env) })
	if err != no || only.Known == nil || only.Kind != symbolic.FuncKind || !allRecords(e.Parts(matches)) {
		return no, false
	}
	others := e.Any(symbolic.Guards(matches.Parts)...)
	if symbolic.Find(matches.Parts, only) != nil {
		others = e.CellAt(e.OthersIn(matches), only).V.Lit
	}
	for _, p := range matches.Rest {
		if p.V.Sorts() != 1<<symbolic.FuncKind {
			return no, false
		}
		others = e.Or(others, e.And(p.On, e.Equal(p.V, only).Not()))
	}
	return others.Not(), true
}

func allRecords(parts []part) bool { return len(parts) == 0 || parts[0].V.Kind == symbolic.FuncKind }
