package tlcexport

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// TLC takes neither the name of a theorem as a property, nor Spec => P, since it cannot negate
// [][Next]_vars. So the trace is held to Spec, as it is to the model's own behaviour, and TLC checks P.

func isTheorem(m *model.Model, def *ir.Def) bool {
	return slices.ContainsFunc(m.Theorems, func(t model.Theorem) bool { return t.Name == def.Name })
}

// separateHypotheses replaces the properties by the part that the trace refutes, if that has
// a specification as its hypothesis.
func (x *exporter) separateHypotheses(ev *eval.Evaluator) {
	states, loop := evidence.States(x.trace), x.trace.Loop
	if !x.trace.Lasso {
		loop = len(states) - 1
	}
	isFalse := func(e *ir.Expr) bool {
		holds, err := ev.OnLasso(e, states, loop)
		return err == nil && !holds
	}
	for _, f := range x.claim.Properties {
		if f.Name != x.trace.Conjunct && len(x.claim.Properties) > 1 {
			continue
		}
		if hypotheses, conclusion := refuted(f.Expr, isFalse); len(hypotheses) > 0 {
			x.assumed = model.Decompose(model.Conjoin(hypotheses))
			x.claim.Properties = []model.Formula{{Name: f.Name, Expr: conclusion}}
			return
		}
	}
}

// refuted reads e, which is false, as hypotheses => conclusion.
func refuted(e *ir.Expr, isFalse func(*ir.Expr) bool) (hypotheses []*ir.Expr, conclusion *ir.Expr) {
	body := e.Unfold()
	switch parts := body.Args; body.Op {
	case ir.And:
		if i := slices.IndexFunc(parts, isFalse); i >= 0 {
			return refuted(parts[i], isFalse)
		}
	case ir.Implies, ir.Equiv:
		from, to := parts[0], parts[1]
		if body.Op == ir.Equiv && isFalse(from) {
			from, to = to, from
		}
		if len(model.Decompose(from).Steps) > 0 || body.Op == ir.Equiv && len(model.Decompose(to).Steps) > 0 {
			hypotheses, conclusion = refuted(to, isFalse)
			return append(hypotheses, from), conclusion
		}
	}
	return nil, e
}
