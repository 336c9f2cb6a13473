package infer

import (
	"context"
	"math/bits"
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/vocabulary"
)

// table is the rows of a frame. A clause is false in a bad row, and true in the good ones, if
// it negates what the bad row says of some atoms, and each good row differs from that in one of them.
// So the cheapest clause is a least hitting set of the differences.
type table struct {
	*vocabulary.Frame
	good      []vocabulary.Row
	seen      map[uint64]bool // the hashes of the good rows
	witnesses int             // how many have given their rows
	closed    bool

	// Of the state that is to be excluded: more good rows can only make that dearer.
	bad    []vocabulary.Row
	floors []int // for each bad row, a cost that no clause is below
	floor  int   // the least of those
}

func hash(row vocabulary.Row) (h uint64) {
	for _, word := range row {
		h = (h ^ word) * 0x9e3779b97f4a7c15
		h ^= h >> 31
	}
	return h
}

func addNew(rows []vocabulary.Row, seen map[uint64]bool, more []vocabulary.Row) []vocabulary.Row {
	for _, row := range more {
		if h := hash(row); !seen[h] {
			seen[h], rows = true, append(rows, row)
		}
	}
	return rows
}

func (t *table) catchUp(witnesses []*vocabulary.State) {
	for ; t.witnesses < len(witnesses); t.witnesses++ {
		t.good = addNew(t.good, t.seen, t.Rows(witnesses[t.witnesses]))
	}
}

func (t *table) aim(bad *vocabulary.State) {
	t.bad = addNew([]vocabulary.Row{}, map[uint64]bool{}, t.Rows(bad))
	t.floors = make([]int, len(t.bad))
}

// improve replaces best with the table's cheapest clause of so many literals, if that is cheaper.
func (t *table) improve(ctx context.Context, best *clause, literals int) {
	for i, bad := range t.bad {
		if t.floors[i] >= best.cost || t.seen[hash(bad)] {
			continue
		}
		c := cover{ctx: ctx, costs: t.Costs, limit: best.cost - t.Cost}
		if c.solve(t.differences(bad), t.Usable, literals) {
			*best = clause{table: t, cost: t.Cost + c.limit}
			for _, atom := range c.best {
				best.literals = append(best.literals, vocabulary.Literal{Atom: atom, Negated: bad.Has(atom)})
			}
		}
		t.floors[i] = best.cost
	}
}

// differences gives the atoms in which each good row differs from bad, the fewest first.
func (t *table) differences(bad vocabulary.Row) []vocabulary.Row {
	words := make([]uint64, len(t.good)*len(bad))
	bySize := make([][]vocabulary.Row, len(t.Costs)+1)
	for _, good := range t.good {
		var row vocabulary.Row
		row, words = words[:len(bad)], words[len(bad):]
		size := 0
		for w := range row {
			row[w] = (good[w] ^ bad[w]) & t.Usable[w]
			size += bits.OnesCount64(row[w])
		}
		bySize[size] = append(bySize[size], row)
	}
	return slices.Concat(bySize...)
}
