package differential

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/internal/testing/graph"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// What the oracle lists, at most.
const (
	systemDepth = 7
	mostStates  = 80
	mostPaths   = 150
	mostRanges  = 400
)

// A systemTrial asks the checkers about a system's written text, and the oracle about its plain one.
type systemTrial struct {
	*trial
	generate.System
	plain  *model.Model
	random *rand.Rand
}

// compareSystem asks one question, since a new system finds more than a second question would.
func (y *tally) compareSystem(seed uint64) {
	system := generate.NewSystem(seed)
	c := systemTrial{trial: y.trial(fmt.Sprint("seed ", seed), system.Written), System: system, random: rand.New(rand.NewPCG(seed, 1))}
	c.encode.NoReduce, c.mayRefuse = c.random.IntN(8) == 0, c.Composed || c.Parameterised
	if c.random.IntN(25) == 0 {
		c.solver = solver.Z3
	}
	err := func() (err error) {
		defer diag.Catch(&err)
		plain := open(system.Plain)
		if c.plain = plain.core; plain.fault != nil {
			return plain.fault
		}
		c.question()()
		return nil
	}()
	switch {
	case err == nil:
	case diag.KindOf(err) == diag.Undefined:
		y.skip("explicit search", "a value is undefined")
	default:
		y.differ("explicit search", "seed %d: %v\n%s", seed, err, system.Plain)
	}
}

func (c systemTrial) question() func() {
	switch n := c.random.IntN(100); {
	case c.Ranges <= mostRanges && n < 24:
		return c.compareInduction
	case c.Ranges <= mostRanges && n < 28:
		return c.compareImplication
	case c.Ranges <= mostRanges && n < 32:
		return c.compareStepRefinement
	case c.Ranges <= mostRanges && n < 34:
		return []func(){c.compareProof, c.compareProof, c.compareTheorem, c.compareStrengthening}[c.random.IntN(4)]
	}
	switch n := c.random.IntN(100); {
	case n < 40:
		return c.compareReach
	case n < 60:
		return c.compareInvariant
	case n < 80:
		return c.compareRefinement
	}
	return c.compareLiveness
}

func (c systemTrial) explore(depth int) *graph.Graph {
	return graph.Explore(c.t.Context(), c.plain, depth, mostStates)
}

// within is the outcome of a search to a depth, for a violation at a distance.
func within(g *graph.Graph, depth, distance int) string {
	switch {
	case len(g.Farthest()) == 0:
		return string(tla.Vacuous)
	case distance <= depth:
		return violatedAfter(distance)
	}
	return string(tla.Holds)
}

// farthest claims that one of the farthest states cannot be reached, under any renaming of the
// processes. An encoding or a reduction that loses a state or a step on the way says that this holds.
func farthest(g *graph.Graph, plain *model.Model, procs int, random *rand.Rand) (claim string, distance int) {
	states := g.Farthest()
	if len(states) == 0 {
		return "TRUE", graph.None
	}
	var equations []string
	for i, v := range states[random.IntN(len(states))] {
		equations = append(equations, fmt.Sprintf("%s = (%s)", plain.Vars[i].Name, v))
	}
	claim = fmt.Sprintf(`LET c1 == Red c2 == Blue IN \A %s \in Proc : {%[1]s} = Proc => ~(%s)`,
		strings.Join([]string{"p1", "p2", "p3"}[:procs], ", "), strings.Join(equations, ` /\ `))
	return claim, g.ToFalseState(claim)
}

func (c systemTrial) compareReach() {
	claim, distance := farthest(c.explore(systemDepth), c.plain, c.Procs, c.random)
	if distance == graph.None {
		c.compareInvariant()
		return
	}
	c.title += ", with the invariant " + claim
	// What is false in a reachable state is not inductive. This needs no list of the states that TypeOK allows.
	switch n := c.random.IntN(100); {
	case n < 1:
		c.refute(prove("", "TypeOK", claim))
		return
	case n < 20 && c.Ranges < generate.Vast:
		c.expect(induct(1, "TypeOK", claim), string(tla.Violated))
		return
	}
	if _, agrees := c.expect(searchFor(distance, false, claim), violatedAfter(distance)); agrees {
		c.add(fmt.Sprintf("farthest states found at depth %d", distance))
	}
}

func (c systemTrial) compareInvariant() {
	g := c.explore(systemDepth - 1)
	distance := g.ToFalseState("Inv")
	if c.Composed || c.random.IntN(2) == 0 {
		c.expect(searchFor(g.Depth, false), within(g, g.Depth, distance))
	} else {
		c.expect(searchFor(g.Depth-1, true), within(g, g.Depth-1, min(distance, g.ToDeadlock())))
	}
}

func toUnsafe(g *graph.Graph) int {
	if g.ToFalseState(`Init => First`) == 0 {
		return 0
	}
	return min(g.ToFalseState("Always"), g.ToFalseStep("Step"))
}

func (c systemTrial) compareRefinement() {
	g := c.explore(systemDepth - 1)
	c.mayRefuse = c.mayRefuse || c.Unusual
	c.expect(refine(g.Depth, "Safety"), within(g, g.Depth, toUnsafe(g)))
}

// compareLiveness sometimes adds a safety part. That is violated by a finite behaviour, however
// long the fair ones that go on from it are. If a lasso violates the rest, either may be shown.
func (c systemTrial) compareLiveness() {
	g := c.explore(4)
	lasso, depth := g.ToFalseLasso("Fair => Progress", g.Depth, mostPaths)
	if c.random.IntN(3) > 0 {
		c.expect(live(depth, "Progress"), within(g, depth, lasso))
		return
	}
	c.mayRefuse = c.mayRefuse || c.Unusual
	unsafe := toUnsafe(g)
	allowed := []string{within(g, depth, min(lasso, unsafe))}
	if max(lasso, unsafe) <= depth {
		allowed = append(allowed, violatedAfter(max(lasso, unsafe)))
	}
	c.expect(live(depth, `Safety /\ Progress`), allowed...)
}

func (c systemTrial) induction(k int) *explicit.Induction {
	want, err := explicit.Induct(c.t.Context(), c.plain, c.plain.Invariants, nil, k)
	if err != nil {
		panic(diag.Errorf(diag.KindOf(err), diag.Pos{}, "%v", err))
	}
	if len(want.Undefined) > 0 || want.Base.Undefined != nil {
		panic(diag.Errorf(diag.Undefined, diag.Pos{}, "a step is undefined"))
	}
	return want
}

func (c systemTrial) compareInduction() {
	k := 1 + c.random.IntN(4)/3
	if want := c.induction(k); want.Base.States == 0 && want.Base.Violation == nil {
		c.expect(induct(k), string(tla.Vacuous))
	} else {
		c.expect(induct(k), verdictOf(want.Holds()))
	}
}

func (c systemTrial) compareImplication() {
	if want := c.induction(1); want.Hypotheses > 0 {
		c.expect(implies(`Inv /\ [Next]_vars => Inv'`), verdictOf(len(want.Failures) == 0))
	}
}

// compareStepRefinement looks at every step from a state that satisfies the invariant.
func (c systemTrial) compareStepRefinement() {
	want := c.induction(1)
	if want.Base.States == 0 {
		return
	}
	unconstrained := c.unconstrained()
	starts := graph.Explore(c.t.Context(), unconstrained, 1, 0).ToFalseState(`Init => First /\ Always`) != 0
	unconstrained.Init = c.plain.Invariants[0].Expr
	g := graph.Explore(c.t.Context(), unconstrained, 1, 0)
	c.mayRefuse = c.mayRefuse || c.Unusual
	// Whether the invariant must imply Always, or Always may be assumed before a step, is the checker's choice.
	surely, possibly := g.ToFalseStep(`Step /\ Always'`) == graph.None, g.ToFalseStep(`Always => Step /\ Always'`) == graph.None
	c.expect(refineByInduction("Safety"), verdictOf(want.Holds() && starts && surely && g.ToFalseState("Always") > 0), verdictOf(want.Holds() && starts && possibly))
}

// refute is for a command that may give up, or may find a counterexample at another size or depth.
// It must not say that a false claim holds.
func (c systemTrial) refute(do command) {
	c.mayRefuse = true
	c.expect(do, string(tla.Violated), string(tla.Vacuous))
}

func (c systemTrial) compareProof() {
	if g := c.explore(systemDepth); toUnsafe(g) != graph.None {
		c.refute(prove("Safety"))
	} else if !c.induction(1).Holds() {
		c.refute(prove(""))
	} else {
		c.compareInduction()
	}
}

func (c systemTrial) compareTheorem() {
	switch g := c.explore(theoremDepth); {
	case g.ToFalseState("Init => TypeOK") == 0:
		c.refute(theorem("Starts"))
	case toUnsafe(g) != graph.None:
		c.refute(theorem("Refinement"))
	case g.ToFalseState("Inv") != graph.None:
		c.refute(theorem("Invariance"))
	case len(c.induction(1).Failures) > 0 && !c.Composed:
		c.refute(theorem("Stays"))
	default:
		c.compareInduction()
	}
}

// compareStrengthening asks about Safe alone, which may be true where TypeOK is not.
func (c systemTrial) compareStrengthening() {
	g := graph.Explore(c.t.Context(), c.unconstrained(), 4*systemDepth, 2*mostRanges)
	if !g.Exhausted || len(g.Farthest()) == 0 {
		c.compareInduction()
		return
	}
	c.mayRefuse = true
	c.expect(strengthen("Safe"), verdictOf(g.ToFalseState("Safe") == graph.None))
}

// unconstrained is the plain model as an induction sees it.
func (c systemTrial) unconstrained() *model.Model {
	m := *c.plain
	m.Constraints, m.ActionConstraints = nil, nil
	return &m
}
