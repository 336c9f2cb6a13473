package invariants

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/support"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// ExplainOptions say what Explain works on.
type ExplainOptions struct {
	Invariants []string // TLA+ expressions, conjoined; default: the configuration's
	AllTraces  bool     // give each failed obligation its own counterexample
	Solver     solver.Options
	Encode     encode.Options
}

// Explanation is the result of induction.Check, in which each obligation that holds has its Needs:
// a set of conjuncts from which it follows, and of which none can go, Ranges aside.
type Explanation struct {
	*tla.Result
	// Ranges are the conjuncts that give the variables their ranges. Every step needs them.
	Ranges []string
	// Unneeded are the conjuncts that no obligation but their own needs. If the invariant is inductive,
	// it stays so without any or all of them. Each is a goal, or else of no use.
	Unneeded []string
	// Implied are conjuncts that follow, in any one state, from those that are not listed here.
	Implied []string
}

// Explain says which conjuncts of an invariant each obligation of its induction needs. The error
// is for a cancelled context or senseless options; every other fault is the Result's verdict.
func Explain(ctx context.Context, m *tla.Model, o ExplainOptions) (*Explanation, error) {
	var answer Explanation
	r, err := kernel.Run(ctx, m, o.Solver, o.Encode, func(c *kernel.Check) error {
		answer = Explanation{}
		r, err := induction.Check(c.Ctx, m, induction.Options{
			Invariants: o.Invariants, AllTraces: o.AllTraces, Solver: nested(o.Solver), Encode: o.Encode,
		})
		if err != nil {
			return err
		}
		if adopt(c, r); r.Verdict != tla.Holds && r.Verdict != tla.Violated {
			return nil
		}
		if invariants, err := c.Invariants(o.Invariants); err == nil && support.IsWide(c, invariants) {
			answer, err = explainWide(c, o.Invariants)
			return err
		}
		e, err := newExplainer(c, o.Invariants)
		if err != nil && r.Verdict == tla.Violated && c.Ctx.Err() == nil {
			return nil // it fails in an initial state, and has no step to explain
		} else if err == nil {
			answer, err = e.explain()
		}
		return err
	})
	if answer.Result = tidy(r); r == nil {
		return nil, err
	}
	return &answer, nil
}

type explainer struct {
	*support.Prover
	ranges, others []*support.Conjunct
	needed         map[*support.Conjunct]bool
}

func newExplainer(c *kernel.Check, texts []string) (*explainer, error) {
	invariants, err := c.Invariants(texts)
	if err != nil {
		return nil, err
	}
	c.UseSymmetry(invariants)
	_, typeOK, err := c.Range(invariants)
	if err != nil {
		return nil, err
	}
	conjuncts := model.Conjuncts(slices.Concat(typeOK, invariants)...)
	from, ranges, err := narrowest(c, conjuncts)
	if err != nil {
		return nil, err
	}
	e := &explainer{Prover: support.New(c, from), needed: map[*support.Conjunct]bool{}}
	for _, f := range conjuncts {
		if slices.Contains(ranges, f) {
			e.ranges = append(e.ranges, e.Conjunct(f))
		} else {
			e.others = append(e.others, e.Conjunct(f))
		}
	}
	return e, nil
}

// narrowest draws a state from as few conjuncts as give each variable a range. A conjunct that
// shapes the state is assumed without being asked for, and could never be seen to be needed.
func narrowest(c *kernel.Check, conjuncts []model.Formula) (sized.State, []model.Formula, error) {
	from, open := c.Encoder.Range(kernel.Exprs(conjuncts))
	if open != nil {
		return nil, nil, open
	}
	for i := len(conjuncts) - 1; i >= 0; i-- {
		rest := slices.Concat(conjuncts[:i], conjuncts[i+1:])
		if wider, open := c.Encoder.Range(kernel.Exprs(rest)); open == nil {
			from, conjuncts = wider, rest
		}
	}
	return from, conjuncts, nil
}

func nameEach(conjuncts []*support.Conjunct) []string {
	names := []string{}
	for _, c := range conjuncts {
		names = append(names, c.Name)
	}
	return names
}

func except(conjuncts []*support.Conjunct, one *support.Conjunct) []*support.Conjunct {
	return slices.DeleteFunc(slices.Clone(conjuncts), func(c *support.Conjunct) bool { return c == one })
}

func (e *explainer) explain() (answer Explanation, err error) {
	grid := e.Result.Obligations
	for i := range grid {
		if e.Progress("cores", i, len(grid)); grid[i].Verdict == tla.Holds {
			if grid[i].Needs, err = e.needs(grid[i]); err != nil {
				return answer, err
			}
		}
	}
	if e.Result.Verdict == tla.Holds {
		if answer.Unneeded, err = e.unneeded(); err != nil {
			return answer, err
		}
	}
	answer.Ranges = nameEach(e.ranges)
	answer.Implied, err = e.implied()
	return answer, err
}

// needs gives nil for an obligation that it cannot account for.
func (e *explainer) needs(o tla.Obligation) ([]string, error) {
	all := slices.Concat(e.ranges, e.others)
	action := slices.IndexFunc(e.Actions, func(a model.Formula) bool { return a.Name == o.Action })
	at := slices.IndexFunc(all, func(c *support.Conjunct) bool { return c.Name == o.Conjunct })
	switch {
	case action < 0 && o.Action == "Init":
		return []string{}, nil
	case action < 0 || at < 0:
		return nil, nil
	}
	// A conjunct is best supported by itself.
	goal, optional := all[at], e.others
	if at >= len(e.ranges) {
		optional = append([]*support.Conjunct{goal}, except(e.others, goal)...)
	}
	core, ok, err := e.Core(e.Ctx, e.Preserves(action, goal, e.ranges...), e.ranges, optional)
	if !ok {
		return nil, err
	}
	for _, c := range except(core, goal) {
		e.needed[c] = true
	}
	return nameEach(slices.Concat(e.ranges, core)), nil
}

// unneeded leaves out, beside what a core has, what keeps an action or a conjunct defined.
func (e *explainer) unneeded() ([]string, error) {
	for action := range e.Actions {
		if err := e.keep(e.Defined(action), e.others); err != nil {
			return nil, err
		}
	}
	for _, c := range e.others {
		if err := e.keep(e.Never(c.Undefined), except(e.others, c)); err != nil {
			return nil, err
		}
	}
	return nameEach(slices.DeleteFunc(slices.Clone(e.others), func(c *support.Conjunct) bool { return e.needed[c] })), nil
}

func (e *explainer) keep(claim *support.Claim, optional []*support.Conjunct) error {
	core, ok, err := e.Core(e.Ctx, claim, e.ranges, optional)
	if !ok {
		core = optional
	}
	for _, c := range core {
		e.needed[c] = true
	}
	return err
}

func (e *explainer) implied() ([]string, error) {
	var implied []*support.Conjunct
	rest := e.others
	for _, c := range slices.Backward(e.others) {
		x, err := e.Refute(e.Ctx, e.Never(c.Holds.Not()), slices.Concat(e.ranges, except(rest, c)))
		if err != nil {
			return nil, err
		}
		if x == nil {
			implied, rest = slices.Insert(implied, 0, c), except(rest, c)
		}
	}
	return nameEach(implied), nil
}
