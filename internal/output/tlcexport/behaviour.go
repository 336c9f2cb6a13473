package tlcexport

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// index is the variable that leads TLC along the trace, even where a state occurs twice.
const index = prefix + "index"

// define adds a definition that joins parts, one a line. It uses no bulleted list,
// since a quoted formula keeps its own columns and could end one.
func (x *exporter) define(name, junction string, parts ...string) {
	fmt.Fprintf(&x.module, "\n%s ==\n%s%s\n", name, strings.Repeat(" ", 3+len(junction)), strings.Join(parts, "\n  "+junction+" "))
}

// formula writes e. A part of a copied module gets a name, ahead of the model values: it
// may bind a variable that is called like one of them.
func (x *exporter) formula(e *ir.Expr) string {
	text := spell(x.m, e)
	if isWord(text) || !x.isCopied(e) {
		return text
	}
	if !slices.Contains(x.quoted, text) {
		x.quoted = append(x.quoted, text)
	}
	return quotation(slices.Index(x.quoted, text))
}

func (x *exporter) formulas(es []*ir.Expr) (texts []string) {
	for _, e := range es {
		texts = append(texts, x.formula(e))
	}
	return texts
}

func quotation(i int) string { return fmt.Sprint(prefix, "Formula", i+1) }

func (x *exporter) isCopied(e *ir.Expr) bool {
	return x.copied[e.Pos.Src] && !slices.ContainsFunc(e.Args, func(a *ir.Expr) bool { return !x.isCopied(a) })
}

func (x *exporter) conjunction(name string, parts ...string) { x.define(name, `/\`, parts...) }

func isAction(f model.Formula) bool { return ir.LevelOf(f.Expr) == ir.ActionLevel }

// isPair reports whether the trace is two states that the hypotheses alone relate.
func (x *exporter) isPair() bool {
	return x.claim.Goal != nil && (isAction(*x.claim.Goal) || slices.ContainsFunc(x.claim.Given, isAction))
}

// behaviour defines the specification whose one behaviour is the trace.
func (x *exporter) behaviour(aliases map[string]*value.Value) {
	t, states := x.trace, evidence.States(x.trace)
	assign := func(i int, prime string) (parts []string) {
		for v, name := range t.Vars {
			parts = append(parts, name+prime+" = "+states[i][v].Rename(aliases).String())
		}
		return parts
	}
	first := append([]string{index + " = 0"}, assign(0, "")...)
	if t.Reachable && x.m.Init != nil {
		first = append(first, x.formula(x.m.Init))
	}
	for _, given := range x.claim.Given {
		if !isAction(given) {
			first = append(first, x.formula(given.Expr))
		}
	}
	first = append(first, x.formulas(slices.Concat(x.assumed.Initial, x.assumed.Always))...)
	x.conjunction(prefix+"Init", first...)

	var steps []string
	for i := 1; i < len(states); i++ {
		to := i
		if t.Lasso && i == len(states)-1 && t.Loop < i {
			to = t.Loop
		}
		head := []string{fmt.Sprint(index, " = ", i-1), fmt.Sprint(index, "' = ", to)}
		steps = append(steps, fmt.Sprint(prefix, "Step", i))
		x.conjunction(steps[i-1], slices.Concat(head, assign(i, "'"), x.stepConditions(eval.SameState(states[i-1], states[i])))...)
	}
	// TLC wants an action even for a trace of one state. For an undefined value, it is to
	// try the real one from the last state, and take no step.
	end := []string{fmt.Sprint(index, " = ", len(states)-1), "UNCHANGED " + index}
	if x.claim.Undefined && x.m.Next != nil {
		end = append(end, x.formula(x.m.Next))
	}
	if len(steps) == 0 || x.claim.Undefined {
		steps = append(steps, prefix+"End")
		x.conjunction(prefix+"End", append(end, "FALSE")...)
	}
	x.define(prefix+"Next", `\/`, steps...)
	x.specification()
}

// stepConditions are what a step must satisfy.
func (x *exporter) stepConditions(stutters bool) (parts []string) {
	if !x.isPair() && !stutters {
		parts = append(parts, x.formula(x.m.Next))
	}
	for _, given := range x.claim.Given {
		if isAction(given) {
			parts = append(parts, x.formula(given.Expr))
		} else if !x.isPair() {
			parts = append(parts, x.formula(ir.New(ir.Prime, given.Expr.Pos, given.Expr)))
		}
	}
	for _, e := range x.assumed.Always {
		parts = append(parts, x.formula(ir.New(ir.Prime, e.Pos, e)))
	}
	return append(parts, x.formulas(x.assumed.Steps)...)
}

func (x *exporter) specification() {
	parts := []string{prefix + "Init", fmt.Sprintf("[][%sNext]_<<%s>>", prefix, strings.Join(append([]string{index}, x.trace.Vars...), ", "))}
	if x.trace.Lasso {
		parts = append(parts, x.formulas(x.m.Temporal)...)
	}
	if x.trace.Lasso || slices.ContainsFunc(x.claim.Properties, x.failsAtRest) {
		parts = append(parts, x.formulas(x.assumed.Rest)...)
		if len(x.trace.States) > 1 { // or TLC could stop short, and find fault with another behaviour
			parts = append(parts, fmt.Sprintf("WF_%s(%sNext)", index, prefix))
		}
	}
	x.conjunction(prefix+"Spec", parts...)
	x.directives = append(x.directives, "SPECIFICATION "+prefix+"Spec")
}

// checks has TLC check all of the claim, so that it is TLC that says which part fails.
func (x *exporter) checks() {
	for _, f := range model.Conjuncts(x.claim.Invariants...) {
		x.direct("INVARIANT", x.formula(f.Expr))
	}
	if goal := x.claim.Goal; x.isPair() {
		x.everyStep(goal.Expr)
	} else if goal != nil {
		x.direct("INVARIANT", x.formula(goal.Expr))
	}
	if x.claim.Deadlock {
		x.direct("INVARIANT", "ENABLED "+x.formula(x.m.Next))
	}
	for _, f := range x.claim.Properties {
		if x.trace.Lasso || x.failsAtRest(f) {
			x.direct("PROPERTY", x.formula(f.Expr))
		} else {
			x.safety(model.Decompose(f.Expr))
		}
	}
}

// failsAtRest reports whether the trace refutes f, and TLC can see so only from a behaviour
// that stays in the last state, as with [](P => []Q).
func (x *exporter) failsAtRest(f model.Formula) bool {
	return f.Name == x.trace.Conjunct && len(model.Decompose(f.Expr).Unplaced) > 0
}

func (x *exporter) safety(parts model.Parts) {
	for _, e := range parts.Initial {
		if x.trace.Reachable {
			x.direct("INVARIANT", index+" = 0 => "+x.formula(e))
		}
	}
	for _, e := range parts.Always {
		x.direct("INVARIANT", x.formula(e))
	}
	for _, e := range parts.Steps {
		x.everyStep(e)
	}
}

func (x *exporter) everyStep(action *ir.Expr) {
	x.direct("PROPERTY", "[]["+x.formula(action)+"]_"+index)
}

// direct adds a line to the configuration, which can only name a definition.
func (x *exporter) direct(keyword, formula string) {
	if def := x.m.Lookup(formula); !isName(formula) || def == nil || !slices.Contains(x.m.Definitions(), def) {
		name := fmt.Sprint(prefix, "Check", len(x.directives))
		x.define(name, "", formula)
		formula = name
	}
	x.directives = append(x.directives, keyword+" "+formula)
}
