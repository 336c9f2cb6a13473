//go:build stress

package tuning

// The thresholds of slots.go, for tiny modules.
const (
	MostBits       = 5
	MostNestedBits = 3
)
