package tla

import "time"

// Verdict is the answer to a check.
type Verdict string

// The verdicts. Only Holds says that the property is true, and only within the Result's
// Sizes and Bounds.
const (
	Holds       Verdict = "holds"
	Assumption  Verdict = "assumption"  // an ASSUME is false
	Vacuous     Verdict = "vacuous"     // no state satisfies Init or the hypotheses
	Violated    Verdict = "violated"    // there is a counterexample, and it was replayed
	Undefined   Verdict = "error"       // an undefined value decides the answer
	Unsupported Verdict = "unsupported" // a construct cannot be encoded
	Syntax      Verdict = "syntax"      // bad syntax or an unknown name
	Config      Verdict = "config"      // a fault in the configuration
	Unknown     Verdict = "unknown"     // a limit was reached, or the solver gave up
	System      Verdict = "system"      // a missing file or solver, a crash, a replay that disagrees
)

// Result is a verdict, with its scope and its evidence.
type Result struct {
	Verdict  Verdict
	Message  string    // one sentence: what was found
	Place    *Place    // where the fault lies, for a verdict that comes from one
	Sizes    []Setting // the model's sizes or constants
	Bounds   []Setting // whatever else limits the verdict: k, depth, a cut-off length
	Given    []string  // what was assumed and not checked
	Solver   string    // name and version
	Notes    []string  // what was added, ignored or reduced, a sentence each
	Warnings []string

	// Obligations has every action and conjunct that the check paired, row by row.
	// The base case is the action "Init".
	Obligations []Obligation
	// Trace is the counterexample, for Violated and Undefined.
	Trace *Trace
	// Cleared is set by a search: within so many steps, no behaviour violates a claim. It stands
	// when the search then meets a limit.
	Cleared *int
	Stats   Stats
}

// Failures are the obligations that do not hold.
func (r *Result) Failures() []Obligation {
	var failed []Obligation
	for _, o := range r.Obligations {
		if o.Verdict == Violated {
			failed = append(failed, o)
		}
	}
	return failed
}

// Setting is a named size or bound, with its value as TLA+ text.
type Setting struct{ Name, Value string }

// Place is a position in a user's text.
type Place struct {
	File         string
	Line, Column int    // from 1; Column counts characters
	Source       string // the whole line
}

// Obligation is the claim that an action preserves a conjunct.
type Obligation struct {
	Action, Conjunct string
	Verdict          Verdict // Holds, Violated, Undefined, or Unknown if it was left open
	// Trace is this obligation's own counterexample, where one was asked for.
	Trace *Trace
	// Needs names the conjuncts from which an obligation that holds follows, where that was
	// asked for. It is empty, and not nil, for one that needs none.
	Needs []string
}

// Stats say what a check cost.
type Stats struct {
	Encode, Solve, Replay, Total time.Duration
	Gates                        int // the size of the formula
	Queries                      int // calls of the solver
}
