package limit

import (
	"context"
	"time"
)

// Passed gives Await's error if the context's time limit has run out, whether or not anyone has noticed yet.
func Passed(ctx context.Context) error {
	if c, timed := ctx.Value(clockKey{}).(clock); !timed || time.Now().Before(c.end) {
		return nil
	}
	return Limits{}.Await(context.WithoutCancel(ctx))
}
