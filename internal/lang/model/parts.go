package model

import (
	"maps"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Parts are the normal form of a temporal formula: it is equivalent to the conjunction of
// Initial, []Always, []Steps and Rest. A part may lie under calls, under \A over a constant set,
// and under =>, IF or CASE with constant conditions.
type Parts struct {
	Initial []*ir.Expr // state predicates
	Always  []*ir.Expr // P, for each []P with P a state predicate
	Steps   []*ir.Expr // [A]_v, for each [][A]_v
	Rest    []*ir.Expr // fairness, liveness, and whatever else has no place above

	// Unplaced are those of Rest that a finite behaviour might violate, such as [](P => []Q).
	// If there are any, the first three lists are not all the safety that the formula claims.
	Unplaced []*ir.Expr
}

// maxParts bounds the work on one formula, since definitions can double it at each level.
const maxParts = 20_000

// Decompose puts e in normal form, applying the operators that it is built from.
func Decompose(e *ir.Expr) Parts {
	budget := maxParts
	return site{budget: &budget}.parts(e)
}

// A site is what is known at a place inside a temporal formula.
type site struct {
	levels map[*ir.Bound]ir.Level // of the arguments of the calls around it
	always *ir.Expr               // the [] that it lies under, if any
	budget *int
}

func (s site) level(e *ir.Expr) ir.Level { return ir.LevelGiven(e, s.levels) }

func (s site) isConstant(e *ir.Expr) bool { return s.level(e) == ir.ConstantLevel }

// parts gives the normal form of e, or of []e if the site lies under a [].
func (s site) parts(e *ir.Expr) (p Parts) {
	*s.budget--
	switch isState := s.level(e) <= ir.StateLevel; {
	case isState && s.always == nil:
		return Parts{Initial: []*ir.Expr{e}}
	case isState:
		return Parts{Always: []*ir.Expr{e}}
	case *s.budget < 0:
	case e.Op == ir.BoxAction && s.always != nil:
		return Parts{Steps: []*ir.Expr{e}}
	case e.Op == ir.And:
		for _, a := range e.Args {
			p.add(s.parts(a), bare)
		}
		return p
	case e.CanOpen():
		return s.call(e)
	case e.Op == ir.Forall && s.isConstant(e.Args[0]):
		p.add(s.parts(e.Args[1]), closer(bare).underBinder(e))
		return p
	default:
		if p = s.within(e); len(p.Initial)+len(p.Always)+len(p.Steps) > 0 {
			return p
		}
	}
	if s.always != nil {
		e = ir.New(ir.Always, s.always.Pos, e)
	}
	if p = (Parts{Rest: []*ir.Expr{e}}); !s.isLive(e, true) {
		p.Unplaced = p.Rest
	}
	return p
}

// within looks inside a formula that is better kept whole if it turns out to hold no safety.
func (s site) within(e *ir.Expr) Parts {
	switch {
	case e.Op == ir.Always:
		s.always = e
		return s.parts(e.Args[0])
	case e.Op == ir.Not && e.Args[0].Unfold().Op == ir.Eventually:
		s.always = e
		return s.parts(ir.New(ir.Not, e.Pos, e.Args[0].Unfold().Args[0]))
	case e.Op == ir.LeadsTo && ir.Same(e.Args[1], ir.Literal(e.Pos, value.False)):
		s.always = e
		return s.parts(ir.New(ir.Not, e.Pos, e.Args[0]))
	case e.Op == ir.Implies, e.Op == ir.If, e.Op == ir.Case:
		return s.choice(e)
	}
	return Parts{}
}

// call keeps a call round its parts if its arguments are values, which reads better in a report.
// Actions, temporal formulas and operators are put in place, since the form may lie in them.
func (s site) call(e *ir.Expr) (p Parts) {
	if len(e.Args) == 0 {
		return s.parts(e.Def.Body)
	}
	levels := map[*ir.Bound]ir.Level{}
	maps.Copy(levels, s.levels)
	for i, a := range e.Args {
		if levels[e.Def.Params[i]] = s.level(a); a.Op == ir.Lambda || levels[e.Def.Params[i]] > ir.StateLevel {
			return s.parts(ir.Inline(e))
		}
	}
	s.levels = levels
	p.add(s.parts(e.Def.Body), closer(bare).underCall(e))
	return p
}

func (p *Parts) add(more Parts, closed closer) {
	extend := func(list *[]*ir.Expr, es []*ir.Expr) {
		for _, e := range es {
			*list = append(*list, closed(e))
		}
	}
	extend(&p.Initial, more.Initial)
	extend(&p.Always, more.Always)
	extend(&p.Steps, more.Steps)
	extend(&p.Rest, more.Rest)
	extend(&p.Unplaced, more.Unplaced)
}

// isArm tells the results of =>, IF or CASE from its conditions.
func isArm(e *ir.Expr, i int) bool { return i%2 == 1 || i == len(e.Args)-1 }

// choice takes apart =>, IF or CASE, if its conditions are constant.
func (s site) choice(e *ir.Expr) (p Parts) {
	arms := make([]Parts, len(e.Args))
	for i, a := range e.Args {
		if isArm(e, i) {
			arms[i] = s.parts(a)
		} else if !s.isConstant(a) {
			return Parts{}
		}
	}
	// An initial predicate and a next-state action give values only if they stay in one piece.
	if slices.ContainsFunc(arms, func(arm Parts) bool { return arm.Initial != nil }) {
		p.Initial = []*ir.Expr{withArms(e, func(i int) []*ir.Expr { return arms[i].Initial })}
	}
	if step := jointStep(e, arms); step != nil {
		p.Steps = []*ir.Expr{step}
		for i := range arms {
			arms[i].Steps = nil
		}
	}
	for i, arm := range arms {
		arm.Initial = nil
		p.add(arm, func(part *ir.Expr) *ir.Expr {
			return withArms(e, func(j int) []*ir.Expr { return map[int][]*ir.Expr{i: {part}}[j] })
		})
	}
	return p
}

// jointStep gives [IF c THEN A ELSE B]_v if each arm has one step and they share the subscript, or else nil.
func jointStep(e *ir.Expr, arms []Parts) *ir.Expr {
	var subscript *ir.Expr
	for i, arm := range arms {
		if !isArm(e, i) {
			continue
		}
		if len(arm.Steps) != 1 {
			return nil
		}
		own := boxPart(arm.Steps[0], 1)
		if own == nil || subscript != nil && !ir.Same(opened(own), opened(subscript)) {
			return nil
		}
		subscript = own
	}
	if e.Op == ir.Implies {
		return nil
	}
	action := withArms(e, func(i int) []*ir.Expr { return []*ir.Expr{boxPart(arms[i].Steps[0], 0)} })
	return ir.New(ir.BoxAction, e.Pos, action, subscript)
}

func opened(e *ir.Expr) *ir.Expr {
	for e.CanOpen() {
		e = ir.Inline(e)
	}
	return e
}

// withArms gives e with a conjunction in place of each of its arms.
func withArms(e *ir.Expr, conjuncts func(i int) []*ir.Expr) *ir.Expr {
	copied := ir.New(e.Op, e.Pos, slices.Clone(e.Args)...)
	for i := range e.Args {
		if !isArm(e, i) {
			continue
		}
		if copied.Args[i] = ir.Literal(e.Pos, value.True); len(conjuncts(i)) > 0 {
			copied.Args[i] = Conjoin(conjuncts(i))
		}
	}
	return copied
}

// isLive reports whether, by its form, no finite behaviour can show that e is not as wanted.
func (s site) isLive(e *ir.Expr, wanted bool) bool {
	if *s.budget--; *s.budget < 0 {
		return false
	}
	some := func(es []*ir.Expr, live bool) bool {
		return slices.ContainsFunc(es, func(a *ir.Expr) bool { return s.isLive(a, wanted) == live })
	}
	switch e.Op {
	case ir.Lit:
		return value.Equal(e.Value, value.NewBool(wanted))
	case ir.Call:
		return e.CanOpen() && s.level(e) == ir.TemporalLevel && s.isLive(ir.Inline(e), wanted)
	case ir.WeakFair, ir.StrongFair, ir.LeadsTo:
		return true
	case ir.Always, ir.Eventually:
		return wanted == (e.Op == ir.Eventually) || s.isLive(e.Args[0], wanted)
	case ir.Not:
		return s.isLive(e.Args[0], !wanted)
	case ir.And, ir.Or:
		if wanted == (e.Op == ir.Or) {
			return some(e.Args, true)
		}
		return !some(e.Args, false)
	case ir.Implies:
		return s.isLive(ir.New(ir.Or, e.Pos, e.Args[1], ir.New(ir.Not, e.Pos, e.Args[0])), wanted)
	case ir.Equiv:
		return s.isLive(e.Args[0], true) && s.isLive(e.Args[0], false) || s.isLive(e.Args[1], true) && s.isLive(e.Args[1], false)
	case ir.Forall, ir.Exists:
		return s.isLive(e.Args[1], wanted)
	case ir.If, ir.Case:
		for i, a := range e.Args {
			if isArm(e, i) && !s.isLive(a, wanted) {
				return false
			}
		}
		return true
	}
	return false
}
