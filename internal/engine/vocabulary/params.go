package vocabulary

import (
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// typing gives a shape to the parameters and bound variables whose use betrays one.
// The first evidence stands.
type typing struct {
	*Vocabulary
	shapes map[*ir.Bound]*shape
	named  map[*ir.Def]*shape
}

func (v *Vocabulary) inferParams() typing {
	t := typing{v, map[*ir.Bound]*shape{}, map[*ir.Def]*shape{}}
	root := &ir.Expr{Op: ir.And, Args: []*ir.Expr{v.model.Next}}
	for _, d := range v.model.Definitions() {
		root.Args = append(root.Args, d.Body)
	}
	// What an operator is given says more than what it does with it.
	for _, learn := range []func(*ir.Expr){t.fromAbove, t.fromBelow, t.fromAbove} {
		for known := -1; known < len(t.shapes); {
			known = len(t.shapes)
			ir.Walk(root, learn)
		}
	}
	return t
}

func (t typing) of(params []*ir.Bound) []*shape {
	shapes := make([]*shape, len(params))
	for i, p := range params {
		shapes[i] = t.shapes[p]
	}
	return shapes
}

func (t typing) learn(b *ir.Bound, s *shape) {
	if t.shapes[b] == nil && s != nil && len(s.values) > 0 {
		t.shapes[b] = s
	}
}

func (t typing) fromAbove(e *ir.Expr) {
	switch e.Op {
	case ir.Forall, ir.Exists, ir.Choose, ir.Filter, ir.Map, ir.FuncOf:
		if set := t.guess(e.Args[0]); set != nil {
			t.learn(e.Bound, set.element)
		}
	case ir.Call:
		for i, a := range e.Args {
			t.learn(e.Def.Params[i], t.guess(a))
		}
	default:
	}
}

func (t typing) fromBelow(e *ir.Expr) {
	expect := func(arg *ir.Expr, s *shape) {
		if arg.Op == ir.Ref {
			t.learn(arg.Bound, s)
		}
	}
	switch e.Op {
	case ir.Call:
		for i, a := range e.Args {
			expect(a, t.shapes[e.Def.Params[i]])
		}
	case ir.Eq, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		expect(e.Args[0], t.guess(e.Args[1]))
		expect(e.Args[1], t.guess(e.Args[0]))
	case ir.Apply:
		if f := t.guess(e.Args[0]); f != nil {
			expect(e.Args[1], f.key)
		}
	case ir.In:
		set, x := t.guess(e.Args[1]), e.Args[0]
		if set == nil || set.element == nil {
			return
		}
		expect(x, set.element)
		for i, part := range x.Args {
			switch x.Op {
			case ir.Tuple:
				expect(part, set.element.part(value.NewInt(int64(i+1))))
			case ir.Record:
				expect(part, set.element.part(x.Fields[i]))
			default:
			}
		}
	default:
	}
}

// guess gives the shape of an expression, or nil.
func (t typing) guess(e *ir.Expr) *shape {
	switch e.Op {
	case ir.Ref:
		return t.shapes[e.Bound]
	case ir.Var:
		return t.variables[e.Var.Index]
	case ir.Prime, ir.Filter, ir.Union, ir.Intersect, ir.Minus, ir.Add, ir.Sub, ir.Except:
		return t.guess(e.Args[0])
	case ir.Range:
		return t.shapeOf([]*value.Value{value.NewSet(value.NewInt(0), value.NewInt(1))}, false)
	case ir.Call:
		return t.guessCall(e.Def)
	case ir.Apply:
		f := t.guess(e.Args[0])
		if f == nil {
			return nil
		}
		if e.Args[1].Op == ir.Lit {
			return f.part(e.Args[1].Value)
		}
		return f.result
	default:
		return nil
	}
}

func (t typing) guessCall(d *ir.Def) *shape {
	s, seen := t.named[d]
	if !seen {
		if x := t.valueOf(d); x != nil {
			s = t.shapeOf([]*value.Value{x}, false)
		}
		t.named[d] = s
	}
	if s == nil && d.Body != nil && !d.Recursive {
		return t.guess(d.Body)
	}
	return s
}
