//go:build unix

package smt

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/solver"
)

func TestAnAllowanceOfWorkEndsAHardQuery(t *testing.T) {
	for _, name := range []string{solver.Z3, solver.CaDiCaL, solver.Embedded} {
		if !Installed(name) {
			continue
		}
		ctx, pool := open(t, solver.Options{Name: name})
		ctx, stop := work.Within(ctx, 200*time.Millisecond)
		status, _, err := pool.Solve(ctx, name, pigeons(14), true)
		if status != Unknown || err == nil || !errors.Is(context.Cause(ctx), work.ErrSpent) || work.Left(ctx) > 0 {
			t.Errorf("%s: %v, %v, with %v left", name, status, err, work.Left(ctx))
		}
		stop()
	}
}
