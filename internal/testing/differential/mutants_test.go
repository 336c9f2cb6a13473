package differential

import (
	"errors"
	"flag"
	"fmt"
	"iter"
	"math/rand/v2"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/internal/testing/mutate"
	"github.com/paxsmt/paxsmt/internal/testing/tlc"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

var (
	models    = flag.String("models", "", "a folder of folders of models, to be mutated")
	mutants   = flag.Uint64("count-mutants", 50, "how many mutants to make")
	confirmed = flag.Uint64("count-confirmed", 0, "how many generated systems to put to TLC")
	tlcCache  = flag.String("tlc-cache", "", "a folder in which to keep TLC's answers")
)

func TestMutants(t *testing.T) {
	oracle, originals := openModels(t)
	y := newTally(t)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for seed, m := range mutantsOf(originals, *from, *mutants) {
		group.Go(func() error {
			y.add("mutants")
			answer, err := oracle.Ask(t.Context(), m.Model)
			if errors.Is(err, tlc.ErrSlow) {
				y.skip("TLC", "time limit")
				return nil
			} else if err != nil {
				return err
			}
			y.add("mutants, by TLC's answer: " + string(answer.Outcome))
			s := open(m.Model)
			s.solver = solver.Z3
			if title := fmt.Sprintf("seed %d, %s", seed, m.Change); *engines != "" {
				y.compareWhole(title, s, answer)
			} else {
				y.compareWithTLC(title, s, answer)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		t.Error(err)
	}
	y.needMost()
}

// The oracle for generated systems rests on our evaluator, and the rewrites on our reading of TLA+.
// TLC rests on neither.
func TestSystemsAgainstTLC(t *testing.T) {
	if *confirmed == 0 {
		t.Skip("-count-confirmed is 0")
	}
	oracle, y := openTLC(t), newTally(t)
	y.eachSeed(*confirmed, func(seed uint64) {
		system := generate.NewSystem(seed)
		m := system.Written
		m.Config = strings.Replace(m.Config, "INVARIANT Inv\nCHECK_DEADLOCK FALSE", []string{
			"INVARIANT Inv", "PROPERTY Safety CHECK_DEADLOCK FALSE", "PROPERTY Progress CHECK_DEADLOCK FALSE"}[seed%3], 1)
		answer, err := oracle.Ask(t.Context(), m)
		if err != nil {
			t.Error(err)
			return
		}
		y.add("systems", "systems, by TLC's answer: "+string(answer.Outcome))
		y.compareWithTLC(fmt.Sprint("seed ", seed), open(m), answer)
	})
}

// How far the searches go when TLC finds nothing wrong. A lasso costs much more than a path.
const pathDepth, lassoDepth = 6, 3

func (y *tally) compareWithTLC(title string, s subject, a tlc.Answer) {
	expect := func(c command, allowed ...string) {
		switch got := s.ask(y.t.Context(), c); {
		case slices.Contains(allowed, outcome(got)):
			y.agree(c.name, string(got.Verdict))
		case got.Verdict == tla.Unknown || got.Verdict == tla.Unsupported:
			y.skip(c.name, string(got.Verdict))
			y.t.Logf("%s: %s: %s", title, c.name, got.Message)
		default:
			y.differ(c.name, "%s\n%s: %s (%s)\nTLC: %s after %d steps (%s)", title, c.name, outcome(got), got.Message, a.Outcome, a.Steps, a.Message)
		}
	}
	switch {
	case a.Outcome == tlc.Refusal:
		y.skip("TLC", "refuses the model")
	case s.core == nil:
		expect(command{name: "load"})
	case a.Outcome == tlc.Assumption:
		expect(searchFor(0, true), string(tla.Assumption))
	case a.Outcome == tlc.Success && a.Generated == 0:
		expect(searchFor(0, true), string(tla.Vacuous))
	case a.Outcome == tlc.Deadlock:
		expect(searchFor(a.Steps, true), violatedAfter(a.Steps))
	case a.Outcome == tlc.Invariant && slices.ContainsFunc(s.core.Invariants, func(f model.Formula) bool { return f.Name == a.Name }):
		expect(searchFor(a.Steps, false), violatedAfter(a.Steps))
	case a.Outcome == tlc.Invariant || a.Outcome == tlc.Safety:
		expect(refine(a.Steps, ""), violatedAfter(a.Steps))
	case a.Outcome == tlc.Liveness:
		var noLonger []string
		for steps := range a.Steps + 1 {
			noLonger = append(noLonger, violatedAfter(steps))
		}
		expect(live(a.Steps, ""), noLonger...)
	case a.Outcome == tlc.Failure:
		y.compareFailure(title, s, a)
	default:
		depth := min(a.Depth+1, pathDepth)
		if a.Outcome == tlc.Unfinished {
			depth = min(a.Depth-2, pathDepth)
		}
		if depth < 0 {
			y.skip("TLC", "too many states")
			return
		}
		if deadlock := checksDeadlock(s.core); deadlock || len(s.core.Invariants) > 0 {
			expect(searchFor(depth, deadlock), string(tla.Holds))
		}
		if hasSafety(s.core) {
			expect(refine(depth, ""), string(tla.Holds))
		}
		if len(s.core.Properties) > 0 && a.Outcome == tlc.Success {
			expect(live(min(depth, lassoDepth), ""), string(tla.Holds))
		}
	}
}

// ownErrors are where TLC stops and paxsmt goes on by design, with TLC's words for each.
var ownErrors = map[string]string{
	"compares elements of different kinds":        "Attempted to check equality of",
	"has only 32 bits":                            "Overflow when computing",
	"needs a fair action to assign each variable": "does not specify the primed value",
}

func ownError(a tlc.Answer) (cause string) {
	for cause, words := range ownErrors {
		if a.Outcome == tlc.Failure && strings.Contains(a.Message, words) {
			return cause
		}
	}
	return ""
}

// compareFailure is for a model in which TLC met an undefined value. It does not say in which formula,
// nor whether in the last state of its trace or on a step from there. Some check must not hold.
func (y *tally) compareFailure(title string, s subject, a tlc.Answer) {
	commands := []command{searchFor(a.Steps+1, checksDeadlock(s.core) || len(s.core.Invariants) == 0)}
	if hasSafety(s.core) {
		commands = append(commands, refine(a.Steps+1, ""))
	}
	if len(s.core.Properties) > 0 {
		commands = append(commands, live(a.Steps+1, ""))
	}
	for _, c := range commands {
		switch got := s.ask(y.t.Context(), c); {
		case got.Verdict == tla.Holds:
			continue
		case got.Verdict == tla.Unknown || got.Verdict == tla.Unsupported:
			y.skip(c.name, string(got.Verdict))
		case got.Verdict == tla.Undefined || got.Verdict == tla.Violated && (c.name == "live" || len(got.Trace.States) >= a.Steps):
			y.agree(c.name, "where TLC has an error, "+string(got.Verdict))
		default:
			y.differ(c.name, "%s\n%s: %s (%s)\nTLC: error after %d steps (%s)", title, c.name, outcome(got), got.Message, a.Steps, a.Message)
		}
		return
	}
	if cause := ownError(a); cause != "" {
		y.skip("TLC", cause)
		y.t.Logf("%s: every check holds, and TLC %s", title, cause)
		return
	}
	y.differ("error", "%s\nevery check holds\nTLC: error after %d steps (%s)", title, a.Steps, a.Message)
}

func openTLC(t *testing.T) *tlc.Oracle {
	oracle, err := tlc.Open(*tlcCache)
	if err != nil {
		t.Fatal(err)
	}
	if oracle == nil {
		t.Skip("TLA2TOOLS is not set")
	}
	return oracle
}

// openModels gives the models that TLC decides in a moment.
func openModels(t *testing.T) (oracle *tlc.Oracle, small []*mutate.Original) {
	if *models == "" {
		t.Skip("there is no -models folder")
	}
	oracle = openTLC(t)
	originals, err := mutate.Find(*models)
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range originals {
		a, err := oracle.Ask(t.Context(), o.Model)
		switch {
		case errors.Is(err, tlc.ErrImpure) || errors.Is(err, tlc.ErrSlow):
		case err != nil:
			t.Fatal(err)
		case a.Outcome != tlc.Refusal && a.Outcome != tlc.Failure && a.Generated > 0 && a.Generated <= mutate.SmallModel:
			small = append(small, o)
		}
	}
	if len(small) == 0 {
		t.Fatalf("TLC decides no model in %s quickly", *models)
	}
	return oracle, small
}

// mutantsOf yields count different mutants that parse, with their seeds, which start at first.
// Larger models get more of them.
func mutantsOf(originals []*mutate.Original, first, count uint64) iter.Seq2[uint64, mutate.Mutant] {
	const large, mostMisses = 120, 10000
	return func(yield func(uint64, mutate.Mutant) bool) {
		seen := map[string]bool{}
		for seed, misses := first, 0; count > 0 && misses < mostMisses; seed++ {
			misses++
			random := rand.New(rand.NewPCG(seed, 0))
			o := originals[random.IntN(len(originals))]
			for random.IntN(large) >= o.Size() {
				o = originals[random.IntN(len(originals))]
			}
			m := o.Mutant(random)
			if seen[m.Change] {
				continue
			}
			seen[m.Change] = true
			if err := open(m.Model).fault; err != nil && diag.KindOf(err) == diag.Syntax {
				continue
			}
			if count, misses = count-1, 0; !yield(seed, m) {
				return
			}
		}
	}
}

var noDeadlockCheck = regexp.MustCompile(`CHECK_DEADLOCK\s+FALSE`)

// checksDeadlock reads the configuration as TLC does, for which deadlock is an error by default.
func checksDeadlock(m *model.Model) bool {
	return !slices.ContainsFunc(m.Sources, func(s *diag.Source) bool {
		return strings.HasSuffix(s.Name, ".cfg") && noDeadlockCheck.MatchString(s.Text)
	})
}

// hasSafety reports whether refine has anything to check. Were this wrong, live would still be asked.
func hasSafety(m *model.Model) bool {
	return slices.ContainsFunc(m.Properties, func(f model.Formula) bool {
		p := model.Decompose(f.Expr)
		return len(p.Initial)+len(p.Always)+len(p.Steps) > 0
	})
}
