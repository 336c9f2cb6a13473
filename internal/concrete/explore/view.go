package explore

import (
	"cmp"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/paxsmt/paxsmt/internal/concrete/cycles"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// A VIEW may be all that makes the states finite, so liveness cannot always do without it. It is
// sound for liveness if states with one view have the same steps, to the same views and with the
// same atoms true. That is more than safety asks of it, so each merged state that the search met
// is tested for it, and if one differs the view is not used. Even then what the view says is only
// pending: a search of real states comes after, and has the last word if it ends soon enough.

const (
	// The real states that are searched before a pending outcome stands.
	patienceToHold = 1 << 12
	patienceToFail = 1 << 14
	perView        = 64 // more, for each view, to find a lasso
)

// checkUnderView gives each open claim its pending outcome, if the view is faithful.
func (l *liveness) checkUnderView() error {
	if l == nil || l.isLast || !slices.ContainsFunc(l.claims, (*claim).isOpen) {
		return nil
	}
	if faithful, err := l.isFaithful(); !faithful {
		return err
	}
	for i, c := range l.claims {
		if !c.isOpen() {
			continue
		}
		lasso, err := l.find(l.negations[i])
		switch {
		case errors.As(err, new(*cycles.UndefinedError)): // the real states will show it
		case err != nil:
			return err
		case lasso == nil:
			c.pending, c.patience = &Outcome{Verdict: Holds, Loop: -1, Given: l.reduced.given()}, patienceToHold
		default:
			c.patience = patienceToFail + perView*int(l.states.count)
			c.pending = &Outcome{Loop: -1, Err: diag.Errorf(diag.Limit, l.model.View.Expr.Pos,
				"%s is false of a cycle under the VIEW, but of none among the first %d real states, so there is no lasso to show; "+
					"it is probably violated by a behaviour that never repeats a state", c.Formula.Name, c.patience)}
		}
	}
	return nil
}

// isSecondLook reports whether the pass only tries to better outcomes that are pending.
func (p *pass) isSecondLook() bool {
	return len(p.checked) > 0 && !slices.ContainsFunc(p.checked, func(c *claim) bool { return c.pending == nil })
}

// isFaithful reports whether each initial state and each successor has the edges of the state that it counts as.
func (l *liveness) isFaithful() (faithful bool, err error) {
	probe := func(chunks []*chunk, visit func(*worker, *chunk)) bool {
		faithful, err = l.mergesAlike(chunks, visit)
		return faithful
	}
	if fault := l.initially(probe); fault != nil {
		return false, fault
	}
	if faithful {
		probe(l.divide(0, l.states.count), (*worker).expand)
	}
	return faithful, err
}

// mergesAlike is isFaithful for the states that visit meets in the chunks.
func (l *liveness) mergesAlike(chunks []*chunk, visit func(*worker, *chunk)) (bool, error) {
	var differs atomic.Bool
	err := l.parallel(chunks, func(w *worker, c *chunk) {
		c.isProbing = true
		visit(w, c)
		width := len(w.Cur)
		for i, n := range c.mergedWith {
			if l.ctx.Err() != nil || differs.Load() {
				break
			}
			var own chunk
			if w.expandFrom(&own, n, c.merged[i*width:][:width]); len(own.findings) > 0 || !l.sameEdges(own.edges, l.graph.From(n)) {
				differs.Store(true)
			}
		}
		*c = chunk{}
	})
	return err == nil && !differs.Load(), err
}

// sameEdges compares the edges of a chunk with some of the graph's, as sets.
func (l *liveness) sameEdges(fresh, known []cycles.Edge) bool {
	for i, e := range fresh {
		label, ok := l.labels[intern.ID(e.Label)]
		if fresh[i].Label = label; !ok {
			return false
		}
	}
	asSet := func(edges []cycles.Edge) []cycles.Edge {
		slices.SortFunc(edges, func(a, b cycles.Edge) int { return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Label, b.Label)) })
		return slices.Compact(edges)
	}
	return slices.Equal(asSet(fresh), asSet(slices.Clone(known)))
}
