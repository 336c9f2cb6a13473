package ledger

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// A question is a model with another behaviour, whose scope also knows formulas that have no
// text. That lets the public checkers, which take text, check parts of a theorem.
type question struct {
	model.Scope
	base      *model.Model
	behaviour model.Behaviour
	formulas  map[string]model.Formula
}

func ask(base *model.Model, b model.Behaviour) question {
	return question{base: base, behaviour: b, formulas: map[string]model.Formula{}}
}

// text gives a text that the question's scope reads as f.
func (q question) text(f model.Formula) string {
	text := fmt.Sprint("?", len(q.formulas))
	q.formulas[text] = f
	return text
}

func (q question) texts(es []*ir.Expr) (texts []string) {
	for _, f := range named(es...) {
		texts = append(texts, q.text(f))
	}
	return texts
}

// Parse implements model.Scope.
func (q question) Parse(origin, text string) (model.Formula, error) {
	if f, ok := q.formulas[text]; ok {
		return f, nil
	}
	return q.Scope.Parse(origin, text)
}

func (q question) core() *model.Model {
	m := *q.base
	q.Scope = m.Scope
	m.Scope, m.Behaviour = q, q.behaviour
	return &m
}

func (q question) model() *tla.Model { return (*tla.Model)(model.Wrap(q.core())) }

// An attempt is a check that keeps to a time limit.
type attempt func(limit time.Duration) *tla.Result

func (c *checker) left() time.Duration { return time.Until(c.due) }

// within gives the solver's options for an attempt.
func (c *checker) within(limit time.Duration) solver.Options {
	o := c.Solver
	o.Timeout = max(min(limit, c.left()).Round(time.Millisecond), time.Millisecond)
	if report := o.Progress; report != nil {
		o.Progress = func(stage string, done, total int) { report(c.page.Spec+" "+c.title+": "+stage, done, total) }
	}
	return o
}

const outOfTime = "its time ran out; raise --each or --timeout, or try smaller sizes"

// result makes a verdict of an error too. A cancelled context is noticed between theorems.
func (c *checker) result(r *tla.Result, err error) *tla.Result {
	if err != nil {
		return kernel.FromError(err)
	}
	if r.Verdict == tla.Unknown && strings.Contains(r.Message, "time limit") {
		r.Message = outOfTime
	}
	return r
}

// prove makes the attempt to prove a question about the open model. The sized one is lent only to
// show that the assumptions can be met: the ledger looks for its own counterexamples.
func (c *checker) prove(q question, o induction.ProveOptions) attempt {
	return func(limit time.Duration) *tla.Result {
		lent := *c.sized
		lent.Reload = func(v model.Variant) (*model.Model, error) {
			if !v.Unsized {
				return nil, errors.New("no other size is wanted")
			}
			return q.core(), nil
		}
		o.Solver, o.Encode = c.within(limit), c.Encode
		return c.result(induction.Prove(c.ctx, (*tla.Model)(model.Wrap(&lent)), o))
	}
}

// The parts of a theorem's time that attempts may take, as divisors. A proof that is going to
// fail takes all that it is given, so it is given little while there is another way.
const (
	glanceShare = 12 // a first look at this size: most false claims fail at once
	bonusShare  = 10 // a proof of what is already settled at this size
	proofShare  = 4  // a proof of what is not
	searchShare = 4  // a bounded search, which can stop at any depth
)

// settle checks at this size, and tries the proofs unless that gives a counterexample that
// final accepts. It gives the sized answer, and a proof if there is one. It leaves time for a search.
func (c *checker) settle(sized attempt, final func(*tla.Trace) bool, proofs ...attempt) (here, everywhere *tla.Result) {
	if len(proofs) == 0 {
		return sized(c.left() * 3 / 4), nil
	}
	here = sized(c.Limit / glanceShare)
	if here.Verdict == tla.Violated && final(here.Trace) {
		return here, nil
	}
	limit := c.Limit / proofShare
	if here.Verdict == tla.Holds || here.Verdict == tla.Violated {
		limit = c.Limit / bonusShare
	}
	for _, proof := range proofs {
		if everywhere = proof(min(limit, c.left()/2)); everywhere.Verdict == tla.Holds {
			return here, everywhere
		}
	}
	switch {
	case here.Message == outOfTime:
		here = sized(c.left() * 3 / 4)
	case here.Verdict == tla.Config: // a constant is open, so the proof was the only way
		here = everywhere
	}
	return here, nil
}

// search runs a bounded check. If its time runs out, the depths that it has settled still count.
func (c *checker) search(method string, run func(solver.Options) (*tla.Result, error)) Finding {
	o, settled := c.within(c.Limit/searchShare), -1
	report := o.Progress
	o.Progress = func(stage string, done, total int) {
		if total > 1 { // shrinking a counterexample is one piece of work
			settled = done - 1
		}
		if report != nil {
			report(stage, done, total)
		}
	}
	r := c.result(run(o))
	depth, notes := c.Depth, fresh(r.Warnings, c.page.Warnings)
	if r.Verdict == tla.Unknown && settled > 0 {
		r.Verdict, depth = tla.Holds, settled
		notes = append(notes, fmt.Sprintf("The search reached a limit at depth %d; --each gives it more time.", settled+1))
	}
	if r.Verdict == tla.Vacuous {
		r.Message = "no initial state satisfies its hypotheses, so at this size it says nothing"
	}
	f := c.found(r, method)
	if f.Status == Holds {
		f.Reach, f.Depth, f.Notes = ToDepth, depth, notes
	}
	return f
}

// fresh gives those of list that are not among known.
func fresh(list, known []string) []string { return union(known, list...)[len(known):] }
