package eval

import (
	"fmt"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// interrupted unwinds to the entry point when the context is done. Unlike a *diag.Error,
// it passes through try.
type interrupted struct{ err error }

// run is the body of each entry point.
func (ev *Evaluator) run(body func()) (err error) {
	if err := ev.ctx.Err(); err != nil {
		return err
	}
	depth := ev.depth
	defer func() {
		ev.depth = depth
		switch r := recover().(type) {
		case nil:
		case *diag.Error:
			if err = r; r.Kind == diag.Limit && r.Pos.Src == nil && ev.latest != nil {
				err = diag.Errorf(r.Kind, ev.latest.Pos, "%s", r.Msg) // package value knows no places
			}
		case interrupted:
			err = r.err
		default:
			panic(r)
		}
	}()
	body()
	return nil
}

// try gives the fault that body ends in, or nil.
func (ev *Evaluator) try(body func()) *diag.Error {
	switch err := ev.run(body).(type) { //nolint:errorlint // run does not wrap
	case nil:
		return nil
	case *diag.Error:
		return err
	default:
		panic(interrupted{err})
	}
}

func (ev *Evaluator) poll() { ev.charge(1) }

// charge counts so many steps of evaluation as work, and now and then sees whether to stop.
func (ev *Evaluator) charge(steps int) {
	const batch, step = 4096, 100 * time.Nanosecond
	if ev.ticks += steps; ev.ticks < batch {
		return
	}
	done := time.Duration(ev.ticks) * step
	ev.ticks = 0
	if work.Spend(ev.ctx, done); ev.ctx.Err() != nil {
		panic(interrupted{ev.ctx.Err()})
	}
}

var kindNames = [...]string{
	value.Model: "a model value", value.Bool: "a Boolean", value.Int: "an integer",
	value.String: "a string", value.Set: "a set", value.Func: "a function",
}

func overflow(e *ir.Expr, format string, args ...any) *diag.Error {
	err := undefined(e, "%s overflows 64 bits", fmt.Sprintf(format, args...))
	err.Overflow = true
	return err
}

func undefined(e *ir.Expr, format string, args ...any) *diag.Error {
	return diag.Errorf(diag.Undefined, e.Pos, "%s is undefined: %s", quote(e), fmt.Sprintf(format, args...))
}

func wrongKind(e *ir.Expr, want string, got val) *diag.Error {
	return diag.Errorf(diag.Undefined, e.Pos, "%s must be %s, but it is %s", quote(e), want, show(got))
}

func unsupported(e *ir.Expr) *diag.Error {
	name := quote(e)
	if e.Value != nil {
		name = e.Value.Text()
	}
	return diag.Errorf(diag.Unsupported, e.Pos, "%s cannot be evaluated", name)
}

func tooLarge(e *ir.Expr) *diag.Error {
	return diag.Errorf(diag.Limit, e.Pos, "%s has more than %d elements, too many to list; try smaller sizes",
		quote(e), MaxElements)
}

// quote is e as a message names it.
func quote(e *ir.Expr) string {
	if text := e.Pos.Brief(); text != "" {
		return "`" + text + "`"
	}
	return "an expression"
}

// show is v as a message names it, cut to fit on a line.
func show(v val) string {
	const width = 160
	switch v := v.(type) {
	case *lazySet:
		if v.op == ir.Range {
			return fmt.Sprintf("%d..%d", v.low, v.high)
		}
		return "the set " + quote(v.expr)
	case *lazyFunc:
		return "the function " + quote(v.expr)
	}
	finite := v.(*value.Value)
	if finite.Size() > 10_000 {
		return fmt.Sprintf("%s of size %d", kindNames[v.Kind()], finite.Len())
	}
	text := []rune(finite.String())
	if len(text) > width {
		return string(text[:width-3]) + "..."
	}
	return string(text)
}
