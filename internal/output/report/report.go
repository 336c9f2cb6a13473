// Package report writes the answer to a command, as text for a person or as JSON for a program.
//
// Both forms are drawn from one Report. A command that has more to say than a tla.Result
// holds adds a Section, which appears in both.
package report

import (
	"github.com/paxsmt/paxsmt/tla"
)

// Outcomes of a command that reached no verdict. They take a verdict's place in a Report.
const (
	Usage       tla.Verdict = "usage"       // the command line is wrong
	Interrupted tla.Verdict = "interrupted" // a signal stopped the command
)

// Report is a result, and the question that it answers.
type Report struct {
	*tla.Result
	Version   string   // of paxsmt
	Command   string   // such as "induct"
	Arguments []string // the whole command line after the program's name
	Spec      string   // the built-in's name or the file, as it was given
	Module    string   // the root module; "" if none was loaded
	// Caveat is what a reader must know of a trace that does not start in an initial state.
	// If it is empty, the trace is said not to need to be reachable.
	Caveat string
	// Interrupted is set if a signal, and no limit, left the verdict unknown.
	Interrupted bool
	Claims      []Claim
	Sections    []Section
	Written     []string // files and folders that hold evidence
}

// Section is a command's own part of a report. Its JSON encoding becomes a member of the
// result object, so its fields are promised for good.
type Section interface {
	// Member names the section in JSON. It must not be one of Document's members.
	Member() string
	// Print writes the section as text, after the counterexample.
	Print(p *Printer)
}

// Failure is the report of a command that failed before it could ask its question.
func Failure(verdict tla.Verdict, message string) *Report {
	return &Report{Result: &tla.Result{Verdict: verdict, Message: message}}
}

// ExitCode gives the exit code of a verdict. Each is one of TLC's, which tells more kinds of violation apart.
func ExitCode(v tla.Verdict) int {
	switch v {
	case tla.Holds:
		return 0
	case Usage:
		return 2
	case tla.Assumption, tla.Vacuous:
		return 10
	case tla.Violated:
		return 12
	case tla.Undefined, tla.Unsupported:
		return 75
	case Interrupted:
		return 130
	case tla.Syntax:
		return 150
	case tla.Config:
		return 151
	case tla.Unknown:
		return 152
	}
	return 153
}

// IsFault reports whether the verdict says that the question could not be put at all.
// The text of such a report belongs on standard error.
func IsFault(v tla.Verdict) bool {
	switch v {
	case Usage, Interrupted, tla.Syntax, tla.Config, tla.System:
		return true
	}
	return false
}

// Reach says whether the first state of t is an initial state, in a sentence.
func (r *Report) Reach(t *tla.Trace) string {
	switch {
	case t.Reachable:
		return "It starts in an initial state, so every state in it is reachable."
	case r.Caveat != "":
		return r.Caveat
	}
	return "A counterexample to induction need not be reachable from an initial state."
}
