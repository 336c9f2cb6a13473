package infer

import (
	"context"
	"math/bits"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/engine/vocabulary"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// cover finds a cheapest set of atoms that meets every row, by branch and bound.
type cover struct {
	ctx    context.Context
	costs  []int // of the atoms, in increasing order
	limit  int   // a cover must cost less; it falls to the cost of best
	best   []int
	found  bool
	chosen []int
	spare  [][]vocabulary.Row // by depth, to save allocation
}

// solve reports whether there is a cover of at most so many allowed atoms. It is quickest with
// the shortest rows first.
func (c *cover) solve(rows []vocabulary.Row, allowed vocabulary.Row, most int) bool {
	c.spare = make([][]vocabulary.Row, most+1)
	c.branch(rows, allowed, most, 0)
	return c.found
}

func (c *cover) record(cost int, last ...int) {
	if cost < c.limit {
		c.best, c.limit, c.found = slices.Concat(c.chosen, last), cost, true
	}
}

func (c *cover) branch(rows []vocabulary.Row, allowed vocabulary.Row, most, cost int) {
	if len(rows) == 0 {
		c.record(cost)
		return
	}
	if most > 2 {
		work.Spend(c.ctx, 20*time.Microsecond)
	}
	if most == 0 || most > 2 && c.ctx.Err() != nil {
		return
	}
	// Some atom of the first row is in the cover. Once one has been tried, no later branch needs it.
	allowed, common := slices.Clone(allowed), make(vocabulary.Row, len(allowed))
	for w := range allowed {
		for word := rows[0][w] & allowed[w]; word != 0; word &= word - 1 {
			atom := w<<6 + bits.TrailingZeros64(word)
			total := cost + c.costs[atom]
			if total >= c.limit {
				return
			}
			allowed.Clear(atom)
			c.chosen = append(c.chosen, atom)
			if most > 2 && total+2*c.costs[0] < c.limit {
				c.branch(c.missed(rows, atom, most), allowed, most-1, total)
			} else {
				copy(common, allowed)
				c.finish(rows, atom, common, most > 1, total)
			}
			c.chosen = c.chosen[:len(c.chosen)-1]
		}
	}
}

// missed gives the rows that lack the atom.
func (c *cover) missed(rows []vocabulary.Row, atom, depth int) []vocabulary.Row {
	rest := c.spare[depth][:0]
	for _, row := range rows {
		if !row.Has(atom) {
			rest = append(rest, row)
		}
	}
	c.spare[depth] = rest
	return rest
}

// finish ends a cover with atom, and perhaps one more, which all the rows that atom misses
// have in common. Mostly a few rows show that there is none.
func (c *cover) finish(rows []vocabulary.Row, atom int, common vocabulary.Row, oneMore bool, cost int) {
	complete := true
	for _, row := range rows {
		if row.Has(atom) {
			continue
		}
		var left uint64
		for w := range common {
			common[w] &= row[w]
			left |= common[w]
		}
		if complete = false; left == 0 || !oneMore {
			return
		}
	}
	if complete {
		c.record(cost)
		return
	}
	w := slices.IndexFunc(common, func(word uint64) bool { return word != 0 })
	last := w<<6 + bits.TrailingZeros64(common[w])
	c.record(cost+c.costs[last], last)
}
