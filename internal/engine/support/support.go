// Package support asks, many times over, whether some conjuncts are enough for an action to
// preserve another. The step is encoded once, so a question only picks among literals, and
// earlier answers settle many: a proof stands under more hypotheses, a counterexample under
// any that it satisfies.
package support

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/solve/decide"
)

// remembered is how many counterexamples to one claim are kept for later questions.
const remembered = 16

// Prover is one step of a model, from any state in a range. It is not safe for concurrent use.
// Like the encoder, it panics with a *diag.Error for what cannot be encoded.
type Prover struct {
	*kernel.Check
	From    sized.State
	Actions []model.Formula

	initial   sized.Step
	steps     [][]sized.Step // by action
	undefined []circuit.Lit  // by action
	symmetric int            // what Encoder.Symmetric was when the steps were encoded
	session   decide.Session
}

// Conjunct is a formula that can be assumed before the step, and claimed after it.
type Conjunct struct {
	model.Formula
	Holds     circuit.Lit // it is defined and true in the Prover's From
	Undefined circuit.Lit
}

// Claim is a fact about one step, with all that is known of it.
type Claim struct {
	encode    func() []kernel.Case
	cases     []kernel.Case
	symmetric int // what Encoder.Symmetric was when the cases were encoded, or -1
	proofs    [][]*Conjunct
	failures  []*Counterexample
}

// Counterexample is a case in which a Claim is false.
type Counterexample struct {
	Before value.State
	After  value.State // nil if the claim fails for an undefined value in Before

	model *circuit.Assignment
	gates int // that the model knows of
}

// New encodes the steps that start in from.
func New(c *kernel.Check, from sized.State) *Prover {
	p := &Prover{Check: c, From: from, Actions: model.Actions(c.Model.Next)}
	p.initial, _ = c.Encoder.Initial(c.Model.Init)
	p.encodeSteps()
	return p
}

func (p *Prover) encodeSteps() {
	p.Symmetrically(func() {
		p.steps, p.undefined = nil, nil
		for _, action := range p.Actions {
			steps, undefined := p.Encoder.Instances(action.Expr, p.From)
			p.steps, p.undefined = append(p.steps, steps), append(p.undefined, undefined)
		}
	})
	p.symmetric = p.Encoder.Symmetric()
}

// Conjunct encodes a predicate of one state.
func (p *Prover) Conjunct(f model.Formula) *Conjunct {
	t := p.Encoder.Formula(f.Expr, p.From, nil)
	return &Conjunct{Formula: f, Holds: p.Encoder.And(t.Holds, t.Undefined.Not()), Undefined: t.Undefined}
}

// Preserves is the claim that the goal is defined and true after the action of that index,
// where the action is defined. The claim is smaller for each conjunct that it may take for granted.
func (p *Prover) Preserves(action int, goal *Conjunct, granted ...*Conjunct) *Claim {
	return p.Meets(action, kernel.Goal{Formula: goal.Formula}, granted...)
}

// Meets is Preserves for any goal, such as one about the step itself.
func (p *Prover) Meets(action int, goal kernel.Goal, granted ...*Conjunct) *Claim {
	return &Claim{symmetric: -1, encode: func() []kernel.Case {
		known := make([]circuit.Lit, len(granted))
		for i, g := range granted {
			known[i] = g.Holds
		}
		facts := p.Know(known...)
		var o kernel.Obligation
		for _, step := range p.steps[action] {
			states := []sized.State{p.From, step.State}
			step.Guard = p.Encoder.And(step.Guard, p.undefined[action].Not())
			t := p.Falsify(&o, goal, facts, step, states)
			o.Add(p.Encoder.And(step.Guard, t.Undefined), states)
		}
		return o.Cases
	}}
}

// Initially is the claim that the goal holds in every initial state.
func (p *Prover) Initially(goal *Conjunct) *Claim {
	e := p.Encoder
	t := e.Formula(goal.Expr, p.initial.State, nil)
	return never(e.And(p.initial.Guard, e.Or(t.Holds.Not(), t.Undefined)), p.initial.State)
}

// Defined is the claim that the action of that index reaches no undefined value.
func (p *Prover) Defined(action int) *Claim { return p.Never(p.undefined[action]) }

// Never is the claim that a literal of the state From is false.
func (p *Prover) Never(l circuit.Lit) *Claim { return never(l, p.From) }

func never(l circuit.Lit, s sized.State) *Claim {
	var o kernel.Obligation
	o.Add(l, []sized.State{s})
	return &Claim{symmetric: -1, encode: func() []kernel.Case { return o.Cases }}
}

// Satisfies reports whether the first state is known to satisfy the conjunct.
func (x *Counterexample) Satisfies(c *Conjunct) bool {
	return c.Holds.Gate() < x.gates && x.model.Holds(c.Holds)
}

// Refute gives a counterexample to the claim that satisfies the hypotheses, or nil.
func (p *Prover) Refute(ctx context.Context, claim *Claim, hypotheses []*Conjunct) (*Counterexample, error) {
	for claim.symmetric != p.Encoder.Symmetric() {
		if p.symmetric != p.Encoder.Symmetric() {
			p.encodeSteps()
		}
		claim.symmetric, claim.proofs = p.symmetric, nil
		claim.cases = claim.encode()
	}
	assumed := func(c *Conjunct) bool { return slices.Contains(hypotheses, c) }
	if len(claim.cases) == 0 || slices.ContainsFunc(claim.proofs, func(proof []*Conjunct) bool { return all(proof, assumed) }) {
		return nil, nil
	}
	for _, x := range claim.failures {
		if all(hypotheses, x.Satisfies) {
			return x, nil
		}
	}
	x, used, err := p.solve(ctx, claim.cases, hypotheses)
	if x != nil {
		claim.failures = append(claim.failures[max(0, len(claim.failures)-remembered):], x)
	} else if err == nil {
		claim.proofs = append(claim.proofs, used)
	}
	return x, err
}

func all(conjuncts []*Conjunct, test func(*Conjunct) bool) bool {
	return !slices.ContainsFunc(conjuncts, func(c *Conjunct) bool { return !test(c) })
}
