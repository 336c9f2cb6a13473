package smt

import (
	"context"

	gophersat "github.com/crillab/gophersat/solver"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// gophersat learns clauses in a buffer that all its solvers share, so only one may run at a time.
var embeddedTurn = make(chan struct{}, 1)

func (p *Pool) solveEmbedded(ctx context.Context, cnf CNF) (Status, []bool, error) {
	select {
	case embeddedTurn <- struct{}{}:
		defer func() { <-embeddedTurn }()
	case <-ctx.Done():
		return Unknown, nil, context.Cause(ctx)
	}
	p.queries.Add(1)
	var clauses [][]int
	var clause []int
	for _, l := range cnf.Lits {
		if l == 0 {
			clauses, clause = append(clauses, clause), nil
		} else {
			clause = append(clause, int(l))
		}
	}
	// gophersat cannot be told to stop. It can report each clause that it learns on a
	// channel, though, and closing that channel unwinds it.
	learnt := make(chan string, 256)
	done := make(chan embeddedAnswer, 1)
	go func() { done <- runGophersat(clauses, cnf.Vars, learnt) }()
	for {
		select {
		case <-learnt:
			work.Spend(ctx, conflictWork)
		case a := <-done:
			return a.status, a.model, a.err
		case <-ctx.Done():
			close(learnt)
			<-done
			return Unknown, nil, context.Cause(ctx)
		}
	}
}

type embeddedAnswer struct {
	status Status
	model  []bool
	err    error
}

func runGophersat(clauses [][]int, vars int, learnt chan string) (a embeddedAnswer) {
	defer func() {
		if r := recover(); r != nil {
			a = embeddedAnswer{err: diag.Errorf(diag.System, diag.Pos{}, "the embedded solver failed: %v; install Z3", r)}
		}
	}()
	s := gophersat.New(gophersat.ParseSliceNb(clauses, vars))
	s.Certified, s.CertChan = true, learnt
	switch s.Solve() {
	case gophersat.Sat:
		model := make([]bool, vars+1)
		copy(model[1:], s.Model())
		return embeddedAnswer{status: Sat, model: model}
	case gophersat.Unsat:
		return embeddedAnswer{status: Unsat}
	}
	return embeddedAnswer{}
}
