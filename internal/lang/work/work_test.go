package work

import (
	"context"
	"errors"
	"testing"
	"time"
)

func TestInnerWorkIsChargedToTheOuterAllowance(t *testing.T) {
	outer, stop := Within(t.Context(), 3*time.Hour)
	defer stop()
	for round, spent := range []bool{false, true} {
		inner, stop := Within(outer, 2*time.Hour)
		if Spend(inner, time.Hour); round == 0 && (inner.Err() != nil || PerQuery(inner) != 2*time.Hour) {
			t.Errorf("half spent: %v, %v for a query", inner.Err(), PerQuery(inner))
		}
		if Spend(inner, time.Hour); !errors.Is(context.Cause(inner), ErrSpent) || (outer.Err() != nil) != spent {
			t.Errorf("round %d: inner %v, outer %v with %v left", round, context.Cause(inner), outer.Err(), Left(outer))
		}
		stop()
	}
	if Spend(t.Context(), time.Hour); t.Context().Err() != nil || PerQuery(t.Context()) != 0 {
		t.Error("a context with no allowance has a limit")
	}
}
