package invariants

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

const (
	mostRounds = 8 // of a search and a proof
	mostOpen   = 2 // proofs that end with neither verdict, which take longest
)

// ProveOptions say what Prove shows.
type ProveOptions struct {
	Invariants []string // TLA+ expressions, conjoined; default: the configuration's. They need not be inductive.
	Goal       string   // if set, a further state predicate to be shown
	Property   string   // if set, a formula Init /\ [][Next]_vars that the behaviour must refine
	Lemmas     []string // stepping stones for the proof, as for induction.Prove
	Guesses    string   // TLA+ definitions, used as the file StrengthenOptions.Candidates is
	Solver     solver.Options
	Encode     encode.Options
	// Refuted, if set, is given the model to which the Trace belongs. Its sizes may differ from
	// those of the model that Prove was given.
	Refuted func(*tla.Model)
}

// Prove shows that an invariant holds at all sizes, though it need not be inductive. It strengthens
// the invariant at the model's sizes, gives the result to induction.Prove, and searches again
// at any size at which that fails. The verdict is Holds only for a proof at all sizes, and
// Violated only for a behaviour at the Sizes stated. The error is for a cancelled context or
// senseless options; every other fault is the Result's verdict.
func Prove(ctx context.Context, m *tla.Model, o ProveOptions) (*Strengthening, error) {
	limited, pool, err := smt.Open(ctx, o.Solver)
	if err != nil {
		return &Strengthening{Result: kernel.FromError(err)}, nil
	}
	defer pool.Close()
	core := (*model.Handle)(m).Core()
	p := &climb{ProveOptions: o, ctx: limited, model: core, at: core}
	p.Solver = nested(o.Solver)
	err = p.run()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil && limited.Err() != nil:
		p.answer.Result = kernel.FromError(context.Cause(limited))
	case diag.KindOf(err) == diag.Usage:
		return nil, err
	case err != nil:
		p.answer.Result = kernel.FromError(err)
	}
	if p.answer.Stats = p.stats; p.answer.Trace != nil && o.Refuted != nil {
		o.Refuted(public(p.traced))
	}
	return &p.answer, nil
}

// climb is the state of Prove between its rounds.
type climb struct {
	ProveOptions
	ctx       context.Context
	model, at *model.Model // as configured, and at the sizes of the next search

	earlier, banned []string // the lemmas of the last round, and those that a proof left open
	kept            []string // lemmas that a smaller size has no use for, but a larger one had
	open            int
	tried           []string // the definitions that were given to the proof

	answer Strengthening
	traced *model.Model
	stats  tla.Stats
}

func (p *climb) run() (err error) {
	defer diag.Guard(&err)
	if p.Goal != "" {
		if len(p.Invariants) == 0 {
			p.Invariants = names(p.model.Invariants)
		}
		p.Invariants = append(slices.Clip(p.Invariants), p.Goal)
	}
	for round := range mostRounds {
		s, err := p.strengthen()
		if err != nil {
			return err
		}
		if s.answer.Verdict != tla.Holds {
			return p.fail(s, round)
		}
		if done, err := p.lift(s); done || err != nil {
			return err
		}
	}
	p.giveUp()
	return nil
}

func (p *climb) count(r *tla.Result) {
	p.stats.Total, p.stats.Encode, p.stats.Solve = p.stats.Total+r.Stats.Total, p.stats.Encode+r.Stats.Encode, p.stats.Solve+r.Stats.Solve
	p.stats.Replay, p.stats.Queries, p.stats.Gates = p.stats.Replay+r.Stats.Replay, p.stats.Queries+r.Stats.Queries, max(p.stats.Gates, r.Stats.Gates)
}

func (p *climb) strengthen() (*strengthener, error) {
	s := &strengthener{
		options: StrengthenOptions{Invariants: p.Invariants, Solver: p.Solver, Encode: p.Encode},
		model:   p.at, property: p.Property, oneSize: true, earlier: p.earlier, banned: p.banned,
	}
	var err error
	if s.candidates, err = candidatesOf(p.at, p.Guesses); err == nil {
		if err = s.strengthen(p.ctx); err == nil {
			p.count(s.answer.Result)
		}
	}
	return s, err
}

// lift takes an invariant that is inductive at one size towards all, and reports whether that is the end.
func (p *climb) lift(s *strengthener) (done bool, err error) {
	s.allowed, s.Ctx = p.ctx, p.ctx
	s.keep(p.kept)
	if p.earlier = s.formulas(); p.open == 0 {
		p.answer = s.answer
	}
	// A check at larger sizes fails much sooner than a proof does.
	larger := s.larger()
	if larger != nil {
		if r, err := s.confirmBriefly(&s.answer, larger); err == nil && r.Trace != nil {
			p.at, err = p.at.Reload(model.Variant{Consts: s.culprits(larger)})
			return false, err
		}
	}
	if slices.Contains(p.tried, s.answer.Definitions) {
		p.giveUp()
		return true, nil
	}
	p.tried, p.answer = append(p.tried, s.answer.Definitions), s.answer
	if p.answer.Result, err = p.prove(s.answer.Definitions, []string{s.answer.Name}); err != nil {
		return false, err
	}
	switch r := p.answer.Result; {
	case r.Verdict == tla.Holds:
		p.accept(s, r)
		return true, nil
	case r.Trace != nil:
		p.kept = p.earlier
		p.at, err = p.model.Reload(model.Variant{Consts: p.resized()})
		return false, err
	case r.Verdict != tla.Unknown:
		return true, nil
	}
	// Other lemmas may say the same in a way that the proof can follow.
	if p.open++; p.open == mostOpen {
		return true, nil
	}
	if !p.ban() {
		return true, p.withPredicates(s)
	}
	p.at, err = p.at.Reload(model.Variant{Consts: larger})
	return false, err
}

func (p *climb) accept(s *strengthener, r *tla.Result) {
	r.Message = fmt.Sprintf("%s holds for all sizes: with %s, %s", s.name, diag.Count(len(s.answer.Lemmas), "lemma"), strings.TrimSuffix(r.Message, ", for all sizes"))
	p.answer = s.answer
	p.answer.Result = r
}

// withPredicates tries the proof again with those of the module's own predicates that stay inductive. The
// invariant does not need them, but a solver may. Nobody asked about them, so only a success counts.
func (p *climb) withPredicates(s *strengthener) error {
	ctx, stop := work.Within(p.ctx, largerCheck)
	defer stop()
	s.allowed = ctx
	for _, name := range predicates(s.model) {
		if ctx.Err() == nil && !strings.Contains(name, "!") && !slices.Contains(s.invariant, name) {
			s.keep([]string{name})
		}
	}
	if s.answer.Definitions == p.answer.Definitions {
		return nil
	}
	r, err := p.prove(s.answer.Definitions, []string{s.answer.Name})
	if err == nil && r.Verdict == tla.Holds {
		p.accept(s, r)
	}
	return err
}

func (p *climb) prove(definitions string, invariants []string) (*tla.Result, error) {
	m, err := p.model.Reload(model.Variant{DefsText: definitions})
	if err != nil {
		return nil, err
	}
	r, err := induction.Prove(p.ctx, public(m), induction.ProveOptions{
		Invariants: invariants, Property: p.Property, Lemmas: p.Lemmas, Solver: p.Solver, Encode: p.Encode,
		Refuted: func(at *tla.Model) { m = (*model.Handle)(at).Core() },
	})
	if p.traced = m; err == nil {
		p.count(r)
	}
	return r, err
}

// resized gives the settings in which the model of the last counterexample differs from the configured one.
func (p *climb) resized() (consts []string) {
	for _, size := range p.traced.Sizes {
		if d := p.traced.Lookup(size.Name); d != nil && !slices.Contains(p.model.Sizes, size) && len(d.Params) == 0 {
			if v, err := eval.New(p.ctx, p.traced).Value(&ir.Expr{Op: ir.Call, Pos: d.Pos, Def: d}, nil, nil); err == nil {
				consts = append(consts, size.Name+" = "+v.String())
			}
		}
	}
	return consts
}

// ban keeps from later searches the lemmas that the proof left open, and reports whether there were any.
func (p *climb) ban() bool {
	before := len(p.banned)
	for _, l := range p.answer.Lemmas {
		if slices.ContainsFunc(p.answer.Obligations, func(o tla.Obligation) bool { return o.Conjunct == l.Name && o.Verdict != tla.Holds }) {
			p.banned = append(p.banned, l.Formula)
		}
	}
	p.kept = nil
	return len(p.banned) > before
}

// fail ends with a search that has given no inductive invariant.
func (p *climb) fail(s *strengthener, round int) error {
	r := s.answer.Result
	if r.Trace != nil && r.Trace.Reachable {
		p.answer, p.traced = s.answer, s.candidates.model
		return nil
	}
	if p.open > 0 && p.answer.Verdict == tla.Unknown {
		return nil // what the proof left open says more
	}
	p.answer = s.answer
	if round == 0 && r.Trace == nil {
		// There may be no finite sizes to search at, and no need to.
		switch plain, err := p.prove("", p.Invariants); {
		case err != nil:
			return err
		case plain.Verdict == tla.Holds:
			p.answer = Strengthening{Result: plain}
			return nil
		}
	}
	if p.traced = s.candidates.model; round > 0 {
		r.Notes = append(r.Notes, "An inductive invariant was found at other sizes, but it fails at these.")
		r.Verdict = tla.Unknown
	}
	return nil
}

// giveUp ends with lemmas that are inductive at some sizes, and no more.
func (p *climb) giveUp() {
	if p.answer.Verdict == tla.Unknown {
		return
	}
	p.answer.Result = &tla.Result{Verdict: tla.Unknown, Solver: p.answer.Solver, Message: fmt.Sprintf(
		"each inductive invariant that was found fails at another size, the last at %s", proof.DescribeSizes(sizesOf(p.at)))}
}

func sizesOf(m *model.Model) (sizes []tla.Setting) {
	for _, s := range m.Sizes {
		sizes = append(sizes, tla.Setting(s))
	}
	return sizes
}

func (s *strengthener) formulas() (all []string) {
	for _, l := range s.answer.Lemmas {
		all = append(all, l.Formula)
	}
	return all
}

// keep adds lemmas to the answer, if it stays inductive with them.
func (s *strengthener) keep(lemmas []string) {
	all := s.formulas()
	for _, l := range lemmas {
		if !slices.Contains(all, l) {
			all = append(all, l)
		}
	}
	if len(all) == len(s.answer.Lemmas) {
		return
	}
	more := s.write(all)
	if r, err := s.confirmBriefly(&more, nil); err == nil && r.Verdict == tla.Holds {
		more.Result = s.answer.Result
		s.answer = more
	}
}
