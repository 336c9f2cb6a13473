package proof

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Cut is an infinite set of the module's that the configuration has replaced.
type Cut struct{ Sized, Own *ir.Def }

// Overrides finds the replaced definitions that e uses, given the model with open constants, if there is one.
// Changed names those that are not cuts: with any, e is about another module than the one that a proof reads.
func Overrides(open *model.Model, e *ir.Expr) (cuts []Cut, changed []string) {
	seen := map[*ir.Def]bool{}
	ir.Walk(e, func(part *ir.Expr) {
		d := part.Def
		if open == nil || d == nil || !d.Replaced || d.Constant || seen[d] {
			return
		}
		seen[d] = true
		switch own := open.Lookup(d.Name); {
		case own == nil || own.Body == nil || own.Pos.String() != d.Pos.String():
			changed = append(changed, d.Name)
		case d.Body.Op == ir.Lit && d.Body.Value.Kind() == value.Model && own.Body.Unfold().Op == ir.Choose: // outside some set
		case ir.LevelOf(own.Body) == ir.ConstantLevel && mentionsInfinite(own.Body):
			cuts = append(cuts, Cut{d, own})
		default:
			changed = append(changed, d.Name)
		}
	})
	return cuts, changed
}

func mentionsInfinite(e *ir.Expr) (found bool) {
	ir.Walk(e, func(part *ir.Expr) {
		found = found || slices.Contains([]ir.Op{ir.Nat, ir.Int, ir.Strings, ir.SeqSet, ir.Universe}, part.Op)
	})
	return found
}
