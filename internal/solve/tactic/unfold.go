package tactic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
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
	eachDefined(t, p, func(app *fol.Term, p polarity) { u.add(app.Sym, p) })
}

func (u *uses) add(f *fol.Symbol, p polarity) {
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
}

// equation is as much of a symbol's definition, at its parameters, as a use of that polarity needs.
func equation(f *fol.Symbol, p polarity) *fol.Term {
	def := f.Def
	app := fol.App(f, def.Params...)
	claim := fol.Eq(app, def.Body)
	if app.Sort == fol.Bool && p == asserted {
		claim = fol.Implies(app, def.Body)
	} else if app.Sort == fol.Bool && p == denied {
		claim = fol.Implies(def.Body, app)
	}
	if def.Domain != nil {
		return fol.Implies(def.Domain, claim)
	}
	return claim
}

// equations remembers each one in Skolem form, so that all its instances in a query speak of the
// same witnesses: every further witness multiplies the solver's work.
type equations map[half]*fol.Term

type half struct {
	*fol.Symbol
	polarity
}

func (eqs equations) at(f *fol.Symbol, p polarity, args []*fol.Term) *fol.Term {
	if p == both && f.Result == fol.Bool {
		return fol.And(eqs.at(f, asserted, args), eqs.at(f, denied, args))
	}
	if eqs[half{f, p}] == nil {
		eqs[half{f, p}] = fol.Skolemize(equation(f, p))
	}
	return fol.Subst(eqs[half{f, p}], f.Def.Params, args)
}

// A query is what goes to a solver, before a strategy has added definitions and witnesses.
type query struct {
	facts, lemmas []fol.Fact
	own           []string             // the labels of the action's facts, and of the goal's before the step
	goal, denial  *fol.Term            // the second in Skolem form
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
	facts := append(slices.Clone(q.facts), fol.Fact{Label: "the goal, denied", Formula: fol.Instantiated(q.denial)})
	if how.greatest {
		facts[len(facts)-1].Label += ", with greatest witnesses"
	}
	eqs := equations{}
	unfolded := q.unfoldGround(facts, eqs)
	if how.witnesses {
		unfolded = append(unfolded, q.leastWitnesses(unfolded, eqs)...)
	}
	if how.open {
		unfolded = append(unfolded, definitions(slices.Concat(facts, unfolded), eqs)...)
	}
	return slices.Concat(facts, q.lemmas, unfolded)
}

// definitions quantifies the equations of the symbols that facts apply to variables.
func definitions(facts []fol.Fact, eqs equations) []fol.Fact {
	var used uses
	for _, f := range facts {
		eachDefined(f.Formula, asserted, func(app *fol.Term, p polarity) {
			if len(app.Free()) > 0 {
				used.add(app.Sym, p)
			}
		})
	}
	var out []fol.Fact
	for _, f := range used.symbols {
		if params := f.Def.Params; f.Def.Domain == nil {
			out = append(out, fol.Fact{Label: "the definition of " + f.Name, Formula: fol.Forall(params, eqs.at(f, used.polarity[f], params)), About: f})
		}
	}
	return out
}

// unfoldGround states the equation of each ground application in facts, and of those that this
// brings to light, but not of a recursive function's calls of itself, unless they are at numerals.
func (q query) unfoldGround(facts []fol.Fact, eqs equations) []fol.Fact {
	const most = 64
	var out []fol.Fact
	done := map[string]polarity{}
	var visit func(f *fol.Term, within *fol.Symbol)
	visit = func(f *fol.Term, within *fol.Symbol) {
		eachDefined(f, asserted, func(app *fol.Term, p polarity) {
			if len(app.Free()) > 0 || app.Sym == within && (within.Def.Domain == nil || app.Args[0].Op != fol.OpNum) || !q.founded[app.Sym] || len(out) == most {
				return
			}
			key := fol.Key(nil, app)
			if p &^= done[key]; p != 0 {
				done[key] |= p
				instance := eqs.at(app.Sym, p, app.Args)
				out = append(out, fol.Fact{Label: app.Sym.Name + ", unfolded once", Formula: instance})
				visit(instance, app.Sym)
			}
		})
	}
	for _, f := range facts {
		visit(f.Formula, nil)
	}
	return out
}
