package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
)

// A group is the conditions that share an action and hypotheses.
type group struct {
	action string
	inStep bool // an action may have the name of the base case or of the goals
	facts  *fact
}

func (e *encoder) here() group { return group{e.action, e.inStep, e.facts} }

// covers reports whether what is proved in g holds here, and bears on every claim made here.
func (e *encoder) covers(g group) bool {
	return (g.action == "" || g.action == e.action && g.inStep == e.inStep) && e.facts.extends(g.facts)
}

// closed says that f holds wherever the expression being evaluated is reached.
func (e *encoder) closed(f *fol.Term) *fol.Term {
	for _, fr := range slices.Backward(e.path) {
		if f == fol.True {
			break
		}
		f = fol.Forall(fr.vars, fol.Implies(fr.guard, f))
	}
	return f
}

// unreached reports whether conditions are dropped here.
func (e *encoder) unreached() bool {
	return slices.ContainsFunc(e.path, func(fr frame) bool { return fr.guard == fol.False })
}

// isNew reports whether no formula of the same key has been noted that covers this place, and notes it.
func (e *encoder) isNew(kind string, f *fol.Term) bool {
	key := kind + fol.Key(nil, f)
	if f == fol.True || slices.ContainsFunc(e.recorded[key], e.covers) {
		return false
	}
	e.recorded[key] = append(e.recorded[key], e.here())
	return true
}

// require records that the expression being evaluated is defined only if cond holds.
func (e *encoder) require(cond *fol.Term, why string) {
	cond = e.closed(fol.And(slices.DeleteFunc(slices.Clone(fol.Parts(fol.OpAnd, cond)), e.evident)...))
	if !e.isNew("condition", cond) {
		return
	}
	here := e.here()
	if e.groups[here] == nil {
		e.groups[here] = &Case{Action: e.action, InStep: e.inStep, Facts: e.facts.list()}
		e.plan.Cases = append(e.plan.Cases, e.groups[here])
	}
	e.groups[here].Conditions = append(e.groups[here].Conditions, Condition{e.at, why, cond, e.granted(), e.assumption})
}

// evident reports whether f is one of the guards or hypotheses, word for word.
func (e *encoder) evident(f *fol.Term) bool {
	states := func(g *fol.Term) bool {
		return slices.ContainsFunc(fol.Parts(fol.OpAnd, g), func(p *fol.Term) bool { return fol.Same(p, f) })
	}
	for h := e.facts; h != nil; h = h.before {
		if states(h.Formula) {
			return true
		}
	}
	return slices.ContainsFunc(e.path, func(fr frame) bool { return states(fr.guard) })
}

// isAssumed reports whether f is one of the assumptions, word for word.
func (e *encoder) isAssumed(f *fol.Term) bool {
	for h := e.assumed; h != nil; h = h.before {
		if fol.Same(h.Formula, f) {
			return true
		}
	}
	return false
}

// A grant is a consequence of a condition. Only what is recorded later may use it, so that no
// condition comes to rest on itself.
type grant struct {
	group
	fact fol.Fact
}

func (e *encoder) grant(label string, f *fol.Term) {
	if f = e.closed(f); e.isNew("grant", f) {
		e.grants = append(e.grants, grant{e.here(), fol.Fact{Label: label, Formula: f}})
	}
}

func (e *encoder) granted() (facts []fol.Fact) {
	for _, g := range e.grants {
		if e.covers(g.group) {
			facts = append(facts, g.fact)
		}
	}
	return facts
}
