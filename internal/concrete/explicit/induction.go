package explicit

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A Failure is an action that does not preserve a conjunct.
type Failure struct {
	Action   string
	Conjunct string        // "" if the action, or a given formula after it, is undefined
	States   []value.State // a counterexample to induction, up to any undefined step
	Err      error         // for an undefined value
}

// Induction is the outcome of k-induction.
type Induction struct {
	Base *Reach // of the first k states of each behaviour
	// Failures has each action and conjunct for which the step is false, and Undefined each for
	// which it is undefined. Conjuncts are evaluated one by one, so a pair can be in both.
	Failures, Undefined []Failure
	Hypotheses          int // the states that satisfy the invariant and the given formulas
}

// Holds reports whether the invariant is k-inductive.
func (r *Induction) Holds() bool {
	return r.Base.Violation == nil && r.Base.Undefined == nil && len(r.Failures)+len(r.Undefined) == 0
}

// Induct checks that the conjuncts of invariants hold after any k distinct, successive states
// in which they all do. Only states that satisfy given count, and constraints are ignored.
// Those states are listed by reading given and then invariants as an initial predicate, so
// they must start by giving each variable a finite range; an undefined value there is an error.
func Induct(ctx context.Context, m *model.Model, invariants, given []model.Formula, k int) (*Induction, error) {
	if k < 1 || len(invariants) == 0 {
		return nil, diag.Usagef("induction needs an invariant, and k of at least 1")
	}
	unconstrained := *m
	unconstrained.Constraints, unconstrained.ActionConstraints = nil, nil
	ev, conjuncts := eval.New(ctx, m), model.Conjuncts(invariants...)
	base, err := (&searcher{ev: ev, model: &unconstrained, invariants: conjuncts, given: given}).run(k - 1)
	if err != nil {
		return nil, err
	}
	in := &inductor{ev: ev, actions: model.Actions(m.Next), conjuncts: conjuncts, given: given, nodes: map[string]*node{}}
	nodes, err := in.hypotheses(slices.Concat(given, invariants))
	if err != nil {
		return nil, err
	}
	result := &Induction{Base: base, Hypotheses: len(nodes)}
	for _, n := range nodes {
		if err := in.expand(n); err != nil {
			return nil, err
		}
	}
	for _, n := range nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		result.add(n, k)
	}
	return result, nil
}

// A node is a state that satisfies the hypotheses.
type node struct {
	state    value.State
	before   []*node   // the other nodes that have a step to it
	failures []Failure // of the steps from it; States holds just the state after
}

type inductor struct {
	ev                        *eval.Evaluator
	actions, conjuncts, given []model.Formula
	nodes                     map[string]*node
}

func keyOf(s value.State) string { return value.NewTuple(s...).String() }

func (in *inductor) hypotheses(formulas []model.Formula) (nodes []*node, err error) {
	var all []*ir.Expr
	for _, f := range formulas {
		all = append(all, f.Expr)
	}
	err = in.ev.Initial(model.Conjoin(all), func(s value.State) bool {
		n := &node{state: s}
		nodes, in.nodes[keyOf(s)] = append(nodes, n), n
		return len(nodes) <= MaxStates
	})
	if len(nodes) > MaxStates {
		return nil, tooManyStates()
	}
	return nodes, err
}

func (in *inductor) expand(from *node) error {
	var reached []*node
	defined := true
	for _, action := range in.actions {
		var successors []value.State
		err := in.ev.Successors(action.Expr, from.state, func(next value.State) bool {
			successors = append(successors, next)
			return true
		})
		if err != nil {
			from.failures, defined = append(from.failures, Failure{Action: action.Name, Err: err}), false
		}
		for _, next := range successors {
			if to := in.nodes[keyOf(next)]; to == nil {
				from.failures = append(from.failures, in.failures(action.Name, next)...)
			} else if to != from && !slices.Contains(reached, to) {
				reached = append(reached, to)
			}
		}
	}
	// That Next is defined is part of what is proved, so it is assumed of the earlier states.
	for _, to := range reached {
		if defined {
			to.before = append(to.before, from)
		}
	}
	for _, f := range from.failures {
		if f.Err != nil && diag.KindOf(f.Err) != diag.Undefined {
			return f.Err
		}
	}
	return nil
}

func (in *inductor) failures(action string, next value.State) (failures []Failure) {
	after := []value.State{next}
	if name, err := firstFalse(in.ev, in.given, next, nil); err != nil {
		return []Failure{{Action: action, States: after, Err: err}}
	} else if name != "" {
		return nil
	}
	for _, c := range in.conjuncts {
		if holds, err := in.ev.Holds(c.Expr, next, nil); !holds {
			failures = append(failures, Failure{Action: action, Conjunct: c.Name, States: after, Err: err})
		}
	}
	return failures
}

// add records the new failures of the steps from n, if n can be the last of k states.
func (r *Induction) add(n *node, k int) {
	var lead []value.State
	for _, f := range n.failures {
		list := &r.Failures
		if f.Err != nil {
			list = &r.Undefined
		}
		if slices.ContainsFunc(*list, func(g Failure) bool { return g.Action == f.Action && g.Conjunct == f.Conjunct }) {
			continue
		}
		if lead == nil {
			if lead = leadUp([]*node{n}, k); lead == nil {
				return
			}
		}
		f.States = slices.Concat(lead, f.States)
		*list = append(*list, f)
	}
}

// leadUp extends a chain of nodes, last first, backwards to k distinct ones. It gives their
// states in the order of time, or nil.
func leadUp(chain []*node, k int) (states []value.State) {
	if len(chain) == k {
		for _, n := range slices.Backward(chain) {
			states = append(states, n.state)
		}
		return states
	}
	for _, n := range chain[len(chain)-1].before {
		if states == nil && !slices.Contains(chain, n) {
			states = leadUp(append(chain, n), k)
		}
	}
	return states
}
