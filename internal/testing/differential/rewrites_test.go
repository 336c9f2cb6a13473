package differential

import (
	"context"
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/ledger"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/internal/testing/rewrite"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/specs"
	"github.com/paxsmt/paxsmt/tla"
)

var rewrites = flag.Uint64("count-rewrites", 100, "how many models to rewrite")

// rewritesEach is the number of rewrites that are made before a model is checked again.
const rewritesEach = 5

// An original is a model, and what may be asked of it.
type original struct {
	name string
	fixture.Model
	quick []command // these need no solver's process
	slow  []command
}

// The names that the commands below use.
var asked = strings.Fields("Inv Next vars Safe Safety Progress Starts Stays Invariance Refinement")

func systemOriginal(seed uint64) original {
	s := generate.NewSystem(seed)
	o := original{name: "generated system", Model: s.Written,
		quick: []command{searchFor(6, false), searchFor(5, true), refine(5, "Safety"), live(3, "Progress"), live(3, `Safety /\ Progress`)}}
	if s.Ranges <= mostRanges {
		o.quick = append(o.quick, induct(1), induct(2), refineByInduction("Safety"), implies(`Inv /\ [Next]_vars => Inv'`), implies("TypeOK => Safe"), explain)
		o.slow = []command{prove(""), prove("Safety"), strengthen(), theorem("Starts"), theorem("Stays"), theorem("Invariance"), theorem("Refinement")}
	}
	return o
}

func plainOriginal(name string, m fixture.Model) original {
	return original{name: name, Model: m, quick: []command{searchFor(5, false), searchFor(4, true), induct(1), explain}}
}

// builtIns are the protocols at tiny sizes. With quorums of one acceptor, most have bugs.
func builtIns(t *testing.T) (all []original) {
	for _, p := range specs.All() {
		for _, quorum := range []int{2, 1} {
			sizes := map[string]int{}
			for _, s := range p.Sizes() {
				if size, ok := map[string]int{"acceptors": 2, "values": 2, "ballots": 2, "quorum-size": quorum, "faulty": 0, "slots": 1}[s.Name]; ok {
					sizes[s.Name] = size
				}
			}
			setup, err := p.Configure(sizes)
			if err != nil {
				t.Fatal(err)
			}
			m := fixture.Model{Root: strings.TrimSuffix(setup.Root, ".tla"), Modules: map[string]string{}, Config: setup.Config}
			addModule(t, m, m.Root)
			o := original{name: "built-in", Model: m, quick: []command{searchFor(3, true), induct(1), live(2, ""), implies(p.Invariant + " => TypeOK")},
				slow: []command{prove(""), explain}}
			if hasSafety(open(m).core) {
				o.quick = append(o.quick, refine(3, ""), refineByInduction(""))
			}
			all = append(all, o)
		}
	}
	return all
}

// addModule adds a built-in module, and those that it uses. Their assumptions go, so that quorums need not meet.
func addModule(t *testing.T, m fixture.Model, name string) {
	text, err := fs.ReadFile(specs.Files(), name+".tla")
	if err != nil || m.Modules[name] != "" {
		return
	}
	m.Modules[name] = string(text)
	if strings.Contains(m.Config, "QuorumSize = 1") {
		m.Modules[name] = strings.ReplaceAll(string(text), "\nASSUME ", "\n")
	}
	for _, line := range strings.Split(string(text), "\n") {
		if _, used, ok := strings.Cut(strings.Replace(line, "EXTENDS", "INSTANCE", 1), "INSTANCE "); ok {
			for _, word := range strings.Fields(strings.ReplaceAll(used, ",", " ")) {
				addModule(t, m, word)
			}
		}
	}
}

// theorem gives the finding for one theorem as a verdict. How far it holds may depend on its form.
func theorem(name string) command {
	return command{"theorems", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		s.Name = solver.Z3
		page, err := ledger.Check(ctx, m, ledger.Options{Only: []string{name}, Depth: 4, Limit: s.Timeout, Solver: s, Encode: e})
		switch {
		case err != nil:
			return nil, err
		case page.Fault != nil:
			return page.Fault, nil
		case page.Rows[0].Status == ledger.Unchecked:
			return &tla.Result{Verdict: tla.Unknown, Message: page.Rows[0].Message}, nil
		}
		return &tla.Result{Verdict: tla.Verdict(page.Rows[0].Status), Message: page.Rows[0].Message}, nil
	}}
}

func TestRewritesKeepTheVerdict(t *testing.T) {
	y := newTally(t)
	protocols, kept := builtIns(t), keptModules(t)
	var known sync.Map // the answers for models that come up again
	y.eachSeed(*rewrites, func(seed uint64) {
		random := rand.New(rand.NewPCG(seed, 2))
		var o original
		switch n := random.IntN(100); {
		case n < 10:
			o = protocols[random.IntN(len(protocols))]
		case n < 20:
			o = plainOriginal("fixture", kept[random.IntN(len(kept))])
		case n < 30:
			o = plainOriginal("generated module", generate.Module(seed).Model())
		default:
			o = systemOriginal(seed)
		}
		which := random.IntN(len(o.quick))
		if len(o.slow) > 0 && random.IntN(5) == 0 {
			which = len(o.quick) + random.IntN(len(o.slow))
		}
		do := slices.Concat(o.quick, o.slow)[which]
		first, _ := known.LoadOrStore(fmt.Sprint(which, o.Model), sync.OnceValue(func() *tla.Result { return open(o.Model).ask(t.Context(), do) }))
		y.compareRewritten(fmt.Sprintf("seed %d, %s %s", seed, o.name, o.Root), o, do, first.(func() *tla.Result)(), random)
	})
}

func (y *tally) compareRewritten(title string, o original, do command, want *tla.Result, random *rand.Rand) {
	if want.Verdict == tla.Unknown || want.Verdict == tla.Unsupported || want.Verdict == tla.Config {
		y.skip(do.name, "the original is "+string(want.Verdict))
		return
	}
	steps, err := rewrite.Steps(o.Model, random, rewritesEach, slices.Concat(asked, []string{"TypeOK"})...)
	if err != nil {
		y.differ("rewriting", "%s: %v", title, err)
		return
	}
	agrees := func(got *tla.Result) bool {
		// Only a search promises a shortest trace.
		return got.Verdict == want.Verdict && (outcome(got) == outcome(want) || do.name == "prove" || do.name == "strengthen")
	}
	// It goes back to the first rewrite that makes a difference, or keeps all that make none.
	var got *tla.Result
	good := len(steps)
	for ; good > 0; good-- {
		earlier := open(steps[good-1].Model).ask(y.t.Context(), do)
		if agrees(earlier) {
			break
		}
		got = earlier
	}
	for _, s := range steps[:good] {
		y.add("rewrites", "rewrites: "+s.Kind)
	}
	y.add("originals: " + o.name)
	if got == nil {
		y.agree(do.name, string(want.Verdict))
	} else if step := steps[good]; excuse(do, step, want, got) != "" {
		y.skip(do.name, excuse(do, step, want, got))
	} else {
		y.differ(do.name, "%s: %s: %s (%s), and before the rewrite %s (%s)\n%s: %s\n%s",
			title, do.name, outcome(got), got.Message, outcome(want), want.Message, step.Kind, step.Change, step.Model)
	}
}

// excuse says why a rewrite may have changed a verdict, or gives "". Nothing excuses a change between
// holds and violated, or in the length of a trace.
func excuse(do command, step rewrite.Step, want, got *tla.Result) string {
	switch {
	case got.Verdict == tla.Unknown:
		return "the rewritten model is unknown"
	case got.Verdict == tla.Unsupported && do.name == "prove":
		return "the rewritten model is outside the fragment"
	case step.Reordered && (got.Verdict == tla.Undefined || want.Verdict == tla.Undefined || got.Verdict == tla.Unsupported):
		return "another order of evaluation meets an undefined value"
	}
	return ""
}
