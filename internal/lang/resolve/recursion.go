package resolve

import (
	"math"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A cycleFinder runs Tarjan's algorithm on the graph of expressions, in which a Call leads
// to its definition's body. RECURSIVE is no guide: an override can make or break a cycle.
type cycleFinder struct {
	index map[*ir.Expr]int
	stack []*ir.Expr
}

const finished = math.MaxInt

// markRecursion sets Recursive on every Def below e whose body leads back to a Call of it.
// It gives the least index still on the stack that e reaches.
func (c *cycleFinder) markRecursion(e *ir.Expr) int {
	if e == nil || len(e.Args) == 0 && e.Def == nil {
		return finished
	}
	if i, seen := c.index[e]; seen {
		return i
	}
	own := len(c.stack)
	c.index[e], c.stack = own, append(c.stack, e)
	low := own
	for _, a := range e.Args {
		low = min(low, c.markRecursion(a))
	}
	if e.Def != nil {
		// A body that is still on the stack shares a component with e.
		reached := c.markRecursion(e.Def.Body)
		if reached != finished && e.Op == ir.Call {
			e.Def.Recursive = true
		}
		low = min(low, reached)
	}
	if low < own {
		return low
	}
	for _, member := range c.stack[own:] {
		c.index[member] = finished
	}
	c.stack = c.stack[:own]
	return finished
}
