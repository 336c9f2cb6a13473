package diag

import (
	"fmt"
	"path"
	"runtime"
	"strings"
)

// Catch turns a panic with an *Error into a returned error. Deeply recursive passes
// panic to unwind, and defer Catch at their entry points. Any other panic goes on to a Guard,
// so that a caller that passes over the errors of an attempt does not pass over a bug.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}

// Guard is Catch for the top of a goroutine and for an exported entry point, where it must be
// deferred directly. Any other panic is a bug of ours, and becomes an Error of kind System.
func Guard(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		cause := strings.Join(strings.Fields(fmt.Sprint(r)), " ")
		*err = Errorf(System, Pos{}, "paxsmt has a bug: %.300s, in %s; please report it", cause, panicSite())
	}
}

// panicSite names the code in which the current panic began. Deferred calls run on top of the
// panicking stack, so that is the first caller outside the runtime below the lowest panic.
func panicSite() string {
	callers := make([]uintptr, 256)
	frames := runtime.CallersFrames(callers[:runtime.Callers(1, callers)])
	site, belowPanic := "an unknown place", false
	for more := true; more; {
		var f runtime.Frame
		f, more = frames.Next()
		inRuntime := strings.HasPrefix(f.Function, "runtime.") || strings.HasPrefix(f.Function, "internal/")
		switch {
		case f.Function == "runtime.gopanic":
			belowPanic = true
		case belowPanic && !inRuntime:
			site, belowPanic = fmt.Sprintf("%s (%s:%d)", path.Base(f.Function), path.Base(f.File), f.Line), false
		}
	}
	return site
}
