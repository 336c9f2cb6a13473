package decide

import (
	"context"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/solve/sat"
	"github.com/paxsmt/paxsmt/solver"
)

// manyQueries is the size of a batch from which the pipe costs more than all the rest of a check.
const manyQueries = 48

// solverFor names the solver of a query's clauses. Left to choose, it keeps for Z3 a few refutations
// of a small circuit, where the pipe costs little. A model is checked, wherever it comes from.
func (d *Decider) solverFor(q Query) string {
	if d.MayEmbed && !d.Plain && (q.Name == "" || q.Graph.Size() >= tuning.EmbedFrom || q.Batch >= manyQueries) {
		return solver.Embedded
	}
	return d.Pool.Options.Name
}

// feed is the embedded solver of a translation that grows.
type feed struct {
	sat.Solver
	sent int // how much of the clauses it has
}

func (f *feed) ask(ctx context.Context, t *translation, budget int64, assumptions ...int32) sat.Status {
	f.Reserve(t.cnf.Vars)
	f.AddAll(t.cnf.Lits[f.sent:])
	f.sent = len(t.cnf.Lits)
	return f.Solve(ctx, budget, assumptions...)
}

// solveEmbedded gives a value for each variable, or nil.
func (d *Decider) solveEmbedded(ctx context.Context, f *feed, t *translation) ([]bool, error) {
	d.embedded.Add(1)
	switch f.ask(ctx, t, 0) {
	case sat.Sat:
		return f.Model(), nil
	case sat.Unsat:
		return nil, nil
	}
	return nil, context.Cause(ctx)
}

func (d *Decider) noteRefutation(q Query) {
	if q.Name != "" {
		d.refuted.Store(true)
	}
}

// Queries counts the calls of a solver so far.
func (d *Decider) Queries() int { return d.Pool.Queries() + int(d.embedded.Load()) }

// Describe names the solvers that were used.
func (d *Decider) Describe() string {
	if d.Pool.Options.Name != solver.Embedded && d.refuted.Load() {
		return d.Pool.Describe() + " and " + solver.Embedded
	}
	return d.Pool.Describe()
}
