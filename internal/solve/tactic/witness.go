package tactic

import (
	"cmp"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
)

// leastWitnesses does the work of an induction. For a recursive predicate P, an integer k and other
// arguments x, it names the least n above k with P(n, x), if there is any, and unfolds P there.
// The recursion must then lead to k or below. It is sound since the integers above k are well-ordered.
func (q query) leastWitnesses(unfolded []fol.Fact, eqs equations) []fol.Fact {
	used, near := q.uses(), []*fol.Term{q.denial}
	for _, f := range unfolded {
		near = append(near, f.Formula)
	}
	concludes := false // the goal does, a recursive predicate
	eachDefined(q.denial, asserted, func(app *fol.Term, p polarity) { concludes = concludes || app.Sym.Def.Domain != nil && p&denied != 0 })
	var facts []fol.Fact
	for _, f := range used.symbols {
		if f.Def.Domain == nil || f.Result != fol.Bool || !q.founded[f] || used.polarity[f]&asserted == 0 {
			continue
		}
		for _, args := range startingPoints(f, near, concludes) {
			m, least := fol.NewVar("m", fol.Int), fol.NewConst("least", fol.Int)
			at := func(n *fol.Term) *fol.Term { return fol.App(f, append([]*fol.Term{n}, args[1:]...)...) }
			qualifies := func(n *fol.Term) *fol.Term {
				return fol.And(at(n), fol.Lt(args[0], n), fol.Subst(f.Def.Domain, f.Def.Params, at(n).Args))
			}
			facts = append(facts, fol.Fact{
				Label:   "a least witness of " + f.Name,
				Formula: fol.Forall([]*fol.Term{m}, fol.Implies(qualifies(m), fol.And(qualifies(least), fol.Le(least, m)))),
			}, fol.Fact{Label: f.Name + ", unfolded there", Formula: eqs.at(f, asserted, at(least).Args)})
		}
	}
	return facts
}

// startingPoints gives the ground arguments at which the formulas deny f. If there are none, or the goal
// concludes nothing recursive, so that they come only from equations, it gives the combinations of
// their constants.
func startingPoints(f *fol.Symbol, formulas []*fol.Term, concludes bool) [][]*fol.Term {
	const most = 12
	var points [][]*fol.Term
	var constants []*fol.Term
	for _, formula := range formulas {
		eachDefined(formula, asserted, func(app *fol.Term, p polarity) {
			known := func(args []*fol.Term) bool { return slices.EqualFunc(args, app.Args, fol.Same) }
			if concludes && app.Sym == f && p&denied != 0 && len(app.Free()) == 0 && !slices.ContainsFunc(points, known) {
				points = append(points, app.Args)
			}
		})
		formula.Walk(func(t *fol.Term) {
			if t.IsWitness() && !slices.ContainsFunc(constants, func(c *fol.Term) bool { return fol.Same(c, t) }) {
				constants = append(constants, t)
			}
		})
	}
	if len(points) > 0 {
		return points[:min(len(points), most)]
	}
	points = [][]*fol.Term{nil}
	for _, sort := range f.Args {
		var longer [][]*fol.Term
		for _, args := range points {
			for _, c := range constants {
				if c.Sort.Root() == sort.Root() && len(longer) < most {
					longer = append(longer, append(slices.Clip(args), c))
				}
			}
		}
		points = longer
	}
	return points
}

// withGreatest is the query with a denial that names greatest witnesses, if there are any to name. The
// predicates that the goal concludes are unfolded once for them.
func (q query) withGreatest() (query, bool) {
	if q.goal == nil {
		return q, false
	}
	denial := unfoldDenied(fol.Not(q.goal), q.founded)
	greatest := fol.Greatest(denial)
	q.denial = fol.AtNumerals(fol.Skolemize(greatest))
	return q, greatest != denial
}

// unfoldDenied conjoins to each denial of a defined predicate that of its body.
func unfoldDenied(f *fol.Term, founded map[*fol.Symbol]bool) *fol.Term {
	return fol.Rewrite(f, func(t *fol.Term) *fol.Term {
		switch t.Op {
		case fol.OpAnd, fol.OpOr, fol.OpForall, fol.OpExists:
			return nil
		case fol.OpNot:
			if app := t.Args[0]; app.Op == fol.OpApp && founded[app.Sym] {
				def := app.Sym.Def
				return fol.And(t, fol.Subst(fol.Implies(cmp.Or(def.Domain, fol.True), fol.Not(def.Body)), def.Params, app.Args))
			}
		default:
		}
		return t
	})
}
