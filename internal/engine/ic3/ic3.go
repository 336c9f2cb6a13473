// Package ic3 finds an inductive invariant, or a counterexample, by IC3 (Bradley; Eén, Mishchenko
// and Brayton). The bits of the state are its latches. Each lemma is learnt with all its mirror
// images at once, as in Goel and Sakallah's IC3PO, and is written as one quantified formula.
//
// Nothing here is trusted: the portfolio replays a trace, and checks an invariant afresh.
package ic3

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Run works on all the open safety claims at once. After a counterexample it starts again with the rest.
func Run(ctx context.Context, t *portfolio.Task) error {
	var refuted []*portfolio.Claim
	for {
		claims := slices.DeleteFunc(t.Open(), func(c *portfolio.Claim) bool { return c.Live || slices.Contains(refuted, c) })
		if len(claims) == 0 {
			return nil
		}
		var proof *portfolio.Proof
		var states []value.State
		err := t.Check(ctx, t.Model, func(c *kernel.Check) (err error) {
			proof, states, err = solve(c, t, claims)
			return err
		})
		if err != nil {
			return err
		}
		if proof != nil {
			if accepted, err := t.Prove(ctx, *proof); accepted || err != nil {
				return err
			}
			return diag.Errorf(diag.Limit, diag.Pos{}, "its invariant was not confirmed")
		}
		broken := refute(ctx, t, claims, states)
		if refuted = append(refuted, broken...); broken == nil {
			return diag.Errorf(diag.Unsupported, diag.Pos{}, "a behaviour leaves the variables' ranges, or breaks an action constraint")
		}
	}
}

// refute offers the end of a behaviour against each claim, and gives those that it breaks.
func refute(ctx context.Context, t *portfolio.Task, claims []*portfolio.Claim, states []value.State) (broken []*portfolio.Claim) {
	for _, c := range claims {
		for n := max(1, len(states)-1); n <= len(states); n++ {
			if t.Refute(ctx, portfolio.Witness{Claim: c, States: states[:n]}) == nil {
				broken = append(broken, c)
				break
			}
		}
	}
	return broken
}

func goalsOf(claims []*portfolio.Claim) (goals []kernel.Goal) {
	for _, c := range claims {
		goals = append(goals, c.Goals...)
	}
	return goals
}

// search is the frames, and what guides their lemmas.
type search struct {
	*frames
	kind []int     // by atom: the least that it is a mirror image of
	use  []float32 // by kind and sign: how often recent lemmas have it
}

// solve gives a proof, or a behaviour whose last state or step is bad.
func solve(c *kernel.Check, t *portfolio.Task, claims []*portfolio.Claim) (*portfolio.Proof, []value.State, error) {
	s, err := build(c, t.Known(), goalsOf(claims))
	if err != nil {
		return nil, nil, err
	}
	names := newNamer(c)
	f, err := newFrames(c.Ctx, s, newGroup(s.atoms, names.classes()))
	if err != nil {
		return nil, nil, err
	}
	p := newSearch(f)
	for {
		t.Status("frame %d", p.top)
		for s := p.solver(p.top); p.possible(s, p.badVar); s = p.solver(p.top) {
			if way := p.block(p.lift(p.move(s), []int32{p.badVar})); way != nil {
				return nil, p.follow(way), nil
			}
		}
		if invariant, found := p.propagate(); found {
			proof := &portfolio.Proof{Claims: claims, Lemmas: s.types, Constrained: len(c.Model.Constraints) > 0}
			for _, l := range p.trim(invariant) {
				proof.Lemmas = append(proof.Lemmas, model.Formula{Name: names.lemma(l.orbit[0], s.atoms, f.group)})
			}
			return proof, nil, nil
		}
	}
}

func newSearch(f *frames) *search {
	p := &search{frames: f, kind: slices.Repeat([]int{-1}, len(f.atoms)), use: make([]float32, 2*len(f.atoms))}
	for i := range p.kind {
		if p.kind[i] < 0 {
			for _, image := range f.group.orbit(cube{literal(i) << 1}) {
				p.kind[image[0].atom()] = i
			}
		}
	}
	return p
}

// follow gives a behaviour through the cubes, and the step from its end if the bad choices make one.
func (p *search) follow(d *duty) (states []value.State) {
	s := p.solver(0)
	p.possible(s, p.in(p.nowVars, d.cube)...)
	state := s.state(p.nowVars)
	for s = p.solver(-1); ; d = d.then {
		outcome := []int32{p.badVar}
		if d.then != nil {
			outcome = slices.Clone(p.in(p.nextVars, d.then.cube, p.moveVar))
		}
		if !p.possible(s, p.in(p.nowVars, state, outcome...)...) {
			panic(diag.Errorf(diag.System, diag.Pos{}, "IC3 cannot follow its own counterexample; please report this"))
		}
		a := circuit.NewAssignment(p.Snapshot())
		for i, l := range p.named {
			if p.Kind(l) == circuit.Input {
				a.Set(l, s.Holds(int32(i+1)))
			}
		}
		if states = append(states, p.Decode(p.from, a)); d.then == nil {
			if s.Holds(p.stepVar) {
				states = append(states, p.Decode(p.to, a))
			}
			return states
		}
		state = s.state(p.nextVars)
	}
}
