//go:build stress

package tuning

// The thresholds of slots.go, for tiny modules.
const (
	CostlyBits     = 4
	MostBits       = 5
	MostNestedBits = 3
)
