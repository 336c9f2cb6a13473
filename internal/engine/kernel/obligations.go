package kernel

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/solve/decide"
	"github.com/paxsmt/paxsmt/tla"
)

// Obligation is a claim, with the cases in which it would be false.
type Obligation struct {
	Action, Conjunct string
	// Undefined is set if the claim is that no undefined value is reached.
	Undefined bool
	Assumed   []circuit.Lit // true in every case
	Remote    []circuit.Lit // true in every case too, but less likely to matter
	Cases     []Case
	// Confirm replays the states of a case with the evaluator. For an Undefined obligation,
	// it gives the evaluator's error beside the trace.
	Confirm func([]value.State) (*tla.Trace, error)

	// Deep is set for a trace of many steps, whose last state is not worth shrinking.
	Deep bool

	goal     int                 // tells apart goals of the same name
	expected bool                // a case is likely, and no verdict rests on there being none
	model    *circuit.Assignment // of the failing query, if it is a repeatable one
	failing  []Case              // the first query that has a model
	failed   int                 // that query's number, from 1
}

// Case is one way for an obligation to fail, and the trace that would show it.
type Case struct {
	When   circuit.Lit
	States []sized.State
}

// Fails reports whether Discharge found a case.
func (o *Obligation) Fails() bool { return o.failed > 0 }

// Add adds a case, unless it is plainly impossible.
func (o *Obligation) Add(when circuit.Lit, states []sized.State) {
	if when != circuit.False && !slices.ContainsFunc(o.Cases, func(k Case) bool { return k.When == when }) {
		o.Cases = append(o.Cases, Case{when, states})
	}
}

func (o *Obligation) name() string {
	name := o.Action + " x " + o.Conjunct
	if o.Undefined {
		name += " is defined"
	}
	return name
}

func (c *Check) caseQuery(name string, o *Obligation, cases []Case) decide.Query {
	whens := make([]circuit.Lit, len(cases))
	for i, k := range cases {
		whens[i] = k.When
	}
	q := c.Query(name, c.Encoder.Any(whens...))
	if q.Premises, q.Hypotheses = o.Assumed, o.Remote; c.Encoder.Size() < tuning.SplitFrom {
		q.Premises, q.Hypotheses = slices.Concat(o.Assumed, o.Remote), nil
	}
	return q
}

// A job is one query about some of an obligation's cases.
type job struct {
	*Obligation
	number int
	cases  []Case
	query  decide.Query
}

func (c *Check) jobs(stage string, obligations []*Obligation) (jobs []job) {
	for _, o := range obligations {
		size := 1
		if c.Encoder.Size() < tuning.SplitFrom || c.Encode.NoReduce || o.Undefined {
			size = max(1, len(o.Cases))
		}
		for i, cases := range slices.Collect(slices.Chunk(o.Cases, size)) {
			q := c.caseQuery(fmt.Sprintf("%s %s %d", stage, o.name(), i+1), o, cases)
			if o.expected {
				q.Name, q.Likely = "", true
			}
			jobs = append(jobs, job{o, i + 1, cases, q})
		}
	}
	return jobs
}

// Discharge asks the solvers about every obligation, on all cores. Which case it keeps of one
// that fails does not depend on the order in which they answer.
func (c *Check) Discharge(stage string, obligations []*Obligation) error {
	_, err := c.solveAll(stage, c.jobs(stage, obligations), 0)
	return err
}

// Glance is the work that Hunt first gives each query.
const Glance = 30 * time.Millisecond

// Hunt is Discharge for a caller that has use only for a failure: that an obligation does not fail
// says nothing. Every query gets a glance, and then ever more work up to most, until one has a model.
func (c *Check) Hunt(stage string, obligations []*Obligation, most time.Duration) (err error) {
	const growth = 4
	left := c.jobs(stage, obligations)
	for each := Glance; each <= most && err == nil && len(left) > 0 && FirstFailure(obligations) == nil; each *= growth {
		left, err = c.solveAll(stage, left, each)
	}
	return err
}

// solveAll gives the jobs that took more than the work allowed for each, which is any if 0.
func (c *Check) solveAll(stage string, jobs []job, each time.Duration) (unsettled []job, err error) {
	defer since(&c.Result.Stats.Solve, time.Now())
	var mu sync.Mutex
	done, spent := 0, make([]bool, len(jobs))
	group, ctx := errgroup.WithContext(c.Ctx)
	group.SetLimit(c.Decider.Pool.Options.Jobs)
	for i, j := range jobs {
		j.query.Batch = len(jobs)
		group.Go(func() (err error) {
			defer diag.Guard(&err)
			mu.Lock()
			settled := j.Fails() && j.failed < j.number
			mu.Unlock()
			var a *circuit.Assignment
			if !settled {
				a, spent[i], err = c.solveWithin(ctx, j.query, each)
			}
			mu.Lock()
			defer mu.Unlock()
			if a != nil && (!j.Fails() || j.number < j.failed) {
				j.failed, j.failing = j.number, j.cases
			}
			done++
			c.Progress(stage, done, len(jobs))
			return err
		})
	}
	err = group.Wait()
	for i, j := range jobs {
		if spent[i] {
			unsettled = append(unsettled, j)
		}
	}
	return unsettled, err
}

func (c *Check) solveWithin(ctx context.Context, q decide.Query, most time.Duration) (a *circuit.Assignment, spent bool, err error) {
	within := ctx
	if most > 0 {
		var stop context.CancelFunc
		within, stop = work.Within(ctx, most)
		defer stop()
	}
	if a, err = c.Decider.Solve(within, q); err != nil && within.Err() != nil && ctx.Err() == nil {
		return nil, true, nil
	}
	return a, false, err
}

// Record enters the outcome of discharged obligations in the Result's grid.
func (c *Check) Record(obligations []*Obligation) {
	for _, o := range obligations {
		verdict := tla.Holds
		switch {
		case o.Fails() && o.Undefined:
			verdict = tla.Undefined
		case o.Fails():
			verdict = tla.Violated
		}
		if o.Conjunct != "" {
			c.Enter(tla.Obligation{Action: o.Action, Conjunct: o.Conjunct, Verdict: verdict})
		}
	}
}

// Enter sets a cell of the Result's grid, unless it has a worse verdict already.
func (c *Check) Enter(cell tla.Obligation) {
	grid := &c.Result.Obligations
	if len(c.cells) != len(*grid) || c.cells == nil { // the Result may have been replaced
		c.cells = map[[2]string]int{}
		for i, o := range *grid {
			c.cells[[2]string{o.Action, o.Conjunct}] = i
		}
	}
	key := [2]string{cell.Action, cell.Conjunct}
	if i, ok := c.cells[key]; !ok {
		c.cells[key], *grid = len(*grid), append(*grid, cell)
	} else if (*grid)[i].Verdict == tla.Holds || cell.Verdict == tla.Violated && (*grid)[i].Trace == nil {
		(*grid)[i] = cell
	}
}

// FirstFailure gives the first obligation that is violated, or else the first that reaches an
// undefined value, or nil.
func FirstFailure(obligations []*Obligation) *Obligation {
	for _, undefined := range []bool{false, true} {
		if i := slices.IndexFunc(obligations, func(o *Obligation) bool { return o.Fails() && o.Undefined == undefined }); i >= 0 {
			return obligations[i]
		}
	}
	return nil
}
