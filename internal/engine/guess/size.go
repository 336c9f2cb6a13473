package guess

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/walk"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// How much is sampled, and the work that may go into it and into trying one guess on it.
const (
	sampled    = 400
	walkLength = 100
	sampleWork = time.Second
	guessWork  = 100 * time.Millisecond
)

// A size is the task's model with some of its constants made smaller, or with none.
type size struct {
	task    *portfolio.Task
	model   *model.Model
	claims  []*portfolio.Claim // as this model has them
	states  []value.State      // some that are reachable
	types   []model.Formula    // see typing
	refuted map[string]bool    // by their text: whether the states refute the guesses that were tried
	// constrained is set if a guess need be preserved only by the steps from within the constraints.
	constrained bool
}

func newSize(t *portfolio.Task, m *model.Model) *size {
	return &size{task: t, model: m, claims: portfolio.Claims(m), refuted: map[string]bool{}}
}

func (s *size) isFull() bool { return s.model == s.task.Model }

func (s *size) sample(ctx context.Context) []value.State {
	if s.states != nil {
		return s.states
	}
	ctx, stop := work.Within(ctx, sampleWork)
	defer stop()
	if s.isFull() {
		s.states = s.task.Sample(sampled)
	}
	walks := walk.Walks{Seed: uint64(s.task.Solver.Seed), States: sampled, Length: walkLength, Within: kernel.Exprs(s.model.Constraints)}
	seen := eval.StateSet{}
	walks.Take(eval.New(ctx, s.model), s.model, func(states []value.State, _ string) bool {
		if last := states[len(states)-1]; seen.Add(last) {
			s.states = append(s.states, last)
		}
		return ctx.Err() == nil
	})
	return s.states
}

// plausible gives the formulas that no sampled state refutes.
func (s *size) plausible(ctx context.Context, formulas []model.Formula) []model.Formula {
	states := s.sample(ctx)
	isRefuted := func(f model.Formula) bool {
		ctx, stop := work.Within(ctx, guessWork)
		defer stop()
		ev := eval.New(ctx, s.model)
		for _, state := range slices.Backward(states) {
			if holds, err := ev.Holds(f.Expr, state, nil); !holds {
				return err == nil || ctx.Err() == nil
			}
		}
		return false
	}
	return slices.DeleteFunc(formulas, func(f model.Formula) bool {
		if _, tried := s.refuted[f.Name]; !tried {
			s.refuted[f.Name] = isRefuted(f)
		}
		return s.refuted[f.Name]
	})
}

// anyDepth is deeper than instances are nested.
const anyDepth = 100

// predicates gives the module's predicates that may be invariants, conjunct by conjunct, down to
// those of instances that lie so deep.
func (s *size) predicates(ctx context.Context, depth int) []model.Formula {
	var all []model.Formula
	for _, d := range s.model.Definitions() {
		if len(d.Params) == 0 && d.Body != nil && !d.Local && strings.Count(d.Name, "!") <= depth && ir.LevelOf(d.Body) == ir.StateLevel {
			all = append(all, model.Formula{Name: d.Name, Expr: &ir.Expr{Op: ir.Call, Pos: d.Pos, Def: d}})
		}
	}
	return s.plausible(ctx, s.adopt(model.Conjuncts(all...)))
}

// adopt reads lemmas by their text, and drops those that have none in this model.
func (s *size) adopt(lemmas []model.Formula) (adopted []model.Formula) {
	for _, l := range lemmas {
		if f, err := s.model.Parse("a lemma", l.Name); err == nil && ir.LevelOf(f.Expr) <= ir.StateLevel {
			adopted = append(adopted, model.Formula{Name: l.Name, Expr: f.Expr})
		}
	}
	return adopted
}

// typeOK gives the module's type invariant, if it has one.
func (s *size) typeOK() []model.Formula {
	if f, ok := (&kernel.Check{Model: s.model}).TypeOK(); ok {
		return []model.Formula{f}
	}
	return nil
}

func (s *size) ranges(ctx context.Context) []model.Formula {
	return ranges(eval.New(ctx, s.model), s.model, s.sample(ctx), tight, roomy, unbounded)
}

// WithRanges gives an engine that needs a finite range for each variable further tries with guessed
// ones, which it has to prove along with the claims.
func WithRanges(run func(context.Context, *portfolio.Task) error) func(context.Context, *portfolio.Task) error {
	return func(ctx context.Context, t *portfolio.Task) error {
		err := run(ctx, t)
		for _, fit := range []fit{tight, roomy} {
			if diag.KindOf(err) == diag.Unsupported && ctx.Err() == nil {
				err = run(ctx, t.Supposing(ranges(eval.New(ctx, t.Model), t.Model, newSize(t, t.Model).sample(ctx), fit)))
			}
		}
		return err
	}
}

// union joins lists of lemmas, each text once.
func union(lists ...[]model.Formula) (all []model.Formula) {
	for _, l := range slices.Concat(lists...) {
		if !slices.ContainsFunc(all, func(f model.Formula) bool { return f.Name == l.Name }) {
			all = append(all, l)
		}
	}
	return all
}
