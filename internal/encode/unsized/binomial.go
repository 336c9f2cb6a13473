package unsized

import (
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// binomial writes choose(n, k) as arithmetic. Along row n, coefficient i is the one before it times
// (n + 1 - i) / i. The division is exact, and from i = n + 1 on the product is 0.
func binomial(x *ir.Expr) *ir.Expr {
	const mostUnrolled = 32
	op := func(op ir.Op, args ...*ir.Expr) *ir.Expr { return ir.New(op, x.Pos, args...) }
	number := func(i int64) *ir.Expr { return ir.Literal(x.Pos, value.NewInt(i)) }
	n, k := x.Args[0], x.Args[1]
	next := func(before, i *ir.Expr) *ir.Expr {
		return op(ir.Div, op(ir.Mul, before, op(ir.Sub, op(ir.Add, n, number(1)), i)), i)
	}
	result := number(1)
	if k.Op == ir.Lit && k.Value.Kind() == value.Int && k.Value.Int() >= 0 && k.Value.Int() <= mostUnrolled {
		for i := range k.Value.Int() {
			result = next(result, number(i+1))
		}
	} else {
		row := &ir.Def{Name: "choose", Pos: x.Pos, Local: true, Recursive: true, Hidden: true}
		at := func(i *ir.Expr) *ir.Expr { return op(ir.Apply, &ir.Expr{Op: ir.Call, Pos: x.Pos, Def: row}, i) }
		i := &ir.Expr{Op: ir.Ref, Pos: x.Pos, Bound: &ir.Bound{Name: "i", Pos: x.Pos}}
		row.Body = op(ir.FuncOf, op(ir.Nat), op(ir.If, op(ir.Eq, i, number(0)), number(1), next(at(op(ir.Sub, i, number(1))), i)))
		row.Body.Bound = i.Bound
		result = at(k)
	}
	return op(ir.Case, op(ir.Ge, n, number(0)), result)
}
