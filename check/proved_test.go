package check

import (
	"flag"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

var provedModules = flag.Uint64("proved", 24, "how many generated modules are given to prove")

// Explicit search shares no encoder with the proof.
func TestWhatIsProvedHoldsInEveryBehaviour(t *testing.T) {
	if !smt.Installed(solver.Z3) {
		t.Skip("a proof takes Z3")
	}
	t.Parallel()
	compared := 0
	for seed := range *provedModules {
		spec := generate.Module(seed)
		m := fixture.Load(t, spec.Text, spec.Config)
		for _, invariant := range []string{"TypeOK", "Inv"} {
			if !isProved(t, m, invariant) {
				break
			}
			for _, procs := range []string{"{p1}", "{p1, p2}", "{p1, p2, p3}"} {
				resized, err := m.Reload(model.Variant{Consts: []string{"Proc=" + procs}})
				if err != nil {
					t.Fatal(err)
				}
				switch r := run(t, resized, Options{Invariants: []string{invariant}, Engines: []string{"explicit"}}); r.Verdict {
				case tla.Holds:
					compared++
				case tla.Violated, tla.Undefined:
					t.Errorf("seed %d: %s was proved, but at %s: %s\n%s", seed, invariant, procs, r.Message, spec.Text)
				}
			}
		}
	}
	if t.Logf("%d checks compared", compared); compared < 9 {
		t.Errorf("only %d checks were compared", compared)
	}
}

func isProved(t *testing.T, m *model.Model, invariant string) bool {
	ctx, stop := work.Within(t.Context(), time.Second)
	defer stop()
	r, err := induction.Prove(ctx, portfolio.Public(m), induction.ProveOptions{Invariants: []string{invariant}, Solver: solver.Options{Jobs: 1}})
	return err == nil && r.Verdict == tla.Holds
}
