package ir

// Inline gives the body of a call that CanOpen, with the arguments in place of the parameters.
// Its binders are new, so no argument is captured. It has its meaning wherever the call has.
func Inline(call *Expr) *Expr {
	if len(call.Args) == 0 {
		return call.Def.Body
	}
	in := &inliner{args: map[*Bound]*Expr{}, bounds: map[*Bound]*Bound{}, defs: map[*Def]*Def{}, exprs: map[*Expr]*Expr{}}
	for i, param := range call.Def.Params {
		in.args[param] = call.Args[i]
	}
	return in.expr(call.Def.Body)
}

// An inliner copies a body, and the local definitions that it uses: no others can see its parameters.
type inliner struct {
	args   map[*Bound]*Expr
	bounds map[*Bound]*Bound
	defs   map[*Def]*Def
	exprs  map[*Expr]*Expr
}

func (in *inliner) expr(e *Expr) *Expr {
	if e == nil || e.Bound == nil && len(e.Args) == 0 && (e.Def == nil || !e.Def.Local) {
		return e
	}
	if e.Op == Ref && in.args[e.Bound] != nil {
		return in.args[e.Bound]
	}
	if done := in.exprs[e]; done != nil {
		return done
	}
	copied := *e
	in.exprs[e] = &copied
	switch {
	case e.Op == CallParam && in.args[e.Bound] != nil:
		copied.Op, copied.Bound, copied.Def = Call, nil, in.args[e.Bound].Def
	case e.Binds() || in.bounds[e.Bound] != nil:
		copied.Bound = in.renamed(e.Bound)
	case e.Def != nil && e.Def.Local:
		copied.Def = in.def(e.Def)
	}
	copied.Args = make([]*Expr, len(e.Args))
	for i, a := range e.Args {
		copied.Args[i] = in.expr(a)
	}
	return &copied
}

func (in *inliner) renamed(b *Bound) *Bound {
	if in.bounds[b] == nil {
		copied := *b
		in.bounds[b] = &copied
	}
	return in.bounds[b]
}

func (in *inliner) def(d *Def) *Def {
	if in.defs[d] == nil {
		copied := *d
		in.defs[d], copied.Params = &copied, nil
		for _, param := range d.Params {
			copied.Params = append(copied.Params, in.renamed(param))
		}
		copied.Body = in.expr(d.Body)
	}
	return in.defs[d]
}
