package kernel

import (
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// DeadlockUnchecked is the note of a check that passes over deadlock.
const DeadlockUnchecked = "Deadlock was not checked, as it would be by TLC; `bmc --deadlock` looks for one."

// taken says which of the configuration's claims a check has taken on.
type taken struct {
	invariants, properties, deadlock bool
	// some is set once the check has read claims about behaviours, from flags or not.
	some bool
}

// TakeDeadlock records that the check looks for a deadlock.
func (c *Check) TakeDeadlock() { c.taken.deadlock, c.taken.some = true, true }

// Unlucky gives the reason why a model in which no deadlock was found may still have one, or nil.
func Unlucky(m *model.Model) error {
	if m.Luck == nil {
		return nil
	}
	return diag.Errorf(diag.Unsupported, m.Luck.Pos, "some outcome of the random draws always leads on, but an unlucky one in %s "+
		"may be a deadlock; write the choice with \\E, or leave deadlock out of the check", m.Luck.Pos.Brief())
}

// WarnOfUnchecked names what TLC would check of the configuration and this check has not. Run
// calls it for a verdict of "holds". Whoever chose the claims by flags needs no warning.
func (c *Check) WarnOfUnchecked() {
	m, t := c.Model, c.taken
	if t.some && m.DeadlockFree && !t.deadlock {
		c.Note(DeadlockUnchecked)
	}
	if !t.invariants && !t.properties {
		return
	}
	warn := func(claims []model.Formula, format string) {
		for _, f := range claims {
			c.Warn(format, f.Name)
		}
	}
	if !t.invariants {
		warn(m.Invariants, "The configuration's INVARIANT %s was not checked; `bmc` and `induct` check it.")
	}
	if !t.properties {
		warn(m.Properties, "The configuration's PROPERTY %s was not checked; `refine` and `live` check it.")
	}
	for _, name := range m.Postconditions {
		c.Warn("The configuration's POSTCONDITION %s was not checked: it is about TLC's own search.", name)
	}
}
