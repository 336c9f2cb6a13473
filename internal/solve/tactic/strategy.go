package tactic

import (
	"time"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/solver"
)

// Effort says how hard to try. A greater one leaves out what the lesser has tried.
type Effort int

// The efforts.
const (
	Quick Effort = iota
	// Again is Quick with other seeds and twice the work. What a query takes has a heavy tail, so a new start
	// does more than a high limit (Gomes, Selman and Kautz).
	Again
	Thorough
)

// A strategy is one way to put a goal to a solver.
type strategy struct {
	effort Effort
	solver string
	// work is a limit in Z3's own units, so that the load of the machine changes no answer.
	work      int
	reseed    int // is added to the user's seed
	hints     fol.Hints
	families  fol.Families // of axioms; a strategy with only one is skipped if that has none
	open      bool         // let the solver unfold the definitions that are not recursive wherever it likes
	witnesses bool         // add least witnesses
	greatest  bool         // name greatest witnesses; the strategy is skipped where there are none
	models    bool         // when no pattern matches any more, Z3 goes on to guess instances from a model
	whole     bool         // start a Z3 that is not incremental, which decides quantified linear arithmetic
	facts     selection    // if set, it chooses among them
}

// unitTime is what one of Z3's units takes on an idle core.
const unitTime = 250 * time.Nanosecond

// cvc5Work is how many of Z3's units take as long as one of cvc5's.
const cvc5Work = 25

// glance is what a goal gets before any lemma is tried for it.
var glance = strategy{solver: solver.Z3, work: 60_000, hints: fol.GroundTerms}

var strategies = []strategy{
	{effort: Quick, solver: solver.Z3, work: 200_000, hints: fol.GroundTerms},
	{effort: Quick, solver: solver.Z3, work: 200_000, hints: fol.GroundTerms, facts: ownWitnesses},
	{effort: Quick, solver: solver.Z3, work: 500_000, hints: fol.GroundTerms, families: fol.Differences},
	{effort: Quick, solver: solver.Z3, work: 500_000, hints: fol.GroundTerms, families: fol.Inclusions},
	{effort: Quick, solver: solver.Z3, work: 500_000, hints: fol.GroundTerms, open: true, witnesses: true, facts: withoutLoops},
	{effort: Quick, solver: solver.Z3, work: 300_000, hints: fol.GroundTerms, open: true, facts: near},
	{effort: Quick, solver: solver.Z3, work: 500_000, hints: fol.Conclusions, open: true},
	{effort: Quick, solver: solver.Z3, work: 200_000, hints: fol.Witnesses, open: true, facts: near},
	{effort: Quick, solver: solver.Z3, work: 1_500_000, families: fol.AllFamilies, models: true, hints: fol.GroundTerms, open: true, witnesses: true},
	{effort: Thorough, solver: solver.Z3, work: 500_000, hints: fol.GroundTerms, open: true, greatest: true},
	{effort: Thorough, solver: solver.Z3, work: 500_000, hints: fol.GroundTerms, open: true, facts: ownWitnesses},
	{effort: Thorough, solver: solver.Z3, work: 500_000, hints: fol.GroundTerms, open: true, facts: oneMoreWitness},
	{effort: Thorough, solver: solver.Z3, work: 500_000, hints: fol.GroundTerms, open: true, facts: oneMoreWitness, families: fol.Inclusions},
	{effort: Thorough, solver: solver.Z3, work: 5_000_000, hints: fol.GroundTerms, open: true, families: fol.Differences},
	{effort: Thorough, solver: solver.Z3, work: 3_000_000, families: fol.AllFamilies, models: true, hints: fol.GroundTerms, open: true},
	{effort: Thorough, solver: solver.Z3, work: 3_000_000, families: fol.AllFamilies, models: true, hints: fol.AllTerms, open: true, witnesses: true},
	{effort: Thorough, solver: solver.Z3, work: 3_000_000, families: fol.AllFamilies, models: true, hints: fol.NoHints, open: true, witnesses: true},
	{effort: Thorough, solver: solver.Z3, work: 2_000_000, families: fol.AllFamilies, models: true, hints: fol.NoHints, open: true, whole: true},
	{effort: Thorough, solver: solver.CVC5, work: 7_500_000, families: fol.AllFamilies, hints: fol.NoHints, open: true, witnesses: true},
	{effort: Thorough, solver: solver.Z3, work: 12_000_000, families: fol.AllFamilies, models: true, hints: fol.GroundTerms, open: true, witnesses: true},
}

// restarts is how many further seeds Again tries.
const restarts = 2

// strategiesFor gives those of an effort. A lemma that took more effort may be all that a quick one lacked.
func strategiesFor(effort Effort, lemmas bool) (ways []strategy) {
	for seed := 1; seed <= restarts && effort == Again; seed++ {
		for _, how := range strategiesFor(Quick, false) {
			how.reseed, how.work = seed, 2*how.work
			ways = append(ways, how)
		}
	}
	for _, how := range strategies {
		if how.effort == effort || effort == Thorough && lemmas {
			ways = append(ways, how)
		}
	}
	return ways
}
