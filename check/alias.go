package check

import (
	"context"
	"fmt"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/tla"
)

const aliasWork = 5 * time.Second

// alias gives each state of the trace its ALIAS. As in TLC, a prime there reads the state that
// follows, and the last state follows itself.
func (q *question) alias(ctx context.Context, r *tla.Result) {
	alias, t := q.model.Alias, r.Trace
	if t == nil || alias.Expr == nil {
		return
	}
	ctx, stop := work.Within(ctx, aliasWork)
	defer stop()
	ev, states := eval.New(ctx, q.model), evidence.States(t)
	shown := make([][]tla.Binding, len(states))
	for i, cur := range states {
		next := min(i+1, len(states)-1)
		if t.Lasso && next == i {
			next = min(t.Loop+1, i)
		}
		v, err := ev.Value(alias.Expr, cur, states[next])
		if err == nil && (v.Kind() != value.Func || !v.IsRecord()) {
			err = fmt.Errorf("in state %d it is not a record", i)
		}
		if err != nil {
			r.Notes = append(r.Notes, fmt.Sprintf("The ALIAS %s is not shown: %v.", alias.Name, err))
			return
		}
		for j, field := range v.Keys() {
			shown[i] = append(shown[i], tla.Binding{Name: field.Text(), Value: (*tla.Value)(v.Vals()[j])})
		}
	}
	for i := range t.States {
		t.States[i].Alias = shown[i]
	}
}
