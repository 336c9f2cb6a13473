package differential

import (
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/internal/testing/graph"
	"github.com/paxsmt/paxsmt/internal/testing/rewrite"
	"github.com/paxsmt/paxsmt/specs"
	"github.com/paxsmt/paxsmt/tla"
)

var rewrites = flag.Uint64("count-rewrites", 40, "how many models to rewrite")

// rewritesEach is the number of rewrites that are made before a model is checked again.
const rewritesEach = 5

// An original is a model, and what may be asked of it.
type original struct {
	name string
	fixture.Model
	commands []command
}

// The names that the commands below use.
var asked = strings.Fields("Far Inv Next vars Safe Safety Progress Starts Stays Invariance Refinement TypeOK")

// The seeds take these commands in turn. The last three are slow.
var turns = []string{"bmc", "bmc", "bmc", "bmc", "bmc --deadlock", "bmc --deadlock", "induct", "induct", "induct", "refine", "refine", "refine --inv",
	"live", "live", "live", "implies", "explain", "prove", "theorems", "strengthen"}

// deepOriginal is a system with an invariant that takes many steps to break, so that the reductions come into play.
func deepOriginal(t *testing.T, random *rand.Rand) (o original, err error) {
	defer diag.Catch(&err)
	s := generate.NewSystem(random.Uint64())
	plain := open(s.Plain)
	if plain.fault != nil {
		return o, plain.fault
	}
	claim, distance := farthest(graph.Explore(t.Context(), plain.core, systemDepth, mostStates), plain.core, s.Procs, random)
	if distance < tuning.OrderFrom || distance == graph.None {
		return o, nil
	}
	root := strings.Replace(s.Written.Modules[s.Written.Root], "\nTHEOREM", "\nFar == "+claim+"\nTHEOREM", 1)
	return original{"generated system", s.Written.With(s.Written.Root, root), []command{searchFor(distance, false, "Far")}}, nil
}

func systemOriginal(seed uint64) original {
	s := generate.NewSystem(seed)
	o := original{name: "generated system", Model: s.Written,
		commands: []command{searchFor(6, false), searchFor(5, true), refine(5, "Safety"), live(3, "Progress"), live(3, `Safety /\ Progress`)}}
	if s.Ranges <= mostRanges {
		o.commands = append(o.commands, induct(1), induct(2), refineByInduction("Safety"), explain, strengthen(),
			implies(`Inv /\ [Next]_vars => Inv'`), implies("TypeOK => Safe"), prove(""), prove("Safety"),
			theorem("Starts"), theorem("Stays"), theorem("Invariance"), theorem("Refinement"))
	}
	return o
}

func plainOriginal(name string, m fixture.Model) original {
	return original{name: name, Model: m, commands: []command{searchFor(5, false), searchFor(4, true), induct(1), explain}}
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
			o := original{name: "built-in", Model: m, commands: []command{searchFor(3, false), searchFor(3, true), induct(1), live(2, ""),
				implies(p.Invariant + " => TypeOK"), prove(""), explain}}
			if hasSafety(open(m).core) {
				o.commands = append(o.commands, refine(3, ""), refineByInduction(""))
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

func TestRewritesKeepTheVerdict(t *testing.T) {
	y := newTally(t)
	// That fixture is there to be large, and is slow in any form.
	kept := slices.DeleteFunc(keptModules(t), func(m fixture.Model) bool { return m.Root == "FoldOverSymbolicSets" })
	protocols := builtIns(t)
	var known sync.Map // the answers for models that come up again
	y.eachSeed(*rewrites, func(seed uint64) {
		random := rand.New(rand.NewPCG(seed, 2))
		turn := turns[seed%uint64(len(turns))]
		var o original
		var suitable []int
		for suitable == nil {
			switch n := random.IntN(100); {
			case n < 8:
				o = protocols[random.IntN(len(protocols))]
			case n < 18:
				o = plainOriginal("fixture", kept[random.IntN(len(kept))])
			case n < 30:
				o = plainOriginal("generated module", generate.Module(random.Uint64()).Model())
			case n < 80 && turn == "bmc":
				o, _ = deepOriginal(t, random) // with an error it has no commands, and another is drawn
			default:
				o = systemOriginal(random.Uint64())
			}
			for i, do := range o.commands {
				if do.name == turn {
					suitable = append(suitable, i)
				}
			}
		}
		which := suitable[random.IntN(len(suitable))]
		before := sync.OnceValue(func() *tla.Result { return open(o.Model).ask(t.Context(), o.commands[which]) })
		if !strings.HasPrefix(o.name, "generated") {
			first, _ := known.LoadOrStore(fmt.Sprint(which, o.Model), before)
			before = first.(func() *tla.Result)
		}
		y.compareRewritten(fmt.Sprintf("seed %d, %s %s", seed, o.name, o.Root), o, o.commands[which], before(), random)
	})
	y.needMost()
}

func (y *tally) compareRewritten(title string, o original, do command, want *tla.Result, random *rand.Rand) {
	if want.Verdict == tla.Unknown || want.Verdict == tla.Unsupported || want.Verdict == tla.Config {
		y.skip(do.name, "the original is "+string(want.Verdict))
		return
	}
	steps, err := rewrite.Steps(o.Model, random, rewritesEach, asked...)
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
		if got = earlier; got.Verdict == tla.Unknown {
			y.skip(do.name, "the rewritten model is unknown")
			y.t.Logf("%s: %s: %s", title, do.name, got.Message)
			for _, s := range steps[:good] {
				y.t.Logf("    %s: %s", s.Kind, s.Change)
			}
			return
		}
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
	case got.Verdict == tla.Unsupported && do.name == "prove":
		return "the rewritten model is outside the fragment"
	case step.Reordered && (got.Verdict == tla.Undefined || want.Verdict == tla.Undefined || got.Verdict == tla.Unsupported):
		return "another order of evaluation meets an undefined value"
	}
	return ""
}
