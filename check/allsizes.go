package check

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/engine/guess"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/tla"
)

// generaliser takes the safety claims, which hold at the model's sizes, to all sizes.
type generaliser struct {
	*question
	*Result
	rows         []Claim // of the portfolio's claims, by Index
	small        *tla.Model
	proved, open []string
	why          string // the first is open
}

// generalise proves the invariants together, and then each safety property with their help.
func (q *question) generalise(ctx context.Context, r *Result) error {
	claims := portfolio.Claims(q.model)
	g := &generaliser{question: q, Result: r, rows: r.Claims[len(r.Claims)-len(claims):], small: portfolio.Public(q.model)}
	if !q.model.IgnoreAssumptions { // at a smaller size, one that is to be ignored may be true, and would be used
		g.small = portfolio.Public(guess.Smallest(ctx, q.model))
	}
	var together, properties []*portfolio.Claim
	var here, texts []string
	for _, c := range claims {
		g.rows[c.Index].Evidence += ", at this size"
		switch {
		case c.Kind == portfolio.Invariant:
			together, texts = append(together, c), append(texts, c.Name)
		case c.Kind == portfolio.Property && !c.Live:
			properties = append(properties, c)
		case c.Kind != portfolio.Defined:
			here = append(here, subject(c))
		}
	}
	if len(q.Invariants) > 0 {
		texts = q.Invariants // a name may be cut short
	}
	if together != nil {
		if err := g.prove(ctx, together, invariants.ProveOptions{Invariants: texts}); err != nil || r.Trace != nil {
			return err
		}
	}
	if g.proved == nil {
		texts = []string{"TRUE"}
	}
	for _, c := range properties {
		property := c.Name
		if len(q.Properties) > 0 {
			property = q.Properties[c.Index-len(together)]
		}
		if err := g.prove(ctx, []*portfolio.Claim{c}, invariants.ProveOptions{Invariants: texts, Property: property}); err != nil || r.Trace != nil {
			return err
		}
	}
	switch {
	case g.open != nil:
		r.Verdict, r.Message = tla.Unknown, fmt.Sprintf("%s at this size, but no proof was found for all: %s", list(g.open, "holds", "hold"), g.why)
	case g.proved == nil:
		r.Verdict, r.Message = tla.Unknown, r.Message+" at this size, but there is no invariant or safety property to prove for all"
	case here != nil:
		r.Message = list(g.proved, "holds", "hold") + " at all sizes, and " + list(here, "holds", "hold") + " at this size"
	default:
		r.Message, r.Sizes, r.Bounds = list(g.proved, "holds", "hold")+" at all sizes", nil, nil
	}
	return nil
}

func (g *generaliser) prove(ctx context.Context, claims []*portfolio.Claim, o invariants.ProveOptions) error {
	var refuted *tla.Model
	o.Solver, o.Encode, o.Guesses, o.Refuted = g.Options.Solver, g.Encode, g.Definitions, func(m *tla.Model) { refuted = m }
	o.Solver.Timeout = 0
	s, err := g.attempt(ctx, claims, o)
	if ctx.Err() != nil {
		s = &invariants.Strengthening{Result: kernel.FromError(context.Cause(ctx))}
	} else if err != nil {
		return err
	}
	if s.Verdict == tla.Violated && s.Trace != nil && s.Trace.Reachable {
		g.refute(claims, s.Result, refuted)
		return nil
	}
	for _, c := range claims {
		row := &g.rows[c.Index]
		if s.Verdict == tla.Holds {
			g.proved, row.Engine, row.Evidence = append(g.proved, c.Name), "proof", "an inductive invariant, at all sizes"
		} else {
			g.open, g.why, row.Verdict = append(g.open, c.Name), cmp.Or(g.why, s.Message), tla.Unknown
		}
	}
	if s.Verdict == tla.Holds {
		// That is true of the proof alone: deadlock has a row of its own.
		s.Notes = slices.DeleteFunc(s.Notes, func(note string) bool { return note == kernel.DeadlockUnchecked })
		g.Result.Solver, g.Given, g.Notes = s.Solver, kernel.Union(g.Given, s.Given...), kernel.Union(g.Notes, s.Notes...)
		if s.Definitions != "" {
			g.Definitions, g.Invariant = s.Definitions, s.Name
		}
	}
	return nil
}

// attempt tries a proof, unless that would be of something other than what was checked.
func (g *generaliser) attempt(ctx context.Context, claims []*portfolio.Claim, o invariants.ProveOptions) (*invariants.Strengthening, error) {
	if err := g.readAlike(claims, o.Property); err != nil {
		return &invariants.Strengthening{Result: kernel.FromError(err)}, nil
	}
	return invariants.Prove(ctx, g.small, o)
}

// readAlike gives an error unless the behaviour and the claims say the same without the configuration.
func (g *generaliser) readAlike(claims []*portfolio.Claim, property string) error {
	open, err := proof.Unsized(g.model)
	if err != nil {
		return err
	}
	read := append(kernel.Exprs(g.model.Assumptions), g.model.Written())
	for _, c := range claims {
		read = append(read, c.Expr)
	}
	if _, changed := proof.Overrides(open, model.Conjoin(read)); changed != nil {
		return diag.Errorf(diag.Unsupported, diag.Pos{},
			"the configuration replaces %s, and a proof would read the module's own; make that a constant, or use prove", strings.Join(changed, " and "))
	}
	if property == "" {
		return nil
	}
	f, err := open.Parse("--property", property)
	if err != nil {
		return err
	}
	if rest := model.Decompose(f.Expr).Rest; len(rest) > 0 {
		return diag.Errorf(diag.Unsupported, rest[0].Pos, "only the configured constants make %s a safety property", rest[0].Pos.Brief())
	}
	return nil
}

// refute makes a violation at other sizes the verdict.
func (g *generaliser) refute(claims []*portfolio.Claim, r *tla.Result, at *tla.Model) {
	broken := claims[max(0, slices.IndexFunc(claims, func(c *portfolio.Claim) bool {
		return slices.ContainsFunc(c.Goals, func(goal kernel.Goal) bool { return goal.Name == r.Trace.Conjunct })
	}))]
	row := &g.rows[broken.Index]
	row.Verdict, row.Engine, row.Trace = tla.Violated, "proof", r.Trace
	row.Evidence = "a trace of " + kernel.Steps(len(r.Trace.States)-1) + ", at the sizes stated"
	g.Notes = append(g.Notes, "Every claim holds as it is configured, and the rows that say \"at this size\" are about that.")
	g.Verdict, g.Message, g.Sizes, g.Bounds, g.Trace, g.Obligations = r.Verdict, r.Message, r.Sizes, r.Bounds, r.Trace, r.Failures()
	if g.Refuted != nil && at != nil {
		g.Refuted(at)
	}
}
