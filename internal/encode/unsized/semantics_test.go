package unsized_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/solver"
)

// judge proves constant formulas.
type judge struct {
	*testing.T
	prover *tactic.Prover
	brief  bool
}

func newJudge(t *testing.T) judge {
	t.Helper()
	_, pool, err := smt.Open(t.Context(), solver.Options{Name: solver.Z3})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(pool.Close)
	prover, err := tactic.New(pool)
	if err != nil {
		t.Fatal(err)
	}
	return judge{T: t, prover: prover}
}

// proves reports whether the goal and its side conditions follow from the assumptions.
// The error is for a goal that cannot be encoded.
func (j judge) proves(assumptions []model.Formula, goal *ir.Expr) (bool, error) {
	plan, err := unsized.Encode(j.Context(), unsized.Problem{
		Assumptions: assumptions, Init: ir.Literal(goal.Pos, value.True), Goals: []model.Formula{{Name: "goal", Expr: goal}},
	})
	if err != nil {
		return false, err
	}
	proved := true
	note := func(ok bool, err error) {
		if proved = ok; err != nil {
			j.Fatalf("%s: %v", goal.Pos.Brief(), err)
		}
	}
	for _, f := range plan.Recursions {
		if proved {
			note(j.prover.WellFounded(j.Context(), f))
		}
	}
	for _, c := range plan.Cases {
		var all []tactic.Goal
		for _, claim := range c.Claims {
			all = append(all, tactic.Goal{Formula: claim.Formula, Granted: claim.Granted})
		}
		for _, cond := range c.Conditions {
			all = append(all, tactic.Goal{Formula: cond.Formula, Granted: cond.Granted})
		}
		setting, err := j.prover.Assume("case", c.Facts)
		note(proved, err)
		for _, g := range all {
			for _, g.Formula = range setting.Pieces(g.Formula) {
				if proved && j.brief {
					note(setting.Skim(j.Context(), g))
				} else if proved {
					note(setting.Prove(j.Context(), g, tactic.Quick))
				}
			}
		}
	}
	return proved, nil
}

// agrees checks an expression against the evaluator's value for it, and reports whether the
// encoding pins that value down.
func (j judge) agrees(m *model.Model, name string, x *ir.Expr) (pinned bool) {
	v, err := eval.New(j.Context(), m).Value(x, nil, nil)
	if err != nil {
		return false
	}
	same := ir.New(ir.Eq, x.Pos, x, ir.Literal(x.Pos, v))
	wrong, err := j.proves(nil, ir.New(ir.Not, x.Pos, same))
	if kind := diag.KindOf(err); err != nil && kind != diag.Unsupported && kind != diag.Limit {
		j.Errorf("%s: %v", name, err)
	}
	if wrong {
		j.Errorf("%s is %s, but was proved not to be: %s", name, v, x.Unfold().Pos.Text())
	}
	pinned, _ = j.proves(nil, same)
	return pinned
}

func TestTheEvaluatorsFixtures(t *testing.T) {
	t.Parallel()
	j, pinned := newJudge(t), 0
	for _, c := range fixture.Cases(t, "../../concrete/eval/testdata") {
		if c.Value != "" && !strings.HasPrefix(c.Name, "Families/") && j.agrees(c.Model, c.Name, c.Expr) {
			pinned++
		}
	}
	if t.Logf("%d values proved", pinned); pinned < 50 {
		t.Errorf("only %d values were proved", pinned)
	}
}

var seeds = flag.Uint64("expressions", 6, "how many modules of generated expressions to compare with the evaluator")

func TestGeneratedExpressions(t *testing.T) {
	t.Parallel()
	const each = 25
	j, pinned := newJudge(t), 0
	for seed := range *seeds {
		spec := generate.Expressions(seed, each)
		m := fixture.Load(t, spec.Text, spec.Config)
		for i := 1; i <= each; i++ {
			name := fmt.Sprint("E", i)
			if j.agrees(m, fmt.Sprint("seed ", seed, " ", name), fixture.Formula(t, m, name).Expr) {
				pinned++
			}
		}
	}
	if t.Logf("%d values proved", pinned); pinned < 40 {
		t.Errorf("only %d values were proved", pinned)
	}
}

// In testdata/Open.tla, a definition's name says what must come of it.
func TestOpenConstants(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("testdata/Open.tla")
	if err != nil {
		t.Fatal(err)
	}
	m, err := fixture.Load(t, string(text), "CONSTANTS A = {a} B = {b} K = {1} N = 1 c = a Family = {{a}} Op <- Same").Reload(model.Variant{Unsized: true})
	if err != nil {
		t.Fatal(err)
	}
	j := newJudge(t)
	for _, def := range m.Definitions() {
		want, _, isCase := strings.Cut(def.Name, "_")
		if !isCase {
			continue
		}
		got := "Open"
		if j.brief = want == "False"; j.brief {
			got = want
		}
		if proved, err := j.proves(m.Assumptions, def.Body); proved {
			got = "Proved"
		} else if diag.KindOf(err) == diag.Unsupported {
			got = "Refused"
		} else if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: %s", def.Name, got)
		}
	}
}
