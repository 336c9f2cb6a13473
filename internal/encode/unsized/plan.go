package unsized

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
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
	Init        *ir.Expr // nil if there is no base case
	Actions     []model.Formula

	Invariants []model.Formula // together inductive
	Goals      []model.Formula // each implied by the invariants
	Initially  []model.Formula // each true of the initial states
	Steps      []model.Formula // each true of the steps that start within the invariants

	// Given is assumed beside the invariants, of the state that a step or a goal starts from.
	Given []model.Formula
	// Lemmas are true of the constants, of each state of the invariants, or of each step from one.
	// Each is proved from those before it, and is then a fact. Known are such lemmas that are proved already.
	Lemmas, Known []model.Formula
	// Eager asks that a step be defined wherever an evaluator reads it, and not only where its
	// truth turns on that. A proof then stands in for a run of the actions.
	Eager bool
	// Skipped are conjuncts of the assumptions that are to be left out.
	Skipped []*ir.Expr
	// Configured, if set, reports whether the configuration gives a constant a value of a kind:
	// an integer, a Boolean or a finite set. Nothing else is taken from a constant's use.
	Configured func(constant string, kind value.Kind) bool
}

// Plan is a Problem in first-order logic. It holds at every size if, in every case, the facts
// imply each claim and each condition.
type Plan struct {
	Cases []*Case
	// Assumed names the assumptions that are among the facts. Dropped quotes the parts left out.
	Assumed, Dropped []string
	// Presumed is what was taken from the use of constants: a type, or finiteness.
	Presumed []string
	presumed []fol.Fact // those of them that every case has among its facts
	// Recursions are the recursive functions. Each must be shown well-founded.
	Recursions []*fol.Symbol
	// Guesses is set if some conditions are the steps of an induction. A claim then means nothing without
	// them, even where all its values are defined.
	Guesses bool
	// Counts is set if Cardinality was compared with a small number. An infinite set then counts as larger than any number.
	Counts bool
}

// Case is one way through an action, or a point on the way at which values must be defined.
type Case struct {
	Action     string // "" for conditions on which every other case rests
	InStep     bool   // it belongs to one of the Problem's Actions
	Facts      []fol.Fact
	Claims     []Claim
	Conditions []Condition
	// Picked are the constants that stand for what the action chose.
	Picked []*fol.Term
}

// Role says which of a Problem's lists a claim comes from.
type Role uint8

// The roles.
const (
	Kept    Role = iota + 1 // Invariants
	Implied                 // Goals
	First                   // Initially
	Step                    // Steps
	Lemma                   // Lemmas; later claims rest on it
)

// Claim is a formula of the Problem, as it reads in one case.
type Claim struct {
	Name    string
	Role    Role
	Of      *ir.Expr
	Formula *fol.Term
	Granted []fol.Fact // further facts, which conditions establish
	// After is set for a claim about a step. It has what other claims establish: the invariants
	// after the step, and the goals before and after it.
	After []Claim
	// Known has the Problem's Known lemmas, each as one fact that is labelled with its name.
	Known []fol.Fact
}

// Condition says that a partial operator is used where it is defined.
type Condition struct {
	Pos     diag.Pos
	Why     string // what goes wrong if it is false
	Formula *fol.Term
	Granted []fol.Fact // what follows from earlier conditions
	// Assumption is the conjunct of an assumption that the condition comes from, if any.
	Assumption *ir.Expr
}

func newEncoder(ctx context.Context) *encoder {
	return &encoder{
		ctx: ctx, plan: &Plan{},
		memories: map[reading]memory{}, recorded: map[string][]group{}, groups: map[group]*Case{},
		constants: map[*ir.Def]*constant{}, untyped: map[*fol.Term]*ir.Def{}, atoms: map[string]int64{},
		symbols: map[string][]*fol.Symbol{}, kin: map[*ir.Expr][]*fol.Symbol{}, operators: map[*ir.Def]*fol.Symbol{},
		open: map[*ir.Def]*fol.Symbol{}, choosers: map[*ir.Expr][]chooser{}, surveyed: map[*ir.Expr]survey{},
		results: map[string]store{}, guesses: map[*ir.Def]map[string]bool{},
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
	e.vars, e.presumable, e.eager = len(p.Vars), p.presumable, p.Eager
	e.assumeConstants(p.Assumptions, p.Skipped)
	e.establish(model.OfLevel(ir.ConstantLevel, p.Lemmas), p.Known, scope{})
	e.assumed = e.facts

	now := e.assumeState(len(p.Vars), slices.Concat(p.Given, p.Invariants))
	e.establish(model.OfLevel(ir.StateLevel, p.Lemmas), p.Known, scope{now: now})
	for _, action := range p.Actions {
		e.action, e.inStep = action.Name, true
		r := e.newRun(len(p.Vars), ir.ActionLevel)
		step := scope{now: now, next: r.target}
		r.fork(func() { r.exec(action.Expr, step, func() { e.concludeStep(p, step) }) })
	}
	e.action, e.inStep = Consequence, false
	e.conclude(e.claims(Implied, p.Goals, scope{now: now}), e.known(p.Known, scope{now: now}))

	if e.action, e.facts = Base, e.assumed; p.Init != nil {
		r := e.newRun(len(p.Vars), ir.StateLevel)
		first := scope{now: r.target}
		r.exec(p.Init, first, func() {
			e.conclude(slices.Concat(e.claims(Kept, p.Invariants, first), e.claims(First, p.Initially, first)), e.known(p.Known, scope{}))
		})
	}
	for _, c := range e.plan.Cases {
		c.Facts = slices.Concat(e.plan.presumed, c.Facts)
	}
	return e.plan, nil
}

func (e *encoder) claims(role Role, formulas []model.Formula, sc scope) []Claim {
	claims := make([]Claim, len(formulas))
	for i, f := range formulas {
		claims[i] = Claim{Name: f.Name, Role: role, Of: f.Expr, Formula: e.formula(f.Expr, sc)}
	}
	return claims
}

func (e *encoder) concludeStep(p Problem, step scope) {
	e.settled = step.next
	defer e.forget()
	before, after := scope{now: step.now}, scope{now: step.next}
	e.establish(model.OfLevel(ir.ActionLevel, p.Lemmas), p.Known, step)
	kept, steps := e.claims(Kept, p.Invariants, after), e.claims(Step, p.Steps, step)
	if len(steps) > 0 {
		granted := e.claims(Implied, p.Goals, before)
		for _, c := range slices.Concat(kept, e.claims(Implied, slices.Concat(p.Goals, model.OfLevel(ir.StateLevel, p.Lemmas)), after)) {
			c.Name += "'"
			granted = append(granted, c)
		}
		var known []fol.Fact
		if p.Given == nil { // which need not hold after the step
			known = e.known(model.OfLevel(ir.StateLevel, p.Known), after)
		}
		for i := range steps {
			steps[i].After, steps[i].Known = granted, known
		}
	}
	e.conclude(slices.Concat(kept, steps), e.known(p.Known, step))
}

// conclude ends a way through an action with the claims that must hold of it.
func (e *encoder) conclude(claims []Claim, known []fol.Fact) {
	if len(e.plan.Cases) >= maxCases {
		panic(diag.Errorf(diag.Limit, e.at, "the actions fall into more than %d cases", maxCases))
	}
	for i := range claims {
		claims[i].Granted, claims[i].Known = e.granted(), slices.Concat(known, claims[i].Known)
	}
	e.plan.Cases = append(e.plan.Cases, &Case{Action: e.action, InStep: e.inStep, Facts: e.facts.list(), Claims: claims, Picked: slices.Clone(e.picked)})
}
