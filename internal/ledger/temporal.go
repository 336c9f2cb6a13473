package ledger

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/internal/ir"
	"github.com/paxsmt/paxsmt/internal/model"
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
		parts = append(parts, always(step))
	}
	return parts
}

// always gives [][A]_v for [A]_v, under whatever quantifiers and calls Decompose left round it.
func always(step *ir.Expr) *ir.Expr {
	copied := *step
	switch step.Op {
	case ir.Forall:
		copied.Args = []*ir.Expr{step.Args[0], always(step.Args[1])}
	case ir.Call:
		def := *step.Def
		def.Body, copied.Def = always(def.Body), &def
	default:
		return ir.New(ir.Always, step.Pos, step)
	}
	return &copied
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
		parts = append(parts, func() Finding { return c.lasso(k, r.behaviour, and(r.asked.Rest...), c.Depth) })
	}
	if len(parts) == 0 {
		return Finding{Status: Holds, Reach: ThisSize, Methods: []string{"restates its hypotheses"}}
	}
	f := all(parts...)
	if name := c.leftOut(r.supposed.Steps[0]); name != "" && f.Status == Holds {
		return unchecked(fmt.Sprintf("the subscript of %s does not list %s, so it allows steps that change %[2]s in any way; no other step was found to violate it",
			r.supposed.Steps[0].Pos.Brief(), name))
	}
	return f
}

// leftOut names a variable that the subscript of [A]_v does not list, or gives "".
func (c *checker) leftOut(step *ir.Expr) string {
	listed := make([]bool, len(c.sized.Vars))
	var list func(e *ir.Expr)
	list = func(e *ir.Expr) {
		switch e = e.Unfold(); e.Op {
		case ir.Var:
			listed[e.Var.Index] = true
		case ir.Tuple, ir.Record:
			for _, a := range e.Args {
				list(a)
			}
		}
	}
	for step.Op == ir.Call && step.Def.Body != nil {
		step = step.Def.Body
	}
	if step.Op == ir.BoxAction {
		list(step.Args[1])
	}
	if i := slices.Index(listed, false); i >= 0 {
		return c.sized.Vars[i].Name
	}
	return ""
}

// lasso searches for a behaviour of b, fairness and all, that violates the property.
func (c *checker) lasso(k *claim, b model.Behaviour, property *ir.Expr, depth int) Finding {
	q := ask(c.sized, b)
	text := q.text(model.Formula{Name: c.title, Expr: property})
	return c.refutation(k.expr(), c.search("lasso search", func(o solver.Options) (*tla.Result, error) {
		return bmc.Live(c.ctx, q.model(), bmc.LiveOptions{Property: text, Depth: depth, Solver: o, Encode: c.Encode})
	}))
}

// bounded searches for a finite behaviour that violates the safety part of a claim. That refutes
// the claim only if it can go on in a way that the rest of the antecedent allows.
func (c *checker) bounded(k *claim, r reading) Finding {
	q, property := ask(c.sized, r.behaviour), and(safetyOf(r.asked)...)
	text := q.text(model.Formula{Name: c.title, Expr: property})
	f := c.search("bounded search", func(o solver.Options) (*tla.Result, error) {
		return bmc.Refine(c.ctx, q.model(), bmc.RefineOptions{Property: text, Depth: c.Depth, Solver: o, Encode: c.Encode})
	})
	if f.Status != Violated || machineClosed(r.behaviour) {
		return c.refutation(implies(safetyOf(r.supposed), property), f)
	}
	whole := c.lasso(k, r.behaviour, property, len(f.Trace.States)+c.Depth)
	if whole.Status == Holds {
		whole = unchecked(f.Message + ", but no such behaviour was found that also satisfies the fairness and liveness in its hypotheses")
		whole.Cause = tla.Unknown
	}
	return whole
}

// machineClosed reports whether every finite behaviour can be continued fairly. It can if all
// that is asked is fairness of disjuncts of the next-state action (Abadi and Lamport).
func machineClosed(b model.Behaviour) bool {
	var within func(action, next *ir.Expr) bool
	within = func(action, next *ir.Expr) bool {
		body := next.Unfold()
		return same(action, next) || body.Op == ir.Or && slices.ContainsFunc(body.Args, func(e *ir.Expr) bool { return within(action, e) })
	}
	return !slices.ContainsFunc(b.Temporal, func(e *ir.Expr) bool {
		return e.Op != ir.WeakFair && e.Op != ir.StrongFair || !within(e.Args[0], b.Next)
	})
}
