package kernel

import (
	"context"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/walk"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/reduce"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/solve/decide"
)

// The walks of a challenge. They can only show a fault of ours, so the clock may end them early.
const (
	challengeStates = 500
	challengeLength = 40
	// challengeShare is the part of a check's time, one in so many, that its challenge may add.
	challengeShare = 16
	challengeLeast = 2 * time.Millisecond
	// mostRenamings is how many mirror images of a step are tried against the instances that were kept.
	mostRenamings = 48
)

// Challenge is what a "holds" says of the behaviours from Init. Nothing replays such a verdict,
// so the concrete evaluator tries to refute it.
type Challenge struct {
	Goals  []Goal
	Depth  int             // the most steps that it speaks of
	Given  []model.Formula // of every state
	Within []model.Formula // constraints, past which a behaviour is not followed
	Spent  time.Duration   // on the verdict

	// lost names what the encoding leaves out of the end of a walk, and gives "" if nothing.
	lost func(ctx context.Context, states []value.State, action string) string
}

// Challenge takes walks. If one refutes a goal, that becomes the verdict. It is an error if the
// encoding does not admit one. Of the Check, it needs only the context, the model and the Result.
func (c *Check) Challenge(claim Challenge) (err error) {
	defer since(&c.Result.Stats.Replay, time.Now())
	ctx, stop := context.WithTimeout(c.Ctx, max(claim.Spent/challengeShare, challengeLeast))
	defer stop()
	ev := eval.New(ctx, c.Model)
	walks := walk.Walks{States: challengeStates, Length: min(claim.Depth, challengeLength), Given: Exprs(claim.Given), Within: Exprs(claim.Within)}
	walks.Take(ev, c.Model, func(states []value.State, action string) bool {
		for _, g := range claim.Goals {
			if !g.AppliesAfter(len(states) - 1) {
				continue
			}
			cur, next := Ends(g, states)
			if holds, fault := ev.Holds(g.Expr, cur, next); fault != nil {
				return ctx.Err() == nil
			} else if !holds {
				err = c.overturn(Premises{Reachable: true, Always: claim.Given}, g, states)
				return false
			}
		}
		if claim.lost != nil && err == nil {
			if what := claim.lost(ctx, states, action); what != "" {
				// The walks go on, since a refutation says more.
				err = diag.Errorf(diag.System, diag.Pos{}, "the encoding leaves out %s that the evaluator reaches in %s; please report this",
					what, Steps(len(states)-1))
			}
		}
		return ctx.Err() == nil
	})
	return err
}

func (c *Check) overturn(p Premises, g Goal, states []value.State) error {
	if c.Eval == nil {
		c.Eval = eval.New(c.Ctx, c.Model)
	}
	c.Result.Obligations = nil
	why := "The solver had ruled it out, so paxsmt has a bug; please report it."
	if c.Encoder != nil && c.Encoder.Bounded {
		why = "It lies beyond the bound."
	}
	c.Warn("A random walk found this violation, which may not be a shortest one. %s", why)
	trace, err := c.Violation(p, g)(states)
	if c.Result.Trace = trace; err == nil {
		c.concludeReached(&Obligation{Action: "Init", Conjunct: g.Name})
	}
	return err
}

// excluder gives a test of whether the circuit rules out that the literals all hold, or nil if
// the verdict states a bound, past which it may.
func (c *Check) excluder() func(context.Context, ...circuit.Lit) bool {
	if c.Encoder.Bounded {
		return nil
	}
	session := &decide.Session{}
	return func(ctx context.Context, lits ...circuit.Lit) bool {
		return ctx.Err() == nil && session.Excludes(ctx, c.Encoder.Snapshot(), lits...)
	}
}

func (c *Check) is(state sized.State, s value.State) circuit.Lit {
	return c.Encoder.Same(state, c.Encoder.Known(s))
}

// Challenge puts to the test that the goals hold all along the path, and that the path can be any walk.
func (p *Path) Challenge(goals []Goal) error {
	c := p.c
	claim := Challenge{Goals: goals, Depth: len(p.States) - 1, Given: p.given, Spent: c.Elapsed()}
	for _, g := range p.constraints {
		claim.Within = append(claim.Within, g.Formula)
	}
	if excludes := c.excluder(); excludes != nil {
		claim.lost = func(ctx context.Context, states []value.State, _ string) string {
			pinned := make([]circuit.Lit, len(states))
			for i, s := range states {
				pinned[i] = c.Encoder.And(c.Encoder.All(p.Holds[:p.arrivals[i]]...), c.is(p.States[i], s))
			}
			if excludes(ctx, pinned...) {
				return "a behaviour"
			}
			return ""
		}
	}
	return c.Challenge(claim)
}

// Challenge puts to the test that the goals hold in every behaviour, that each walked state is one
// from which steps were taken, and that each walked step, or a mirror image of it, is one of those.
func (s *Step) Challenge() error {
	claim := Challenge{Goals: s.Goals, Depth: MaxSteps, Given: s.Given, Spent: s.Elapsed()}
	if excludes := s.excluder(); excludes != nil {
		renamings := s.renamings
		claim.lost = func(ctx context.Context, states []value.State, action string) string {
			last := len(states) - 1
			if excludes(ctx, s.Encoder.All(s.supposed...), s.is(s.From, states[last])) {
				return "a state"
			}
			if last == 0 || renamings == nil || slices.ContainsFunc(renamings, func(to map[string]*value.Value) bool {
				return !excludes(ctx, s.is(s.From, reduce.Rename(states[last-1], to)), s.leadsTo(action, reduce.Rename(states[last], to)))
			}) {
				return ""
			}
			return "a step of " + action
		}
	}
	return s.Check.Challenge(claim)
}

func (s *Step) leadsTo(action string, next value.State) circuit.Lit {
	var ways []circuit.Lit
	for _, way := range s.ways[action] {
		ways = append(ways, s.Encoder.And(way.Guard, s.is(way.State, next)))
	}
	return s.Encoder.Any(ways...)
}
