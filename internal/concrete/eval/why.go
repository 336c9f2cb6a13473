package eval

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// The bounds on an explanation.
const (
	mostAtoms     = 9 // the ends of its branches
	mostNesting   = 24
	mostInstances = 3 // of a quantifier that no one instance decides
	mostBindings  = 6
)

// Why says why a formula has the truth value that it has, from its definitions down to the
// quantifier instances and the atoms that decide it. Of many parts it follows a few.
func (ev *Evaluator) Why(e *ir.Expr, cur, next value.State) (reason *tla.Reason, err error) {
	err = ev.run(func() { reason = ev.explain(e, ev.scopeOf(cur, next), budget{mostAtoms, mostNesting}) })
	return reason, err
}

// Place is pos as results state it.
func Place(pos diag.Pos) tla.Place {
	if pos.Src == nil {
		return tla.Place{}
	}
	return tla.Place{File: pos.Src.Name, Line: int(pos.Line), Column: int(pos.Col), Source: pos.SourceLine()}
}

// A budget is the room that is left for a tree of reasons.
type budget struct{ atoms, nesting int }

// share is the room for one of n parts.
func (b budget) share(n int) budget { return budget{b.atoms / n, b.nesting - 1} }

func (ev *Evaluator) explain(e *ir.Expr, s scope, room budget) *tla.Reason {
	for e.Op == ir.Ref && s.env.find(e).arg != nil || e.Op == ir.Call && e.Def.Hidden && !e.Def.Recursive {
		e, s = ev.expand(e, s)
	}
	r := &tla.Reason{Formula: e.Pos.Brief(), Place: Place(e.Pos), Truth: ev.truth(e, s)}
	if e.Op == ir.Unchanged && e.Pos == e.Args[0].Pos { // made from a subscript
		r.Formula = "UNCHANGED " + r.Formula
	}
	if room.nesting == 0 {
		return r
	}
	var parts []component
	switch e.Op {
	case ir.Forall, ir.Exists:
		ev.explainQuantifier(r, e, s, room)
		return r
	case ir.Call, ir.CallParam:
		r.Bindings = ev.operandValues(nil, e.Args, s)
		body, inner := ev.expand(e, s)
		parts = []component{{body, inner}}
	case ir.Prime:
		parts = []component{{e.Args[0], ev.primed(s)}}
	default:
		if parts = ev.decidingParts(e, s, r.Truth); parts == nil {
			r.Bindings = ev.atomValues(e, s)
		}
	}
	if len(parts) > room.atoms && (e.Op == ir.Implies || e.Op == ir.If || e.Op == ir.Case) {
		parts = parts[1:] // the conclusion says more than the condition
	}
	parts = parts[:min(len(parts), room.atoms)]
	for i, part := range parts {
		because := ev.explain(part.expr, part.scope, room.share(len(parts)-i))
		room.atoms -= countAtoms(because)
		r.Because = append(r.Because, because)
	}
	if len(r.Because) == 1 && r.Truth == r.Because[0].Truth && len(r.Bindings) == 0 &&
		(e.Op == ir.And || e.Op == ir.Or || r.Formula == "" || r.Formula == r.Because[0].Formula) {
		return r.Because[0] // the whole would only repeat the part that decides it
	}
	return r
}

func countAtoms(r *tla.Reason) int {
	n := 0
	for _, because := range r.Because {
		n += countAtoms(because)
	}
	return max(n, 1)
}

// decidingParts gives the subformulas that account for e's truth, and nil for an atom.
func (ev *Evaluator) decidingParts(e *ir.Expr, s scope, holds bool) (parts []component) {
	args := e.Args
	switch e.Op {
	case ir.Not:
		if op := args[0].Op; op == ir.Eq || op == ir.In { // # and \notin read best as atoms
			return nil
		}
	case ir.And, ir.Or:
		if holds == (e.Op == ir.Or) {
			i := slices.IndexFunc(args, func(a *ir.Expr) bool { return ev.truth(a, s) == holds })
			args = args[i : i+1]
		}
	case ir.Implies:
		if !ev.truth(args[0], s) {
			args = args[:1]
		} else if holds {
			args = args[1:]
		}
	case ir.Equiv:
	case ir.If, ir.Case:
		result := ev.branch(e, s)
		i := slices.Index(args, result)
		args = []*ir.Expr{args[max(0, i-2+i%2)], result} // the guard that selected it, or the last that did not
	case ir.BoxAction, ir.Angle:
		if args = args[:1]; ev.truth(args[0], s) == (e.Op == ir.Angle) {
			args = []*ir.Expr{args[0], ir.New(ir.Unchanged, e.Args[1].Pos, e.Args[1])}
		}
	case ir.Apply:
		return ev.definedResult(e, s)
	default:
		return nil
	}
	for _, arg := range args {
		parts = append(parts, component{arg, s})
	}
	return parts
}

// definedResult looks into f[x], for a function that is defined by a formula.
func (ev *Evaluator) definedResult(e *ir.Expr, s scope) []component {
	if f := e.Args[0]; f.Op == ir.Call && f.Def.Body.Op == ir.FuncOf {
		body, inner := ev.expand(f, s)
		return []component{{body.Args[1], inner.with(body.Bound, ev.value(e.Args[1], s))}}
	}
	return nil
}

func (ev *Evaluator) explainQuantifier(r *tla.Reason, e *ir.Expr, s scope, room budget) {
	if r.Truth == (e.Op == ir.Exists) {
		x := ev.decider(e, s)
		r.Bindings = []tla.Binding{binding(e.Bound.Name, x)}
		inner := ev.explain(e.Args[1], s.with(e.Bound, x), room.share(1))
		if r.Because = []*tla.Reason{inner}; e.Args[1].Op == e.Op { // \A x, y \in S is one instance
			r.Bindings, r.Because = append(r.Bindings, inner.Bindings...), inner.Because
		}
		return
	}
	r.Bindings = ev.operandValues(nil, e.Args[:1], s)
	if r.Truth { // that every instance holds is seldom what puzzles a reader
		return
	}
	shown := ev.nearestInstances(instance{component: component{e, s}}, min(mostInstances, room.atoms))
	for _, in := range shown {
		because := ev.explain(in.expr, in.scope, room.share(len(shown)))
		for _, b := range because.Bindings {
			if !slices.ContainsFunc(in.bindings, named(b.Name)) {
				in.bindings = append(in.bindings, b)
			}
		}
		because.Bindings = in.bindings
		r.Because = append(r.Because, because)
	}
}

// An instance is the body of a quantifier, with its names bound.
type instance struct {
	component
	bindings []tla.Binding
}

// firstInstances adds instances of a \E to shown, up to most. \E x, y \in S counts as one binder.
func (ev *Evaluator) firstInstances(shown []instance, of instance, most int) []instance {
	e := of.expr
	for x := range ev.elements(ev.set(e.Args[0], of.scope)) {
		if len(shown) >= most {
			break
		}
		in := instance{component{e.Args[1], of.scope.with(e.Bound, x)}, append(slices.Clip(of.bindings), binding(e.Bound.Name, x))}
		before := len(shown)
		if in.expr.Op == ir.Exists && in.expr.Pos == e.Pos {
			shown = ev.firstInstances(shown, in, most)
		}
		if len(shown) == before {
			shown = append(shown, in)
		}
	}
	return shown
}

func binding(name string, v *value.Value) tla.Binding {
	return tla.Binding{Name: name, Value: (*tla.Value)(v)}
}

func named(name string) func(tla.Binding) bool {
	return func(b tla.Binding) bool { return b.Name == name }
}
