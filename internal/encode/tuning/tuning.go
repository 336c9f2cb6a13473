//go:build !stress

// Package tuning holds the sizes at which the sized engine changes its method. None of them
// can change a verdict. The build tag "stress" sets them so low that tiny modules take the
// paths that are meant for large ones, where an explicit search can check them.
package tuning

// The thresholds.
const (
	SmallSet     = 64   // up to this size, listing is cheaper than staying symbolic
	NarrowFrom   = 12   // elements, from which a set is worth indexing
	MaxWitnesses = 48   // of one \E in an action, beyond which they become one symbolic choice
	MaxListed    = 150  // likewise, of a set in the state, where each witness gives the step a label
	MaxBranches  = 12   // likewise, between two conjuncts of an action
	MaxInstances = 32   // likewise, of one action in an induction
	SplitLimit   = 300  // cases that an argument of a recursive call is split into
	LongestChain = 200  // options of a free choice, beyond which they form a grid
	Wide         = 5    // members, from which a count is hard for a solver
	SplitFrom    = 6000 // gates, from which each case of an obligation gets a query of its own
	OrderFrom    = 5    // steps, from which a search keeps to canonical paths
	ManyNested   = 150  // new records of one shape that hold sets or functions, beyond which a step puts them in slots
	ManyFlat     = 2000 // likewise, of records that hold none
	WideScalar   = 10   // values of a scalar, beyond which a search asks which are reachable
)
