// Package proof runs a proof for all sizes: it encodes a problem, turns the plan into duties, puts
// those to the solvers with growing effort, and says what is proved and what is left open.
package proof

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// Proof is one attempt at all sizes. Its Check has the model with open constants, and no encoder.
type Proof struct {
	*kernel.Check
	Sized   *model.Model // the same under its configuration
	Problem unsized.Problem
	// Inhabited is set, after a proof, if Sized satisfies the assumptions and has an initial state.
	Inhabited bool

	pool    *smt.Pool
	prover  *tactic.Prover
	read    func(*ir.Expr) *ir.Expr // gives an expression of the Model as the Problem would have it
	typeOK  []model.Formula         // the conjuncts of it that were conjoined
	plan    *unsized.Plan
	duties  []*duty
	restsOn map[string][]string // the lemmas that the proof of each of the module's theorems used
	used    sync.Map            // the names of the module's theorems that some step rests on
	derived map[*ir.Expr]bool   // the invariants that follow from the others
	// kept are true after each step that satisfies the Problem's Steps, and summaries are some of them: see impliesThrough.
	kept, summaries []model.Formula
	// deferred assign the claims of those Steps. They wait until it is known which invariants were derived
	// with the help of kept: to use one of those after the step would be a circle.
	deferred []func() error
	grounds
}

// Run calls body, which poses a problem and settles it. The error is for a cancelled context; every
// other fault is the Result's verdict.
func Run(ctx context.Context, open, sized *model.Model, s solver.Options, e encode.Options, body func(*Proof) error) (*tla.Result, error) {
	start := time.Now()
	limited, pool, err := smt.Open(ctx, s)
	if err != nil {
		return kernel.FromError(err), nil
	}
	defer pool.Close()
	p := &Proof{Check: &kernel.Check{Ctx: limited, Model: open, Encode: e, Result: &tla.Result{Notes: slices.Clone(open.Notes)}}, Sized: sized, pool: pool,
		restsOn: map[string][]string{}, read: func(e *ir.Expr) *ir.Expr { return e }}
	p.Result.Warnings = slices.Clone(open.Warnings)
	err = p.run(body)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		if limited.Err() != nil {
			err = context.Cause(limited)
		}
		p.record()
		fault := kernel.FromError(err)
		p.Result.Verdict, p.Result.Message, p.Result.Place = fault.Verdict, fault.Message, fault.Place
	}
	r := p.Result
	r.Solver, r.Stats.Total = pool.Describe(), time.Since(start)
	r.Stats.Queries += pool.Queries()
	return r, nil
}

func (p *Proof) run(body func(*Proof) error) (err error) {
	defer diag.Guard(&err)
	return body(p)
}

// Induct poses the problem that the invariants are inductive, and that the properties' safety parts
// follow. If the invariants give a variable no type, the module's TypeOK is proved with them.
// It gives that TypeOK, and the properties that have a safety part.
func (p *Proof) Induct(invariants, properties []model.Formula) (typeOK, checked []model.Formula, err error) {
	if err := p.NeedBehaviour(); err != nil {
		return nil, nil, err
	}
	untyped, err := unsized.Untyped(p.Model.Vars, invariants)
	if types, ok := p.TypeOK(); ok && len(untyped) > 0 {
		if still, _ := unsized.Untyped(untyped, []model.Formula{types}); len(still) < len(untyped) {
			typeOK = []model.Formula{types}
			p.Note("%s was conjoined to the invariant, which gives %s no type.", types.Name, untyped[0].Name)
		}
	}
	q := &p.Problem
	q.Init, q.Actions, q.Invariants = p.Model.Init, model.Actions(p.Model.Next), model.Conjuncts(slices.Concat(typeOK, invariants)...)
	p.typeOK = slices.DeleteFunc(model.Conjuncts(typeOK...), func(f model.Formula) bool {
		return slices.ContainsFunc(model.Conjuncts(invariants...), func(g model.Formula) bool { return g.Expr.Unfold() == f.Expr.Unfold() })
	})
	if err != nil || properties == nil {
		return typeOK, nil, err
	}
	goals, checked, err := p.SafetyGoals(properties)
	into := map[kernel.Scope]*[]model.Formula{kernel.EveryState: &q.Goals, kernel.FirstState: &q.Initially, kernel.EveryStep: &q.Steps}
	for _, g := range goals {
		*into[g.Scope] = append(*into[g.Scope], g.Formula)
	}
	return typeOK, checked, err
}

// Settle tries to prove the Problem, of which claim is the wording, and gives the verdict. After each
// effort that leaves something open it calls refute, if that is set, which reports whether it has
// put a counterexample into the Result: most false claims fail at a small size, and a proof that is
// bound to fail takes longest.
func (p *Proof) Settle(claim string, refute func(last bool) (bool, error)) error {
	if err := p.prepare(); err != nil {
		return err
	}
	defer p.stateScope()
	stages := []func() error{
		p.quickly, p.derive, p.borrowTheorems,
		func() error { return p.discharge(tactic.Again) },
		func() error { return p.discharge(tactic.Thorough) },
	}
	for i, stage := range stages {
		if err := stage(); err != nil {
			return err
		}
		if len(p.open()) == 0 {
			return p.concludeProved(claim)
		}
		if last := i == len(stages)-1; refute != nil && (i == 0 || last) {
			if found, err := refute(last); found || err != nil {
				p.plan = nil // the Result is that of another check
				return err
			}
		}
	}
	if refute != nil {
		if err := p.tryTheRest(); err != nil {
			return err
		}
	}
	p.concludeOpen()
	return nil
}

// Survey fills in the grid with what a quick effort proves, and gives no verdict. Unless action is "",
// it tries only one obligation, and what that rests on.
func (p *Proof) Survey(action, conjunct string) error {
	if err := p.prepare(); err != nil {
		return err
	}
	for _, d := range p.duties {
		if action == "" || d.bears(action, conjunct) {
			if err := d.advance(p.Ctx, tactic.Quick); err != nil {
				return err
			}
		}
	}
	p.record()
	return nil
}

func (p *Proof) prepare() (err error) {
	if err := p.coversConfiguration(); err != nil {
		return err
	}
	if p.prover, err = tactic.New(p.pool); err != nil {
		return err
	}
	p.derived = map[*ir.Expr]bool{}
	p.Problem.Vars, p.Problem.Assumptions, p.Problem.Configured = p.Model.Vars, p.assumptions(), p.configured
	return p.encode()
}

func (p *Proof) encode() error {
	start := time.Now()
	plan, err := unsized.Encode(p.Ctx, p.Problem)
	if err != nil {
		return err
	}
	p.plan = plan
	p.Result.Stats.Encode += time.Since(start)
	p.duties = []*duty{}
	return p.assign(plan)
}
