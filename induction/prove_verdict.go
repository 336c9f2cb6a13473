package induction

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/tla"
)

// record fills in the grid. An obligation holds if each of its cases is proved, and so is every
// side condition of its action.
func (p *proof) record() {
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
	row(unsized.Base, p.problem.Invariants, p.problem.Initially)
	for _, a := range p.problem.Actions {
		row(a.Name, p.problem.Invariants, p.problem.Steps)
	}
	row(unsized.Consequence, p.problem.Goals)
}

func (d *duty) bears(action, conjunct string) bool {
	return (d.action == "" || d.action == action) && (d.conjunct == "" || d.conjunct == conjunct)
}

// claim is what was asked, as a clause.
func (p *proof) claim() string {
	claim := kernel.Names(p.invariants) + " is inductive"
	if p.goals != nil {
		claim += " and implies " + kernel.Names(p.goals)
	}
	if p.properties != nil {
		claim += ", and every step from it satisfies " + kernel.Names(p.properties)
	}
	return claim
}

// concludeProved gives the verdict once every duty is done, unless they were done for want of any state.
func (p *proof) concludeProved() error {
	unconfirmed := p.prover.Unconfirmed.Load()
	if contradictory, err := p.contradictory(); contradictory || err != nil {
		p.Conclude(tla.Vacuous, "at no size does a state satisfy Init and the assumptions")
		return err
	}
	if err := p.checkInhabited(); err != nil {
		return err
	}
	p.record()
	p.Conclude(tla.Holds, "%s, for all sizes", p.claim())
	if n := p.prover.Lemmas.Load(); n > 0 {
		p.Note("Frame lemmas proved on the way: %d.", n)
	}
	if n := p.prover.BySecond.Load(); n > 0 {
		p.Note("Queries that z3 left open and cvc5 settled: %d.", n)
	}
	if unconfirmed > 0 {
		p.Warn("Queries on which the second solver gave up, and which rest on the first alone: %d.", unconfirmed)
	} else if p.options.Solver.CrossCheck {
		p.Note("Both z3 and cvc5 confirmed every query.")
	}
	return nil
}

// concludeOpen names what is left, and the sizes at which it was found to hold.
func (p *proof) concludeOpen(held []string) {
	const listed = 4
	p.record()
	var names []string
	for _, d := range p.open() {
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
		case d.action == unsized.Consequence:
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
	for _, sizes := range held[:min(len(held), listed)] {
		p.Note("It holds at %s.", sizes)
	}
	if len(held) > listed {
		p.Note("It holds at %d further sizes, the last of them %s.", len(held)-listed, held[len(held)-1])
	}
	if len(held) == 0 {
		p.Note("No check at a fixed size came to a verdict; try induct.")
	}
}
