package differential

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

var (
	falsehoods = flag.String("false", "testdata/false/*.tla", "the modules of false theorems to put to the prover, as a pattern")
	falseWork  = flag.Duration("false-work", 250*time.Millisecond, "the work that the prover may waste on each false theorem")
)

// The prover works alone here, so no counterexample at a small size can hide an unsound step.
func TestNoFalseTheoremIsProved(t *testing.T) {
	y := newTally(t)
	for _, path := range matching(t, *falsehoods) {
		m, err := load.Load(load.Options{Path: path, OpenConstants: true})
		if err != nil {
			t.Fatal(err)
		}
		open, err := proof.Unsized(m)
		if err != nil {
			t.Fatal(err)
		}
		for _, theorem := range open.Theorems {
			t.Run(fmt.Sprint(m.Name, ":", theorem.Pos.Line), func(t *testing.T) {
				if t.Parallel(); theorem.Expr == nil {
					t.Fatal(theorem.Why)
				}
				switch r, err := tryToProve(t.Context(), *open, m, theorem); {
				case errors.Is(err, work.ErrSpent), err == nil && r.Verdict == tla.Unknown:
					y.agree("prove", "left open")
				case err != nil:
					t.Error(err)
				case r.Verdict == tla.Unsupported:
					y.skip("prove", string(r.Verdict))
					t.Log(r.Message)
				default:
					y.differ("prove", "%s: %s: %s", t.Name(), r.Verdict, r.Message)
				}
			})
		}
	}
	t.Cleanup(y.needMost)
}

// tryToProve reads a theorem as a sequent, or as Spec => []Inv /\ Property. It borrows no other theorem.
func tryToProve(ctx context.Context, open model.Model, sized *model.Model, theorem model.Theorem) (*tla.Result, error) {
	hypotheses, goal := []model.Formula(nil), theorem.Formula
	if body := goal.Expr.Unfold(); body.Op == ir.Implies {
		goal.Expr = body.Args[1]
		for _, h := range body.Args[0].Conjuncts() { // apart, so that those about one state give types
			hypotheses = append(hypotheses, model.Formula{Name: "a hypothesis", Expr: h})
		}
	}
	open.Theorems = nil
	pose := func(p *proof.Proof) error { return p.Imply(hypotheses, goal) }
	if ir.LevelOf(goal.Expr) == ir.TemporalLevel {
		open.Behaviour, _ = model.BehaviourOf(hypotheses[0].Expr)
		pose = func(p *proof.Proof) error {
			invariant := model.Formula{Name: "the invariant", Expr: model.Decompose(goal.Expr).Always[0]}
			_, _, err := p.Induct([]model.Formula{invariant}, []model.Formula{goal})
			return err
		}
	}
	ctx, stop := work.Within(ctx, *falseWork)
	defer stop()
	r, err := proof.Run(ctx, &open, sized, solver.Options{Name: solver.Z3, Jobs: 1}, encode.Options{}, func(p *proof.Proof) error {
		if err := pose(p); err != nil {
			return err
		}
		return p.Settle("it is proved", nil)
	})
	if err != nil {
		err = context.Cause(ctx)
	}
	return r, err
}
