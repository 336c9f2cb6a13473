package tla

// Trace is a sequence of states that the concrete evaluator has confirmed.
type Trace struct {
	Vars   []string
	States []State
	// Reachable is set if the first state satisfies Init. A counterexample to induction
	// need not be reachable.
	Reachable bool
	// Lasso is set for an infinite behaviour: the last state equals States[Loop], and the
	// steps between them repeat for ever. If Loop is the last index, it stutters for ever.
	Lasso bool
	Loop  int
	// Conjunct names the formula that fails at the end of the trace, and Why follows it
	// down to the atoms that make it false.
	Conjunct string
	Why      *Reason
	// Abstract is set when a step fails to refine another specification.
	Abstract *Abstraction
}

// State is one state of a Trace.
type State struct {
	Action string   // the action that led here; "" for the first state
	Args   []*Value // that action's arguments
	Values []*Value // in the order of the Trace's Vars
	// Alias has the fields of the configuration's ALIAS, where a check shows it.
	Alias []Binding
}

// Reason says why a formula has the truth value that it has.
type Reason struct {
	Formula  string // its source text, on one line
	Place    Place
	Truth    bool
	Bindings []Binding // the instance of a quantifier, or the values in an atom
	Because  []*Reason // the parts that decide it
}

// Binding gives the value of a bound variable or a subexpression.
type Binding struct {
	Name  string
	Value *Value
}

// Abstraction is the last step of a Trace, as the abstract specification sees it.
type Abstraction struct {
	Before, After []Binding // the abstract variables
	Misfits       []Misfit
}

// Misfit says why a step is not a step of an abstract action.
type Misfit struct {
	Action string
	Why    *Reason
}
