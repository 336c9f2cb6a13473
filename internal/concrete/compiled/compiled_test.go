package compiled

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
)

// A lifter puts a variable in place of each literal, since a constant would go to the evaluator.
type lifter struct {
	model model.Model
	state value.State
	defs  map[*ir.Def]*ir.Def
}

func (l *lifter) lift(e *ir.Expr) *ir.Expr {
	if e == nil {
		return nil
	}
	copied := *e
	if e.Op == ir.Lit {
		copied.Op, copied.Value, copied.Var = ir.Var, nil, &ir.Variable{Index: len(l.state)}
		l.state, l.model.Vars = append(l.state, e.Value), append(l.model.Vars, copied.Var)
	}
	if e.Def != nil {
		if l.defs[e.Def] == nil {
			def := *e.Def
			l.defs[e.Def] = &def
			def.Body = l.lift(def.Body)
		}
		copied.Def = l.defs[e.Def]
	}
	copied.Args = nil
	for _, arg := range e.Args {
		copied.Args = append(copied.Args, l.lift(arg))
	}
	return &copied
}

type tally struct{ defined, deferred int }

// compare evaluates e both ways, and again after each of some changes to one literal, which a memo must notice.
func (y *tally) compare(t *testing.T, name string, e *ir.Expr, changes int, random *rand.Rand) {
	t.Helper()
	l := &lifter{defs: map[*ir.Def]*ir.Def{}}
	e = l.lift(e)
	m, ev := New(t.Context(), &l.model, intern.NewPool(nil), 1<<20), eval.New(t.Context(), &l.model)
	run, state := m.Value(e), l.state
	for range changes + 1 {
		copy(m.Cur, m.ImportAll(state))
		before := m.Deferred
		got, gotErr := run()
		want, wantErr := ev.Value(e, state, nil)
		if fmt.Sprint(m.Export(got), gotErr) != fmt.Sprint(want, wantErr) && (gotErr != nil || diag.KindOf(wantErr) == diag.Undefined || wantErr == nil) {
			t.Errorf("%s: %s with %v\ngot  %v, %v\nwant %v, %v", name, e.Unfold().Pos.Text(), state, m.Export(got), gotErr, want, wantErr)
		}
		if wantErr == nil {
			y.defined++
			y.deferred += m.Deferred - before
		}
		if state = slices.Clone(l.state); len(state) > 0 {
			i := random.IntN(len(state))
			if j := random.IntN(len(state)); state[i].Kind() == state[j].Kind() {
				state[i] = state[j]
			}
		}
	}
}

func (y *tally) requireMostCompiled(t *testing.T, share int) {
	t.Helper()
	if t.Logf("%d of %d left to the evaluator", y.deferred, y.defined); y.defined == 0 || y.deferred*share > y.defined {
		t.Errorf("the evaluator took %d of %d expressions that have a value", y.deferred, y.defined)
	}
}

func TestGeneratedExpressionsMatchTheEvaluator(t *testing.T) {
	var y tally
	for seed := range uint64(4) {
		const n = 60
		spec := generate.Expressions(seed, n)
		m, random := fixture.Load(t, spec.Text, spec.Config), rand.New(rand.NewPCG(seed, 0))
		for i := 1; i <= n; i++ {
			y.compare(t, fmt.Sprintf("seed %d, E%d", seed, i), fixture.Formula(t, m, fmt.Sprint("E", i)).Expr, 6, random)
		}
	}
	y.requireMostCompiled(t, 20)
}

func TestTheEvaluatorsCases(t *testing.T) {
	var y tally
	for _, c := range fixture.Cases(t, "../eval/testdata") {
		if c.Value != "" || c.Kind == diag.Undefined {
			y.compare(t, c.Name, c.Expr, 0, rand.New(rand.NewPCG(0, 0)))
		}
	}
	y.requireMostCompiled(t, 3)
}
