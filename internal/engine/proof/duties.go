package proof

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
)

// maxGivenUp is how many duties may resist an effort before the rest are spared it. To fail takes
// far longer than to succeed, and one open duty is enough to decide that there is no proof yet.
const maxGivenUp = 4

// A duty is one thing that must be proved: a conjunct in one case of an action, or a side condition.
type duty struct {
	action   string // "" if every action rests on it
	conjunct string // "" for a side condition
	pos      diag.Pos
	why      string // what goes wrong if the side condition is false

	role       unsized.Role // 0 for a side condition
	of         *ir.Expr     // the conjunct
	inStep     bool
	assumption *ir.Expr // the conjunct of one that a side condition comes from

	left   []step         // what is still to be proved
	search *tactic.Search // another way to prove it all, if there is one
}

// A step is part of a duty. It remembers how hard it has been tried.
type step struct {
	prove func(context.Context, tactic.Effort) (bool, error)
	next  tactic.Effort
	// A shortcut is tried once. If it succeeds, the steps after it are not needed.
	shortcut bool
}

// assign turns the plan into duties.
func (p *Proof) assign(plan *unsized.Plan) error {
	for _, f := range plan.Recursions {
		founded := step{prove: func(ctx context.Context, _ tactic.Effort) (bool, error) { return p.prover.WellFounded(ctx, f) }}
		why := fmt.Sprintf("the recursion of %s may not descend through the natural numbers", f.Name)
		p.duties = append(p.duties, &duty{pos: f.Def.Place, why: why, left: []step{founded}})
	}
	for _, c := range plan.Cases {
		name := c.Action
		if name == "" {
			name = "Hypotheses"
		}
		setting, err := p.prover.Assume(name, c.Facts)
		if err != nil {
			return err
		}
		for _, claim := range c.Claims {
			if claim.Role == unsized.Step && p.kept != nil {
				p.deferred = append(p.deferred, func() error { return p.assignClaim(setting, c, claim) })
			} else if err := p.assignClaim(setting, c, claim); err != nil {
				return err
			}
		}
		for _, cond := range c.Conditions {
			left := p.steps(setting, tactic.Goal{Name: fmt.Sprint("defined_at_line_", cond.Pos.Line), Formula: cond.Formula, Granted: cond.Granted}, nil)
			p.duties = append(p.duties, &duty{action: c.Action, inStep: c.InStep, pos: cond.Pos, why: cond.Why, assumption: cond.Assumption, left: left})
		}
	}
	return nil
}

func (p *Proof) assignClaim(setting *tactic.Setting, c *unsized.Case, claim unsized.Claim) (err error) {
	g := tactic.Goal{Name: claim.Name, Formula: claim.Formula, Granted: claim.Granted, Witnesses: c.Picked}
	for _, other := range claim.After {
		if p.kept == nil || !p.derived[other.Of] {
			g.After = append(g.After, fol.Fact{Label: other.Name, Formula: other.Formula})
		}
	}
	d := &duty{action: c.Action, conjunct: claim.Name, role: claim.Role, of: claim.Of, inStep: c.InStep, left: p.steps(setting, g, claim.Known)}
	if p.duties = append(p.duties, d); claim.Role == unsized.Step && len(d.left) > 0 {
		d.search, err = setting.Choices(g)
	}
	return err
}

// steps splits a goal into pieces, after a shortcut that tries them all at once.
func (p *Proof) steps(s *tactic.Setting, whole tactic.Goal, known []fol.Fact) []step {
	var all []step
	pieces := s.Pieces(whole.Formula)
	if len(pieces) > 2 {
		together := tactic.Goal{Name: whole.Name, Formula: fol.And(pieces...)}
		all = append(all, step{shortcut: true, prove: func(ctx context.Context, _ tactic.Effort) (bool, error) { return s.Glance(ctx, together) }})
	}
	for _, piece := range pieces {
		g := whole
		g.Formula, g.Witnesses = piece, nil
		all = append(all, step{prove: func(ctx context.Context, e tactic.Effort) (bool, error) { return p.prove(ctx, s, g, known, e) }})
	}
	return all
}

// advance proves steps until one resists all efforts up to most.
func (d *duty) advance(ctx context.Context, most tactic.Effort) error {
	if d.search != nil && len(d.left) > 0 {
		proved, err := d.search.Resume(ctx, most)
		if proved {
			d.left = nil
		} else if err != nil {
			return err
		}
	}
	for len(d.left) > 0 && d.left[0].next <= most {
		proved, err := d.left[0].prove(ctx, d.left[0].next)
		if err != nil {
			return err
		}
		switch d.left[0].next++; {
		case proved && d.left[0].shortcut:
			d.left = nil
		case proved || d.left[0].shortcut:
			d.left = d.left[1:]
		}
	}
	return nil
}

func (p *Proof) open() []*duty {
	return slices.DeleteFunc(slices.Clone(p.duties), func(d *duty) bool { return len(d.left) == 0 })
}

// resisted reports whether a quick effort was made at the duty, and left it open.
func (d *duty) resisted() bool { return len(d.left) > 0 && d.left[0].next > tactic.Quick }

// close ends duties that have been met in another way.
func (p *Proof) close(met func(*duty) bool) {
	for _, d := range p.duties {
		if met(d) {
			d.left = nil
		}
	}
}

// Settled reports whether a conjunct is among the claims, and is proved with all that it rests on.
// For "", it reports whether every value is proved to be defined.
func (p *Proof) Settled(conjunct string) bool {
	if conjunct == "" {
		return !slices.ContainsFunc(p.open(), func(d *duty) bool { return d.conjunct == "" })
	}
	return (slices.ContainsFunc(p.duties, func(d *duty) bool { return d.conjunct == conjunct })) &&
		!slices.ContainsFunc(p.open(), func(d *duty) bool { return d.conjunct == "" || d.role == unsized.Lemma || d.conjunct == conjunct })
}

// discharge works on the open duties, as many at once as there are solvers.
func (p *Proof) discharge(effort tactic.Effort) error { return p.work(p.Ctx, effort, maxGivenUp) }

// tryTheRest gives the duties that were spared a quick effort, for a while, so that the grid shows where the trouble is.
func (p *Proof) tryTheRest() error {
	const limit = 20 * time.Second
	ctx, stop := work.Within(p.Ctx, limit)
	defer stop()
	if err := p.work(ctx, tactic.Quick, len(p.duties)); ctx.Err() == nil {
		return err
	}
	return context.Cause(p.Ctx)
}

func (p *Proof) work(ctx context.Context, effort tactic.Effort, patience int) error {
	defer func(start time.Time) { p.Result.Stats.Solve += time.Since(start) }(time.Now())
	defer p.closeDerived()
	open := slices.DeleteFunc(p.open(), p.isDerived)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(p.pool.Options.Jobs)
	var mu sync.Mutex
	done, givenUp := 0, 0
	for _, d := range open {
		group.Go(func() (err error) {
			defer diag.Guard(&err)
			mu.Lock()
			hopeless := givenUp >= patience
			mu.Unlock()
			if hopeless {
				return nil
			}
			err = d.advance(ctx, effort)
			mu.Lock()
			defer mu.Unlock()
			if done++; len(d.left) > 0 {
				givenUp++
			}
			p.Progress("proving", done, len(open))
			return err
		})
	}
	return group.Wait()
}

// Progress tells the user's callback how far the proof has come.
func (p *Proof) Progress(stage string, done, total int) {
	if report := p.pool.Options.Progress; report != nil {
		report(stage, done, total)
	}
}

// contradictory reports whether the solver shows that no case of an action arises at any size.
func (p *Proof) contradictory(action string) (bool, error) {
	for _, c := range p.plan.Cases {
		if c.Action != action || len(c.Conditions) > 0 {
			continue
		}
		setting, err := p.prover.Assume(c.Action, c.Facts)
		if err != nil {
			return false, err
		}
		if refuted, err := setting.Prove(p.Ctx, tactic.Goal{Name: "contradictory", Formula: fol.False}, tactic.Quick); !refuted {
			return false, err
		}
	}
	return true, nil
}
