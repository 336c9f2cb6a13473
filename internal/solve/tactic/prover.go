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
	"sync/atomic"
	"time"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/solver"
)

// patience ends a query on which a solver spends time that it does not count as work.
const patience = time.Minute

// Prover puts goals to solvers. It is safe for concurrent use.
type Prover struct {
	pool    *smt.Pool
	second  bool // cvc5 is installed
	founded memo[*fol.Symbol]

	// Lemmas counts those proved, and BySecond the queries that only cvc5 settled. With a
	// cross-check, Unconfirmed counts those on which the other solver gave up.
	Lemmas, BySecond, Unconfirmed atomic.Int64
}

// New makes a prover that uses the pool's solver, Z3 or cvc5. After Z3 it tries cvc5, if that is installed.
func New(pool *smt.Pool) (*Prover, error) {
	if name := pool.Options.Name; name != solver.Z3 && name != solver.CVC5 {
		return nil, diag.Errorf(diag.System, diag.Pos{},
			"a proof for all sizes needs quantifiers, which the solver %s lacks; install z3, or choose --solver cvc5", name)
	}
	p := &Prover{pool: pool, second: smt.Installed(solver.CVC5)}
	if pool.Options.CrossCheck && (!p.second || !smt.Installed(solver.Z3)) {
		return nil, diag.Errorf(diag.System, diag.Pos{}, "to cross-check a proof for all sizes, both z3 and cvc5 must be on PATH")
	}
	return p, nil
}

// refute asks whether the assertions in body contradict one another.
func (p *Prover) refute(ctx context.Context, name, body string, how strategy) (smt.Status, error) {
	first := p.pool.Options.Name
	if first == solver.CVC5 {
		how.solver = first
	} else if how.solver == solver.CVC5 && !p.second {
		return smt.Unknown, nil
	}
	status, err := p.ask(ctx, name, body, how)
	if status == smt.Unsat && how.solver != first {
		p.BySecond.Add(1)
	}
	if status != smt.Unsat || !p.pool.Options.CrossCheck {
		return status, err
	}
	other := map[string]string{solver.Z3: solver.CVC5, solver.CVC5: solver.Z3}[how.solver]
	switch again, err := p.ask(ctx, name+".again", body, strategy{solver: other, models: true, work: strategies[len(strategies)-1].work}); {
	case err != nil:
		return smt.Unknown, err
	case again == smt.Sat:
		return smt.Unknown, diag.Errorf(diag.System, diag.Pos{}, "z3 and cvc5 disagree on the query %s; please report this, with the output of --dump", name)
	case again != smt.Unsat:
		p.Unconfirmed.Add(1)
	}
	return status, nil
}

// ask runs one solver on one query, and dumps it with the answer.
func (p *Prover) ask(ctx context.Context, name, body string, how strategy) (status smt.Status, err error) {
	program, units := how.solver, how.work
	script := func() string { return body + "(check-sat)\n" }
	within, stop := context.WithTimeout(ctx, patience)
	defer stop()
	switch {
	case program == solver.CVC5:
		body = fmt.Sprintf("(set-option :full-saturate-quant true)\n(set-option :rlimit-per %d)\n(set-logic ALL)\n%s", max(units/cvc5Work, 50_000), body)
		status, err = p.pool.Script(within, program, script())
	case how.whole:
		body = fmt.Sprintf("(set-option :rlimit %d)\n%s", units, body)
		if status, err = p.pool.Script(within, program, script()); diag.KindOf(err) == diag.System {
			status, err = smt.Unknown, nil // it complains if the work runs out as it reads; any other fault shows elsewhere
		}
	default:
		// To start Z3 takes longer than most queries do. A reset keeps the answer free of history.
		q := smt.Query{Body: fmt.Sprintf("(set-option :smt.mbqi %t)\n%s", how.models, body), Reset: true, Work: units, Reseed: how.reseed}
		script = func() string { return p.pool.Standalone(q) }
		status, _, err = p.pool.Ask(within, program, q)
	}
	if err != nil && (ctx.Err() != nil || !errors.Is(err, context.DeadlineExceeded)) {
		return smt.Unknown, err
	}
	answer := `answered "unsat", which proves the goal.`
	if status == smt.Unknown {
		work.Spend(ctx, time.Duration(units)*unitTime)
	}
	if status != smt.Unsat {
		name, answer = name+".open", `did not answer "unsat". Nothing rests on this attempt.`
	}
	if err := p.pool.Dump(name, func() string { return "; " + program + " " + answer + "\n" + script() }); err != nil {
		return smt.Unknown, err
	}
	return status, nil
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
		m.outcomes[key] = sync.OnceValues(func() (proved bool, err error) {
			defer diag.Catch(&err)
			return prove()
		})
	}
	outcome := m.outcomes[key]
	m.mu.Unlock()
	return outcome()
}
