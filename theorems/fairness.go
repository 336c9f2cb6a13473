package theorems

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// liveness checks what a claim asks beyond safety.
//
// The fairness of an instance needs care. Its ENABLED speaks of the instance's own variables, and
// is not the ENABLED of the action after the mapping. The action's guards are necessary for it,
// so fairness that is owed whenever they hold is a stronger property: it can be shown, but its
// failure refutes nothing.
func (c *checker) liveness(r reading) Finding {
	var plain, stronger []*ir.Expr
	for _, e := range r.asked.Rest {
		if !contains(e, model.MappedEnabled) {
			plain = append(plain, e)
		} else {
			stronger = append(stronger, under(e, fairToGuards))
		}
	}
	if contains(and(slices.Concat(stronger, r.supposed.Rest)...), model.MappedEnabled) {
		return unchecked(mappedEnabled)
	}
	var parts []func() Finding
	if plain != nil {
		parts = append(parts, func() Finding { return c.lasso(r, and(plain...), c.Depth) })
	}
	if stronger != nil {
		parts = append(parts, func() Finding {
			f := c.lassoSearch(r.behaviour, and(stronger...), c.Depth)
			if f.Status == Violated {
				f = unchecked("a fair lasso neglects an action of the instance whose guards hold; whether it is enabled cannot be told under the mapping")
				f.Cause = tla.Unknown
			}
			return f
		})
	}
	return all(parts...)
}

const mappedEnabled = "it depends on ENABLED in an instance whose variables are mapped to expressions"

// under rewrites what lies under the quantifiers and calls that Decompose leaves round a conjunct.
func under(e *ir.Expr, rewrite func(*ir.Expr) *ir.Expr) *ir.Expr {
	copied := *e
	switch {
	case e.Op == ir.Forall:
		copied.Args = []*ir.Expr{e.Args[0], under(e.Args[1], rewrite)}
	case e.CanOpen():
		def := *e.Def
		def.Body, copied.Def = under(def.Body, rewrite), &def
	default:
		return rewrite(e)
	}
	return &copied
}

// fairToGuards spells out WF or SF, with the action's guards in place of its ENABLED.
func fairToGuards(e *ir.Expr) *ir.Expr {
	if e.Op != ir.WeakFair && e.Op != ir.StrongFair {
		return e
	}
	apply := func(outer, inner ir.Op, to *ir.Expr) *ir.Expr { return ir.New(outer, e.Pos, ir.New(inner, e.Pos, to)) }
	owed := apply(ir.Eventually, ir.Always, guards(e.Args[0]))
	if e.Op == ir.StrongFair {
		owed = apply(ir.Always, ir.Eventually, guards(e.Args[0]))
	}
	return ir.New(ir.Implies, e.Pos, owed, apply(ir.Always, ir.Eventually, ir.New(ir.Angle, e.Pos, e.Args...)))
}

// guards gives a state predicate that the action implies.
func guards(action *ir.Expr) *ir.Expr {
	unprimed := func(es ...*ir.Expr) bool { return len(upTo(ir.StateLevel, es)) == len(es) }
	copied, from := *action, 0
	switch op := action.Op; {
	case unprimed(action):
		return action
	case op == ir.Call && !action.Def.Recursive && action.Def.Body != nil && unprimed(action.Args...):
		def := *action.Def
		def.Body, copied.Def = guards(def.Body), &def
		return &copied
	case (op == ir.Exists || op == ir.If) && unprimed(action.Args[0]):
		from = 1
	case op != ir.And && op != ir.Or:
		return truth(value.True)
	}
	copied.Args = slices.Clone(action.Args)
	for i := from; i < len(copied.Args); i++ {
		copied.Args[i] = guards(copied.Args[i])
	}
	return &copied
}

// machineClosed reports whether every finite behaviour can be continued fairly. It can if all
// that is asked is fairness of disjuncts of the next-state action (Abadi and Lamport).
func machineClosed(b model.Behaviour) bool {
	var within func(action, next *ir.Expr) bool
	within = func(action, next *ir.Expr) bool {
		body := next.Unfold()
		return same(action, next) || body.Op == ir.Or && slices.ContainsFunc(body.Args, func(e *ir.Expr) bool { return within(action, e) })
	}
	return !slices.ContainsFunc(b.Temporal, func(e *ir.Expr) bool {
		return e.Op != ir.WeakFair && e.Op != ir.StrongFair || !within(e.Args[0], b.Next)
	})
}
