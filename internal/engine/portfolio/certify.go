package portfolio

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// ErrVacuous is for a model that has no behaviour at all.
var ErrVacuous = errors.New("no state satisfies Init")

// ErrUnfitSize is for a variant that is vacuous or undefined, which says nothing of the model that is checked.
var ErrUnfitSize = diag.Errorf(diag.Limit, diag.Pos{}, "at smaller sizes the model has no initial state, or an undefined value")

// Fault gives the error that a Result with no answer stands for.
func Fault(r *tla.Result) error {
	kind := diag.Limit
	switch r.Verdict {
	case tla.Vacuous:
		return ErrVacuous
	case tla.Unsupported:
		kind = diag.Unsupported
	case tla.System:
		kind = diag.System
	default:
	}
	return diag.Errorf(kind, diag.Pos{}, "%s", r.Message)
}

func guarded(body func() error) (err error) {
	defer diag.Guard(&err)
	return body()
}

// judge has the evaluator decide what a behaviour shows.
type judge struct {
	*kernel.Check
	Witness
}

// confirm gives the outcome of the witness's claim. If that is an undefined value, it also gives
// the claims that are plainly false in the same place, since they say more.
func confirm(ctx context.Context, m *model.Model, claims []*Claim, w Witness) (found []Outcome, err error) {
	defer diag.Guard(&err)
	j := judge{&kernel.Check{Ctx: ctx, Model: m, Eval: eval.New(ctx, m), Result: &tla.Result{}}, w}
	o, err := j.outcome()
	if err != nil {
		return nil, err
	}
	if o.Verdict == tla.Undefined && len(w.States) > 0 && !w.Lasso {
		for _, j.Claim = range claims {
			if other, err := j.outcome(); err == nil && other.Verdict == tla.Violated {
				other.Shortest = false
				found = append(found, other)
			}
		}
	}
	return append(found, o), nil
}

func (j judge) outcome() (Outcome, error) {
	o := Outcome{Claim: j.Claim, Verdict: tla.Violated, Shortest: j.Shortest, Given: j.Given}
	steps := len(j.States) - 1
	if j.Claim.Kind == Deadlock {
		steps++
	}
	err := j.allows(steps)
	if err != nil {
		return o, err
	}
	if len(j.States) > 0 {
		if o.Trace, err = j.behaviour(); err != nil {
			return o, err
		}
	}
	switch {
	case j.Claim.Kind == Defined || o.Trace == nil:
		err = j.undefined()
	case j.Lasso:
		err = j.lasso(o.Trace)
	default:
		err = j.prefix(o.Trace)
	}
	// A proof over all the integers meets no overflow, and the verdict may not depend on which engine wins.
	if diag.KindOf(diag.OverflowAsLimit(err)) == diag.Undefined {
		o.Verdict, o.Fault, err = tla.Undefined, err, nil
	}
	return o, err
}

// allows is an error if a constraint on the level ends the search before so many steps. A lasso may
// be longer, since it need not take the shortest way to each of its states.
func (j judge) allows(steps int) error {
	allowed, err := j.Eval.Depth(steps)
	if err == nil && allowed < steps && !j.Lasso {
		err = diag.Errorf(diag.Limit, diag.Pos{}, "its counterexample is deeper than the constraints allow")
	}
	return err
}

// behaviour checks that the states are one of the model's, and keep to its constraints.
func (j judge) behaviour() (*tla.Trace, error) {
	trace, err := j.Replay(kernel.Premises{Reachable: true}, j.States)
	within := len(j.States) - 1
	if j.Lasso || j.Claim.Kind == Deadlock {
		within++
	}
	for n := 1; n <= within && err == nil; n++ {
		err = j.within(j.States[:n])
	}
	return trace, err
}

// within is an error unless the end of the states is within the constraints.
func (j judge) within(states []value.State) error {
	for _, g := range Limits(j.Model) {
		if !g.AppliesAfter(len(states) - 1) {
			continue
		}
		cur, next := kernel.Ends(g, states)
		// The constraints do not bind the stuttering that closes a lasso.
		if j.Lasso && next != nil && eval.SameState(cur, next) {
			continue
		}
		if err := j.Require([]model.Formula{g.Formula}, cur, next); err != nil {
			return err
		}
	}
	return nil
}

func (j judge) rejection() error {
	return diag.Errorf(diag.System, diag.Pos{}, "the evaluator finds nothing wrong with a counterexample to %s; please report this", j.Claim.Name)
}

// undefined gives the evaluator's fault in going on from the states.
func (j judge) undefined() error {
	var fault error
	arrive := func(s value.State) bool {
		if err := j.within(append(slices.Clip(j.States), s)); diag.KindOf(err) == diag.Undefined {
			fault = err
		}
		return fault == nil
	}
	var err error
	if len(j.States) == 0 {
		err = j.Eval.Initial(j.Model.Init, arrive)
	} else if err = cmp.Or(j.within(j.States), j.allows(len(j.States))); err == nil {
		err = j.Eval.Successors(j.Model.Next, j.States[len(j.States)-1], arrive)
	}
	switch {
	case err != nil:
		return err
	case fault != nil:
		return fault
	}
	return j.rejection()
}

func (j judge) prefix(trace *tla.Trace) error {
	for _, g := range j.Claim.Goals {
		if !g.AppliesAfter(len(j.States) - 1) {
			continue
		}
		cur, next := kernel.Ends(g, j.States)
		if holds, err := j.Eval.Holds(g.Expr, cur, next); err != nil {
			trace.Conjunct = g.Name
			return err
		} else if !holds {
			if j.Claim.Kind == Deadlock {
				g.Formula = j.Claim.Formula
			}
			return j.Refutes(trace, g)
		}
	}
	if j.Claim.Live && j.Atom != nil { // it takes no lasso to reach an undefined value
		trace.Conjunct = j.Claim.Name
		last := len(j.States) - 1
		for _, from := range j.States[max(last-1, 0):] {
			if _, err := j.Eval.Holds(j.Atom, from, j.States[last]); err != nil {
				return err
			}
		}
	}
	return j.rejection()
}

func (j judge) lasso(trace *tla.Trace) error {
	trace.Conjunct, trace.Lasso, trace.Loop = j.Claim.Name, true, j.Loop
	claim := j.Claim.Expr
	if len(j.Model.Temporal) > 0 {
		claim = ir.New(ir.Implies, claim.Pos, model.Conjoin(j.Model.Temporal), claim)
	}
	holds, err := j.Eval.OnLasso(claim, j.States, j.Loop)
	if err == nil && holds {
		return j.rejection()
	}
	return err
}

// Induction gives the model whose invariants and properties a proof claims to be inductive, and
// the invariants that have a place in the proof's text.
func Induction(m *model.Model, p Proof) (question *model.Model, lemmas []model.Formula, err error) {
	q := *m
	q.Invariants, q.Properties, q.Constraints, q.ActionConstraints = nil, nil, nil, nil
	lemmas = []model.Formula{}
	add := func(f model.Formula) {
		if !slices.ContainsFunc(lemmas, func(l model.Formula) bool { return l.Name == f.Name && ir.Same(l.Expr, f.Expr) }) {
			lemmas = append(lemmas, f)
		}
	}
	for _, l := range p.Lemmas {
		if l.Expr == nil {
			parsed, err := m.Parse("a lemma", l.Name)
			if err != nil {
				return nil, nil, err
			}
			l.Expr = parsed.Expr
		}
		add(l)
	}
	// No step needs to assume these, so they are no part of the invariant that is shown.
	var unshown []model.Formula
	for _, c := range p.Claims {
		switch {
		case c.Live:
			return nil, nil, diag.Errorf(diag.System, diag.Pos{}, "an invariant was offered as a proof of %s; please report this", c.Name)
		case c.Kind == Invariant:
			add(c.Formula)
		case c.Kind == Deadlock:
			unshown = append(unshown, c.Goals[0].Formula)
		case c.Kind == Property:
			q.Properties = append(q.Properties, c.Formula)
			for _, f := range c.Always() {
				add(f)
			}
		}
	}
	unshown = append(unshown, valued(m.Constraints)...)
	if q.Invariants = slices.Concat(lemmas, unshown); len(q.Invariants) == 0 {
		q.Invariants = []model.Formula{{Name: "TRUE", Expr: ir.Literal(m.Init.Pos, value.True)}}
	}
	q.Next = p.Next(m)
	return &q, lemmas, nil
}

// Next gives the steps of m that the proof is about.
func (p Proof) Next(m *model.Model) *ir.Expr {
	var within []model.Formula
	if p.Constrained {
		within = m.Constraints
	}
	// An action constraint is read of stuttering steps too, so no [A]_v can say that it has a value.
	return between(within, m.Next, valued(m.ActionConstraints))
}

// valued gives formulas that are true wherever these have a value.
func valued(formulas []model.Formula) (all []model.Formula) {
	for _, f := range formulas {
		all = append(all, model.Formula{Name: f.Name + " has a value", Expr: ir.New(ir.Equiv, f.Expr.Pos, f.Expr, f.Expr)})
	}
	return all
}

// between conjoins formulas to each action of next, before it and after it.
func between(before []model.Formula, next *ir.Expr, after []model.Formula) *ir.Expr {
	if len(before)+len(after) == 0 {
		return next
	}
	var actions []*ir.Expr
	for _, a := range model.Actions(next) {
		body := ir.New(ir.And, a.Expr.Pos, kernel.Exprs(slices.Concat(before, []model.Formula{a}, after))...)
		actions = append(actions, &ir.Expr{Op: ir.Call, Pos: a.Expr.Pos, Def: &ir.Def{Name: a.Name, Pos: a.Expr.Pos, Body: body}})
	}
	return ir.New(ir.Or, next.Pos, actions...)
}

// certify gives the invariant, if a fresh induction accepts it, and else nil.
func (r *race) certify(ctx context.Context, t *Task, p Proof) ([]model.Formula, error) {
	question, lemmas, err := Induction(t.Model, p)
	if err != nil {
		return nil, err
	}
	result, err := r.Induct(ctx, Public(question), t.Solver, t.Encode)
	if err != nil {
		return nil, err
	}
	r.adopt(result)
	switch {
	case result.Verdict == tla.Violated || result.Verdict == tla.Undefined:
		return nil, nil
	case result.Verdict != tla.Holds:
		return nil, Fault(result)
	case len(result.Given) > 0 || slices.ContainsFunc(result.Bounds, func(b tla.Setting) bool { return b.Name != "k" }):
		return nil, diag.Errorf(diag.Limit, diag.Pos{}, "the induction holds only within a bound")
	}
	return lemmas, nil
}
