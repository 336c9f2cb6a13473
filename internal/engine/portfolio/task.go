package portfolio

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// Engine is one way to decide claims.
type Engine struct {
	Name string
	// Run hands what it finds to the task, and returns when it has no more to offer or ctx ends.
	// Its error says why claims stay open. It is suspended inside work.Spend when it is not its turn.
	Run func(ctx context.Context, t *Task) error

	Share int           // of the processors, in proportion to the others'
	Delay time.Duration // the processor time that the others get first, for each of their shares
	// OnlyRefutes is set if it can never show that a claim holds, and so may have no end.
	OnlyRefutes bool
	Wide        bool // it can use any number of processors, and keeps to Task.Cores by itself
}

// Task is all that an engine sees of the check. Its methods are safe for concurrent use.
type Task struct {
	Model  *model.Model
	Solver solver.Options
	Encode encode.Options

	race     *race
	lane     *lane
	supposed []model.Formula
}

// Witness is a behaviour on which a claim is false or undefined.
type Witness struct {
	Claim *Claim
	// States start in an initial state. For Defined they end with the state from which Next is
	// undefined, and there are none if Init is.
	States []value.State
	Lasso  bool // the last state equals States[Loop]
	Loop   int
	// Atom, if set, is a part of the claim or of the fairness that is undefined at the end.
	Atom     *ir.Expr
	Shortest bool
	Given    []string // what its shortness relies on
}

// Proof is an inductive invariant: the conjunction of the Lemmas, the Claims' goals about every
// state, and what is Known. It must keep each step defined, and so proves Defined too.
type Proof struct {
	Claims []*Claim // none is Live
	// Lemmas are state predicates. A Name is TLA+ in the model's scope, and is parsed if Expr is nil.
	Lemmas []model.Formula
	// Constrained is set if only the steps from states within the state constraints preserve it.
	Constrained bool
}

// Claims gives all the claims, by Index.
func (t *Task) Claims() []*Claim { return t.race.claims }

// Open gives the claims that are still to be decided, or to be given a shortest trace.
func (t *Task) Open() []*Claim {
	t.race.mu.Lock()
	defer t.race.mu.Unlock()
	var open []*Claim
	for _, o := range t.race.outcomes {
		if o.open() {
			open = append(open, o.Claim)
		}
	}
	return open
}

// Provable gives the open claims that an invariant could prove.
func (t *Task) Provable() []*Claim {
	t.race.mu.Lock()
	defer t.race.mu.Unlock()
	var open []*Claim
	for _, o := range t.race.outcomes {
		if o.Verdict == tla.Unknown && !o.Live {
			open = append(open, o.Claim)
		}
	}
	return open
}

// Refute has the evaluator confirm a witness, and settles its claim. An error says that it did not.
func (t *Task) Refute(ctx context.Context, w Witness) error {
	found, err := confirm(ctx, t.Model, t.race.claims, w)
	for _, o := range found {
		t.settle(o)
	}
	return err
}

// Prove checks a proof by a fresh induction, and settles its claims. It reports whether it passed.
func (t *Task) Prove(ctx context.Context, p Proof) (bool, error) {
	known := t.known()
	p.Lemmas, p.Constrained = slices.Concat(known.Lemmas, p.Lemmas), p.Constrained || known.Constrained
	t.lane.confirming.Store(true)
	defer t.lane.confirming.Store(false)
	lemmas, err := t.race.certify(ctx, t, p)
	if lemmas == nil {
		return false, err
	}
	p.Lemmas = lemmas
	t.race.record(t.lane.Name, p)
	return true, nil
}

func (t *Task) known() Proof {
	t.race.mu.Lock()
	defer t.race.mu.Unlock()
	known := t.race.proof
	known.Lemmas = slices.Concat(known.Lemmas, t.supposed)
	return known
}

// Known gives predicates that have been proved of every reachable state, and any that are supposed.
func (t *Task) Known() []model.Formula { return t.known().Lemmas }

// Supposing gives the task with guesses among what is Known. Like the rest, they are certified with each proof.
func (t *Task) Supposing(guesses []model.Formula) *Task {
	supposing := *t
	supposing.supposed = guesses
	return &supposing
}

// Exhausted settles a claim that was seen to hold of all behaviours, of which there is no certificate.
func (t *Task) Exhausted(c *Claim, states int64, given []string) {
	o := Outcome{Claim: c, Verdict: tla.Holds, States: states, Given: given}
	if states == 0 {
		o.Verdict = tla.Vacuous
	}
	t.settle(o)
}

// Decline says why the engine leaves one claim open.
func (t *Task) Decline(c *Claim, why error) {
	t.race.update(c, func(o *Outcome) { o.Causes = append(o.Causes, Cause{t.lane.Name, diag.OverflowAsLimit(why)}) })
}

// Clear says that none of the claims has a witness of at most so many steps, lassos aside.
func (t *Task) Clear(steps int, claims ...*Claim) { t.ClearGiven(nil, steps, claims...) }

// ClearGiven is Clear for a search that takes a VIEW or SYMMETRY on trust.
func (t *Task) ClearGiven(given []string, steps int, claims ...*Claim) {
	for _, c := range claims {
		t.race.update(c, func(o *Outcome) { o.clear(steps, given) })
	}
}

// Status says what the engine has reached, in two or three words.
func (t *Task) Status(format string, args ...any) {
	status := fmt.Sprintf(format, args...)
	t.lane.status.Store(&status)
}

// Cores is how many processors the engine may use at this moment.
func (t *Task) Cores() int { return int(t.lane.granted.Load()) }

// Offer makes reachable states available to the other engines.
func (t *Task) Offer(sample func(n int) []value.State) { t.race.sample.Store(&sample) }

// Sample gives up to n reachable states, and none if no engine has offered any.
func (t *Task) Sample(n int) []value.State {
	if sample := t.race.sample.Load(); sample != nil {
		return (*sample)(n)
	}
	return nil
}

// Check calls body with an encoder and solvers for m, which is the Model or a variant of it.
// A fault comes back as an error, and a false assumption or an empty Init as ErrVacuous; but see ErrUnfitSize.
func (t *Task) Check(ctx context.Context, m *model.Model, body func(*kernel.Check) error) (err error) {
	r, runErr := kernel.Run(ctx, Public(m), t.Solver, t.Encode, func(c *kernel.Check) error {
		defer t.race.account(c)
		if err = guarded(func() error { return body(c) }); c.Result.Verdict == "" {
			c.Conclude(tla.Unknown, "the verdict is the portfolio's")
		}
		return err
	})
	if runErr != nil {
		return runErr
	}
	switch empty := err == nil && (r.Verdict == tla.Vacuous || r.Verdict == tla.Assumption); {
	case m != t.Model && (empty || r.Verdict == tla.Undefined):
		return ErrUnfitSize
	case empty:
		return ErrVacuous
	case err == nil && r.Verdict != tla.Unknown:
		return Fault(r)
	}
	return err
}

// Public gives m as the checkers take it.
func Public(m *model.Model) *tla.Model { return (*tla.Model)(model.Wrap(m)) }

func (t *Task) settle(o Outcome) {
	o.Engine = t.lane.Name
	t.race.update(o.Claim, func(old *Outcome) { t.race.merge(old, o) })
}
