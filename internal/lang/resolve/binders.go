package resolve

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// A variable is one x \in S or <<x, y>> \in S.
type variable struct {
	bound   *ir.Bound
	domain  *ir.Expr
	symbols []*symbol // the names that it brings into scope
}

func (v variable) bind(op ir.Op, pos diag.Pos, body *ir.Expr) *ir.Expr {
	v.bound.Rigid = true
	return &ir.Expr{Op: op, Pos: pos, Bound: v.bound, Args: []*ir.Expr{v.domain, body}}
}

// variables resolves binders. No domain sees any of the variables.
func (r *resolver) variables(binders []syntax.Binder, e env) []variable {
	var vars []variable
	for _, b := range binders {
		domain := ir.New(ir.Universe, through(b.Names[0].Pos, b.Names[len(b.Names)-1].Pos))
		if b.Domain != nil {
			domain = r.expr(b.Domain, e)
		}
		var singles []variable
		for i, bound := range newBounds(b.Names) {
			singles = append(singles, variable{bound, domain, []*symbol{{kind: boundSymbol, name: b.Names[i], bound: bound}}})
		}
		if b.Tuple {
			singles = []variable{tupleOf(singles, domain)}
		}
		vars = append(vars, singles...)
	}
	return vars
}

// tupleOf replaces variables by one that ranges over tuples of them. Their names become its parts.
func tupleOf(parts []variable, domain *ir.Expr) variable {
	names := make([]string, len(parts))
	for i, part := range parts {
		names[i] = part.bound.Name
	}
	pos := through(parts[0].bound.Pos, parts[len(parts)-1].bound.Pos)
	whole := variable{bound: &ir.Bound{Name: "<<" + strings.Join(names, ", ") + ">>", Pos: pos}, domain: domain}
	for i, part := range parts {
		for _, sym := range part.symbols {
			at := sym.name.Pos
			item := ir.New(ir.Apply, at, useOf(pos, whole.bound, nil), integer(at, i+1))
			if sym.kind == partSymbol {
				sym.def.Body.Args[0] = item
			} else {
				sym.kind, sym.def = partSymbol, &ir.Def{Name: sym.name.Text, Pos: at, Body: item, Local: true, Hidden: true}
			}
			whole.symbols = append(whole.symbols, sym)
		}
	}
	return whole
}

var quantifiers = map[string]ir.Op{`\A`: ir.Forall, `\E`: ir.Exists, "CHOOSE": ir.Choose}

// nested resolves a quantifier, filter or map as one binder inside another.
func (r *resolver) nested(n *syntax.Expr, e env) *ir.Expr {
	vars := r.variables(n.Binders, e)
	var symbols []*symbol
	for _, v := range vars {
		symbols = append(symbols, v.symbols...)
	}
	body := r.expr(n.Args[0], e.with(symbols...))
	for i, v := range slices.Backward(vars) {
		switch op, ordinary := quantifiers[n.Text]; {
		case ordinary:
			body = v.bind(op, n.Pos, body)
		case n.Kind == syntax.Quantifier:
			// The inner binder only keeps the variable in scope for those who walk the tree.
			body = named(ir.TemporalOnly, n.Text)(n.Pos, []*ir.Expr{v.bind(ir.Forall, n.Pos, body)})
		case n.Kind == syntax.Filter:
			body = v.bind(ir.Filter, n.Pos, body)
		case i == len(vars)-1:
			body = v.bind(ir.Map, n.Pos, body)
		default:
			body = ir.New(ir.BigUnion, n.Pos, v.bind(ir.Map, n.Pos, body))
		}
	}
	return body
}

func (r *resolver) function(n *syntax.Expr, e env) *ir.Expr {
	vars := r.variables(n.Binders, e)
	v := vars[0]
	if len(vars) > 1 {
		product := ir.New(ir.Product, through(v.bound.Pos, n.Binders[len(n.Binders)-1].Domain.Pos))
		for _, factor := range vars {
			product.Args = append(product.Args, factor.domain)
		}
		v = tupleOf(vars, product)
	}
	return v.bind(ir.FuncOf, n.Pos, r.expr(n.Args[0], e.with(v.symbols...)))
}
