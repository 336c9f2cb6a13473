package tactic

import (
	"github.com/paxsmt/paxsmt/internal/fol"
	"github.com/paxsmt/paxsmt/solver"
)

// Effort says how hard to try. A greater one leaves out what the lesser has tried.
type Effort int

// The efforts.
const (
	Quick Effort = iota
	Thorough
)

// A strategy is one way to put a goal to a solver.
type strategy struct {
	effort Effort
	solver string
	// work is a limit in Z3's own units, so that the load of the machine changes no answer.
	// A million is about a quarter of a second.
	work      int
	hints     fol.Hints
	open      bool // let the solver unfold the definitions that are not recursive wherever it likes
	witnesses bool // add least witnesses
}

// cvc5Work is how many of Z3's units take as long as one of cvc5's.
const cvc5Work = 25

// glance is what a goal gets before any lemma is tried for it.
var glance = strategy{Quick, solver.Z3, 60_000, fol.GroundTerms, false, false}

var strategies = []strategy{
	{Quick, solver.Z3, 200_000, fol.GroundTerms, false, false},
	{Quick, solver.Z3, 1_500_000, fol.GroundTerms, true, true},
	{Thorough, solver.Z3, 3_000_000, fol.GroundTerms, true, false},
	{Thorough, solver.Z3, 3_000_000, fol.AllTerms, true, true},
	{Thorough, solver.Z3, 3_000_000, fol.NoHints, true, true},
	{Thorough, solver.CVC5, 7_500_000, fol.NoHints, true, true},
	{Thorough, solver.Z3, 12_000_000, fol.GroundTerms, true, true},
}
