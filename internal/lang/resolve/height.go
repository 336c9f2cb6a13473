package resolve

import (
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// height is how deep e is with its definitions unfolded, each recursion once. It refuses what would
// overflow the stack of a later pass, which cannot be recovered; above counts what e lies under.
func (r *resolver) height(e *ir.Expr, above int) int {
	if e == nil || len(e.Args) == 0 && e.Def == nil {
		return 0
	}
	h, seen := r.heights[e]
	if above+h > MaxUnfolded {
		panic(diag.Errorf(diag.Limit, e.Pos, "with its definitions unfolded, a formula that uses this is more than %d operators deep", MaxUnfolded))
	}
	if seen {
		return h
	}
	r.heights[e] = 0
	for _, a := range e.Args {
		h = max(h, r.height(a, above+1))
	}
	if e.Def != nil {
		h = max(h, r.height(e.Def.Body, above+1))
	}
	r.heights[e] = h + 1
	return h + 1
}
