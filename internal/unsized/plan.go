package unsized

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/diag"
	"github.com/paxsmt/paxsmt/internal/fol"
	"github.com/paxsmt/paxsmt/internal/ir"
	"github.com/paxsmt/paxsmt/internal/model"
)

// The names under which cases that belong to no action of Next are filed.
const (
	Base        = "Init"
	Consequence = "Invariant" // what the invariant must imply
)

// Problem is what is to be proved of a behaviour.
type Problem struct {
	Vars        []*ir.Variable
	Assumptions []model.Formula
	Init        *ir.Expr
	Actions     []model.Formula

	Invariants []model.Formula // together inductive
	Goals      []model.Formula // each implied by the invariants
	Initially  []model.Formula // each true of the initial states
	Steps      []model.Formula // each true of the steps that start within the invariants
}

// Plan is a Problem in first-order logic. It holds at every size if, in every case, the facts
// imply each claim and each condition.
type Plan struct {
	Cases []*Case
	// Assumed names the assumptions that are among the facts. Dropped quotes the parts left out.
	Assumed, Dropped []string
	// Inferred are the types of constants that were taken from their use. They are among the facts too.
	Inferred []fol.Fact
}

// Case is one way through an action, or a point on the way at which values must be defined.
type Case struct {
	Action     string // "" for conditions on which every other case rests
	Facts      []fol.Fact
	Claims     []Claim
	Conditions []Condition
}

// Claim is a formula of the Problem, as it reads in one case.
type Claim struct {
	Name    string
	Formula *fol.Term
}

// Condition says that a partial operator is used where it is defined.
type Condition struct {
	Pos     diag.Pos
	Why     string // what goes wrong if it is false
	Formula *fol.Term
}

// claimed is formulas, and where to read them.
type claimed struct {
	formulas []model.Formula
	sc       scope
}

func newEncoder(ctx context.Context) *encoder {
	return &encoder{
		ctx: ctx, plan: &Plan{},
		recorded: map[string][]group{}, groups: map[group]*Case{},
		constants: map[*ir.Def]*constant{}, untyped: map[*fol.Term]string{}, texts: map[string]int64{},
		symbols: map[string][]*fol.Symbol{}, kin: map[*ir.Def][]*fol.Symbol{}, operators: map[*ir.Def]*fol.Symbol{},
		open: map[*ir.Def]*fol.Symbol{}, surveyed: map[*ir.Expr]survey{},
	}
}

// Encode makes the plan for a problem whose constants are open.
func Encode(ctx context.Context, p Problem) (plan *Plan, err error) {
	defer func() {
		if err != nil && ctx.Err() != nil {
			err = context.Cause(ctx)
		}
	}()
	defer diag.Catch(&err)
	e := newEncoder(ctx)
	e.assumeConstants(p.Assumptions)
	constants := e.facts

	now := e.assumeState(len(p.Vars), p.Invariants)
	for _, action := range p.Actions {
		e.action = action.Name
		r := e.newRun(len(p.Vars), ir.ActionLevel)
		step := scope{now: now, next: r.target}
		r.fork(func() {
			r.exec(action.Expr, step, func() { e.conclude(claimed{p.Invariants, scope{now: r.target}}, claimed{p.Steps, step}) })
		})
	}
	e.action = Consequence
	e.conclude(claimed{p.Goals, scope{now: now}})

	e.action, e.facts = Base, constants
	r := e.newRun(len(p.Vars), ir.StateLevel)
	first := scope{now: r.target}
	r.exec(p.Init, first, func() { e.conclude(claimed{slices.Concat(p.Invariants, p.Initially), first}) })

	for _, c := range e.plan.Cases {
		c.Facts = slices.Concat(e.plan.Inferred, c.Facts)
	}
	return e.plan, nil
}
