package compiled

import (
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Some is Action for a caller that samples. The function gives the first states, up to most of
// them, and passes over a fault. What it gives is valid until its next call.
func (m *Machine) Some(e *ir.Expr, most int) func() []intern.ID {
	var found []id
	room := func() bool { return len(found) < most*len(m.Cur) }
	run := later(func() test {
		return m.rememberSteps(e, &found, m.satisfy(e, scope{now: m.cur, next: m.built}, m.built, func() bool {
			found = append(found, m.complete()...)
			return room()
		}))
	})
	slowly := func() (err error) {
		defer diag.Catch(&err)
		return m.ev.Successors(e, m.export(m.cur), func(s value.State) bool {
			found = append(found, m.ImportAll(s)...)
			return room()
		})
	}
	return func() []id {
		found = found[:0]
		if _, ok := m.attempt(run); !ok {
			found = found[:0]
			_ = slowly()
		}
		return found
	}
}

// Work counts what compiled code has done so far, in units of about one operation on a value.
func (m *Machine) Work() int { return m.work }
