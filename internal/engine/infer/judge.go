package infer

import (
	"context"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/compiled"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

const (
	memoBytes  = 64 << 20
	mostLemmas = 512 // that one machine compiles: it has limited room for code and memos
	// What a call of compiled code is charged, and each unit of its work.
	callTime, unitTime = 200 * time.Nanosecond, 10 * time.Nanosecond
)

// state is a state of interned values.
type state = []intern.ID

// judge evaluates formulas on very many states, with compiled code, and charges for that.
type judge struct {
	*compiled.Machine
	ctx        context.Context
	model      *model.Model
	predicates map[*ir.Expr]func() (bool, error)
	charged    int
	owed       time.Duration
}

func newPool(m *model.Model) *intern.Pool {
	var literals []*value.Value
	ir.Walk(ir.New(ir.And, diag.Pos{}, m.Init, m.Next), func(e *ir.Expr) {
		if literals = append(literals, e.Fields...); e.Value != nil {
			literals = append(literals, e.Value)
		}
	})
	return intern.NewPool(literals)
}

func newJudge(ctx context.Context, m *model.Model, pool *intern.Pool) *judge {
	return &judge{Machine: compiled.New(ctx, m, pool, memoBytes), ctx: ctx, model: m, predicates: map[*ir.Expr]func() (bool, error){}}
}

// charge accounts for so many calls and the work since the last charge, and gives their cost.
func (j *judge) charge(calls int) time.Duration {
	cost := time.Duration(calls)*callTime + time.Duration(j.Work()-j.charged)*unitTime
	if j.charged, j.owed = j.Work(), j.owed+cost; j.owed > time.Millisecond {
		work.Spend(j.ctx, j.owed)
		j.owed = 0
	}
	return cost
}

// truth evaluates e in cur, or on the step to next if that is not nil. An e is always of the one kind.
func (j *judge) truth(e *ir.Expr, cur, next state) (bool, error) {
	predicate := j.predicates[e]
	if predicate == nil {
		predicate = j.Predicate(e, next != nil)
		j.predicates[e] = predicate
	}
	copy(j.Cur, cur)
	copy(j.Next, next)
	defer j.charge(1)
	return predicate()
}

// holds reports whether e is defined and true.
func (j *judge) holds(e *ir.Expr, s state) bool {
	holds, err := j.truth(e, s, nil)
	return holds && err == nil
}

// renewed gives j, or one that takes its place if it is full.
func (j *judge) renewed() *judge {
	if len(j.predicates) < mostLemmas {
		return j
	}
	return newJudge(j.ctx, j.model, j.Pool)
}
