package invariants

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/engine/support"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/tla"
)

// wideExplainer explains with two one-sided checks, where a collection is too wide to be listed. That a
// conjunct is needed is shown by a counterexample with a few slots, and that some are enough by a general proof.
type wideExplainer struct {
	*kernel.Check
	texts  []string
	narrow map[int]*explainer // by the number of slots
	ranges []model.Formula
	others []model.Formula
	proved map[string]bool // by the names in a sequent
}

// explainSlots are tried in turn, until a proof confirms what they suggest.
var explainSlots = []int{3, 6, 10}

func explainWide(c *kernel.Check, texts []string) (answer Explanation, err error) {
	if c.Result.Trace != nil && c.Result.Trace.Reachable {
		return answer, nil
	}
	w := &wideExplainer{Check: c, texts: texts, narrow: map[int]*explainer{}, proved: map[string]bool{}}
	first, err := w.with(explainSlots[0])
	if err != nil {
		return answer, err
	}
	w.ranges, w.others = formulasOf(first.ranges), formulasOf(first.others)
	if answer.Ranges = names(w.ranges); answer.Ranges == nil {
		answer.Ranges = []string{}
	}
	all, doubtful := slices.Concat(w.ranges, w.others), 0
	for i, goal := range all {
		w.Progress("cores", i, len(all))
		n, err := w.support(goal)
		if doubtful += n; err != nil {
			return answer, err
		}
	}
	if w.Note("What is needed was found with a few elements in each large collection, and proved enough for any number."); doubtful > 0 {
		w.Warn("For %s, no fewer conjuncts were proved enough, so all are listed.", diag.Count(doubtful, "obligation"))
	}
	if c.Result.Verdict == tla.Holds {
		if answer.Unneeded, err = w.unneeded(first); err != nil {
			return answer, err
		}
	}
	answer.Implied, err = w.implied(first)
	return answer, err
}

func (w *wideExplainer) with(slots int) (e *explainer, err error) {
	if w.narrow[slots] == nil {
		w.narrow[slots], err = newExplainer(support.WithSlots(w.Check, slots), w.texts)
	}
	return w.narrow[slots], err
}

func formulasOf(conjuncts []*support.Conjunct) (all []model.Formula) {
	for _, c := range conjuncts {
		all = append(all, c.Formula)
	}
	return all
}

// named gives the other conjuncts that are, or are not, among the names.
func (w *wideExplainer) named(among bool, names ...string) []model.Formula {
	return slices.DeleteFunc(slices.Clone(w.others), func(f model.Formula) bool { return slices.Contains(names, f.Name) != among })
}

// follows adds the ranges to what is given.
func (w *wideExplainer) follows(s proof.Sequent) (proved bool, err error) {
	key := strings.Join([]string{kernel.Names(s.Given), kernel.Names(s.Actions), kernel.Names(s.Preserved), kernel.Names(s.Implied)}, "\n")
	if proved, tried := w.proved[key]; tried {
		return proved, nil
	}
	s.Given = slices.Concat(w.ranges, s.Given)
	w.proved[key], err = proof.Follows(w.Ctx, w.Check, s)
	return w.proved[key], err
}

// support fills in the Needs of a conjunct's obligations. It counts those that had to be given all conjuncts.
func (w *wideExplainer) support(goal model.Formula) (doubtful int, err error) {
	var open []*tla.Obligation
	for i, o := range w.Result.Obligations {
		if o.Conjunct == goal.Name && o.Verdict == tla.Holds {
			if w.Result.Obligations[i].Needs = []string{}; w.action(o.Action) >= 0 {
				open = append(open, &w.Result.Obligations[i])
			}
		}
	}
	for _, slots := range explainSlots {
		if len(open) == 0 {
			break
		}
		if err := w.suggest(slots, goal, open); err != nil {
			return 0, err
		}
		if open, err = w.unconfirmed(goal, open); err != nil {
			return 0, err
		}
	}
	for _, o := range open {
		o.Needs = names(slices.Concat(w.ranges, w.others))
	}
	return len(open), nil
}

func (w *wideExplainer) action(name string) int {
	return slices.IndexFunc(model.Actions(w.Model.Next), func(a model.Formula) bool { return a.Name == name })
}

// suggest sets Needs to what so many slots show. The proof takes the conjunct itself for granted, and
// shows the action to be defined too, so both are counted in.
func (w *wideExplainer) suggest(slots int, goal model.Formula, open []*tla.Obligation) error {
	e, err := w.with(slots)
	if err != nil {
		return err
	}
	all := slices.Concat(e.ranges, e.others)
	own := all[slices.IndexFunc(all, func(c *support.Conjunct) bool { return c.Name == goal.Name })]
	for _, o := range open {
		action, needs := w.action(o.Action), append(except(e.ranges, own), own)
		for _, claim := range []*support.Claim{e.Preserves(action, own, needs...), e.Defined(action)} {
			optional := slices.DeleteFunc(slices.Clone(e.others), func(c *support.Conjunct) bool { return slices.Contains(needs, c) })
			core, _, err := e.Core(w.Ctx, claim, needs, optional)
			if needs = append(needs, core...); err != nil {
				return err
			}
		}
		o.Needs = nameEach(needs)
	}
	return nil
}

// unconfirmed gives the obligations whose Needs were not proved enough. Those with the same go together.
func (w *wideExplainer) unconfirmed(goal model.Formula, open []*tla.Obligation) (left []*tla.Obligation, err error) {
	for len(open) > 0 {
		needs := open[0].Needs
		alike := func(o *tla.Obligation) bool { return slices.Equal(o.Needs, needs) }
		group := slices.DeleteFunc(slices.Clone(open), func(o *tla.Obligation) bool { return !alike(o) })
		open = slices.DeleteFunc(open, alike)
		if proved, err := w.enough(goal, group...); proved || err != nil {
			if err != nil {
				return nil, err
			}
			continue
		}
		for _, o := range group {
			if proved, err := w.enough(goal, o); err != nil {
				return nil, err
			} else if !proved {
				left = append(left, o)
			}
		}
	}
	return left, nil
}

func (w *wideExplainer) enough(goal model.Formula, group ...*tla.Obligation) (bool, error) {
	s := proof.Sequent{Given: w.named(true, group[0].Needs...), Preserved: []model.Formula{goal}}
	s.Given = slices.DeleteFunc(s.Given, func(f model.Formula) bool { return f.Name == goal.Name })
	for _, o := range group {
		s.Actions = append(s.Actions, model.Actions(w.Model.Next)[w.action(o.Action)])
	}
	return w.follows(s)
}

// unneeded lists none unless every conjunct is proved to be defined without them.
func (w *wideExplainer) unneeded(e *explainer) ([]string, error) {
	for _, o := range w.Result.Obligations {
		for _, c := range e.others {
			e.needed[c] = e.needed[c] || c.Name != o.Conjunct && slices.Contains(o.Needs, c.Name)
		}
	}
	unneeded, err := e.unneeded()
	if err != nil || len(unneeded) == 0 {
		return unneeded, err
	}
	for _, f := range w.others {
		either := ir.New(ir.Or, f.Expr.Pos, f.Expr, ir.New(ir.Not, f.Expr.Pos, f.Expr))
		s := proof.Sequent{Given: w.named(false, append(unneeded, f.Name)...), Implied: []model.Formula{{Name: "defined " + f.Name, Expr: either}}}
		if proved, err := w.follows(s); !proved {
			return []string{}, err
		}
	}
	return unneeded, nil
}

func (w *wideExplainer) implied(e *explainer) ([]string, error) {
	suggested, err := e.implied()
	implied := []string{}
	for _, f := range w.named(true, suggested...) {
		proved, err := w.follows(proof.Sequent{Given: w.named(false, suggested...), Implied: []model.Formula{f}})
		if err != nil {
			return nil, err
		} else if proved {
			implied = append(implied, f.Name)
		}
	}
	return implied, err
}
