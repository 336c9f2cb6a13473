package invariants

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/engine/infer"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/tla"
)

// The most work that a check, and a search, at larger sizes may take: the user has an answer waiting.
// A time limit that the user has set takes the place of the second.
const (
	largerCheck  = 30 * time.Second
	largerSearch = 2 * time.Minute
)

// generalise checks the answer at larger sizes, since a lemma can be true of small ones alone. If
// it fails there, the search is repeated there. The verdict is about the user's sizes either way.
func (s *strengthener) generalise() {
	consts := s.larger()
	if consts == nil || s.allowed.Err() != nil {
		s.Note("It was not checked at larger sizes.")
		return
	}
	sizes := strings.Join(consts, ", ")
	r, err := s.confirmBriefly(&s.answer, consts)
	if err == nil && r.Trace != nil && !r.Trace.Reachable && s.searchAt(consts) {
		r.Verdict = tla.Holds
	}
	switch {
	case err == nil && r.Verdict == tla.Holds:
		s.Note("It is inductive at larger sizes too: %s.", sizes)
	case err == nil && r.Trace != nil:
		s.Warn("It is not inductive at larger sizes: %s.", sizes)
	default:
		s.Note("A check at larger sizes (%s) came to no verdict.", sizes)
	}
}

func (s *strengthener) confirmBriefly(a *Strengthening, consts []string) (*tla.Result, error) {
	ctx, stop := work.Within(s.allowed, largerCheck)
	defer stop()
	return s.confirm(ctx, a, consts)
}

// culprits gives as few of the settings as break the answer. A search is quicker with those
// alone, and its lemmas are likelier to do at the user's sizes too.
func (s *strengthener) culprits(consts []string) []string {
	// Settings that depend on each other, as a set and a threshold do, cannot be left out one at a time.
	for i := 0; i < len(consts) && len(consts) > 2; i++ {
		if r, err := s.confirmBriefly(&s.answer, consts[i:i+1]); err == nil && r.Trace != nil {
			return consts[i : i+1]
		}
	}
	for i := len(consts) - 1; i >= 0 && len(consts) > 1; i-- {
		rest := slices.Concat(consts[:i], consts[i+1:])
		if r, err := s.confirmBriefly(&s.answer, rest); err == nil && r.Trace != nil {
			consts = rest
		}
	}
	return consts
}

// searchAt replaces the answer with one that is confirmed both at the user's sizes and at others.
func (s *strengthener) searchAt(consts []string) bool {
	m, err := s.Model.Reload(model.Variant{Consts: s.culprits(consts)})
	if err != nil {
		return false
	}
	ctx, stop := work.Within(s.allowed, cmp.Or(s.options.Solver.Timeout, largerSearch))
	defer stop()
	var answer Strengthening
	s.asItIs = false
	_, err = kernel.Run(ctx, public(m), nested(s.options.Solver), s.Encode, func(c *kernel.Check) error {
		c.Conclude(tla.Unknown, "the outcome is yet to be confirmed")
		_, _, err := s.search(c.Ctx, c, nil, func(o infer.Outcome) (*tla.Result, error) {
			if o.Inductive {
				answer = s.write(texts(o.Lemmas))
			}
			return c.Result, nil
		})
		return err
	})
	if err != nil || answer.Name == "" {
		return false
	}
	var r *tla.Result
	for _, sizes := range [][]string{consts, nil} {
		if r, err = s.confirmBriefly(&answer, sizes); err != nil || r.Verdict != tla.Holds {
			return false
		}
	}
	s.answer, s.Result.Obligations, s.Result.Warnings = answer, r.Obligations, r.Warnings
	return true
}

// larger gives settings that make each size greater by one, as far as the assumptions allow.
func (s *strengthener) larger() (consts []string) {
	var left []string
	for _, d := range s.model.Constants {
		left = append(left, d.Name)
	}
	for _, size := range s.model.Sizes {
		if !slices.Contains(left, size.Name) {
			left = append(left, size.Name)
		}
	}
	// One size may have to wait for another, as a set does for a threshold of its members.
	m := s.model
	for range 2 {
		left = slices.DeleteFunc(left, func(name string) bool {
			setting := name + " = " + s.grow(m, name)
			if strings.HasSuffix(setting, " = ") {
				return true
			}
			next, err := m.Reload(model.Variant{Consts: []string{setting}})
			if err != nil || !s.meetsAssumptions(next) {
				return false
			}
			m, consts = next, append(consts, setting)
			return true
		})
	}
	return consts
}

func (s *strengthener) meetsAssumptions(m *model.Model) bool {
	ev := eval.New(s.Ctx, m)
	broken, unknown := proof.Axioms(s.Ctx, m)
	return broken == nil && unknown == nil && !slices.ContainsFunc(m.Assumptions, func(a model.Formula) bool {
		holds, err := ev.Holds(a.Expr, nil, nil)
		return err != nil || !holds
	})
}

// grow gives TLA+ for the next value of a constant that the configuration sets to a positive number,
// a range or a set of names. It gives "" for any other, and for one that follows from other constants.
func (s *strengthener) grow(m *model.Model, name string) string {
	d := m.Lookup(name)
	if d == nil || d.Body == nil || len(d.Params) > 0 || ir.LevelOf(d.Body) != ir.ConstantLevel {
		return ""
	}
	derived := false
	ir.Walk(d.Body, func(e *ir.Expr) { derived = derived || e.Def != nil && e.Def.Constant })
	x, err := eval.New(s.Ctx, m).Value(d.Body, nil, nil)
	switch {
	case err != nil || derived:
		return ""
	case x.Kind() == value.Int && x.Int() > 0:
		return fmt.Sprint(x.Int() + 1)
	case x.Kind() != value.Set || x.Len() == 0:
		return ""
	}
	first, last := x.Keys()[0], x.Keys()[x.Len()-1]
	stem := strings.TrimRight(last.Text(), "0123456789")
	var further *value.Value
	switch {
	case first.Kind() != last.Kind():
		return ""
	case last.Kind() == value.Int:
		further = value.NewInt(last.Int() + 1)
	case last.Kind() == value.Model:
		further = value.NewModel(fmt.Sprint(stem, x.Len()+1))
	case last.Kind() == value.String && stem != last.Text():
		further = value.NewString(fmt.Sprint(stem, x.Len()+1))
	default:
		return ""
	}
	return value.NewSet(append(slices.Clone(x.Keys()), further)...).String()
}
