package explore

import (
	"context"
	"flag"
	"fmt"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/internal/testing/graph"
)

var seeds = flag.Uint64("seeds", 60, "how many generated modules each test tries")

// bounded runs a search that gives up at some depth past about most states.
func bounded(t *testing.T, m *model.Model, most int64, claims ...Claim) Result {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var s *Search
	s = New(m, Options{Claims: claims, Workers: func() int {
		if s.Progress().States > most {
			cancel()
		}
		return 1
	}})
	return s.Run(ctx)
}

func TestModulesAgainstThePlainSearch(t *testing.T) {
	seen := map[Verdict]int{}
	for seed := range *seeds {
		spec := generate.Module(seed)
		m := fixture.Load(t, spec.Text, spec.Config)
		r := bounded(t, m, 300, Claim{Invariant, m.Invariants[0]})
		o, depth := r.Outcomes[0], r.Cleared
		if o.Verdict != Unknown || r.Defined.Verdict != Unknown {
			depth++
		}
		want, err := explicit.Search(t.Context(), m, m.Invariants, max(depth, 0))
		if err != nil || depth < 0 {
			continue
		}
		failed := o.Verdict == Violated || o.Verdict == Undefined || r.Defined.Verdict == Undefined
		switch seen[o.Verdict]++; {
		case failed != (want.Violation != nil || want.Undefined != nil),
			o.Verdict == Violated && (want.Violation == nil || want.Violation.Depth != len(o.Trace)-1),
			(o.Verdict == Undefined || r.Defined.Verdict == Undefined) && (want.Undefined == nil || want.Undefined.Depth != depth),
			o.Verdict == Holds && (!want.Exhausted || int64(want.States) != r.States):
			t.Errorf("seed %d: got %+v\nwant %+v\n%s", seed, r, want, spec.Text)
		}
	}
	if t.Log(seen); seen[Holds] == 0 || seen[Violated] == 0 {
		t.Errorf("the verdicts were %v", seen)
	}
}

func loadSystem(text fixture.Model) (*model.Model, error) {
	modules := text.Modules[text.Root]
	for name, module := range text.Modules {
		if name != text.Root {
			modules += "\n" + module
		}
	}
	return load.Text(modules, text.Config)
}

func stepsOf(o Outcome) int {
	if o.Verdict == Holds {
		return graph.None
	}
	return len(o.Trace) - 1
}

// The oracle reads the system's plain text, and takes no temporal formula apart.
func compareSystem(t *testing.T, seed uint64, seen map[string]int) (err error) {
	defer diag.Catch(&err)
	const most = 60
	system := generate.NewSystem(seed)
	m, err := loadSystem(system.Written)
	if err != nil {
		return nil //nolint:nilerr // some are written in forms that the loader refuses
	}
	r := bounded(t, m, most, Claim{Invariant, fixture.Formula(t, m, "Inv")}, Claim{Property, fixture.Formula(t, m, "Safety")},
		Claim{Kind: Deadlock}, Claim{Property, fixture.Formula(t, m, "Progress")})
	if r.Defined.Verdict != Holds {
		return nil
	}
	plain, err := loadSystem(system.Plain)
	if err != nil {
		return err
	}
	g := graph.Explore(t.Context(), plain, r.Cleared+2, 1<<20)
	unsafe := min(g.ToFalseState("Always"), g.ToFalseStep("Step"))
	if g.ToFalseState("Init => First") == 0 {
		unsafe = 0
	}
	for i, want := range []int{g.ToFalseState("Inv"), unsafe, g.ToDeadlock()} {
		o := r.Outcomes[i]
		if i == 1 && system.Unusual && (o.Loop >= 0 || o.Verdict == Unknown && diag.KindOf(o.Err) == diag.Unsupported) {
			continue // it is not in the normal form, so a lasso shows a violation
		}
		if stepsOf(o) != want {
			return fmt.Errorf("claim %d: got %+v, want %d steps", i, o, want)
		}
	}
	switch o := r.Outcomes[3]; o.Verdict {
	case Holds:
		if length, _ := g.ToFalseLasso("Fair => Progress", 6, 150); length != graph.None {
			return fmt.Errorf("Progress holds, but a lasso of %d steps violates it", length)
		}
		seen["live"]++
	case Violated:
		seen["not live"]++
	default:
		if diag.KindOf(o.Err) != diag.Unsupported {
			return o.Err
		}
		seen["refused"]++
	}
	return nil
}

func TestSystemsAgainstTheirGraphs(t *testing.T) {
	seen := map[string]int{}
	for seed := range *seeds {
		if err := compareSystem(t, seed, seen); err != nil && diag.KindOf(err) != diag.Undefined {
			t.Errorf("seed %d: %v\n%s", seed, err, generate.NewSystem(seed).Written)
		}
	}
	if t.Log(seen); seen["live"] == 0 || seen["not live"] == 0 || 20*seen["refused"] > seen["live"] {
		t.Errorf("the verdicts were %v", seen)
	}
}
