package report

import "github.com/paxsmt/paxsmt/tla"

// Counterexample is what the result object says of a trace beyond its states.
// Values are TLA+ text.
type Counterexample struct {
	Conjunct  string       `json:"conjunct"`
	Reachable bool         `json:"reachable"`
	Steps     []Step       `json:"steps"`
	Loop      *int         `json:"loop,omitempty"`
	Why       *Reason      `json:"why,omitempty"`
	Abstract  *Abstraction `json:"abstract,omitempty"`
}

// Step is the action that leads from one state to the next.
type Step struct {
	Action    string   `json:"action"`
	Arguments []string `json:"arguments"`
}

// Reason is a tla.Reason.
type Reason struct {
	Formula  string    `json:"formula"`
	Truth    bool      `json:"truth"`
	Place    *Place    `json:"place,omitempty"`
	Bindings []Binding `json:"bindings"`
	Because  []*Reason `json:"because"`
}

// Binding is a tla.Binding.
type Binding struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Abstraction is a tla.Abstraction.
type Abstraction struct {
	Before  []Binding `json:"before"`
	After   []Binding `json:"after"`
	Misfits []Misfit  `json:"misfits"`
}

// Misfit is a tla.Misfit.
type Misfit struct {
	Action string  `json:"action"`
	Why    *Reason `json:"why,omitempty"`
}

func newCounterexample(t *tla.Trace) *Counterexample {
	c := &Counterexample{Conjunct: t.Conjunct, Reachable: t.Reachable, Why: newReason(t.Why)}
	c.Steps = each(t.States[min(1, len(t.States)):], func(s tla.State) Step {
		return Step{s.Action, each(s.Args, (*tla.Value).String)}
	})
	if t.Lasso {
		c.Loop = &t.Loop
	}
	if a := t.Abstract; a != nil {
		misfits := each(a.Misfits, func(m tla.Misfit) Misfit { return Misfit{m.Action, newReason(m.Why)} })
		c.Abstract = &Abstraction{each(a.Before, newBinding), each(a.After, newBinding), misfits}
	}
	return c
}

func newReason(r *tla.Reason) *Reason {
	if r == nil {
		return nil
	}
	out := &Reason{Formula: r.Formula, Truth: r.Truth, Bindings: each(r.Bindings, newBinding), Because: each(r.Because, newReason)}
	if r.Place.File != "" {
		out.Place = (*Place)(&r.Place)
	}
	return out
}

func newBinding(b tla.Binding) Binding { return Binding{b.Name, b.Value.String()} }

// each maps a slice; the result is never nil.
func each[A, B any](items []A, f func(A) B) []B {
	out := make([]B, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}
