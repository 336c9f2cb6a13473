package proof

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// record fills in the grid. An obligation holds if each of its cases is proved, and so is every
// side condition of its action.
func (p *Proof) record() {
	if p.duties == nil {
		return
	}
	open := p.open()
	row := func(action string, groups ...[]model.Formula) {
		for _, f := range slices.Concat(groups...) {
			cell := tla.Obligation{Action: action, Conjunct: f.Name, Verdict: tla.Holds}
			if slices.ContainsFunc(open, func(d *duty) bool { return d.bears(action, f.Name) }) {
				cell.Verdict = tla.Unknown
			}
			p.Enter(cell)
		}
	}
	row(unsized.Base, p.Problem.Invariants, p.Problem.Initially)
	for _, a := range p.Problem.Actions {
		row(a.Name, p.Problem.Invariants, p.Problem.Steps)
	}
	row(unsized.Consequence, p.Problem.Goals)
}

func (d *duty) bears(action, conjunct string) bool {
	return (d.action == "" || d.action == action) && (d.conjunct == "" || d.role == unsized.Lemma || d.conjunct == conjunct)
}

// concludeProved gives the verdict once every duty is done, unless they were done for want of any state.
func (p *Proof) concludeProved(claim string) error {
	unconfirmed := p.prover.Unconfirmed.Load()
	action, start := unsized.Base, "Init"
	if p.Problem.Init == nil {
		action, start = unsized.Consequence, "the hypotheses"
	}
	if contradictory, err := p.contradictory(action); contradictory || err != nil {
		p.Conclude(tla.Vacuous, "at no size does a state satisfy %s and the assumptions", start)
		return err
	}
	if err := p.checkInhabited(); err != nil {
		return err
	}
	p.record()
	p.Conclude(tla.Holds, "%s, for all sizes", claim)
	p.Result.Notes = append(p.Result.Notes, p.notes...)
	if used := p.lemmasUsed(); used != nil {
		p.Note("Lemmas that were proved, and then used: %s.", strings.Join(used, "; "))
	}
	if n := p.prover.Lemmas.Load(); n > 0 {
		p.Note("Frame lemmas proved on the way: %d.", n)
	}
	if n := p.prover.BySecond.Load(); n > 0 {
		p.Note("Queries that z3 left open and cvc5 settled: %d.", n)
	}
	if unconfirmed > 0 {
		p.Warn("Queries on which the second solver gave up, and which rest on the first alone: %d.", unconfirmed)
	} else if p.pool.Options.CrossCheck {
		p.Note("Both z3 and cvc5 confirmed every query.")
	}
	return nil
}

// concludeOpen names what is left.
func (p *Proof) concludeOpen() {
	const listed = 4
	p.record()
	var names []string
	open, spared := p.open(), 0
	if resisted := slices.DeleteFunc(slices.Clone(open), func(d *duty) bool { return !d.resisted() }); len(resisted) > 0 {
		open, spared = resisted, len(open)-len(resisted)
	}
	if spared > 0 {
		p.Note("Parts of the proof that were not tried to the end, and also show as open: %d.", spared)
	}
	for _, d := range open {
		name := d.conjunct + " after " + d.action
		switch {
		case d.conjunct == "":
			name = fmt.Sprintf("%s (%s)", d.why, d.pos)
			if p.Result.Place == nil && d.pos.Src != nil {
				place := evidence.Place(d.pos)
				p.Result.Place = &place
			}
		case d.action == unsized.Base:
			name = d.conjunct + " initially"
		case d.action == unsized.Consequence, d.action == "":
			name = d.conjunct
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) > listed {
		names = append(names[:listed], fmt.Sprintf("and %d more", len(names)-listed))
	}
	p.Conclude(tla.Unknown, "no proof for all sizes was found, and no counterexample; left open: %s", strings.Join(names, "; "))
}

// checkInhabited looks for an initial state at the configured sizes, as evidence that the
// assumptions and Init can be satisfied. The invariant then can be too, since Init implies it.
func (p *Proof) checkInhabited() error {
	const limit = 5 * time.Second
	if p.Problem.Init == nil || p.Sized.Init == nil {
		return nil
	}
	strict := *p.Sized
	strict.Assumptions = slices.DeleteFunc(slices.Clone(strict.Assumptions), func(a model.Formula) bool {
		return !slices.Contains(p.plan.Assumed, a.Name)
	})
	ctx, stop := work.Within(p.Ctx, limit)
	defer stop()
	r, err := kernel.Run(ctx, (*tla.Model)(model.Wrap(&strict)), p.SizedSolver(), p.Encode, func(c *kernel.Check) error {
		path, err := c.Begin(nil, false)
		if path != nil {
			c.Conclude(tla.Holds, "there is an initial state")
		}
		return err
	})
	switch {
	case p.Ctx.Err() != nil:
		return context.Cause(p.Ctx)
	case err != nil:
		p.Warn("The search for an initial state was given up, so the result may be vacuous.")
	case r.Verdict != tla.Holds:
		p.Warn("The assumptions and Init were not shown to be satisfiable, so the result may be vacuous. At %s: %s.", DescribeSizes(r.Sizes), r.Message)
	default:
		p.Inhabited = len(r.Warnings) == 0 && len(strict.Assumptions) == len(p.Sized.Assumptions)
	}
	return nil
}

// SizedSolver is the options of a check at one size. The proof's own limits reach it through the context.
func (p *Proof) SizedSolver() solver.Options {
	o := p.pool.Options
	return solver.Options{Name: o.Name, Jobs: o.Jobs, Seed: o.Seed, Memory: o.Memory}
}

// DescribeSizes writes sizes as part of a sentence.
func DescribeSizes(sizes []tla.Setting) string {
	if len(sizes) == 0 {
		return "the module's own sizes"
	}
	parts := make([]string, len(sizes))
	for i, s := range sizes {
		parts[i] = s.Name + " = " + s.Value
	}
	return strings.Join(parts, ", ")
}
