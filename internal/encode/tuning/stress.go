//go:build stress

package tuning

// The thresholds of tuning.go, as low as they go.
const (
	SmallSet     = 1
	NarrowFrom   = 1
	MaxWitnesses = 3
	MaxListed    = 5
	MaxBranches  = 1
	MaxInstances = 2
	SplitLimit   = 8
	LongestChain = 4
	Wide         = 3
	SplitFrom    = 0
	OrderFrom    = 2
	ManyNested   = 2
	ManyFlat     = 5
	WideScalar   = 2
)
