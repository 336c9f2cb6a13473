// Package tactic proves first-order goals with a solver, and supplies the steps that a solver does
// not find: where to unfold a definition, which lemmas relate a definition before a step to the
// same one after, and least witnesses in place of induction. It knows no TLA+.
//
// A goal counts as proved only when a solver answers "unsat" to a query made of the facts, the
// negated goal, definitions shown to be well-founded and lemmas already proved. Any other answer,
// "sat" included, says nothing.
package tactic

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/paxsmt/paxsmt/internal/diag"
	"github.com/paxsmt/paxsmt/internal/fol"
	"github.com/paxsmt/paxsmt/internal/smt"
	"github.com/paxsmt/paxsmt/solver"
)

// Effort says how hard to try. A greater one leaves out what the lesser has tried.
type Effort int

// The efforts.
const (
	Quick Effort = iota
	Thorough
)

// A strategy is one way to put a goal to a solver.
type strategy struct {
	effort Effort
	solver string
	// work is a limit in the solver's own units, so that the load of the machine changes no answer.
	work      int
	patterns  bool // choose the patterns of quantifiers, rather than leave them to the solver
	open      bool // let the solver unfold the definitions that are not recursive wherever it likes
	witnesses bool // add least witnesses; skipped if there are none
}

var strategies = []strategy{
	{Quick, solver.Z3, 300_000, true, false, false},
	{Quick, solver.Z3, 600_000, true, true, true},
	{Quick, solver.Z3, 600_000, true, true, false},
	{Thorough, solver.Z3, 3_000_000, false, true, true},
	{Thorough, solver.Z3, 3_000_000, false, true, false},
	{Thorough, solver.CVC5, 300_000, false, true, true},
	{Thorough, solver.CVC5, 300_000, false, true, false},
	{Thorough, solver.Z3, 10_000_000, true, true, true},
	{Thorough, solver.Z3, 10_000_000, true, true, false},
}

// patience ends a query on which a solver spends time that it does not count as work.
const patience = 30 * time.Second

// Prover puts goals to solvers. It is safe for concurrent use.
type Prover struct {
	pool       *smt.Pool
	strategies []strategy
	founded    memo[*fol.Symbol]

	mu     sync.Mutex
	used   map[string]bool // the solvers on whose answers a proof rests
	lemmas int
}

// New makes a prover. It starts with the pool's solver, Z3 or cvc5, and tries cvc5 too if it is installed.
func New(pool *smt.Pool) (*Prover, error) {
	first := pool.Options.Name
	if first != solver.Z3 && first != solver.CVC5 {
		return nil, diag.Errorf(diag.System, diag.Pos{},
			"a proof for all sizes needs quantifiers, which the solver %s lacks; install z3 or cvc5, and choose it with --solver", first)
	}
	p := &Prover{pool: pool, used: map[string]bool{}}
	for _, s := range strategies {
		if first == solver.CVC5 && s.solver == solver.Z3 {
			s.solver, s.work = solver.CVC5, s.work/10
		}
		if smt.Installed(s.solver) {
			p.strategies = append(p.strategies, s)
		}
	}
	return p, nil
}

// Used reports whether some proof rests on an answer of the named solver.
func (p *Prover) Used(name string) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.used[name]
}

// Lemmas counts the lemmas proved so far.
func (p *Prover) Lemmas() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.lemmas
}

// refute reports whether the facts of a query contradict one another.
func (p *Prover) refute(ctx context.Context, name, body string, s strategy) (bool, error) {
	limit, args := fmt.Sprintf("(set-option :rlimit %d)", s.work), []string(nil)
	if s.solver == solver.CVC5 {
		limit, args = "(set-logic ALL)", []string{"--full-saturate-quant", fmt.Sprint("--rlimit-per=", s.work)}
	}
	script := limit + "\n" + body + "(check-sat)\n"
	within, stop := context.WithTimeout(ctx, patience)
	defer stop()
	t0 := time.Now()
	status, err := p.pool.Script(within, s.solver, script, args...)
	Trace(name, s, status, time.Since(t0))
	if ctx.Err() == nil && errors.Is(err, context.DeadlineExceeded) {
		err = nil
	}
	proved := err == nil && status == smt.Unsat
	if proved {
		p.mu.Lock()
		p.used[s.solver] = true
		p.mu.Unlock()
	} else {
		name += ".open"
	}
	return proved, errors.Join(err, p.pool.Dump(name, func() string { return heading(s.solver, args, proved) + script }))
}

var Trace = func(string, any, smt.Status, time.Duration) {}

func heading(name string, args []string, proved bool) string {
	answer := `The answer was "unsat", which proves the goal.`
	if !proved {
		answer = `The answer was not "unsat". Nothing rests on this attempt.`
	}
	return fmt.Sprintf("; For %s, with the options %v.\n; %s\n", name, args, answer)
}

// memo remembers the outcome of a proof, and lets only one goroutine attempt it.
type memo[K comparable] struct {
	mu       sync.Mutex
	outcomes map[K]func() (bool, error)
}

func (m *memo[K]) do(key K, prove func() (bool, error)) (bool, error) {
	m.mu.Lock()
	if m.outcomes == nil {
		m.outcomes = map[K]func() (bool, error){}
	}
	if m.outcomes[key] == nil {
		m.outcomes[key] = sync.OnceValues(prove)
	}
	outcome := m.outcomes[key]
	m.mu.Unlock()
	return outcome()
}
