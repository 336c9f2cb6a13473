package resolve

import (
	"slices"
	"strconv"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A site is an expression in one instance of its module.
type site struct {
	node *syntax.Expr
	inst *instance
}

var (
	plainKinds = map[syntax.Kind]ir.Op{
		syntax.If: ir.If, syntax.Case: ir.Case, syntax.Set: ir.SetOf, syntax.Tuple: ir.Tuple,
		syntax.FunctionSet: ir.FuncSet, syntax.Apply: ir.Apply,
	}
	subscripted = map[string]ir.Op{"[": ir.BoxAction, "<<": ir.Angle, "WF_": ir.WeakFair, "SF_": ir.StrongFair}
)

// expr resolves an expression. One that lies under no binder is resolved once, so that
// Inv!2 is the very conjunct that Inv holds.
func (r *resolver) expr(n *syntax.Expr, e env) *ir.Expr {
	key := site{n, e.scope.inst}
	if !e.open && r.closed[key] != nil {
		return r.closed[key]
	}
	r.count(n.Pos)
	// Only subexpression names lead deeper than a tree is tall.
	if r.depth++; r.depth > 2*syntax.MaxHeight {
		panic(diag.Errorf(diag.Limit, n.Pos, "subexpression names lead more than %d levels deep here; does one select itself?", 2*syntax.MaxHeight))
	}
	result := r.construct(n, e)
	r.depth--
	r.noticeHidden(result, e.scope.inst)
	if !e.open {
		r.closed[key] = result
	}
	return result
}

func (r *resolver) exprs(ns []*syntax.Expr, e env) []*ir.Expr {
	var results []*ir.Expr
	for _, n := range ns {
		results = append(results, r.expr(n, e))
	}
	return results
}

func (r *resolver) construct(n *syntax.Expr, e env) *ir.Expr {
	switch n.Kind {
	case syntax.Call, syntax.Path, syntax.StepName:
		return r.name(n, e)
	case syntax.Number:
		return number(n)
	case syntax.String:
		return ir.Literal(n.Pos, value.NewString(n.Text))
	case syntax.Paren, syntax.Label:
		return r.expr(n.Args[0], e)
	case syntax.Let:
		body := r.expr(n.Args[0], r.let(n, e))
		whole := *body
		if whole.Pos = n.Pos; r.writtenIn[body] != nil {
			r.noticeHidden(&whole, r.writtenIn[body])
		}
		return &whole
	case syntax.Bullets, syntax.Chain:
		return builtins[n.Text].build(n.Pos, r.exprs(n.Args, e))
	case syntax.Subscripted:
		return ir.New(subscripted[n.Text], n.Pos, r.exprs(n.Args, e)...)
	case syntax.Quantifier, syntax.Filter, syntax.Map:
		return r.nested(n, e)
	case syntax.Function:
		return r.function(n, e)
	case syntax.Record:
		return r.record(ir.Record, n, e)
	case syntax.RecordSet:
		return r.record(ir.RecordSet, n, e)
	case syntax.Except:
		result := r.expr(n.Args[0], e)
		for _, update := range n.Args[1:] {
			result = r.update(n.Pos, result, update.Args, e)
		}
		return result
	case syntax.At:
		if e.at == nil {
			fail(n.Pos, "@ has a meaning only in the new value of an EXCEPT")
		}
		return useOf(n.Pos, e.at, nil)
	case syntax.Sequent:
		return r.statement(n.Pos, n.Args, e)
	}
	op, ok := plainKinds[n.Kind]
	if !ok {
		fail(n.Pos, "a value is needed here, and `%s` is none", n.Pos.Brief())
	}
	return ir.New(op, n.Pos, r.exprs(n.Args, e)...)
}

func number(n *syntax.Expr) *ir.Expr {
	digits, base := n.Text, 10
	if strings.Contains(digits, ".") {
		return named(ir.Opaque, "the real number "+digits)(n.Pos, nil)
	}
	if digits[0] == '\\' {
		digits, base = digits[2:], map[string]int{"b": 2, "o": 8, "h": 16}[strings.ToLower(digits[1:2])]
	}
	v, err := strconv.ParseInt(digits, base, 64)
	if err != nil {
		panic(diag.Errorf(diag.Limit, n.Pos, "the number %s does not fit in 64 bits", n.Pos.Brief()))
	}
	return ir.Literal(n.Pos, value.NewInt(v))
}

func (r *resolver) record(op ir.Op, n *syntax.Expr, e env) *ir.Expr {
	type field struct {
		name *value.Value
		pos  diag.Pos
		expr *ir.Expr
	}
	fields := make([]field, len(n.Names))
	for i, name := range n.Names {
		fields[i] = field{value.NewString(name.Text), name.Pos, r.expr(n.Args[i], e)}
	}
	slices.SortStableFunc(fields, func(a, b field) int { return value.Compare(a.name, b.name) })
	result := ir.New(op, n.Pos)
	for i, f := range fields {
		if i > 0 && value.Equal(f.name, fields[i-1].name) {
			fail(f.pos, "the field %s is given twice", f.name.Text())
		}
		result.Fields, result.Args = append(result.Fields, f.name), append(result.Args, f.expr)
	}
	return result
}

// update resolves [base EXCEPT ![k1][k2]... = v], given the keys followed by v.
func (r *resolver) update(pos diag.Pos, base *ir.Expr, path []*syntax.Expr, e env) *ir.Expr {
	at := &ir.Bound{Name: "@", Pos: pos, Rigid: true}
	key := r.expr(path[0], e)
	var replacement *ir.Expr
	if len(path) > 2 {
		replacement = r.update(pos, useOf(through(pos, path[0].Pos), at, nil), path[1:], e)
	} else {
		e.at, e.open = at, true
		replacement = r.expr(path[1], e)
	}
	return &ir.Expr{Op: ir.Except, Pos: pos, Bound: at, Args: []*ir.Expr{base, key, replacement}}
}
