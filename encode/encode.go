// Package encode says how actions and invariants become formulas.
//
// The sized encoding unrolls sets and functions into cells over a shared circuit. It counts
// quorums where their form allows, and drops obligations that mirror one another.
package encode

// Options tune the encoding. The zero value is ready to use.
type Options struct {
	// NoReduce switches off symmetry, quorum counting and every other reduction.
	// The verdict is the same, but may take far longer.
	NoReduce bool
	// Bound is the most items that a sequence or set may have in a state drawn from the
	// hypotheses, where they allow infinitely many. The verdict states it if it was used.
	// With 0, such a state is unsupported.
	Bound int
}
