package tactic

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/solver"
)

// A step of a refinement is a choice among actions, each with arguments to be found, and each a long
// conjunction. A solver that is given all of that at once drowns. This file makes the choices, and
// asks for one conjunct at a time.

const (
	mostWays   = 64 // that are listed for one goal
	mostTuples = 8  // of witnesses for one quantifier
)

// A piece is a formula to prove, shared by all the ways that need it.
type piece struct {
	formula *fol.Term
	failed  int // how many of the tiers it has resisted
	proved  bool
	plain   bool
}

// A way is pieces that together imply the goal.
type way []*piece

// A tier is one attempt at a piece.
type tier struct {
	effort Effort
	brief  *strategy // if set, the only one, and no lemma is tried
	moving bool      // the goal's first disjunct, which says that a step stutters, is denied
}

var tiers = []tier{
	{effort: Quick, brief: &strategy{solver: solver.Z3, work: 100_000, hints: fol.GroundTerms}},
	{effort: Quick, brief: &strategy{solver: solver.Z3, work: 400_000, hints: fol.GroundTerms, open: true, families: fol.AllFamilies}, moving: true},
	{effort: Quick, moving: true},
	{effort: Again, moving: true},
	{effort: Thorough, moving: true},
}

// plainTiers are for a plain piece. One that is false fails soonest while the definitions stay closed.
var plainTiers = []tier{
	tiers[0],
	{effort: Quick, brief: &strategy{solver: solver.Z3, work: 100_000, hints: fol.GroundTerms}, moving: true},
	tiers[1],
}

// A round follows every way, and lets a piece have so many of its tiers.
type round struct {
	effort       Effort
	tiers, plain int
	stillLast    bool // a step that only stutters has most likely been shown to
}

var rounds = []round{{Quick, 1, 1, false}, {Quick, 2, 2, false}, {Quick, 3, 2, true}, {Quick, 3, 3, true}, {Again, 4, 3, false}, {Thorough, 5, 3, false}}

// next gives the tier that a round has for a piece, and nil if it has no more.
func (r round) next(p *piece) *tier {
	switch {
	case p.plain && p.failed < r.plain:
		return &plainTiers[p.failed]
	case !p.plain && p.failed < r.tiers:
		return &tiers[p.failed]
	}
	return nil
}

// mostThorough is how many pieces may resist a greater effort before its round is given up.
const mostThorough = 3

// Search is the state of a proof by choices. It is for one goroutine.
type Search struct {
	setting *Setting
	goal    Goal
	first   *fol.Term // the goal's first disjunct
	still   []way     // of that disjunct, which may not use its denial
	ways    []way     // of the others
}

// Choices prepares a proof of a goal by its choices. It gives nil if the goal offers none.
func (s *Setting) Choices(g Goal) (_ *Search, err error) {
	defer diag.Catch(&err)
	if g.Formula.Op != fol.OpOr || g.Formula == fol.False {
		return nil, nil
	}
	g.Witnesses = s.distinct(g.Witnesses)
	search := &Search{setting: s, goal: g, first: g.Formula.Args[0]}
	search.still = gatherWays(search.expand(search.first, true))
	search.ways = gatherWays(search.expand(fol.Or(g.Formula.Args[1:]...), true))
	return search, nil
}

// distinct drops each of the terms that a fact equates with another.
func (s *Setting) distinct(terms []*fol.Term) []*fol.Term {
	terms = slices.Clone(terms)
	for _, f := range s.facts {
		for _, eq := range fol.Parts(fol.OpAnd, f.Formula) {
			if eq.Op == fol.OpEq && slices.Contains(terms, eq.Args[0]) && slices.Contains(terms, eq.Args[1]) {
				later := max(slices.Index(terms, eq.Args[0]), slices.Index(terms, eq.Args[1]))
				terms = slices.Delete(terms, later, later+1)
			}
		}
	}
	return terms
}

// plain reports whether f has no universal and no definition. If that is not easy, it is most likely false.
func plain(f *fol.Term) bool {
	is := true
	f.Walk(func(t *fol.Term) { is = is && t.Op != fol.OpForall && (t.Sym == nil || t.Sym.Def == nil) })
	return is
}

func gatherWays(lists [][]*fol.Term) (ways []way) {
	shared := map[string]*piece{}
	for _, formulas := range lists {
		var w way
		for _, f := range formulas {
			key := fol.Key(nil, f)
			if shared[key] == nil {
				shared[key] = &piece{formula: f, plain: plain(f)}
			}
			w = append(w, shared[key])
		}
		slices.SortStableFunc(w, func(a, b *piece) int { return a.formula.Size() - b.formula.Size() })
		ways = append(ways, w)
	}
	return ways
}

// expand lists conjunctions, each of which implies f. Below the top, a choice that is no more than a
// guard is left to the solver.
func (s *Search) expand(f *fol.Term, top bool) (ways [][]*fol.Term) {
	switch {
	case f == fol.False:
	case f.Op == fol.OpAnd:
		ways = [][]*fol.Term{nil}
		for _, part := range f.Args {
			var longer [][]*fol.Term
			for _, more := range s.expand(part, top && part.Op == fol.OpExists && universals(part) > 0 && len(s.tuples(part.Vars)) > 0) {
				for _, w := range ways {
					longer = append(longer, slices.Concat(w, more))
				}
			}
			ways = longer[:min(len(longer), mostWays)]
		}
	case f.Op == fol.OpOr && (top || universals(f) > 0):
		for _, part := range f.Args {
			ways = append(ways, s.expand(part, top)...)
		}
	case f.Op == fol.OpExists && (top || universals(f) > 0):
		for _, tuple := range s.tuples(f.Vars) {
			ways = append(ways, s.expand(fol.Subst(f.Args[0], f.Vars, tuple), false)...)
		}
		if !top && universals(f) == 1 { // it may be a guard, whose witness the solver is to find
			ways = append(ways, []*fol.Term{f})
		}
	default:
		return [][]*fol.Term{s.setting.Pieces(f)}
	}
	return ways[:min(len(ways), mostWays)]
}

// universals counts those that stand under no other. To say what a set or function becomes takes one.
func universals(f *fol.Term) (n int) {
	switch f.Op {
	case fol.OpForall:
		return 1
	case fol.OpAnd, fol.OpOr, fol.OpExists:
		for _, part := range f.Args {
			n += universals(part)
		}
	}
	return n
}

// tuples lists the witnesses to try for some variables.
func (s *Search) tuples(vars []*fol.Term) [][]*fol.Term {
	tuples := [][]*fol.Term{nil}
	for _, v := range vars {
		var longer [][]*fol.Term
		for _, tuple := range tuples {
			for _, w := range s.goal.Witnesses {
				if w.Sort.Root() == v.Sort.Root() && len(longer) < mostTuples {
					longer = append(longer, append(slices.Clip(tuple), w))
				}
			}
		}
		tuples = longer
	}
	return tuples
}

// Resume takes the rounds in turn. In each it follows every way as far as its first piece that fails,
// which stops the other ways that need that piece too.
func (s *Search) Resume(ctx context.Context, effort Effort) (proved bool, err error) {
	defer diag.Catch(&err)
	for _, r := range rounds {
		if r.effort > effort {
			break
		}
		order, failures := slices.Concat(s.still, s.ways), 0
		if r.stillLast {
			order = slices.Concat(s.ways, s.still)
		}
		if r.effort > Quick { // one that has come far is likelier to be right
			slices.SortStableFunc(order, func(a, b way) int { return b.progress() - a.progress() })
		}
		for _, w := range order {
			if slices.ContainsFunc(w, func(p *piece) bool { return !p.proved && r.next(p) == nil }) {
				continue
			}
			still := slices.ContainsFunc(s.still, func(v way) bool { return slices.Equal(v, w) })
			if proved, err := s.follow(ctx, w, r, still); proved || err != nil {
				return proved, err
			}
			if failures++; r.effort > Quick && failures == mostThorough {
				break
			}
		}
	}
	return false, nil
}

func (w way) progress() (n int) {
	for _, p := range w {
		if p.proved {
			n += p.formula.Size()
		}
	}
	return n
}

// lessons are the pieces of a way that took more than a glance to prove. The others may need them.
func (w way) lessons() (facts []fol.Fact) {
	for _, p := range w {
		if p.proved && p.failed > 0 {
			facts = append(facts, fol.Fact{Label: "another part of the goal, proved on its own", Formula: p.formula})
		}
	}
	return facts
}

// follow proves the pieces of a way as far as a round allows: the plain ones first, and then those that have failed before.
func (s *Search) follow(ctx context.Context, w way, r round, still bool) (bool, error) {
	w = slices.Clone(w)
	slices.SortStableFunc(w, func(a, b *piece) int { return b.urgency() - a.urgency() })
	for _, p := range w {
		for !p.proved {
			if r.next(p) == nil {
				return false, nil
			}
			t := *r.next(p)
			t.moving = t.moving && !still
			var err error
			if p.proved, err = s.try(ctx, p.formula, t, w.lessons()); err != nil {
				return false, err
			} else if !p.proved {
				p.failed++
			}
		}
	}
	return true, nil
}

func (p *piece) urgency() int {
	if p.plain {
		return len(tiers) + p.failed
	}
	return p.failed
}

func (s *Search) try(ctx context.Context, f *fol.Term, t tier, lessons []fol.Fact) (bool, error) {
	g := Goal{Name: s.goal.Name, Formula: f, Using: slices.Concat(s.goal.Using, lessons), Witnesses: s.goal.Witnesses}
	for _, granted := range s.goal.Granted {
		if t.effort == Thorough || bearsOn(granted.Formula, f) {
			g.Using = append(g.Using, granted)
		}
	}
	if moving := (fol.Fact{Label: "the goal's first disjunct, denied", Formula: fol.Not(s.first)}); t.moving && t.brief != nil {
		g.Using = append(g.Using, moving)
	} else if t.moving {
		g.Granted = append(slices.Clip(s.goal.Granted), moving)
	}
	if t.effort == Thorough {
		g.After = s.goal.After
	}
	if t.brief != nil {
		q := query{facts: slices.Concat(s.setting.facts, skolemized(g.Using)), denial: fol.Skolemize(fol.Not(f))}
		return s.setting.try(ctx, g.Name, []query{q}, []strategy{*t.brief})
	}
	return s.setting.attempt(ctx, task{Goal: g}, t.effort)
}

// bearsOn reports whether a granted fact is about a choice that f speaks of, or about none.
func bearsOn(granted, f *fol.Term) bool {
	chosen, shared := map[*fol.Symbol]bool{}, false
	granted.Walk(func(t *fol.Term) {
		if t.Sym != nil && t.Sym.Axioms != nil && len(t.Args) > 0 {
			chosen[t.Sym] = true
		}
	})
	f.Walk(func(t *fol.Term) { shared = shared || chosen[t.Sym] })
	return shared || len(chosen) == 0
}
