//go:build unix

package smt

import (
	"testing"

	"github.com/paxsmt/paxsmt/solver"
)

func TestALimitOnWorkTouchesNoOtherQuery(t *testing.T) {
	ctx, pool := open(t, solver.Options{Name: solver.Z3, Jobs: 1})
	body := pigeons(4).SMTLIB("")
	for _, c := range []struct {
		query Query
		want  Status
	}{
		{Query{Body: body, Reset: true, Work: 1_000_000}, Unsat},
		{Query{Body: body, Reset: true, Work: 1}, Unknown},
		{Query{Body: body, Reset: true, Work: 500}, Unknown},
		{Query{Body: body}, Unsat},
		{Query{Body: "(declare-const b1 Int)\n", Reset: true, Work: 1_000_000}, Sat},
		{Query{Body: body, Reset: true}, Unsat},
	} {
		if status, _, err := pool.Ask(ctx, solver.Z3, c.query); status != c.want || err != nil {
			t.Errorf("reset %v, work %d: status %v, error %v", c.query.Reset, c.query.Work, status, err)
		}
	}
}
