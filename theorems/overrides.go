package theorems

import (
	"fmt"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/tla"
)

// provable reports whether a proof about the open model is wanted, and would be about e.
func (c *checker) provable(e *ir.Expr) bool {
	_, changed := proof.Overrides(c.open, e)
	return c.open != nil && !c.NoProve && changed == nil
}

// standing is what becomes of a counterexample when the cuts are undone.
type standing uint8

const (
	certain standing = iota // it refutes the formula as the module defines it
	likely                  // that cannot be evaluated, and widening the cuts does not mend the formula
	fallen                  // it is no counterexample
)

// widening is how many numbers a cut gains, to see whether a counterexample leans on its edge.
const widening = 4

func (c *checker) standing(refuted *ir.Expr, t *tla.Trace) standing {
	cuts, _ := proof.Overrides(c.open, refuted)
	if len(cuts) == 0 {
		return certain
	}
	ctx, cancel := work.Within(c.ctx, c.limit/replayShare)
	defer cancel()
	ev := eval.New(ctx, c.sized)
	own, wider := ir.NewSubstitution(), ir.NewSubstitution()
	for _, cut := range cuts {
		own.Defs[cut.Sized] = cut.Own
		if def := widen(ev, cut.Sized); def != nil {
			wider.Defs[cut.Sized] = def
		}
	}
	if holds, err := holdsOn(ev, own.Apply(refuted), t); err == nil && !holds {
		return certain
	} else if err == nil {
		return fallen
	}
	if holds, err := holdsOn(ev, wider.Apply(refuted), t); err == nil && holds {
		return fallen
	}
	return likely
}

// widen gives a set of numbers a few more above its greatest. It gives nil for anything else.
func widen(ev *eval.Evaluator, d *ir.Def) *ir.Def {
	if len(d.Params) > 0 {
		return nil
	}
	set, err := ev.Value(d.Body, nil, nil)
	if err != nil || set.Kind() != value.Set || set.Len() == 0 || set.Keys()[set.Len()-1].Kind() != value.Int {
		return nil
	}
	last := ir.Literal(d.Pos, set.Keys()[set.Len()-1])
	more := ir.New(ir.Range, d.Pos, last, ir.New(ir.Add, d.Pos, last, ir.Literal(d.Pos, value.NewInt(widening))))
	wider := *d
	wider.Body = ir.New(ir.Union, d.Pos, ir.Literal(d.Pos, set), more)
	return &wider
}

// holdsOn evaluates e on a trace. A finite one stutters for ever at its end.
func holdsOn(ev *eval.Evaluator, e *ir.Expr, t *tla.Trace) (bool, error) {
	states, loop := evidence.States(t), len(t.States)-1
	if t.Lasso {
		loop = t.Loop
	}
	if !t.Lasso && loop > 0 {
		states, loop = append(states, states[loop]), loop+1
	}
	return ev.OnLasso(e, states, loop)
}

func (c *checker) cutNames(e *ir.Expr) (names []string) {
	cuts, _ := proof.Overrides(c.open, e)
	for _, cut := range cuts {
		names = kernel.Union(names, cut.Sized.Name[strings.LastIndex(cut.Sized.Name, "!")+1:])
	}
	return names
}

// refutation lets a violation stand only as far as it is not the configuration's doing.
func (c *checker) refutation(refuted *ir.Expr, f Finding) Finding {
	if f.Status != Violated {
		return f
	}
	switch broken, unknown := proof.Axioms(c.ctx, c.sized); {
	case broken != nil:
		return unchecked("it fails at this size, but so does the axiom " + kernel.Names(broken))
	case unknown != nil:
		f.Notes = append(f.Notes, fmt.Sprintf("The axiom %s could not be evaluated; check that the constants satisfy it.", kernel.Names(unknown)))
	}
	names := c.cutNames(refuted)
	switch list := strings.Join(names, " and "); c.standing(refuted, f.Trace) {
	case fallen:
		f = unchecked(fmt.Sprintf("it fails at this size, but only because the configuration cuts %s to a finite set", list))
		f.Cut = names
	case likely:
		f.Cut = names
		f.Notes = append(f.Notes, fmt.Sprintf("The counterexample was replayed with %s cut to a finite set; check that it does not rest on that.", list))
	}
	return f
}

// despite adds to a proof for all sizes that the sized check disagreed. Only a cut can make it:
// no proof is tried of a claim whose counterexample is certain.
func despite(here *tla.Result, f Finding) Finding {
	if here.Verdict == tla.Violated {
		f.Notes = append(f.Notes, "The same check fails at this size, where the configuration cuts an infinite set to a finite one.")
	}
	return f
}
