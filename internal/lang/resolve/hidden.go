package resolve

import (
	"maps"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/lower"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// noticeHidden records an expression that may hide a state, with the instance whose text it is in.
func (r *resolver) noticeHidden(e *ir.Expr, inst *instance) {
	if _, known := r.writtenIn[e]; !known && lower.Concerns(e) {
		r.writtenIn[e], r.unlowered = inst, append(r.unlowered, e)
		r.hides = r.hides || e.Op == ir.Compose || e.Op != ir.Call && inst != r.root
	}
}

// lowerHidden rewrites what has been resolved since it last ran, inner instances first.
func (r *resolver) lowerHidden() {
	exprs := r.unlowered
	if r.unlowered = nil; !r.hides {
		return
	}
	for _, e := range exprs {
		r.cycles.markRecursion(e) // it may lie in a definition that nothing uses
	}
	var order []*instance
	within := map[*instance][]*ir.Expr{}
	for _, e := range exprs {
		for inst := r.writtenIn[e]; inst != nil; inst = inst.parent {
			if within[inst] == nil {
				order = append(order, inst)
			}
			within[inst] = append(within[inst], e)
		}
	}
	slices.SortStableFunc(order, func(a, b *instance) int { return b.depth - a.depth })
	for _, inst := range order {
		pass := lower.Pass{Vars: map[*ir.Variable]bool{}, Instance: inst != r.root, Composed: r.composed}
		if inst == r.root {
			for _, v := range r.out.Vars {
				pass.Vars[v] = true
			}
		}
		for v := range maps.Keys(inst.variables) {
			pass.Vars[v] = true
		}
		if renaming, ok := inst.renaming(); ok && inst != r.root {
			exposed := pass.Exposes(within[inst])
			// TLC does not tell a variable from the one of the same name that it stands for.
			maps.DeleteFunc(pass.Vars, func(v *ir.Variable, _ bool) bool { return v.Name == renaming[v].Name })
			if len(pass.Vars) == 0 {
				continue
			}
			if !exposed {
				for _, e := range within[inst] {
					if lower.ReadsParameter(e) {
						r.merged[e] = inst
					}
				}
				continue
			}
		}
		pass.Run(within[inst])
	}
	for _, e := range exprs {
		if r.primesMerged(e) {
			lower.Refuse(e, "it passes a primed value to an ENABLED of an instance")
		}
	}
}

// primesMerged reports whether a call, from outside an instance, may take the caller's primed variables
// into an ENABLED that does not tell them from the instance's own.
func (r *resolver) primesMerged(call *ir.Expr) (found bool) {
	if call.Op != ir.Call || len(r.merged) == 0 || !slices.ContainsFunc(call.Args, func(a *ir.Expr) bool { return ir.LevelOf(a) == ir.ActionLevel }) {
		return false
	}
	ir.Walk(call.Def.Body, func(e *ir.Expr) {
		outside := r.merged[e] != nil
		for inst := r.writtenIn[call]; outside && inst != nil; inst = inst.parent {
			outside = inst != r.merged[e]
		}
		found = found || outside
	})
	return found
}

// noticeVariable gives an instance's variable an identity, which outlasts copies of its Def.
func noticeVariable(sym *symbol) {
	if sym.kind == substitutedSymbol && sym.unit.Kind == syntax.Variables {
		sym.def.Variable = &ir.Variable{Name: sym.name.Text, Pos: sym.name.Pos, Index: -1}
		sym.inst.variables[sym.def.Variable] = sym.def
	}
}

// renaming gives the variable of the outer module that each variable stands for, if those all differ.
// Then it makes no difference whether ENABLED is read before the substitution or after, unless
// the outer variables get into it by another way.
func (inst *instance) renaming() (to map[*ir.Variable]*ir.Variable, ok bool) {
	to, taken := map[*ir.Variable]*ir.Variable{}, map[*ir.Variable]bool{}
	for v, def := range inst.variables {
		e := def.Body
		for e != nil && e.CanOpen() && e.Def.Variable == nil && len(e.Args) == 0 {
			e = e.Def.Body
		}
		if e == nil {
			return nil, false
		}
		outer := e.Var
		if e.Op == ir.Call {
			outer = e.Def.Variable
		}
		if outer == nil || taken[outer] {
			return nil, false
		}
		to[v], taken[outer] = outer, true
	}
	return to, true
}
