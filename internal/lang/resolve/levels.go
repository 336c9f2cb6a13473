package resolve

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// levelFacts are what is certain about an expression's level. Through recursion and
// operator parameters they may say too little, so a valid module is never refused.
type levelFacts struct {
	level  ir.Level
	uses   []*ir.Bound // parameters whose level it has at least
	primes []*ir.Bound // parameters that must not be actions
	fault  error
}

// maxTracked bounds the parameters followed at once, which keeps the pass linear.
const maxTracked = 32

var (
	noFacts    = &levelFacts{}
	levelNames = [...]string{"a constant", "a state function", "an action", "a temporal formula"}
)

func (r *resolver) bodyFacts(def *ir.Def) *levelFacts {
	if err := r.faults[def]; err != nil {
		return &levelFacts{fault: err}
	}
	return r.levelFacts(def.Body)
}

func (r *resolver) levelFacts(e *ir.Expr) *levelFacts {
	if e == nil || e.Op == ir.Lit {
		return noFacts
	}
	if known := r.levels[e]; known != nil {
		return known
	}
	r.levels[e] = noFacts
	f := &levelFacts{}
	args := make([]*levelFacts, len(e.Args))
	for i, a := range e.Args {
		args[i] = r.levelFacts(a)
		f.absorb(args[i], e.Op != ir.Call && e.Op != ir.CallParam)
	}
	if e.Def != nil {
		f.call(e, r.bodyFacts(e.Def), args)
	} else {
		f.operator(e, args)
	}
	r.levels[e] = f
	return f
}

// absorb takes in a part's facts; its level only if that is sure to reach the whole.
func (f *levelFacts) absorb(part *levelFacts, reaches bool) {
	if f.fault == nil {
		f.fault = part.fault
	}
	f.primes = union(f.primes, part.primes)
	if reaches {
		f.level, f.uses = max(f.level, part.level), union(f.uses, part.uses)
	}
}

func (f *levelFacts) call(e *ir.Expr, body *levelFacts, args []*levelFacts) {
	outside := *body
	outside.uses, outside.primes = without(body.uses, e.Def.Params), without(body.primes, e.Def.Params)
	f.absorb(&outside, true)
	for i, arg := range args {
		f.absorb(arg, slices.Contains(body.uses, e.Def.Params[i]))
		if slices.Contains(body.primes, e.Def.Params[i]) {
			f.atMost(ir.StateLevel, e.Args[i], arg, e.Def.Name+" primes this argument, so it")
		}
	}
}

func (f *levelFacts) operator(e *ir.Expr, args []*levelFacts) {
	switch e.Op {
	case ir.Var:
		f.level = ir.StateLevel
	case ir.Ref, ir.CallParam:
		f.uses = []*ir.Bound{e.Bound}
	case ir.Prime, ir.Unchanged:
		f.atMost(ir.StateLevel, e.Args[0], args[0], "what is primed or UNCHANGED")
		f.level = ir.ActionLevel
	case ir.Enabled:
		f.atMost(ir.ActionLevel, e.Args[0], args[0], "what follows ENABLED")
		f.level, f.uses = ir.StateLevel, nil
	case ir.Compose:
		f.level = max(f.level, ir.ActionLevel)
	case ir.BoxAction, ir.Angle, ir.WeakFair, ir.StrongFair:
		f.atMost(ir.ActionLevel, e.Args[0], args[0], "what has a subscript")
		f.atMost(ir.StateLevel, e.Args[1], args[1], "a subscript")
		if f.level = ir.ActionLevel; e.Op == ir.WeakFair || e.Op == ir.StrongFair {
			f.level = ir.TemporalLevel
		}
	case ir.Always, ir.Eventually, ir.LeadsTo, ir.TemporalOnly:
		f.temporal(e, args)
	default:
		if e.Bound != nil {
			f.uses = without(f.uses, []*ir.Bound{e.Bound})
		}
	}
}

// temporal refuses a bare action under a temporal operator: it would be sensitive to stuttering.
func (f *levelFacts) temporal(e *ir.Expr, args []*levelFacts) {
	f.level = ir.TemporalLevel
	for i, arg := range args {
		inner := e.Args[i]
		for steps := 0; inner.Op == ir.Call && inner.Def.Body != nil && steps < maxTracked; steps++ {
			inner = inner.Def.Body
		}
		if arg.level == ir.ActionLevel && (e.Op != ir.Always || inner.Op != ir.BoxAction) && (e.Op != ir.Eventually || inner.Op != ir.Angle) {
			f.refuse(e.Args[i].Pos, "an action may stand in a temporal formula only as [][A]_v, <><<A>>_v, WF_v(A) or SF_v(A)")
		}
	}
}

func (f *levelFacts) atMost(limit ir.Level, e *ir.Expr, facts *levelFacts, what string) {
	if facts.level > limit {
		f.refuse(e.Pos, "%s cannot be %s, and `%s` is one", what, levelNames[facts.level], e.Pos.Brief())
	}
	if limit == ir.StateLevel {
		f.primes = union(f.primes, facts.uses)
	}
}

func (f *levelFacts) refuse(pos diag.Pos, format string, args ...any) {
	if f.fault == nil {
		f.fault = diag.Errorf(diag.Syntax, pos, format, args...)
	}
}

// union and without leave their arguments alone, so facts can share slices.
func union(a, b []*ir.Bound) []*ir.Bound {
	if len(a) == 0 {
		return b
	}
	for _, x := range b {
		if len(a) < maxTracked && !slices.Contains(a, x) {
			a = append(slices.Clip(a), x)
		}
	}
	return a
}

func without(a, b []*ir.Bound) []*ir.Bound {
	return slices.DeleteFunc(slices.Clone(a), func(x *ir.Bound) bool { return slices.Contains(b, x) })
}
