package sized

import (
	"math"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
)

// isEndless reports whether f may be a function with an infinite domain, which has no table.
func (e *Encoder) isEndless(f *val) bool {
	for _, o := range e.Alternatives(f) {
		if o.V.Kind == symbolic.LazyFuncKind && math.IsInf(e.SizeOf(e.Domain(o.V)), 1) {
			return true
		}
	}
	return false
}

// exceptEndless makes a function that compares its argument with the key, and otherwise asks f.
func (e *Encoder) exceptEndless(n *node, env *binding, f *val) *val {
	key := e.eval(n.args[1], env)
	return e.Across(e.Alternatives(f), func(f *val) *val {
		domain, changed := e.Domain(f), e.Undefined
		e.Under(e.Contains(domain, key), func() { changed = e.eval(n.args[2], env.with(n.Bound, e.Apply(f, key))) })
		return e.LazyFunction(domain, false, func(x *val) *val {
			hit, old := e.Equal(x, key), e.Undefined
			e.Under(hit.Not(), func() { old = e.Apply(f, x) })
			return e.IfElse(hit, changed, old)
		})
	})
}
