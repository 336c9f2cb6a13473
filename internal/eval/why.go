package eval

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/diag"
	"github.com/paxsmt/paxsmt/internal/ir"
	"github.com/paxsmt/paxsmt/internal/value"
	"github.com/paxsmt/paxsmt/tla"
)

// The bounds on an explanation.
const (
	mostReasons   = 60
	mostInstances = 3 // of a quantifier that no one instance decides
	mostBindings  = 6
)

// Why says why a formula has the truth value that it has, from its definitions down to the
// quantifier instances and the atoms that decide it. A large explanation is cut short.
func (ev *Evaluator) Why(e *ir.Expr, cur, next value.State) (reason *tla.Reason, err error) {
	err = ev.run(func() { reason = ev.explain(e, ev.scopeOf(cur, next), mostReasons) })
	return reason, err
}

// Place is pos as results state it.
func Place(pos diag.Pos) tla.Place {
	if pos.Src == nil {
		return tla.Place{}
	}
	return tla.Place{File: pos.Src.Name, Line: int(pos.Line), Column: int(pos.Col), Source: pos.SourceLine()}
}

// explain gives a tree of at most budget reasons.
func (ev *Evaluator) explain(e *ir.Expr, s scope, budget int) *tla.Reason {
	for e.Op == ir.Ref && s.env.find(e).arg != nil || e.Op == ir.Call && e.Def.Hidden && !e.Def.Recursive {
		e, s = ev.expand(e, s)
	}
	r := &tla.Reason{Formula: e.Pos.Brief(), Place: Place(e.Pos), Truth: ev.truth(e, s)}
	var parts []component
	switch e.Op {
	case ir.Forall, ir.Exists:
		ev.explainQuantifier(r, e, s, budget-1)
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
	parts = parts[:min(len(parts), budget-1)]
	for i, part := range parts {
		because := ev.explain(part.expr, part.scope, (budget-1)/(len(parts)-i))
		budget -= countReasons(because)
		r.Because = append(r.Because, because)
	}
	if len(r.Because) == 1 && (r.Formula == "" || r.Formula == r.Because[0].Formula && r.Truth == r.Because[0].Truth) {
		return r.Because[0]
	}
	return r
}

func countReasons(r *tla.Reason) int {
	n := 1
	for _, because := range r.Because {
		n += countReasons(because)
	}
	return n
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
		stutters := ir.New(ir.Unchanged, args[1].Pos, args[1])
		if args = args[:1]; ev.truth(args[0], s) == (e.Op == ir.Angle) {
			args = []*ir.Expr{args[0], withText(stutters, "UNCHANGED "+stutters.Pos.Brief())}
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

// withText gives e a text of its own, at the line and column where it is.
func withText(e *ir.Expr, text string) *ir.Expr {
	if e.Pos.Src != nil {
		e.Pos.Src = &diag.Source{Name: e.Pos.Src.Name, Text: text}
		e.Pos.Start, e.Pos.End = 0, int32(len(text)) //nolint:gosec // text is a line long
	}
	return e
}

// definedResult looks into f[x], for a function that is defined by a formula.
func (ev *Evaluator) definedResult(e *ir.Expr, s scope) []component {
	if f := e.Args[0]; f.Op == ir.Call && f.Def.Body.Op == ir.FuncOf {
		body, inner := ev.expand(f, s)
		return []component{{body.Args[1], inner.with(body.Bound, ev.value(e.Args[1], s))}}
	}
	return nil
}

func (ev *Evaluator) explainQuantifier(r *tla.Reason, e *ir.Expr, s scope, budget int) {
	if r.Truth == (e.Op == ir.Exists) {
		x := ev.decider(e, s)
		r.Bindings = []tla.Binding{binding(e.Bound.Name, x)}
		if budget <= 0 {
			return
		}
		inner := ev.explain(e.Args[1], s.with(e.Bound, x), budget)
		if r.Because = []*tla.Reason{inner}; e.Args[1].Op == e.Op { // \A x, y \in S is one instance
			r.Bindings, r.Because = append(r.Bindings, inner.Bindings...), inner.Because
		}
		return
	}
	var shown []*value.Value
	set := ev.set(e.Args[0], s)
	for x := range ev.elements(set) {
		if shown = append(shown, x); len(shown) > mostInstances {
			break
		}
	}
	if len(shown) == 0 || len(shown) > mostInstances || r.Truth {
		r.Bindings = ev.operandValues(nil, e.Args[:1], s)
	}
	if r.Truth { // that every instance holds is seldom what puzzles a reader
		return
	}
	shown = shown[:min(len(shown), mostInstances, budget)]
	for _, x := range shown {
		instance := ev.explain(e.Args[1], s.with(e.Bound, x), budget/len(shown))
		instance.Bindings = slices.Insert(slices.DeleteFunc(instance.Bindings, named(e.Bound.Name)), 0, binding(e.Bound.Name, x))
		r.Because = append(r.Because, instance)
	}
}

func binding(name string, v *value.Value) tla.Binding {
	return tla.Binding{Name: name, Value: (*tla.Value)(v)}
}

func named(name string) func(tla.Binding) bool {
	return func(b tla.Binding) bool { return b.Name == name }
}

// atomValues gives the values that a reader needs to check an atom.
func (ev *Evaluator) atomValues(e *ir.Expr, s scope) (bindings []tla.Binding) {
	switch e.Op {
	case ir.Not:
		return ev.atomValues(e.Args[0], s)
	case ir.Enabled:
		return nil
	case ir.Unchanged:
		for _, c := range ev.components(e.Args[0], s) {
			if name := c.expr.Pos.Brief(); !ev.unchanged(c.expr, c.scope) && len(bindings) < mostBindings {
				bindings = append(bindings, binding(name, ev.value(c.expr, c.scope)),
					binding(name+"'", ev.value(c.expr, ev.primed(c.scope))))
			}
		}
		return bindings
	case ir.Subseteq:
		if !ev.truth(e, s) {
			_ = ev.try(func() { bindings = ev.strayElement(e, s) }) // an infinite set has none to show
			return ev.operandValues(bindings, e.Args[1:], s)
		}
	}
	return ev.operandValues(nil, e.Args, s)
}

func (ev *Evaluator) strayElement(e *ir.Expr, s scope) []tla.Binding {
	superset := ev.set(e.Args[1], s)
	for x := range ev.elements(ev.set(e.Args[0], s)) {
		if !ev.contains(superset, x) {
			return []tla.Binding{binding("an element of "+e.Args[0].Pos.Brief(), x)}
		}
	}
	return nil
}

// operandValues adds the operands that are small, defined and not plain from their text.
func (ev *Evaluator) operandValues(bindings []tla.Binding, operands []*ir.Expr, s scope) []tla.Binding {
	const mostElements = 64
	for _, operand := range operands {
		name := operand.Pos.Brief()
		if operand.Op == ir.Lit || operand.Op == ir.Lambda || name == "" ||
			len(bindings) >= mostBindings || slices.ContainsFunc(bindings, named(name)) {
			continue
		}
		_ = ev.try(func() { // an operand that cannot be shown is left out
			v := ev.eval(operand, s)
			if lazy, ok := v.(*lazySet); ok && sizeBound(lazy) > mostElements {
				return
			}
			if finite := ev.force(v); strings.ReplaceAll(name, " ", "") != strings.ReplaceAll(show(finite), " ", "") {
				bindings = append(bindings, binding(name, finite))
			}
		})
	}
	return bindings
}
