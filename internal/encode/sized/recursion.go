package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// recursion is the recursive calls under way.
type recursion struct {
	depth   int
	nesting int // of expressions, whether or not through a recursive call
	// unknown counts the calls whose arguments were not known, and allowance limits them.
	unknown, allowance int
	open               *openCall
}

type openCall struct {
	key   memoKey
	outer *openCall
}

// recurse evaluates the body of a recursive definition, whose arguments are the first count
// bindings of env. It splits them into known values where it can, since those end the recursion.
func (e *Encoder) recurse(body *node, env *binding, count int) *val {
	args, outer := make([]*binding, count), env
	for i := range args {
		args[i], outer = outer, outer.outer
	}
	split := slices.IndexFunc(args, func(a *binding) bool {
		return a.Err != yes && a.V != nil && a.V.Known == nil && decides(body, a.bound) && e.Ways(a.V) <= tuning.SplitLimit
	})
	if split < 0 {
		return e.descend(body, env, args)
	}
	at := args[split]
	var options []part
	for _, o := range e.Expand(at.V) {
		options = append(options, part{On: e.And(o.On, at.Err.Not()), V: o.V})
	}
	options = append(options, part{On: at.Err, V: e.Undefined})
	return e.Across(slices.DeleteFunc(options, symbolic.IsOff), func(v *val) *val {
		inner := outer
		for _, a := range slices.Backward(args) {
			inner = &binding{bound: a.bound, Result: a.Result, delayed: a.delayed, outer: inner}
			if a == at {
				inner.Result = symbolic.Result{V: v, Err: no}
				if v == e.Undefined {
					inner.Err = yes
				}
			}
		}
		return e.recurse(body, inner, count)
	})
}

// decides reports whether x may have a say in where a recursion ends, as an accumulator has not.
func decides(body *node, x *ir.Bound) bool {
	if body.Op != ir.If && body.Op != ir.Case {
		return true
	}
	for i := 0; i+1 < len(body.args); i += 2 {
		if body.args[i].mentions(x) {
			return true
		}
	}
	last := body.args[len(body.args)-1]
	return last.Op == ir.If && decides(last, x)
}

// descend makes one recursive call. A call that repeats one under way never ends, so it is
// undefined. One that has gone deeper than its unknown arguments are wide is taken for
// undefined too: the check that nothing is undefined then shows that it is never reached.
func (e *Encoder) descend(body *node, env *binding, args []*binding) *val {
	outer := e.recursion
	e.deepen()
	cut := false
	if key, ok := e.keyOf(body, env); ok {
		for c, near := outer.open, 0; c != nil && !cut && near < 256; c, near = c.outer, near+1 {
			cut = c.key == key
		}
		e.recursion.open = &openCall{key, outer.open}
	}
	if width, unknown := e.widthOf(body, args); unknown {
		e.recursion.unknown++
		if outer.unknown == 0 {
			e.recursion.allowance = 8
		}
		e.recursion.allowance = min(max(e.recursion.allowance, 2*width+4), MaxDepth/10)
		if e.recursion.unknown > e.recursion.allowance {
			cut, e.Approximate = true, true
		}
	}
	var v *val
	if cut {
		e.Cuts++
		v = e.Wrong()
	} else {
		v = e.eval(body, env)
	}
	e.recursion = outer
	return v
}

// widthOf gives the most steps that an argument may call for, and whether any is not known.
func (e *Encoder) widthOf(body *node, args []*binding) (width int, unknown bool) {
	for _, a := range args {
		if a.V == nil || a.V == e.Undefined || !decides(body, a.bound) {
			continue
		}
		unknown = unknown || a.V.Known == nil
		width = max(width, len(e.Every(a.V)))
		if a.V.Kind == symbolic.IntKind && a.V.Known != nil {
			width = max(width, int(min(a.V.Known.Int(), MaxDepth)))
		}
	}
	return width, unknown
}

// maxNesting keeps the encoder well within a goroutine's stack, whose overflow cannot be recovered.
const maxNesting = 200_000

// nest enters an expression. The caller leaves it by lowering the count.
func (e *Encoder) nest() {
	if e.recursion.nesting++; e.recursion.nesting > maxNesting {
		e.Refuse(diag.Limit, "expressions are nested more than %d deep at %s; does a recursion end?", maxNesting, e.Pos.Brief())
	}
}

func (e *Encoder) deepen() {
	if e.recursion.depth++; e.recursion.depth > MaxDepth {
		e.Refuse(diag.Limit, "%s recurses more than %d deep; does the recursion end?", e.Pos.Brief(), MaxDepth)
	}
}
