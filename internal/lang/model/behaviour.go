package model

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Behaviour is a formula Init /\ [][Next]_vars /\ Temporal.
type Behaviour struct {
	Init, Next *ir.Expr
	Temporal   []*ir.Expr // fairness, and any other conjunct
	Subscript  *ir.Expr   // vars; nil for a behaviour that was given as its two parts
}

// BehaviourOf is Parts.Behaviour for a whole specification. It reports false where that is an error.
func BehaviourOf(e *ir.Expr) (Behaviour, bool) {
	b, err := Decompose(e).Behaviour(e.Pos)
	return b, err == nil
}

// Behaviour reads the parts of the specification at pos. They must hold an initial predicate and
// a conjunct [][Next]_vars. Any other [][A]_v, and any []P, restricts Next. That is exact only if
// a step that leaves vars alone leaves v alone too, so a composition of components is refused.
func (p Parts) Behaviour(pos diag.Pos) (Behaviour, error) {
	if err := p.RefuseActions("a specification"); err != nil {
		return Behaviour{}, err
	}
	if len(p.Initial) == 0 || len(p.Steps) == 0 {
		return Behaviour{}, diag.Errorf(diag.Config, pos,
			`%s is not of the form Init /\ [][Next]_vars /\ ...; name the two parts with --init and --next`, pos.Brief())
	}
	main := slices.IndexFunc(p.Steps, p.leads)
	if main < 0 {
		return Behaviour{}, diag.Errorf(diag.Config, pos,
			"%s has no one conjunct [][Next]_vars that all of its steps satisfy; write it with one Next over all the variables", pos.Brief())
	}
	next := append([]*ir.Expr{boxPart(p.Steps[main], 0)}, slices.Delete(slices.Clone(p.Steps), main, main+1)...)
	b := Behaviour{Init: Conjoin(p.Initial), Next: Conjoin(next), Temporal: p.Rest, Subscript: boxPart(p.Steps[main], 1)}
	for _, always := range p.Always {
		b.Init = ir.New(ir.And, b.Init.Pos, b.Init, always)
		b.Next = ir.New(ir.And, b.Next.Pos, b.Next, ir.New(ir.Prime, always.Pos, always))
	}
	return b, nil
}

// RefuseActions gives an error if a conjunct is a bare action. It would speak of the first step
// alone, where every step was surely meant. role is what the parts are those of.
func (p Parts) RefuseActions(role string) error {
	for _, e := range p.Unplaced {
		if ir.LevelOf(e) == ir.ActionLevel {
			return diag.Errorf(diag.Config, e.Pos, "%s is an action, and cannot be a conjunct of %s; write [][A]_vars", e.Pos.Brief(), role)
		}
	}
	return nil
}

// leads reports whether step is an [A]_v whose stuttering satisfies every other step. Only
// a lone step may leave a variable out of v, since only there does TLC say what that means.
func (p Parts) leads(step *ir.Expr) bool {
	own := boxPart(step, 1)
	if own == nil {
		return false
	}
	listed := Listed(own)
	return len(p.Steps) == 1 || !slices.ContainsFunc(p.Steps, func(e *ir.Expr) bool { return !readsOnly(e, listed) })
}

func readsOnly(e *ir.Expr, listed map[*ir.Variable]bool) bool {
	within := true
	ir.Walk(e, func(x *ir.Expr) { within = within && (x.Op != ir.Var || listed[x.Var]) })
	return within
}

// boxPart gives A or v of a step [A]_v, by its index, and nil for a step under \A or a condition.
func boxPart(step *ir.Expr, i int) *ir.Expr {
	if step.Op == ir.BoxAction {
		return step.Args[i]
	}
	if step.CanOpen() {
		if inner := boxPart(step.Def.Body, i); inner != nil {
			return closer(bare).underCall(step)(inner)
		}
	}
	return nil
}

// Listed gives the variables that surely keep their values when the subscript keeps its own.
func Listed(subscript *ir.Expr) map[*ir.Variable]bool {
	listed, seen := map[*ir.Variable]bool{}, map[*ir.Expr]bool{}
	var list func(e *ir.Expr)
	list = func(e *ir.Expr) {
		if seen[e] || len(seen) > maxParts {
			return
		}
		switch seen[e] = true; {
		case e.Op == ir.Var:
			listed[e.Var] = true
		case e.CanOpen():
			list(ir.Inline(e))
		case e.Op == ir.Tuple, e.Op == ir.Record:
			for _, a := range e.Args {
				list(a)
			}
		}
	}
	list(subscript)
	return listed
}

// Conjoin gives the conjunction of one or more expressions.
func Conjoin(es []*ir.Expr) *ir.Expr {
	if len(es) == 1 {
		return es[0]
	}
	return ir.New(ir.And, es[0].Pos, es...)
}

// Written conjoins all the text that the model's behaviour rests on. Init and Next alone lack the
// definitions that were opened to find them.
func (m *Model) Written() *ir.Expr {
	if m.Spec == nil {
		return Conjoin([]*ir.Expr{m.Init, m.Next})
	}
	return Conjoin([]*ir.Expr{m.Init, m.Next, m.Spec})
}
