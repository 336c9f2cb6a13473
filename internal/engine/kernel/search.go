package kernel

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// MaxSteps is the longest trace that is searched for.
const MaxSteps = 10_000

// round is the obligations of one length of path, and the one query that asks about them all.
type round struct {
	obligations []*Obligation
	model       *circuit.Assignment
	err         error
	done        chan struct{}
}

// Search lengthens the path up to depth steps, and gives the first of the obligations that
// fails, at the least length, or nil. The next length is encoded and tried in the meantime.
func (p *Path) Search(stage string, depth int, claims func() []*Obligation) (*Obligation, error) {
	if depth < 0 || depth > MaxSteps {
		return nil, diag.Usagef("the number of steps must be between 0 and %d", MaxSteps)
	}
	p.depth = depth
	ctx, cancel := context.WithCancel(p.c.Ctx)
	defer cancel()
	this := p.startRound(ctx, stage, depth, nil, claims)
	for steps := 0; this != nil; steps++ {
		p.c.Progress(stage, steps, depth+1)
		var next *round
		if steps < depth && this.obligations != nil {
			next = p.startRound(ctx, stage, depth, this, claims)
		}
		start := time.Now()
		<-this.done
		since(&p.c.Result.Stats.Solve, start)
		if this.err != nil || this.model != nil {
			if cancel(); next != nil {
				<-next.done
			}
			if this.err != nil {
				return nil, this.err
			}
			return p.c.failureOf(stage, this)
		}
		this, p.Cleared = next, steps
		p.reached.Store(int32(steps))
	}
	return nil, nil
}

// SearchAll is Search for a check that is nothing else, and states how far it got.
func (p *Path) SearchAll(stage string, depth int, claims func() []*Obligation) (*Obligation, error) {
	failed, err := p.Search(stage, depth, claims)
	if p.Cleared >= 0 {
		cleared := p.Cleared
		p.c.Result.Cleared = &cleared
		if err != nil {
			p.c.Note("The search had cleared %s.", Steps(p.Cleared))
		}
	}
	return failed, err
}

// startRound encodes the round after the given one, and sets a solver to it. Two rounds may be
// solved at once, so they take turns with two sessions, however many cores there are.
func (p *Path) startRound(ctx context.Context, stage string, depth int, before *round, claims func() []*Obligation) *round {
	r, parallel := &round{done: make(chan struct{})}, p.c.Decider.Pool.Parallel() && !p.rivalled.Load()
	known := slices.Concat(p.Holds, p.passed)
	fails, err := p.encodeRound(r, before != nil, claims)
	q := p.c.Query(fmt.Sprintf("%s at %d steps", stage, len(p.States)-1), fails)
	q.Repeatable, q.Likely = true, true
	if before != nil {
		q.Premises = known
	}
	if len(p.States) >= depth && before != nil { // the session's last query: the solver need not be able to take it back
		q.Premises, q.Roots = append(q.Premises, fails), nil
	}
	session := &p.sessions[len(p.States)%2]
	go func() {
		defer close(r.done)
		defer diag.Guard(&r.err)
		if before != nil && !parallel {
			<-before.done
		}
		if r.err = err; err == nil {
			r.model, r.err = p.c.Decider.Ask(ctx, session, q)
		}
	}()
	return r
}

// failureOf gives an obligation that the round's model breaks. A violation says more than an
// undefined value, so if the model has only the latter, it looks for one that is as near.
func (c *Check) failureOf(stage string, r *round) (*Obligation, error) {
	for _, o := range r.obligations {
		if len(o.Cases) > 0 && r.model.HoldsAll(o.Assumed) && r.model.Holds(o.Cases[0].When) {
			o.failed, o.failing, o.model = 1, o.Cases, r.model
		}
	}
	var err error
	if FirstFailure(r.obligations).Undefined {
		err = c.Discharge(stage, slices.DeleteFunc(slices.Clone(r.obligations), func(o *Obligation) bool { return o.Undefined }))
	}
	return FirstFailure(r.obligations), err
}
