package tactic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/fol"
)

// polarity says whether an atom is asserted, denied or both where it stands.
type polarity uint8

const (
	asserted polarity = 1 << iota
	denied
	both = asserted | denied
)

func (p polarity) flipped() polarity { return p&asserted<<1 | p&denied>>1 }

// eachDefined visits the applications of defined symbols in a formula of the given polarity.
func eachDefined(t *fol.Term, p polarity, visit func(*fol.Term, polarity)) {
	switch t.Op {
	case fol.OpNot:
		p = p.flipped()
	case fol.OpAnd, fol.OpOr, fol.OpForall, fol.OpExists:
	default:
		if t.Op == fol.OpApp && t.Sym.Def != nil {
			visit(t, p)
		}
		p = both
	}
	for _, a := range t.Args {
		eachDefined(a, p, visit)
	}
}

// uses is the defined symbols of some formulas and of the definitions that those lead to.
type uses struct {
	symbols  []*fol.Symbol
	polarity map[*fol.Symbol]polarity
}

func (u *uses) through(t *fol.Term, p polarity) {
	eachDefined(t, p, func(app *fol.Term, p polarity) {
		f := app.Sym
		known := u.polarity[f]
		if known&p == p {
			return
		}
		if u.polarity == nil {
			u.polarity = map[*fol.Symbol]polarity{}
		}
		if u.polarity[f] |= p; known == 0 {
			u.symbols = append(u.symbols, f)
		}
		u.through(f.Def.Body, p)
	})
}

// unfolding is as much of a symbol's equation, at some arguments, as a use of that polarity needs.
func unfolding(app *fol.Term, p polarity) *fol.Term {
	def := app.Sym.Def
	body := fol.Subst(def.Body, def.Params, app.Args)
	equation := fol.Eq(app, body)
	if app.Sort == fol.Bool && p == asserted {
		equation = fol.Implies(app, body)
	} else if app.Sort == fol.Bool && p == denied {
		equation = fol.Implies(body, app)
	}
	if def.Domain != nil {
		return fol.Implies(fol.Subst(def.Domain, def.Params, app.Args), equation)
	}
	return equation
}

// A query is what goes to a solver, before a strategy has added definitions and witnesses.
type query struct {
	facts, lemmas []fol.Fact
	denial        *fol.Term            // of the goal
	founded       map[*fol.Symbol]bool // the symbols whose equations may be used
}

// uses leaves the lemmas out: they speak only of symbols that the rest uses.
func (q query) uses() uses {
	var u uses
	u.through(q.denial, asserted)
	for _, f := range q.facts {
		u.through(f.Formula, asserted)
	}
	return u
}

// assemble lists what to assert. A recursive equation is never quantified, since a solver would
// unfold it without end: it is stated once at each ground term.
func (q query) assemble(how strategy) []fol.Fact {
	used := q.uses()
	facts := append(slices.Clone(q.facts), fol.Fact{Label: "the goal, denied", Formula: q.denial})
	unfolded := q.unfoldGround(facts)
	if how.witnesses {
		unfolded = append(unfolded, q.leastWitnesses(used, unfolded)...)
	}
	for _, f := range used.symbols {
		if how.open && f.Def.Domain == nil {
			equation := fol.Forall(f.Def.Params, unfolding(fol.App(f, f.Def.Params...), used.polarity[f]))
			unfolded = append(unfolded, fol.Fact{Label: "the definition of " + f.Name, Formula: equation, About: f})
		}
	}
	return slices.Concat(facts, q.lemmas, unfolded)
}

// unfoldGround states the equation of each ground application in facts, and of those that this
// brings to light, but not of a recursive function's calls of itself.
func (q query) unfoldGround(facts []fol.Fact) []fol.Fact {
	const most = 64
	var out []fol.Fact
	done := map[string]polarity{}
	var visit func(f *fol.Term, within *fol.Symbol)
	visit = func(f *fol.Term, within *fol.Symbol) {
		eachDefined(f, asserted, func(app *fol.Term, p polarity) {
			if len(app.Free()) > 0 || app.Sym == within || !q.founded[app.Sym] || len(out) == most {
				return
			}
			key := fol.Key(nil, app)
			if p &^= done[key]; p != 0 {
				done[key] |= p
				equation := fol.Skolemize(unfolding(app, p))
				out = append(out, fol.Fact{Label: app.Sym.Name + ", unfolded once", Formula: equation})
				visit(equation, app.Sym)
			}
		})
	}
	for _, f := range facts {
		visit(f.Formula, nil)
	}
	return out
}
