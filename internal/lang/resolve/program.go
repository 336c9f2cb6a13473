package resolve

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// Parse reads one expression, or a theorem's name, at the end of the root module.
func (p *Program) Parse(origin, text string) (model.Formula, error) {
	src, err := source.Decode(origin, []byte(text))
	if err != nil {
		return model.Formula{}, err
	}
	n, err := syntax.ParseExpr(src)
	if err != nil {
		return model.Formula{}, err
	}
	e, err := p.later(func(r *resolver) *ir.Expr { return r.expr(n, r.top) })
	return model.Formula{Name: strings.Join(strings.Fields(n.Pos.Text()), " "), Expr: e}, err
}

// Named resolves a name that the configuration gives. Its errors are of kind Config.
func (p *Program) Named(name syntax.Name) (model.Formula, error) {
	e, err := p.later(func(r *resolver) *ir.Expr { return r.expr(pathOf(name), r.top) })
	return model.Formula{Name: name.Text, Expr: e}, asConfig(err)
}

// Lookup finds a definition, constant or substitution by a name such as "V!SafeAt".
// It gives nil if the module has none.
func (p *Program) Lookup(name string) *ir.Def {
	parts := strings.Split(name, "!")
	call, err := p.later(func(r *resolver) *ir.Expr {
		sym := r.top.lookup(parts[0])
		for _, part := range parts[1:] {
			if sym == nil || sym.kind != instanceSymbol {
				return nil
			}
			if sym = sym.members.exported(part); sym != nil {
				sym = r.outward(sym)
			}
		}
		if sym == nil || sym.kind == variableSymbol || sym.kind == instanceSymbol || sym.kind == moduleSymbol {
			return nil
		}
		return &ir.Expr{Op: ir.Call, Def: r.defOf(sym)}
	})
	if err != nil || call == nil {
		return nil
	}
	return call.Def
}

// Definitions lists what the user's modules define, in order of appearance.
func (p *Program) Definitions() []*ir.Def { return slices.Clone(p.definitions) }

// InstanceTheorems names the theorems of instances. Their statements are resolved only when they are parsed.
func (p *Program) InstanceTheorems() []string { return slices.Clone(p.instanceTheorems) }

// later resolves more once Resolve has returned. It only adds: no Def already handed out changes.
func (p *Program) later(resolve func(*resolver) *ir.Expr) (*ir.Expr, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	r, holder := p.r, &ir.Def{}
	r.nodes, r.instances, r.hints = 0, 0, 0
	err := r.attempt(func() { holder.Body = resolve(r) })
	if settled := r.settle(holder); err == nil {
		err = settled
	}
	if r.lowerHidden(); err != nil {
		return nil, err
	}
	return holder.Body, nil
}

// pathOf makes the tree of a configuration's name, such as V!Spec.
func pathOf(name syntax.Name) *syntax.Expr {
	path := &syntax.Expr{Kind: syntax.Path, Pos: name.Pos}
	parts := strings.Split(name.Text, "!")
	if name.Text == "!!" {
		parts = []string{"!!"}
	}
	for i, part := range parts {
		step := &syntax.Expr{Kind: syntax.Call, Text: part, Pos: name.Pos}
		if i > 0 && strings.Trim(part, "0123456789") == "" && part != "" {
			step.Kind = syntax.Selector
		}
		path.Args = append(path.Args, step)
	}
	return path
}

// Level is the level that e is sure to have. Unlike ir.LevelOf, it knows that an action
// passed to an operator may end up under ENABLED.
func (p *Program) Level(e *ir.Expr) ir.Level {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.r.levelFacts(e).level
}
