package induction

import "time"

// LimitSlotWork sets the work that each number of slots may take, and gives what restores it.
func LimitSlotWork(most time.Duration) (restore func()) {
	usual := slotWork
	slotWork = most
	return func() { slotWork = usual }
}
