package resolve

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// An outsider is a definition Name == CHOOSE v : v \notin S. TLC needs a model value in its
// place. We supply one where S is constant, and no other outsider might equal it or not.
type outsider struct {
	sym    *symbol
	choice *ir.Expr
	value  *ir.Expr // what stands for it; nil until that is decided
}

// noticeOutsider records sym if it is an outsider. given is the value that overrides it, if any.
func (r *resolver) noticeOutsider(sym *symbol, given *ir.Expr) {
	if r.Unsized || sym.kind != definedSymbol || sym.inst == nil || len(sym.params) > 0 {
		return
	}
	if n := sym.unit.Body.Bare(); n.Kind != syntax.Quantifier || n.Text != "CHOOSE" || n.Binders[0].Domain != nil {
		return
	}
	choice := sym.def.Body
	if given != nil {
		choice = r.writtenBody(sym, sym.def.Params, nil)
	}
	if choice.Op != ir.Choose || choice.Args[1].Op != ir.Not {
		return
	}
	if in := choice.Args[1].Args[0]; in.Op == ir.In && in.Args[0].Op == ir.Ref && in.Args[0].Bound == choice.Bound {
		r.outsiders = append(r.outsiders, &outsider{sym, choice, given})
	}
}

// outside is the S of the definition.
func (o *outsider) outside() *ir.Expr { return o.choice.Args[1].Args[0].Args[1] }

// settleOutsiders runs once, when every body is known and none has been handed out.
func (r *resolver) settleOutsiders() {
	const most = 100 // they are compared in pairs
	all := r.outsiders[:min(len(r.outsiders), most)]
	for _, o := range all {
		if o.value != nil || !o.isConstant() {
			continue
		}
		twin := slices.IndexFunc(all, func(p *outsider) bool { return p.value != nil && ir.Same(o.choice, p.choice) })
		rival := slices.IndexFunc(all, func(p *outsider) bool { return p.value != nil && !o.avoids(p) && !p.avoids(o) })
		name := o.sym.name.Text
		switch {
		case twin >= 0:
			o.value = all[twin].value
		case rival >= 0:
			what := fmt.Sprintf("%[1]s, a CHOOSE with no bound that may or may not equal %[2]s (say which in the configuration, as in %[3]s = %[3]s),",
				o.sym.def.Name, all[rival].sym.def.Name, name)
			o.sym.def.Body = named(ir.Opaque, what)(o.choice.Pos, nil)
			continue
		default:
			o.value = ir.Literal(o.choice.Pos, r.freshModelValue(name))
		}
		r.note("%s is a CHOOSE with no bound; it is taken to be the model value %s.", name, o.value.Value)
		o.sym.def.Body = ir.Literal(o.choice.Pos, o.value.Value)
	}
}

// isConstant reports whether S is one set, whatever the state and the arguments of an instance.
func (o *outsider) isConstant() bool {
	own := map[*ir.Bound]bool{}
	constant := ir.LevelOf(o.outside()) == ir.ConstantLevel && !o.sym.def.Recursive
	var walk func(e *ir.Expr)
	walk = func(e *ir.Expr) {
		if e.Binds() {
			own[e.Bound] = true
		}
		constant = constant && (e.Bound == nil || own[e.Bound]) && (e.Def == nil || !e.Def.Local)
		for _, a := range e.Args {
			walk(a)
		}
	}
	walk(withoutInstances(o.outside()))
	return constant
}

// withoutInstances looks through the parameters of instances, which a constant is passed and may ignore.
func withoutInstances(e *ir.Expr) *ir.Expr {
	for e.CanOpen() {
		e = ir.Inline(e)
	}
	return e
}

// avoids reports whether o's set is written to hold p, as in S \cup {p}.
func (o *outsider) avoids(p *outsider) bool {
	seen := map[*ir.Expr]bool{}
	var holds func(set *ir.Expr) bool
	holds = func(set *ir.Expr) bool {
		if set = set.Unfold(); seen[set] {
			return false
		}
		seen[set] = true
		return set.Op == ir.Union && slices.ContainsFunc(set.Args, holds) ||
			set.Op == ir.SetOf && slices.ContainsFunc(set.Args, func(e *ir.Expr) bool { return ir.Same(e, p.sym.def.Body) })
	}
	return holds(o.outside())
}

// freshModelValue gives one that nothing else uses.
func (r *resolver) freshModelValue(name string) *value.Value {
	for r.modelValues[name] != nil {
		name += "_"
	}
	r.modelValues[name] = value.NewModel(name)
	return r.modelValues[name]
}
