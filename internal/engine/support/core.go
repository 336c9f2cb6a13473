package support

import (
	"context"
	"slices"
)

// Core gives a minimal subset of optional from which, with fixed, the claim follows: the one that
// is left if each is deleted that can be, from the last to the first. So it does not depend on the
// solver's choices. It reports false if all of them are not enough.
func (p *Prover) Core(ctx context.Context, claim *Claim, fixed, optional []*Conjunct) ([]*Conjunct, bool, error) {
	used, ok, err := p.enough(ctx, claim, fixed, optional)
	if !ok {
		return nil, false, err
	}
	core := optional
	for i, c := range slices.Backward(optional) {
		rest := slices.Concat(core[:i], core[i+1:])
		if slices.Contains(used, c) {
			others, ok, err := p.enough(ctx, claim, fixed, rest)
			if err != nil {
				return nil, false, err
			}
			if !ok {
				continue
			}
			used = others
		}
		core = rest
	}
	return core, true, nil
}

// enough gives some of optional from which the claim follows. It adds one that excludes each
// counterexample, so that queries are small, and most conjuncts never cost one.
func (p *Prover) enough(ctx context.Context, claim *Claim, fixed, optional []*Conjunct) (used []*Conjunct, ok bool, err error) {
	for {
		x, err := p.Refute(ctx, claim, slices.Concat(fixed, used))
		if x == nil {
			return used, err == nil, err
		}
		i := slices.IndexFunc(optional, func(c *Conjunct) bool { return !x.Satisfies(c) && !slices.Contains(used, c) })
		if i < 0 {
			return nil, false, nil
		}
		used = append(used, optional[i])
	}
}
