package eval

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// facts are what can be told of an expression or a definition without evaluating it.
type facts struct {
	level ir.Level    // with its free names taken as constants
	free  []*ir.Bound // those of the LET definitions that it uses included
	loops bool        // a definition holds a binder or recurs, so its calls are worth remembering
}

type analysis struct {
	defs  map[*ir.Def]*facts
	exprs map[*ir.Expr]*facts
	inner map[*ir.Expr]bool // the ir.InnerFunctions of the definitions met so far
}

func newAnalysis() analysis {
	return analysis{defs: map[*ir.Def]*facts{}, exprs: map[*ir.Expr]*facts{}, inner: map[*ir.Expr]bool{}}
}

func (a analysis) ofDef(def *ir.Def) *facts {
	known := a.defs[def]
	if known == nil {
		known = &facts{level: ir.LevelOf(def.Body), loops: def.Recursive}
		ir.Walk(def.Body, func(e *ir.Expr) { known.loops = known.loops || e.Op == ir.Fold || e.Binds() && e.Op != ir.Except })
		known.free = freeNames(&ir.Expr{Op: ir.Lambda, Def: def})
		a.defs[def] = known
		for _, f := range ir.InnerFunctions(def) {
			a.inner[f] = true
		}
	}
	return known
}

func (a analysis) ofExpr(e *ir.Expr) *facts {
	const kept = 1 << 18 // a caller may bring new formulas without end
	known := a.exprs[e]
	if known == nil {
		if len(a.exprs) >= kept {
			clear(a.exprs)
		}
		known = &facts{level: ir.LevelOf(e), free: freeNames(e)}
		a.exprs[e] = known
	}
	return known
}

// freeNames lists the names that e needs from its environment.
func freeNames(e *ir.Expr) []*ir.Bound {
	// LET definitions may call each other in a cycle, so their entries grow to a fixed point.
	ofDef, grew := map[*ir.Def][]*ir.Bound{}, true
	var names []*ir.Bound
	for grew {
		grew = false
		seen := map[*ir.Def]bool{}
		var walk func(e *ir.Expr) []*ir.Bound
		walk = func(e *ir.Expr) (found []*ir.Bound) {
			if def := e.Def; def != nil && def.Local && def.Body != nil {
				if !seen[def] {
					seen[def] = true
					inner := addNames(nil, walk(def.Body), def.Params...)
					grew = grew || len(inner) > len(ofDef[def])
					ofDef[def] = inner
				}
				found = addNames(found, ofDef[def])
			}
			if e.Bound != nil && !e.Binds() {
				found = addNames(found, []*ir.Bound{e.Bound})
			}
			for i, arg := range e.Args {
				if e.Binds() && i == len(e.Args)-1 {
					found = addNames(found, walk(arg), e.Bound)
				} else {
					found = addNames(found, walk(arg))
				}
			}
			return found
		}
		names = walk(e)
	}
	return names
}

func addNames(to, names []*ir.Bound, except ...*ir.Bound) []*ir.Bound {
	for _, name := range names {
		if !slices.Contains(to, name) && !slices.Contains(except, name) {
			to = append(to, name)
		}
	}
	return to
}

// uses says what an expression depends on once its free names are bound.
type uses struct {
	level ir.Level
	open  bool // it depends on a name that stands for all the members of a family
}

func (ev *Evaluator) usesOf(e *ir.Expr, env *frame) uses {
	return ev.usesIn(ev.analysis.ofExpr(e), env)
}

func (ev *Evaluator) usesIn(known *facts, env *frame) uses {
	u := uses{level: known.level}
	for _, name := range known.free {
		f := env
		for f != nil && f.bound != name {
			f = f.parent
		}
		switch {
		case f == nil:
		case f.subset != nil:
			u.open = true
		case f.arg != nil:
			if f.arg.uses == nil {
				inner := ev.usesOf(f.arg.expr, f.arg.env)
				f.arg.uses = &inner
			}
			u.level, u.open = max(u.level, f.arg.uses.level), u.open || f.arg.uses.open
		}
	}
	return u
}
