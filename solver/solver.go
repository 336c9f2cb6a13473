// Package solver says which solver a check runs, and within what limits.
//
// Z3, cvc5 and CaDiCaL run as child processes, so that a limit can stop them and their
// crash is not ours. A pure Go SAT solver is built in for machines that have none.
package solver

import "time"

// The solvers that Options.Name may ask for.
const (
	Z3       = "z3"
	CVC5     = "cvc5"
	CaDiCaL  = "cadical"  // propositional queries only
	Embedded = "embedded" // propositional queries only
)

// Options choose and limit the solver. The zero value is ready to use.
type Options struct {
	Name       string        // default: Z3 if it is on PATH, else Embedded
	Jobs       int           // solvers at work at once; default: one per core
	Timeout    time.Duration // for the whole check; default: none
	Memory     int64         // in bytes, for the check and its solvers together; default: none
	Seed       int           // for the solver's random choices
	Dump       string        // a folder that gets each query as a standalone SMT-LIB file
	CrossCheck bool          // have a second solver confirm each query that a "holds" rests on
	// Progress, if set, is told how far the check has come. Calls do not overlap.
	Progress func(stage string, done, total int)
}
