// Package reduce says which instances and paths a check may leave out: those that mirror one it
// keeps under a renaming of model values, and those that take independent steps in another order.
// Each condition is checked on the model at hand, over the values of package symbolic.
package reduce

import (
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
)

// Short names for what nearly every line handles.
type (
	lit  = circuit.Lit
	val  = symbolic.Val
	part = symbolic.Part
)

// State gives each variable a symbolic value.
type State = symbolic.State

const (
	no  = circuit.False
	yes = circuit.True
)
