package theorems

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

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
