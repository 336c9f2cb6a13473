package theorems

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// A candidate is a state predicate that may be invariant. Its open form may be nil.
type candidate struct{ sized, open *ir.Expr }

// A fact is what is known of a candidate on a behaviour. If it holds, the candidate is true in
// every reachable state.
type fact struct {
	Finding
	candidate
	name      string
	behaviour model.Behaviour
	here      *Finding // set if it was shown at this size, under the configuration's overrides
	added     []string // what had to be conjoined
	derived   bool     // it was shown with support, and need not be inductive
}

func (f *fact) isAbout(b model.Behaviour) bool {
	return same(f.behaviour.Init, b.Init) && same(f.behaviour.Next, b.Next)
}

// inductive checks, once for all theorems, whether a candidate is inductive on its own.
func (c *checker) inductive(s system, inv candidate) *fact {
	for _, f := range c.facts {
		if f.isAbout(s.Behaviour) && same(f.sized, inv.sized) && !f.derived {
			return f
		}
	}
	sized := func(ctx context.Context, limits solver.Options) (*tla.Result, error) {
		q := ask(c.sized, s.Behaviour)
		o := induction.Options{Invariants: q.texts([]*ir.Expr{inv.sized}), Solver: limits, Encode: c.Encode}
		return induction.Check(ctx, q.model(), o)
	}
	var proofs []attempt
	if s.open != nil && inv.open != nil {
		proofs = append(proofs, c.proveInductive(s, inv.open))
	}
	here, everywhere := c.settle(sized, c.stepStands(s, []*ir.Expr{inv.sized}, model.Parts{}), proofs...)
	atSize := c.found(here, byInduction(nil))
	f := &fact{Finding: atSize, candidate: inv, name: kernel.Names(named(inv.sized.Conjuncts()...)), behaviour: s.Behaviour}
	if atSize.Status == Holds {
		f.here, f.added = &atSize, added(c.sized, inv.sized, here)
	}
	if everywhere != nil {
		f.Finding = despite(here, c.proved(everywhere, byInduction(nil)))
		f.added = added(c.open, inv.open, everywhere)
	}
	c.facts = append(c.facts, f)
	return f
}

// learn keeps an invariant that was shown with support, for the theorems that follow.
func (c *checker) learn(s system, inv candidate, found Finding) {
	f := &fact{Finding: found, candidate: inv, name: nameOf(inv.sized), behaviour: s.Behaviour, derived: true}
	if found.Reach == ThisSize {
		f.here = &found
	}
	c.facts = append(c.facts, f)
}

// support gives invariants of a behaviour, less those that are part of another. It tries those
// that the module's theorems call inductive, and if there is none yet, the configuration's.
func (c *checker) support(s system) []*fact {
	for _, k := range slices.Concat(c.claims...) {
		if invariant, action := stepOf(k); invariant != nil && same(k.withoutStutter(action), s.Next) {
			open, _ := stepOf(k.open)
			c.inductive(s, candidate{invariant, open})
		}
	}
	if len(c.known(s)) == 0 && len(c.sized.Invariants) > 0 {
		configured := candidate{sized: c.configured}
		if c.provable(configured.sized) {
			configured.open = and(kernel.Exprs(c.open.Invariants)...)
		}
		c.inductive(s, configured)
	}
	return c.known(s)
}

func (c *checker) known(s system) (facts []*fact) {
	for _, f := range c.facts {
		if f.Status != Holds || !f.isAbout(s.Behaviour) || slices.ContainsFunc(facts, func(g *fact) bool { return g.covers(f) }) {
			continue
		}
		facts = append(slices.DeleteFunc(facts, f.covers), f)
	}
	return facts
}

// covers reports whether g adds nothing to f: each of its conjuncts is one of f's, and it is known
// no more widely.
func (f *fact) covers(g *fact) bool {
	parts := func(x *fact) []*ir.Expr { return kernel.Exprs(model.Conjuncts(named(x.sized)...)) }
	return len(without(parts(g), parts(f))) == 0 && (f.Reach == AllSizes || g.Reach != AllSizes)
}
