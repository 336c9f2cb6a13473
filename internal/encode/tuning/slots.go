//go:build !stress

package tuning

// The possible elements of a set beyond which an induction first tries to do without a bit for each.
const (
	CostlyBits     = 1 << 12 // from here it tries both ways at once
	MostBits       = 1 << 15
	MostNestedBits = 1 << 10 // where the elements hold collections, and few of them can matter
)
