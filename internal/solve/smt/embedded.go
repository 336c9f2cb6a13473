package smt

import (
	"context"

	"github.com/paxsmt/paxsmt/internal/solve/sat"
)

func (p *Pool) solveEmbedded(ctx context.Context, cnf CNF) (Status, []bool, error) {
	release, err := p.acquire(ctx)
	if err != nil {
		return Unknown, nil, err
	}
	defer release()
	var s sat.Solver
	s.Reserve(cnf.Vars)
	s.AddAll(cnf.Lits)
	switch s.Solve(ctx, 0) {
	case sat.Sat:
		return Sat, s.Model(), nil
	case sat.Unsat:
		return Unsat, nil, nil
	}
	return Unknown, nil, context.Cause(ctx)
}
