package infer

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/engine/vocabulary"
)

// The oracle tries every subset. The atoms are spread over two words.
func TestCoverIsACheapestOne(t *testing.T) {
	const atoms, gap = 10, 9
	random, covers := rand.New(rand.NewPCG(1, 2)), 0 //nolint:gosec // the test must be repeatable
	spread := func(mask uint) vocabulary.Row {
		row := vocabulary.NewRow(atoms * gap)
		for i := range atoms {
			if mask>>i&1 == 1 {
				row.Set(i * gap)
			}
		}
		return row
	}
	for round := range 2000 {
		costs := make([]int, atoms*gap)
		for i := range costs {
			costs[i] = 2 + random.IntN(4)
		}
		slices.Sort(costs)
		var masks []uint
		var rows []vocabulary.Row
		for range random.IntN(9) {
			masks = append(masks, random.UintN(1<<atoms)&random.UintN(1<<atoms))
			rows = append(rows, spread(masks[len(masks)-1]))
		}
		allowed, most, limit := random.UintN(1<<atoms)|random.UintN(1<<atoms), 1+random.IntN(5), 3+random.IntN(16)
		costOf := func(subset uint) (cost int, ok bool) {
			for i := range atoms {
				cost += int(subset>>i&1) * costs[i*gap]
			}
			return cost, subset&^allowed == 0 && bits.OnesCount(subset) <= most &&
				!slices.ContainsFunc(masks, func(mask uint) bool { return mask&subset == 0 })
		}
		want := limit
		for subset := range uint(1 << atoms) {
			if cost, ok := costOf(subset); ok {
				want = min(want, cost)
			}
		}
		c := cover{ctx: t.Context(), costs: costs, limit: limit}
		if found := c.solve(rows, spread(allowed), most); found != (want < limit) {
			t.Fatalf("round %d: found is %v, but the least cost is %d and the limit %d", round, found, want, limit)
		} else if !found {
			continue
		}
		var subset uint
		for _, atom := range c.best {
			subset |= 1 << (atom / gap)
		}
		if cost, ok := costOf(subset); !ok || cost != want {
			t.Fatalf("round %d: %v costs %d and is a cover: %v; want cost %d", round, c.best, cost, ok, want)
		}
		covers++
	}
	if covers < 500 {
		t.Errorf("only %d rounds had a cover", covers)
	}
}
