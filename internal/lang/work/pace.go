package work

import "context"

// Paced gives a context under which wait is called whenever work is charged. By blocking, it
// suspends the work. It sets no limit.
func Paced(ctx context.Context, wait func()) context.Context {
	// An allowance with nothing left is ended by every charge.
	return context.WithValue(ctx, key{}, &allowance{outer: of(ctx), end: func(error) { wait() }})
}
