package eval

import (
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A Binding says what a name stands for: a Value, or else an Argument that is read under Where.
// Outer holds the bindings round it.
type Binding struct {
	Outer    *Binding
	Name     *ir.Bound
	Value    *value.Value
	Argument *ir.Expr
	Where    *Binding
}

// ValueUnder is Value for an expression that has free names. A variable that has no value yet is nil.
func (ev *Evaluator) ValueUnder(e *ir.Expr, bindings *Binding, cur, next value.State) (v *value.Value, err error) {
	err = ev.run(func() { v = ev.value(e, ev.scopeOf(cur, next).in(bindings.frame(map[*Binding]*frame{}))) })
	return v, err
}

func (b *Binding) frame(made map[*Binding]*frame) *frame {
	if b == nil || made[b] != nil {
		return made[b]
	}
	f := &frame{parent: b.Outer.frame(made), bound: b.Name, value: b.Value}
	if b.Value == nil {
		f.arg = &argument{expr: b.Argument, env: b.Where.frame(made)}
	}
	made[b] = f
	return f
}

// FreeNames lists the names that the body of def needs, apart from its parameters.
func FreeNames(def *ir.Def) []*ir.Bound { return freeNames(&ir.Expr{Op: ir.Lambda, Def: def}) }
