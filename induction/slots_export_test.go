package induction

import "time"

// SetTurn sets the work that an attempt on a wide state gets, and gives what restores it.
func SetTurn(most time.Duration) (restore func()) {
	usual := turn
	turn = most
	return func() { turn = usual }
}
