package check

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/tla"
)

var kindNames = map[portfolio.Kind]string{
	portfolio.Invariant: "invariant", portfolio.Property: "property", portfolio.Deadlock: "deadlock", portfolio.Defined: "defined",
}

// conclude turns what the engines found into the verdict. If they were stopped, it is told why.
func (q *question) conclude(ctx context.Context, r *Result, a portfolio.Answer, stopped error) {
	r.Warnings, r.Solver, r.Stats = append(r.Warnings, a.Warnings...), a.Solver, a.Stats
	first := portfolio.First(a.Outcomes)
	var open []portfolio.Outcome
	for _, o := range a.Outcomes {
		if why := kernel.Unlucky(q.model); why != nil && o.Kind == portfolio.Deadlock && o.Verdict == tla.Holds {
			o.Verdict, o.Engine, o.Cleared, o.Causes = tla.Unknown, "", -1, []portfolio.Cause{{Engine: o.Engine, Err: why}}
		}
		row := Claim{Kind: kindNames[o.Kind], Name: o.Name, Verdict: o.Verdict, Engine: o.Engine, Evidence: evidenceFor(o), Trace: o.Trace}
		if r.Claims = append(r.Claims, row); o.Verdict == tla.Unknown {
			open, r.Given = append(open, o), kernel.Union(r.Given, o.Trusted...)
		}
		r.Given = kernel.Union(r.Given, o.Given...)
		for _, cause := range o.Causes {
			warning := fmt.Sprintf("The engine %s failed: %v.", cause.Engine, cause.Err)
			if diag.KindOf(cause.Err) == diag.System && !slices.Contains(r.Warnings, warning) {
				r.Warnings = append(r.Warnings, warning)
			}
		}
	}
	q.define(r, a.Proof)
	switch {
	case first != nil:
		fails(r.Result, first)
		q.alias(ctx, r.Result)
	case slices.ContainsFunc(a.Outcomes, func(o portfolio.Outcome) bool { return o.Verdict == tla.Vacuous }):
		r.Verdict, r.Message = tla.Vacuous, "no state satisfies Init"
		if len(q.model.Constraints) > 0 {
			r.Message += " and the constraints"
		}
	case open != nil:
		leavesOpen(r.Result, open, stopped)
	default:
		r.Message = summary(a.Outcomes)
	}
}

func evidenceFor(o portfolio.Outcome) string {
	switch {
	case o.Verdict == tla.Vacuous:
		return "no initial state"
	case o.Verdict == tla.Holds && o.States > 0:
		return "all of " + diag.Count(int(o.States), "state")
	case o.Verdict == tla.Holds:
		return "an inductive invariant"
	case o.Verdict == tla.Unknown && o.Cleared >= 0:
		return "cleared " + kernel.Steps(cleared(o))
	case o.Verdict == tla.Unknown:
		return "not settled"
	case o.Trace == nil:
		return "Init is undefined"
	case o.Trace.Lasso:
		return "a fair lasso of " + kernel.Steps(o.Steps())
	case o.Shortest:
		return "a shortest trace, of " + kernel.Steps(o.Steps())
	}
	return "a trace of " + kernel.Steps(o.Steps())
}

// cleared gives the steps within which a claim does not fail. A witness of an undefined step ends before it.
func cleared(o portfolio.Outcome) int {
	if o.Kind == portfolio.Defined {
		return o.Cleared + 1
	}
	return o.Cleared
}

func fails(r *tla.Result, o *portfolio.Outcome) {
	r.Verdict, r.Trace = o.Verdict, o.Trace
	if o.Trace != nil && !o.Trace.Lasso && !o.Shortest {
		r.Notes = append(r.Notes, "The trace may not be a shortest one.")
	}
	if o.Verdict == tla.Undefined {
		fault := kernel.FromError(o.Fault)
		r.Message, r.Place = fault.Message, fault.Place
		return
	}
	what, when, action := o.Trace.Conjunct+" is violated", "in an initial state", "Init"
	if o.Kind == portfolio.Deadlock {
		what = "there is a deadlock"
	}
	switch {
	case o.Trace.Lasso:
		when, action = "by a fair lasso of "+kernel.Steps(o.Steps()), "Next"
	case o.Steps() > 0:
		when, action = "after "+kernel.Steps(o.Steps()), o.Trace.States[o.Steps()].Action
	}
	r.Message = what + " " + when
	r.Obligations = []tla.Obligation{{Action: action, Conjunct: o.Trace.Conjunct, Verdict: tla.Violated, Trace: o.Trace}}
}

// leavesOpen says which claims are open, how far they were searched, and why each engine gave up.
func leavesOpen(r *tla.Result, open []portfolio.Outcome, stopped error) {
	var names []string
	var causes []portfolio.Cause
	least, searched := kernel.MaxSteps*kernel.MaxSteps, false
	for _, o := range open {
		if o.Kind != portfolio.Defined || len(open) == 1 {
			names = append(names, subject(o.Claim))
		}
		if causes = append(causes, o.Causes...); !o.Live {
			least, searched = min(least, cleared(o)), true
		}
	}
	if searched && least >= 0 && !slices.ContainsFunc(open, func(o portfolio.Outcome) bool { return !o.Live && o.Cleared < 0 && o.Kind != portfolio.Defined }) {
		r.Cleared = &least
	}
	for _, cause := range causes {
		if note := fmt.Sprintf("The engine %s gave up: %v.", cause.Engine, cause.Err); !slices.Contains(r.Notes, note) && diag.KindOf(cause.Err) != diag.System {
			r.Notes = append(r.Notes, note)
		}
	}
	r.Verdict = tla.Unknown
	why := "no engine could"
	switch {
	case errors.Is(stopped, context.Canceled):
		why = "the check was stopped"
	case stopped != nil:
		why = stopped.Error()
	case len(causes) > 0 && diag.KindOf(causes[0].Err) != diag.Limit:
		// The first engine to run is the one that reads most of the language.
		fault := kernel.FromError(causes[0].Err)
		r.Verdict, r.Message, r.Place = fault.Verdict, fault.Message, fault.Place
		return
	}
	r.Message = fmt.Sprintf("%s not settled: %s", list(names, "is", "are"), why)
}

func subject(c *portfolio.Claim) string {
	switch c.Kind {
	case portfolio.Deadlock:
		return "freedom from deadlock"
	case portfolio.Defined:
		return "freedom from undefined values"
	default:
		return c.Name
	}
}

func summary(outcomes []portfolio.Outcome) string {
	const mostNamed = 3
	var names []string
	for _, o := range outcomes {
		if o.Kind != portfolio.Defined || len(outcomes) == 1 {
			names = append(names, subject(o.Claim))
		}
	}
	if len(names) > mostNamed {
		return fmt.Sprintf("all %d claims hold in every behaviour", len(names))
	}
	return list(names, "holds", "hold") + " in every behaviour"
}

// list gives the names as the subject of a verb.
func list(names []string, singular, plural string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0] + " " + singular
	}
	return strings.Join(names[:last], ", ") + " and " + names[last] + " " + plural
}

// short writes a count in a few characters.
func short(n int64) string {
	switch {
	case n >= 10_000_000:
		return fmt.Sprint(n/1_000_000, "M")
	case n >= 10_000:
		return fmt.Sprint(n/1000, "k")
	}
	return fmt.Sprint(n)
}
