package portfolio

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/tla"
)

// Outcome is what is known of a claim.
type Outcome struct {
	*Claim
	Verdict tla.Verdict // Holds, Violated, Undefined, Vacuous or Unknown
	Engine  string      // that settled it

	States int64    // for Holds: how many were searched, and 0 for an induction
	Given  []string // what that search took on trust

	Trace    *tla.Trace // for Violated and Undefined; nil if it is Init that is undefined
	Shortest bool
	Fault    error // for Undefined

	Cleared int      // it has no witness of so many steps, lassos aside; -1 if that is not known of any
	Trusted []string // what Cleared takes on trust
	Causes  []Cause  // why engines left it open
}

// Cause is why an engine gave up.
type Cause struct {
	Engine string
	Err    error
}

// Fails reports whether the claim is violated or undefined.
func (o *Outcome) Fails() bool { return o.Verdict == tla.Violated || o.Verdict == tla.Undefined }

// Steps is the length of the trace.
func (o *Outcome) Steps() int {
	if o.Trace == nil {
		return -1
	}
	return len(o.Trace.States) - 1
}

func (o *Outcome) lasso() bool { return o.Trace != nil && o.Trace.Lasso }

func (o *Outcome) open() bool {
	return o.Verdict == tla.Unknown || o.Fails() && !o.Shortest && !o.lasso()
}

func (o *Outcome) clear(steps int, given []string) {
	if steps > o.Cleared || steps == o.Cleared && len(given) < len(o.Trusted) {
		o.Cleared, o.Trusted = steps, given
	}
	if !o.Shortest && o.Fails() && !o.lasso() && o.Cleared >= o.Steps()-1 {
		o.Shortest, o.Given = true, o.Trusted
	}
}

// Before orders failures: the nearer first, a violation before an undefined value that is as near,
// and lassos last. So which one is reported does not depend on which was found first.
func (o *Outcome) Before(other *Outcome) bool {
	switch {
	case o.lasso() != other.lasso():
		return other.lasso()
	case o.Steps() != other.Steps():
		return o.Steps() < other.Steps()
	}
	return o.Verdict == tla.Violated && other.Verdict != tla.Violated
}

// merge takes a new answer into an old one. A failure has been replayed, so it overrules a "holds".
func (r *race) merge(old *Outcome, o Outcome) {
	switch {
	case old.Fails() && o.Fails():
		if !o.Before(old) {
			if !old.Shortest && o.Shortest && !old.Before(&o) {
				old.Shortest, old.Given = true, o.Given
			}
			return
		}
	case old.Fails():
		r.dispute(&o, old)
		return
	case old.Verdict != tla.Unknown && o.Fails():
		r.dispute(old, &o)
	case old.Verdict != tla.Unknown && len(o.Given) >= len(old.Given):
		return
	}
	o.Cleared, o.Trusted, o.Causes = old.Cleared, old.Trusted, old.Causes
	*old = o
	old.clear(o.Cleared, o.Trusted)
}

func (r *race) dispute(holds, fails *Outcome) {
	blame := "paxsmt has a bug; please report it"
	if len(holds.Given) > 0 {
		blame = fmt.Sprintf("the configuration's %s hides it", holds.Given[0])
	}
	warning := fmt.Sprintf("The engine %s saw no failure of %s, where %s found one: %s.", holds.Engine, holds.Name, fails.Engine, blame)
	if !slices.Contains(r.warnings, warning) {
		r.warnings = append(r.warnings, warning)
	}
}
