package tactic

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/solver"
)

// A frame is the lemma that wherever one defined predicate holds, another does. They are one source
// definition in two states.
type frame struct {
	from, to *fol.Symbol
	// If spared is set, the lemma leaves out the case that the argument of this index is that term.
	spared *fol.Term
	index  int
}

type frameAttempt struct {
	frame
	effort Effort
}

// framesFor pairs each defined predicate that a goal uses after a step with its twins before the
// step, in the direction that the goal needs. A lemma may rest only on those of definitions inside its
// own, so none comes to rest on itself.
func (s *Setting) framesFor(t task) []frame {
	sameSort := func(a, b *fol.Sort) bool { return a.Root() == b.Root() }
	var needed, inside uses
	if t.framing != nil {
		inside.through(t.framing.Def.Body, both)
	}
	needed.through(t.Formula, asserted)
	twins := slices.Concat(s.defined, slices.DeleteFunc(slices.Clone(needed.symbols), func(f *fol.Symbol) bool { return slices.Contains(s.defined, f) }))
	var frames []frame
	for _, g := range needed.symbols {
		if g.Result != fol.Bool || g.Def.Before || t.framing != nil && (g == t.framing || inside.polarity[g] == 0) {
			continue
		}
		for _, f := range twins {
			if !f.Def.Before || f.Def.Origin != g.Def.Origin || f.Result != fol.Bool || !slices.EqualFunc(f.Args, g.Args, sameSort) {
				continue
			}
			if needed.polarity[g]&asserted != 0 {
				frames = append(frames, frame{from: f, to: g})
			}
			if needed.polarity[g]&denied != 0 {
				frames = append(frames, frame{from: g, to: f})
			}
		}
	}
	return frames
}

// frameLemmas gives those of the frames that could be proved. Where one cannot, it tries whether the
// predicate changes only at one of the witnesses.
func (s *Setting) frameLemmas(ctx context.Context, frames []frame, witnesses []*fol.Term, effort Effort) ([]fol.Fact, error) {
	var lemmas []fol.Fact
	for _, whole := range frames {
		for _, fr := range whole.weakenings(witnesses) {
			proved, err := s.proveFrame(ctx, fr, Quick)
			if !proved && err == nil && effort > Quick && fr == whole {
				proved, err = s.proveFrame(ctx, fr, effort)
			}
			if err != nil {
				return nil, err
			}
			if params := fr.from.Def.Params; proved {
				lemmas = append(lemmas, fol.Fact{Label: "the frame lemma of " + fr.from.Name + ", proved on its own", Formula: fol.Forall(params, fr.at(params))})
				break
			}
		}
	}
	return lemmas, nil
}

// weakenings lists a frame, and then the same with one argument spared at a witness. Numbers come
// first: a step is more often about one round than about one process.
func (fr frame) weakenings(witnesses []*fol.Term) []frame {
	const most = 4
	all := []frame{fr}
	for _, numbers := range []bool{true, false} {
		for i, sort := range fr.from.Args {
			for _, w := range witnesses {
				if fr.from.Def.Domain == nil && w.Sort.Root() == sort.Root() && (sort == fol.Int) == numbers && len(all) < most {
					all = append(all, frame{fr.from, fr.to, w, i})
				}
			}
		}
	}
	return all
}

// at is the lemma at some arguments. For a recursive predicate they start with a natural number.
func (fr frame) at(args []*fol.Term) *fol.Term {
	lemma := fol.Implies(fol.App(fr.from, args...), fol.App(fr.to, args...))
	if fr.spared != nil {
		lemma = fol.Or(fol.Eq(args[fr.index], fr.spared), lemma)
	}
	if def := fr.from.Def; def.Domain != nil {
		return fol.Implies(fol.And(fol.Le(fol.Num(0), args[0]), fol.Subst(def.Domain, def.Params, args)), lemma)
	}
	return lemma
}

// proveFrame proves the lemma at fresh constants, by strong induction if it is of a recursive predicate.
func (s *Setting) proveFrame(ctx context.Context, fr frame, effort Effort) (bool, error) {
	return s.frames.do(frameAttempt{fr, effort}, func() (bool, error) {
		args := fol.Constants(fr.from.Def.Params)
		t := task{Goal: Goal{Name: "frame_of_" + fr.from.Name, Formula: fr.at(args)}, framing: fr.to}
		if fr.to.Def.Before {
			t.framing = fr.from
		}
		if fr.from.Def.Domain != nil {
			m := fol.NewVar("m", fol.Int)
			below := fol.Implies(fol.Lt(m, args[0]), fr.at(append([]*fol.Term{m}, args[1:]...)))
			t.induction = []fol.Fact{{Label: "the induction hypothesis", Formula: fol.Forall([]*fol.Term{m}, below)}}
		}
		proved, err := s.attempt(ctx, t, effort)
		if proved {
			s.Lemmas.Add(1)
		}
		return proved, err
	})
}

// WellFounded reports whether a defined symbol's equation may be used: it is not recursive, or its
// domain has been shown to hold only natural numbers, and each call to be at a smaller one. That
// proof has no facts and unfolds nothing, so it stands in every setting.
func (p *Prover) WellFounded(ctx context.Context, f *fol.Symbol) (bool, error) {
	def := f.Def
	if def.Domain == nil {
		return true, nil
	}
	return p.founded.do(f, func() (bool, error) {
		goal := fol.Forall(def.Params, fol.Implies(def.Domain, fol.And(fol.Le(fol.Num(0), def.Params[0]), descent(def.Body, f))))
		script := fol.Script([]fol.Fact{{Label: "each call of " + f.Name + " is at a smaller number, denied", Formula: fol.Not(goal)}}, fol.GroundTerms, 0)
		status, err := p.refute(ctx, "well_founded."+f.Name, script, strategy{solver: solver.Z3, work: 200_000, models: true})
		return status == smt.Unsat, err
	})
}

// descent says that the value of t depends on f only at numbers below f's first parameter.
func descent(t *fol.Term, f *fol.Symbol) *fol.Term {
	calls := func(t *fol.Term) (found bool) {
		t.Walk(func(u *fol.Term) { found = found || u.Sym == f })
		return found
	}
	if !calls(t) {
		return fol.True
	}
	var parts, plain []*fol.Term
	for _, a := range t.Args {
		if parts = append(parts, descent(a, f)); !calls(a) {
			plain = append(plain, a)
		}
	}
	switch {
	case t.Sym == f:
		parts = append(parts, fol.Lt(t.Args[0], f.Def.Params[0]))
	case t.Op == fol.OpAnd:
		return fol.Implies(fol.And(plain...), fol.And(parts...))
	case t.Op == fol.OpOr:
		return fol.Or(fol.Or(plain...), fol.And(parts...))
	case t.Op == fol.OpIte && !calls(t.Args[0]):
		return fol.Ite(t.Args[0], parts[1], parts[2])
	}
	return fol.Forall(t.Vars, fol.And(parts...))
}
