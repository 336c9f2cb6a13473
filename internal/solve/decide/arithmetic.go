package decide

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/solver"
)

var smtOperators = map[circuit.Kind]string{
	circuit.Less: "<", circuit.Same: "=", circuit.Plus: "+", circuit.Times: "*", circuit.Quotient: "div",
}

func smtLit(l int32) string {
	if l < 0 {
		return fmt.Sprintf("(not b%d)", -l)
	}
	return fmt.Sprintf("b%d", l)
}

// term gives the SMT-LIB for an integer gate, declaring it first if need be.
func (t *translation) term(l circuit.Lit) string {
	kind, args := t.graph.Kind(l), t.graph.Args(l)
	if kind == circuit.IntConst {
		n := big.NewInt(t.graph.Number(l))
		if n.Sign() < 0 {
			return fmt.Sprintf("(- %v)", n.Abs(n))
		}
		return n.String()
	}
	name := fmt.Sprintf("n%d", l.Gate())
	if !t.claim(l) {
		return name
	}
	fmt.Fprintf(&t.theory, "(declare-const %s Int)\n", name)
	var meaning string
	switch kind {
	case circuit.IntInput:
		t.intInputs = append(t.intInputs, circuit.Term(l))
		return name
	case circuit.Pick:
		t.lit(args[0].Not())
		meaning = fmt.Sprintf("(ite %s %s %s)", smtLit(t.lit(args[0])), t.term(args[1]), t.term(args[2]))
	default:
		meaning = fmt.Sprintf("(%s %s %s)", smtOperators[kind], t.term(args[0]), t.term(args[1]))
	}
	fmt.Fprintf(&t.theory, "(assert (= %s %s))\n", name, meaning)
	return name
}

func (t *translation) hasArithmetic() bool { return t.theory.Len() > 0 }

// script is the whole query as a standalone file.
func (t *translation) script(title string) string {
	title = strings.Join(strings.Fields(title), " ")
	logic := "QF_UF"
	if t.hasArithmetic() {
		logic = "QF_NIA"
	}
	return fmt.Sprintf("; %s\n(set-logic %s)\n%s(check-sat)\n", title, logic, t.cnf.SMTLIB(t.theory.String()))
}

func (d *Decider) solveArithmetic(ctx context.Context, name string, t *translation, fresh bool) (*circuit.Assignment, error) {
	if name != solver.Z3 && name != solver.CVC5 {
		return nil, diag.Errorf(diag.Unsupported, diag.Pos{},
			"this check has integers with no finite range, which the %s solver cannot take; use Z3 or cvc5, or bound them", name)
	}
	var want []string
	for _, l := range t.inputs {
		want = append(want, smtLit(t.peek(l)))
	}
	for _, n := range t.intInputs {
		want = append(want, t.term(circuit.Lit(n)))
	}
	status, values, err := d.Pool.Ask(ctx, name, smt.Query{Body: t.cnf.SMTLIB(t.theory.String()), Want: want, Fresh: fresh})
	if err != nil || status != smt.Sat {
		return nil, settled(name, status, err)
	}
	a := circuit.NewAssignment(t.graph)
	for i, l := range t.inputs {
		a.Set(l, values[i] == "true")
	}
	for i, term := range t.intInputs {
		text := values[len(t.inputs)+i]
		n, ok := new(big.Int).SetString(text, 10)
		if !ok {
			return nil, diag.Errorf(diag.System, diag.Pos{}, "the solver %s gave %q for an integer", name, text)
		}
		a.SetInt(term, n)
	}
	return a, nil
}
