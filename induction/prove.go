package induction

import (
	"context"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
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

// ProveOptions say what Prove shows.
type ProveOptions struct {
	Invariants []string // TLA+ expressions, conjoined; default: the configuration's
	Goal       string   // if set, a state predicate that the invariant must imply
	Property   string   // if set, a formula Init /\ [][Next]_vars that the behaviour must refine
	Solver     solver.Options
	Encode     encode.Options // for the search for a counterexample
	// Refuted, if set, is given the model to which a counterexample belongs. Its sizes may
	// differ from those of the model that Prove was given.
	Refuted func(*tla.Model)
}

// Prove reports whether the invariant is inductive, implies the goal and supports the property for
// all values of the constants that the module's assumptions allow. The model's sizes and overrides
// serve only to look for a counterexample. The error is for a cancelled context; every other fault
// is the Result's verdict.
func Prove(ctx context.Context, m *tla.Model, o ProveOptions) (*tla.Result, error) {
	start := time.Now()
	limited, pool, err := smt.Open(ctx, o.Solver)
	if err != nil {
		return kernel.FromError(err), nil
	}
	defer pool.Close()
	p := &proof{Check: &kernel.Check{Ctx: limited, Result: &tla.Result{}}, options: o, sized: (*model.Handle)(m).Core(), pool: pool}
	err = p.run()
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

// proof is one attempt at all sizes. Its Check has the model with open constants, and no encoder.
type proof struct {
	*kernel.Check
	options ProveOptions
	sized   *model.Model
	pool    *smt.Pool
	prover  *tactic.Prover

	invariants, goals, properties []model.Formula
	typeOK                        []model.Formula // if it had to be conjoined
	problem                       unsized.Problem
	plan                          *unsized.Plan
	duties                        []*duty
}

// run tries what is cheap first: most false claims fail at a small size, and a proof that is bound
// to fail takes longest.
func (p *proof) run() (err error) {
	defer diag.Catch(&err)
	if err := p.prepare(); err != nil {
		return err
	}
	s := &search{proof: p}
	for _, effort := range []tactic.Effort{tactic.Quick, tactic.Thorough} {
		if err := p.discharge(effort); err != nil {
			return err
		}
		if len(p.open()) == 0 {
			return p.concludeProved()
		}
		if found, err := s.resume(searchTime[effort]); found || err != nil {
			return err
		}
	}
	p.concludeOpen(s.held)
	return nil
}

func (p *proof) prepare() (err error) {
	if p.Model, err = p.sized.Reload(model.Variant{Unsized: true}); err != nil {
		return err
	}
	p.Result.Notes = slices.Clone(p.Model.Notes)
	if err := p.read(); err != nil {
		return err
	}
	if p.prover, err = tactic.New(p.pool); err != nil {
		return err
	}
	start := time.Now()
	if p.plan, err = unsized.Encode(p.Ctx, p.problem); err != nil {
		return err
	}
	p.Result.Stats.Encode = time.Since(start)
	p.stateScope()
	return p.assign()
}

// read parses the question, and makes the problem of it.
func (p *proof) read() (err error) {
	o := p.options
	if err := p.NeedBehaviour(); err != nil {
		return err
	}
	if p.invariants, err = p.Invariants(o.Invariants); err != nil {
		return err
	}
	if o.Goal != "" {
		if p.goals, err = p.Parse("--goal", ir.StateLevel, o.Goal); err != nil {
			return err
		}
	}
	untyped, err := unsized.Untyped(p.Model.Vars, p.invariants)
	if typeOK, ok := p.TypeOK(); ok && len(untyped) > 0 {
		if still, _ := unsized.Untyped(untyped, []model.Formula{typeOK}); len(still) < len(untyped) {
			p.typeOK = []model.Formula{typeOK}
			p.Note("%s was conjoined to the invariant, which gives %s no type.", typeOK.Name, untyped[0].Name)
		}
	}
	p.problem = unsized.Problem{
		Vars: p.Model.Vars, Assumptions: p.assumptions(), Init: p.Model.Init, Actions: model.Actions(p.Model.Next),
		Invariants: model.Conjuncts(slices.Concat(p.typeOK, p.invariants)...), Goals: model.Conjuncts(p.goals...),
	}
	if err != nil || o.Property == "" {
		return err
	}
	return p.readProperty()
}

func (p *proof) readProperty() (err error) {
	if p.properties, err = p.Properties(p.options.Property); err != nil {
		return err
	}
	goals, checked, err := p.SafetyGoals(p.properties)
	p.properties = checked
	into := map[kernel.Scope]*[]model.Formula{
		kernel.EveryState: &p.problem.Goals, kernel.FirstState: &p.problem.Initially, kernel.EveryStep: &p.problem.Steps,
	}
	for _, g := range goals {
		*into[g.Scope] = append(*into[g.Scope], g.Formula)
	}
	return err
}

// assumptions are the module's. One that the user has chosen to break is not among them.
func (p *proof) assumptions() []model.Formula {
	if !p.sized.IgnoreAssumptions {
		return p.Model.Assumptions
	}
	var kept []model.Formula
	ev := eval.New(p.Ctx, p.sized)
	for i, a := range p.Model.Assumptions {
		if i < len(p.sized.Assumptions) { // axioms follow
			if holds, err := ev.Holds(p.sized.Assumptions[i].Expr, nil, nil); !holds || err != nil {
				p.Warn("The assumption %s was not used: it is not known to hold at the configured sizes, and --ignore-assumptions was given.", a.Name)
				continue
			}
		}
		kept = append(kept, a)
	}
	return kept
}

// stateScope says in the Result what a proof of the plan rests on.
func (p *proof) stateScope() {
	p.Result.Given = slices.Clone(p.plan.Assumed)
	for _, f := range p.plan.Inferred {
		p.Result.Given = append(p.Result.Given, f.Label)
		p.Note("No ASSUME says %s; it was taken from the constant's use.", f.Label)
	}
	for _, text := range p.plan.Dropped {
		p.Note("The assumption %s cannot be encoded, and was not used.", text)
	}
	if p.plan.Counts {
		p.Note("Cardinality is read as counting elements, so an infinite set is larger than any number.")
	}
	if len(p.sized.Sizes)+len(p.sized.Constraints)+len(p.sized.ActionConstraints) > 0 {
		p.Note("The configuration's sizes, overrides and constraints were ignored: constants range over all that the assumptions allow.")
	}
}
