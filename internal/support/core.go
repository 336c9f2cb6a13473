package support

import (
	"context"
	"slices"
)

// Core gives a minimal subset of optional from which, with fixed, the claim follows. Where there
// is a choice it prefers the earlier ones. It reports false if all of them are not enough.
//
// The subset grows by a conjunct that excludes each counterexample, and then loses what it can.
// So the queries are small, and their number turns on the core's size rather than on the invariant's.
func (p *Prover) Core(ctx context.Context, claim *Claim, fixed, optional []*Conjunct) ([]*Conjunct, bool, error) {
	var core []*Conjunct
	for {
		x, err := p.Refute(ctx, claim, slices.Concat(fixed, core))
		if err != nil {
			return nil, false, err
		}
		if x == nil {
			break
		}
		i := slices.IndexFunc(optional, func(c *Conjunct) bool { return !x.Satisfies(c) && !slices.Contains(core, c) })
		if i < 0 {
			return nil, false, nil
		}
		core = append(core, optional[i])
	}
	slices.SortFunc(core, func(a, b *Conjunct) int { return slices.Index(optional, a) - slices.Index(optional, b) })
	for i := len(core) - 1; i >= 0; i-- {
		rest := slices.Concat(core[:i], core[i+1:])
		x, err := p.Refute(ctx, claim, slices.Concat(fixed, rest))
		if err != nil {
			return nil, false, err
		}
		if x == nil {
			core = rest
		}
	}
	return core, true, nil
}
