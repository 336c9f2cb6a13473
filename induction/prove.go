package induction

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// ProveOptions say what Prove shows.
type ProveOptions struct {
	Invariants []string // TLA+ expressions, conjoined; default: the configuration's
	Goal       string   // if set, a state predicate that the invariant must imply
	Property   string   // if set, a formula Init /\ [][Next]_vars that the behaviour must refine
	// Lemmas are stepping stones: formulas about the constants, each state of the invariant or each step
	// from one. Each is proved, from those before it, and only then used.
	Lemmas []string
	Solver solver.Options
	Encode encode.Options // for the search for a counterexample
	// Refuted, if set, is given the model to which a counterexample belongs. Its sizes may
	// differ from those of the model that Prove was given.
	Refuted func(*tla.Model)
}

// Prove reports whether the invariant is inductive, implies the goal and supports the property for
// all values of the constants that the module's assumptions allow. The model's sizes and overrides
// serve only to look for a counterexample. The error is for a cancelled context; every other fault
// is the Result's verdict.
func Prove(ctx context.Context, m *tla.Model, o ProveOptions) (*tla.Result, error) {
	sized := (*model.Handle)(m).Core()
	open, err := proof.Unsized(sized)
	if err != nil {
		return kernel.FromError(err), nil
	}
	return proof.Run(ctx, open, sized, o.Solver, o.Encode, func(p *proof.Proof) error {
		s := &search{Proof: p, options: o}
		claim, err := s.read()
		if err != nil {
			return err
		}
		if len(sized.Sizes)+len(sized.Constraints)+len(sized.ActionConstraints) > 0 {
			p.Note("The configuration's sizes, overrides and constraints were ignored: constants range over all that the assumptions allow.")
		}
		switch err := p.Settle(claim, s.resume); {
		case err != nil:
			return err
		case p.Result.Verdict == tla.Unknown:
			s.noteSizes()
		case p.Result.Verdict == tla.Holds:
			configured := *open
			configured.DeadlockFree, configured.Postconditions = sized.DeadlockFree, sized.Postconditions
			configured.Properties = slices.DeleteFunc(slices.Clone(open.Properties), func(f model.Formula) bool { return f.Name == o.Property })
			p.Model = &configured
			p.WarnOfUnchecked()
			return s.challenge()
		}
		return nil
	})
}

// read parses the question and makes the problem of it. It gives what was asked, as a clause.
func (s *search) read() (claim string, err error) {
	o := s.options
	if err := s.NeedBehaviour(); err != nil {
		return "", err
	}
	if s.invariants, err = s.Invariants(o.Invariants); err != nil {
		return "", err
	}
	claim = kernel.Names(s.invariants) + " is inductive"
	if o.Goal != "" {
		goals, err := s.Parse("--goal", ir.StateLevel, o.Goal)
		if err != nil {
			return "", err
		}
		s.implied = []string{o.Goal}
		s.Problem.Goals, claim = model.Conjuncts(goals...), claim+" and implies "+kernel.Names(goals)
	}
	for _, text := range o.Lemmas {
		lemma, err := s.Model.Parse("--lemma", text)
		if err == nil {
			err = s.AddLemma(lemma)
		}
		if err != nil {
			return "", err
		}
		if ir.LevelOf(lemma.Expr) < ir.ActionLevel {
			s.implied = append(s.implied, text)
		}
	}
	var properties []model.Formula
	if o.Property != "" {
		if properties, err = s.Properties(o.Property); err != nil {
			return "", err
		}
	}
	if s.typeOK, properties, err = s.Induct(s.invariants, properties); properties != nil {
		claim += ", and every step from it satisfies " + kernel.Names(properties)
	}
	return claim, err
}
