package support

import (
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// budget is the ticks after which a query on n slots is taken to have no counterexample. To show
// that some number of slots is too few can be a pigeonhole argument, and nothing rests on it.
func budget(n int) int64 { return 100_000 * int64(max(n*n, 16)) }

// IsWide reports whether the states of an invariant have a collection that is best not given a bit for
// each element, and that the user has put no bound on.
func IsWide(c *kernel.Check, invariants []model.Formula) bool {
	if c.Encode.Bound > 0 || c.Encode.NoReduce {
		return false
	}
	narrow := WithSlots(c, 1)
	_, _, open := narrow.Range(invariants)
	return open == nil && (narrow.Encoder.Bounded || narrow.Encoder.Widest > tuning.CostlyBits)
}

// WithSlots gives a check of its own, in which each wide collection has up to n elements. A Prover on it
// is one-sided: its counterexamples are real, but that it has none is only a hint.
func WithSlots(c *kernel.Check, n int) *kernel.Check {
	narrow := c.Fork()
	narrow.Encode.Bound, narrow.Encoder.Bound, narrow.Encoder.PreferSlots = n, n, true
	return narrow
}
