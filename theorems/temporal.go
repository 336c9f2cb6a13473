package theorems

import (
	"context"
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// A system is a behaviour at this size and, if a proof is to be tried, with open constants.
type system struct {
	model.Behaviour
	open *model.Behaviour
}

// A reading is a temporal claim, sorted into what it supposes and what it asks beyond that.
type reading struct {
	behaviour       model.Behaviour
	supposed, asked model.Parts
}

// readTemporal reports false unless the hypotheses say how a behaviour starts and goes on.
func readTemporal(k *claim) (r reading, ok bool) {
	if k == nil {
		return r, false
	}
	r.supposed, r.asked = model.Decompose(and(k.hypotheses...)), model.Decompose(k.goal)
	antecedent := k.hypotheses
	if len(upTo(ir.ConstantLevel, r.supposed.Initial)) == len(r.supposed.Initial) {
		antecedent = slices.Concat(r.supposed.Always, antecedent) // []Inv says where it may start
	}
	r.behaviour, ok = model.BehaviourOf(and(antecedent...))
	s, a := r.supposed, r.asked
	r.asked = model.Parts{
		Initial: without(a.Initial, s.Initial), Always: without(a.Always, s.Always),
		Steps: without(a.Steps, s.Steps), Rest: without(a.Rest, s.Rest),
	}
	return r, ok
}

// safetyOf puts the parts other than fairness and liveness together again.
func safetyOf(p model.Parts) []*ir.Expr {
	parts := slices.Clone(p.Initial)
	for _, e := range p.Always {
		parts = append(parts, ir.New(ir.Always, e.Pos, e))
	}
	for _, step := range p.Steps {
		parts = append(parts, under(step, func(box *ir.Expr) *ir.Expr { return ir.New(ir.Always, box.Pos, box) }))
	}
	return parts
}

// behaviours checks a temporal claim on the behaviours of its own antecedent.
func (c *checker) behaviours(k *claim) Finding {
	r, ok := readTemporal(k)
	if !ok {
		return unchecked(`it is temporal, and has no hypothesis of the form Init /\ [][Next]_vars to say which behaviours it is about`)
	}
	var parts []func() Finding
	if len(safetyOf(r.asked)) > 0 {
		parts = append(parts, func() Finding { return c.safety(k, r) })
	}
	if len(r.asked.Rest) > 0 {
		parts = append(parts, func() Finding { return c.lasso(r, and(r.asked.Rest...), c.Depth) })
	}
	if len(parts) == 0 {
		return Finding{Status: Holds, Reach: ThisSize, Methods: []string{"restates its hypotheses"}}
	}
	f := all(parts...)
	if name := leftOut(r.behaviour.Subscript, k.expr()); name != "" && f.Status == Holds {
		return unchecked(fmt.Sprintf("the subscript %s does not list %s, so it allows steps that change %[2]s in any way; no other step was found to violate it",
			r.behaviour.Subscript.Pos.Brief(), name))
	}
	return f
}

// leftOut names a variable of e that a subscript does not list, or gives "".
func leftOut(subscript, e *ir.Expr) (name string) {
	listed := model.Listed(subscript)
	ir.Walk(e, func(part *ir.Expr) {
		if name == "" && part.Op == ir.Var && !listed[part.Var] {
			name = part.Var.Name
		}
	})
	return name
}

// lasso searches for a behaviour of the hypotheses, fairness and all, that violates the property.
func (c *checker) lasso(r reading, property *ir.Expr, depth int) Finding {
	return c.refutation(implies(slices.Concat(safetyOf(r.supposed), r.supposed.Rest), property), c.lassoSearch(r.behaviour, property, depth))
}

func (c *checker) lassoSearch(b model.Behaviour, property *ir.Expr, depth int) Finding {
	q := ask(c.sized, b)
	text := q.text(model.Formula{Name: c.title, Expr: property})
	f := c.search("lasso search", func(ctx context.Context, o solver.Options) (*tla.Result, error) {
		return bmc.Live(ctx, q.model(), bmc.LiveOptions{Property: text, Depth: depth, Solver: o, Encode: c.Encode})
	})
	f = c.complete(q, text, f)
	if f.Status == Violated && !f.Trace.Lasso && !machineClosed(b) {
		if fair, err := holdsOn(eval.New(c.ctx, c.sized), and(b.Temporal...), f.Trace); !fair || err != nil {
			return unfinished(f)
		}
	}
	return f
}

// unfinished withdraws a finite counterexample that may have no continuation.
func unfinished(f Finding) Finding {
	f = unchecked(f.Message + ", but no such behaviour was found that also satisfies the fairness and liveness in its hypotheses")
	f.Cause = tla.Unknown
	return f
}

// bounded searches for a finite behaviour that violates the safety part of a claim. That refutes
// the claim only if it can go on in a way that the rest of the antecedent allows.
func (c *checker) bounded(r reading) Finding {
	q, property := ask(c.sized, r.behaviour), and(safetyOf(r.asked)...)
	text := q.text(model.Formula{Name: c.title, Expr: property})
	f := c.search("bounded search", func(ctx context.Context, o solver.Options) (*tla.Result, error) {
		return bmc.Refine(ctx, q.model(), bmc.RefineOptions{Property: text, Depth: c.Depth, Solver: o, Encode: c.Encode})
	})
	f = c.complete(q, text, f)
	if f.Status != Violated || machineClosed(r.behaviour) {
		return c.refutation(implies(safetyOf(r.supposed), property), f)
	}
	whole := c.lasso(r, property, min(len(f.Trace.States)+c.Depth, kernel.MaxSteps))
	if whole.Status == Holds {
		return unfinished(f)
	}
	return whole
}
