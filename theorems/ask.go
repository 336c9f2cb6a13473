package theorems

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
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

// An attempt is a check that ends with its context.
type attempt func(context.Context, solver.Options) (*tla.Result, error)

// exhausted is the answer of every attempt that reaches its limit.
var exhausted = &tla.Result{Verdict: tla.Unknown, Message: "its time ran out; raise --each or --timeout, or try smaller sizes"}

// left is the work that the theorem may still take. Under a clock, it is no more than the time.
func (c *checker) left() time.Duration {
	if due, _ := c.ctx.Deadline(); c.Each > 0 || !c.deadline.IsZero() {
		return min(work.Left(c.ctx), time.Until(due))
	}
	return work.Left(c.ctx)
}

// within makes an attempt with so much work, and makes a verdict of an error too.
func (c *checker) within(limit time.Duration, try attempt) *tla.Result {
	ctx, stop := work.Within(c.ctx, min(limit, c.left()))
	defer stop()
	o := c.Solver
	if report := o.Progress; report != nil {
		o.Progress = func(stage string, done, total int) { report(c.sized.Name+" "+c.title+": "+stage, done, total) }
	}
	r, err := try(ctx, o)
	switch {
	case err == nil:
		return r
	case ctx.Err() != nil: // if the caller cancelled it, that is noticed between theorems
		return exhausted
	}
	return kernel.FromError(err)
}

// prove makes the attempt to prove what pose asks of a behaviour. It looks for no counterexample.
func (c *checker) prove(s system, pose func(*proof.Proof) error) attempt {
	open, sized := *c.open, *c.sized
	open.Theorems = slices.Clone(c.lemmas)
	if sized.Behaviour = s.Behaviour; s.open != nil {
		open.Behaviour = *s.open
	}
	return func(ctx context.Context, o solver.Options) (*tla.Result, error) {
		return proof.Run(ctx, &open, &sized, o, c.Encode, func(p *proof.Proof) error {
			if err := pose(p); err != nil {
				return err
			}
			return p.Settle(c.title+" holds", nil)
		})
	}
}

// proveInductive makes the attempt to prove an invariant of the open behaviour, and any properties from it.
func (c *checker) proveInductive(s system, invariant *ir.Expr, properties ...model.Formula) attempt {
	return c.prove(s, func(p *proof.Proof) error {
		_, _, err := p.Induct(named(invariant), properties)
		return err
	})
}

// proveFormula makes the attempt to prove an open claim about constants, one state or one step.
func (c *checker) proveFormula(k *claim) attempt {
	return c.prove(system{}, func(p *proof.Proof) error { return p.Imply(named(k.hypotheses...), named(k.goal)[0]) })
}

// The parts of a theorem's time that attempts may take, as divisors.
const (
	glanceShare = 12 // a first look at this size: most false claims fail at once
	doubtShare  = 10 // a proof of what fails at this size, perhaps for the cuts alone
	proofShare  = 2  // any other proof
	replayShare = 10 // to replay a counterexample without the cuts
	searchShare = 4  // a bounded search, which can stop at any depth
)

// settle checks at this size, and tries the proofs unless that gives a counterexample that
// final accepts. It gives the sized answer, and a proof if there is one. It leaves time for a search.
func (c *checker) settle(sized attempt, final func(*tla.Trace) bool, proofs ...attempt) (here, everywhere *tla.Result) {
	if len(proofs) == 0 {
		return c.within(c.left()*3/4, sized), nil
	}
	here = c.within(c.limit/glanceShare, sized)
	if here.Verdict == tla.Violated && final(here.Trace) {
		return here, nil
	}
	limit := c.limit / proofShare
	if here.Verdict == tla.Violated {
		limit = c.limit / doubtShare
	}
	for _, try := range proofs {
		if everywhere = c.within(min(limit, c.left()/2), try); everywhere.Verdict == tla.Holds {
			return here, everywhere
		}
	}
	switch {
	case here == exhausted:
		here = c.within(c.left()*3/4, sized)
	case here.Verdict == tla.Config: // a constant is open, so the proof was the only way
		here = everywhere
	}
	return here, nil
}

// search runs a bounded check. If its time runs out, the depths that it has settled still count.
func (c *checker) search(method string, try attempt) Finding {
	settled := -1
	r := *c.within(c.limit/searchShare, func(ctx context.Context, o solver.Options) (*tla.Result, error) {
		report := o.Progress
		o.Progress = func(stage string, done, total int) {
			if total > 1 { // shrinking a counterexample is one piece of work
				settled = done - 1
			}
			if report != nil {
				report(stage, done, total)
			}
		}
		return try(ctx, o)
	})
	depth, notes := c.Depth, fresh(r.Warnings, c.ledger.stated.Warnings)
	if r.Verdict == tla.Unknown && settled > 0 {
		r.Verdict, depth = tla.Holds, settled
		notes = append(notes, fmt.Sprintf("The search reached a limit at depth %d; --each gives it more time.", settled+1))
	}
	if r.Verdict == tla.Vacuous {
		r.Message = "no initial state satisfies its hypotheses, so at this size it says nothing"
	}
	f := c.found(&r, method)
	if f.Status == Holds {
		f.Reach, f.Depth, f.Notes = ToDepth, depth, notes
	}
	return f
}

// fresh gives those of list that are not among known.
func fresh(list, known []string) []string { return kernel.Union(known, list...)[len(known):] }
