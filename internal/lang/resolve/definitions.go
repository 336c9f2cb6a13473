package resolve

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// defOf gives a symbol's Def. The first call queues its body, which settle fills in.
func (r *resolver) defOf(sym *symbol) *ir.Def {
	if sym.def != nil {
		return sym.def
	}
	sym.def = &ir.Def{
		Name:     sym.name.Text,
		Pos:      sym.name.Pos,
		Params:   newBounds(slices.Concat(sym.leading(), sym.params)),
		Leading:  len(sym.leading()),
		Local:    sym.inst == nil || sym.inst.local,
		Constant: sym.kind == constantSymbol,
		Hidden:   sym.kind == substitutedSymbol,
	}
	if sym.name.Text == "" {
		sym.def.Name, sym.def.Pos = sym.unit.Body.Pos.Brief(), sym.unit.Pos
	} else if sym.inst != nil {
		sym.def.Name = sym.inst.prefix + sym.name.Text
	}
	noticeVariable(sym)
	r.pending = append(r.pending, sym)
	return sym.def
}

// fill gives a symbol's Def its body.
func (r *resolver) fill(sym *symbol) {
	defer func() { r.filling = nil }()
	n := len(sym.leading())
	leading, own := sym.def.Params[:n], sym.def.Params[n:]
	o := r.overrideOf(sym)
	if o == nil {
		r.filling = sym
		sym.def.Body = r.orLibrary(sym, own, r.writtenBody(sym, leading, own))
		r.noticeOutsider(sym, nil)
		return
	}
	sym.def.Replaced = true
	if sym.def.Body = r.overridden(sym, o, own); o.value != nil && o.value.Value.Kind() == value.Model {
		r.noticeOutsider(sym, o.value)
	}
}

// writtenBody is the body that a symbol has when nothing overrides it.
func (r *resolver) writtenBody(sym *symbol, leading, own []*ir.Bound) *ir.Expr {
	switch {
	case sym.kind == constantSymbol:
		if !r.Unsized && !r.Open {
			fault := diag.Errorf(diag.Config, sym.name.Pos,
				"the constant %s has no value; give it one in the configuration, or with --const '%[1]s=...'", sym.name.Text)
			r.unset[fault] = sym.name
			panic(fault)
		}
		return nil
	case sym.kind == substitutedSymbol:
		return r.substitution(sym, leading, own)
	case sym.build != nil:
		return sym.build(sym.name.Pos, references(sym.name.Pos, own))
	}
	return r.expr(sym.unit.Body, sym.inside(leading, own))
}

// inside is the env of a definition's body, with the given Bounds as its parameters.
func (s *symbol) inside(leading, own []*ir.Bound) env {
	e := s.env
	if s.inst != nil {
		e = e.withLeading(leading)
		e.open = e.open || s.inst.local
	}
	return e.withParams(s.params, own)
}

// let declares the definitions of a LET, and gives the env of its body.
func (r *resolver) let(n *syntax.Expr, e env) env {
	s := newScope(e, e.scope.inst)
	r.declareUnits(n.Units, s)
	for _, defined := range s.order {
		if defined.kind == definedSymbol {
			r.defOf(defined.symbol) // a fault in an unused definition is a fault all the same
		}
	}
	return s.end()
}

// statement reads ASSUME NEW x \in S, P PROVE Q as \A x \in S : P => Q.
func (r *resolver) statement(pos diag.Pos, parts []*syntax.Expr, e env) *ir.Expr {
	if len(parts) == 1 {
		return r.expr(parts[0], e)
	}
	if first := parts[0]; first.Kind == syntax.New {
		if first.Text != "CONSTANT" || first.Binders[0].Names[0].Arity > 0 {
			panic(diag.Errorf(diag.Unsupported, first.Pos, "it is about every operator or formula (%s), not every value", first.Pos.Brief()))
		}
		v := r.variables(first.Binders, e)[0]
		return v.bind(ir.Forall, pos, r.statement(pos, parts[1:], e.with(v.symbols...)))
	}
	var premises []*ir.Expr
	for ; len(parts) > 1 && parts[0].Kind != syntax.New; parts = parts[1:] {
		premises = append(premises, r.expr(parts[0], e))
	}
	premise := premises[0]
	if len(premises) > 1 {
		premise = ir.New(ir.And, through(premise.Pos, premises[len(premises)-1].Pos), premises...)
	}
	return ir.New(ir.Implies, pos, premise, r.statement(pos, parts, e))
}

// through spans from the start of one position to the end of another, if that makes sense.
func through(from, to diag.Pos) diag.Pos {
	if from.Src == to.Src {
		from.End = max(from.End, to.End)
	}
	return from
}
