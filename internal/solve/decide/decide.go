// Package decide answers whether literals of a circuit can all be true. It turns the gates
// into clauses, simplifies them, asks a solver, and checks every model against the circuit.
package decide

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/solver"
)

// Decider puts queries to a pool of solvers. It is safe for concurrent use.
type Decider struct {
	Pool *smt.Pool
	// Plain sends each query as it is: no simplification, and no abstraction of counts.
	Plain bool
	// MayEmbed is set if no solver was asked for by name, so that the embedded one may take queries.
	MayEmbed bool

	embedded atomic.Int64 // calls of the embedded solver
	refuted  atomic.Bool  // a verdict rests on one of those
	seconds  sync.Map     // the names of the solvers that have cross-checked
}

// Query asks for an assignment that makes every root true.
type Query struct {
	Name  string // for --dump; a query with none is not dumped or cross-checked
	Graph *circuit.Graph
	Roots []circuit.Lit
	// Premises and Hypotheses are roots too, but the background of the question. A refutation
	// is likely to need the Premises, and may well do without the Hypotheses.
	Premises, Hypotheses []circuit.Lit
	// Repeatable asks for a model that depends on the query alone.
	Repeatable bool
	// Likely says that a model is expected, so that abstraction would only delay it.
	Likely bool
	// Batch is how many queries are asked together with this one, if it is not alone.
	Batch int
}

// With gives q with further roots.
func (q Query) With(roots ...circuit.Lit) Query {
	q.Roots = slices.Concat(q.Roots, roots)
	return q
}

func (q Query) all() []circuit.Lit { return slices.Concat(q.Roots, q.Premises, q.Hypotheses) }

// Solve gives a model, or nil if there is none. A solver that gives up is a diag.Limit error.
func (d *Decider) Solve(ctx context.Context, q Query) (*circuit.Assignment, error) {
	return d.certify(ctx, q, d.solverFor(q), func() (*circuit.Assignment, error) { return d.solve(ctx, d.Pool.Options.Name, q) })
}

// certify dumps a query, has it solved, and checks the answer as far as it can. first is the solver of its clauses.
func (d *Decider) certify(ctx context.Context, q Query, first string, solve func() (*circuit.Assignment, error)) (*circuit.Assignment, error) {
	if slices.Contains(q.all(), circuit.False) {
		return nil, nil
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if q.Name != "" {
		if err := d.Pool.Dump(q.Name, func() string { return exact(q).script(q.Name) }); err != nil {
			return nil, err
		}
	}
	a, err := solve()
	switch {
	case err != nil:
		return nil, err
	case a != nil && !a.HoldsAll(q.all()):
		return nil, diag.Errorf(diag.System, diag.Pos{}, "the solver %s gave a model that does not satisfy the query", first)
	case a == nil && q.Name != "" && d.Pool.Options.CrossCheck:
		return nil, d.crossCheck(ctx, q, first)
	}
	return a, nil
}

func exact(q Query) *translation {
	t := newTranslation(q.Graph, counting)
	t.assert(q.all())
	return t
}

func (d *Decider) solve(ctx context.Context, name string, q Query) (*circuit.Assignment, error) {
	if d.Plain {
		return d.solveExact(ctx, name, exact(q), q.Repeatable)
	}
	if q.Likely {
		return d.refine(ctx, name, q, counting)
	}
	return d.refine(ctx, name, q, free)
}

func (d *Decider) solveExact(ctx context.Context, name string, t *translation, fresh bool) (*circuit.Assignment, error) {
	if t.hasArithmetic() {
		return d.solveArithmetic(ctx, name, t, fresh)
	}
	model, err := d.solveClauses(ctx, name, t.cnf, fresh)
	if model == nil {
		return nil, err
	}
	return t.assignment(model), nil
}

func (t *translation) assignment(model []bool) *circuit.Assignment {
	a := circuit.NewAssignment(t.graph)
	for _, l := range t.inputs {
		a.Set(l, model[t.peek(l)])
	}
	return a
}

// solveClauses gives a value for each variable, or nil.
func (d *Decider) solveClauses(ctx context.Context, name string, cnf smt.CNF, fresh bool) ([]bool, error) {
	if d.Plain {
		status, model, err := d.Pool.Solve(ctx, name, cnf, fresh)
		if err != nil || status != smt.Sat {
			return nil, settled(name, status, err)
		}
		return model, nil
	}
	s := newSimplifier(cnf)
	if !s.run() {
		return nil, nil
	}
	model := make([]bool, cnf.Vars+1)
	for v, value := range s.values {
		model[v] = value > 0
	}
	rest, old := s.rest()
	if len(rest.Lits) == 0 {
		return model, nil
	}
	status, values, err := d.Pool.Solve(ctx, name, rest, fresh)
	if err != nil || status != smt.Sat {
		return nil, settled(name, status, err)
	}
	for v, value := range values {
		model[old[v]] = value
	}
	return model, nil
}

// settled gives nil only for a clean "unsat".
func settled(name string, status smt.Status, err error) error {
	if err == nil && status != smt.Unsat {
		return diag.Errorf(diag.Limit, diag.Pos{}, "the solver %s gave up; try another --solver or --seed, or smaller sizes", name)
	}
	return err
}

// secondSolver names the solver that cross-checks a query after first, or gives "" if there is none.
func secondSolver(first string, arithmetic bool) string {
	candidates := []string{solver.CaDiCaL, solver.Z3, solver.CVC5, solver.Embedded}
	if arithmetic {
		candidates = candidates[1:3]
	}
	for _, name := range candidates {
		if name != first && smt.Installed(name) {
			return name
		}
	}
	return ""
}

// crossCheck has a second solver refute the query as it stands, with none of our shortcuts.
func (d *Decider) crossCheck(ctx context.Context, q Query, first string) error {
	t := exact(q)
	if t.hasArithmetic() {
		first = d.Pool.Options.Name
	}
	second := secondSolver(first, t.hasArithmetic())
	if second == "" {
		return diag.Errorf(diag.System, diag.Pos{}, "--cross-check needs a second solver on PATH: install z3 or cvc5")
	}
	d.seconds.Store(second, true)
	a, err := (&Decider{Pool: d.Pool, Plain: true}).solveExact(ctx, second, t, false)
	if a != nil {
		return diag.Errorf(diag.System, diag.Pos{}, "the solvers disagree on %s: %s finds a model and %s does not",
			q.Name, second, first)
	}
	return err
}

// SecondSolvers names the solvers that have cross-checked a query, or would have.
func (d *Decider) SecondSolvers() string {
	var names []string
	for name := range d.seconds.Range {
		names = append(names, name.(string))
	}
	slices.Sort(names)
	return cmp.Or(strings.Join(names, ", "), secondSolver(d.Pool.Options.Name, false))
}
