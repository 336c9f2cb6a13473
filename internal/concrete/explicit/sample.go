package explicit

import (
	"context"
	"math/rand/v2"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// mostChoices is how many initial states, or successors by one action, a walk chooses among.
const mostChoices = 1 << 12

// Walks says which random walks to take.
type Walks struct {
	Seed          uint64
	Count, Length int // of the walks, and the most steps in each
}

// Walk takes random walks from Init, and yields each as a behaviour until yield returns false.
// A step picks an action first and then a successor, so that an action with few instances is
// taken as often as any. A walk keeps within the constraints, and ends where it can only stutter.
func Walk(ctx context.Context, m *model.Model, walks Walks, yield func([]value.State) bool) error {
	if err := requireBehaviour(m); err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(walks.Seed, 0)) //nolint:gosec // walks must be repeatable
	w := &walker{ev: eval.New(ctx, m), model: m, actions: model.Actions(m.Next), random: random}
	initial, err := w.choices(nil, func(add func(value.State) bool) error { return w.ev.Initial(m.Init, add) })
	if err != nil || len(initial) == 0 {
		return err
	}
	for range walks.Count {
		states := []value.State{initial[random.IntN(len(initial))]}
		for len(states) <= walks.Length {
			next, err := w.step(states[len(states)-1])
			if err != nil {
				return err
			}
			if next == nil {
				break
			}
			states = append(states, next)
		}
		if !yield(states) {
			break
		}
	}
	return nil
}

// Sample gives the distinct states that Walk passes through. With an error, it gives those so far.
func Sample(ctx context.Context, m *model.Model, walks Walks) (sample []value.State, err error) {
	var seen eval.StateSet
	err = Walk(ctx, m, walks, func(states []value.State) bool {
		for _, s := range states {
			if seen.Add(s) {
				sample = append(sample, s)
			}
		}
		return true
	})
	return sample, err
}

type walker struct {
	ev      *eval.Evaluator
	model   *model.Model
	actions []model.Formula
	random  *rand.Rand
}

func (w *walker) step(cur value.State) (value.State, error) {
	for _, i := range w.random.Perm(len(w.actions)) {
		next, err := w.choices(cur, func(add func(value.State) bool) error { return w.ev.Successors(w.actions[i].Expr, cur, add) })
		if err != nil {
			return nil, err
		}
		if len(next) > 0 {
			return next[w.random.IntN(len(next))], nil
		}
	}
	return nil, nil
}

// choices lists the states from list that differ from cur and satisfy the constraints.
func (w *walker) choices(cur value.State, list func(add func(value.State) bool) error) (states []value.State, err error) {
	listErr := list(func(s value.State) bool {
		var broken string
		if broken, err = firstFalse(w.ev, w.model.Constraints, s, nil); broken == "" && cur != nil {
			broken, err = firstFalse(w.ev, w.model.ActionConstraints, cur, s)
		}
		if broken == "" && (cur == nil || !eval.SameState(cur, s)) {
			states = append(states, s)
		}
		return err == nil && len(states) < mostChoices
	})
	if listErr != nil {
		return nil, listErr
	}
	return states, err
}
