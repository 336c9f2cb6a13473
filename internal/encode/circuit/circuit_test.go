package circuit_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

const inputs = 7

// table is a formula's value under each assignment of the inputs, worked out with no circuit.
type table [1 << inputs]bool

type formula struct {
	lit   circuit.Lit
	truth table
}

func tabulate(f func(row int) bool) (t table) {
	for row := range t {
		t[row] = f(row)
	}
	return t
}

// randomFormulas gives the inputs, the constants, and formulas made of earlier ones.
func randomFormulas(c *circuit.Circuit, random *rand.Rand, count int) []formula {
	var all []formula
	for i, l := range c.Inputs(inputs) {
		all = append(all, formula{l, tabulate(func(row int) bool { return row>>i&1 == 1 })})
	}
	all = append(all, formula{lit: circuit.False})
	pick := func() formula {
		f := all[random.IntN(len(all))]
		if random.IntN(2) == 0 {
			return formula{f.lit.Not(), tabulate(func(row int) bool { return !f.truth[row] })}
		}
		return f
	}
	for range count {
		a, b, d, e, k := pick(), pick(), pick(), pick(), random.IntN(5)
		holding := func(row int) (n int) {
			for _, f := range []formula{a, b, d, e} {
				if f.truth[row] {
					n++
				}
			}
			return n
		}
		four := []circuit.Lit{a.lit, b.lit, d.lit, e.lit}
		all = append(all, []formula{
			{c.And(a.lit, b.lit), tabulate(func(r int) bool { return a.truth[r] && b.truth[r] })},
			{c.Iff(a.lit, b.lit), tabulate(func(r int) bool { return a.truth[r] == b.truth[r] })},
			{c.If(a.lit, b.lit, d.lit), tabulate(func(r int) bool { return a.truth[r] && b.truth[r] || !a.truth[r] && d.truth[r] })},
			{c.Any(four...), tabulate(func(r int) bool { return holding(r) > 0 })},
			{c.AtLeast(k, four), tabulate(func(r int) bool { return holding(r) >= k })},
			{c.Count(four)[k], tabulate(func(r int) bool { return holding(r) == k })},
		}[random.IntN(6)])
	}
	return all
}

func assignment(c *circuit.Circuit, all []formula, row int) *circuit.Assignment {
	a := circuit.NewAssignment(c.Snapshot())
	for _, input := range all[:inputs] {
		a.Set(input.lit, input.truth[row])
	}
	return a
}

func TestGatesMeanWhatTheySay(t *testing.T) {
	for seed := range uint64(60) {
		c := circuit.New()
		all := randomFormulas(c, rand.New(rand.NewPCG(seed, 1)), 80)
		for row := range 1 << inputs {
			a := assignment(c, all, row)
			for i, f := range all {
				if a.Holds(f.lit) != f.truth[row] {
					t.Fatalf("seed %d: formula %d is wrong in row %b", seed, i, row)
				}
			}
		}
	}
}

func TestExistsSubsetAgreesWithTryingEachSubset(t *testing.T) {
	const members = 4
	for seed := range uint64(150) {
		c, random := circuit.New(), rand.New(rand.NewPCG(seed, 2))
		all := randomFormulas(c, random, 25)
		qs := []circuit.Lit{all[0].lit, all[1].lit, all[2].lit, all[3].lit}
		for _, f := range all[inputs:] {
			lo, hi := random.IntN(members+1), random.IntN(members+2)
			got, ok := c.ExistsSubset(f.lit, qs, lo, hi)
			if !ok {
				t.Fatalf("seed %d: it gave up", seed)
			}
			for row := 0; row < 1<<inputs; row += 5 {
				want := false
				for subset := range 1 << members {
					size := bits.OnesCount(uint(subset))
					want = want || lo <= size && size <= hi && f.truth[row>>members<<members|subset]
				}
				if assignment(c, all, row).Holds(got) != want {
					t.Fatalf("seed %d, sizes %d..%d, row %b: want %v", seed, lo, hi, row, want)
				}
			}
		}
	}
}

func TestJustifyingInputsAreEnough(t *testing.T) {
	for seed := range uint64(60) {
		c, random := circuit.New(), rand.New(rand.NewPCG(seed, 3))
		all := randomFormulas(c, random, 60)
		row := random.IntN(1 << inputs)
		for _, f := range all {
			if !f.truth[row] {
				continue
			}
			other := random.IntN(1 << inputs)
			for _, l := range assignment(c, all, row).Justify([]circuit.Lit{f.lit}) {
				if bit := 1 << (l.Gate() - 1); c.Kind(l) == circuit.Input {
					other = other&^bit | row&bit
				}
			}
			if !f.truth[other] {
				t.Fatalf("seed %d: row %b agrees with the justification from row %b, but is false", seed, other, row)
			}
		}
	}
}

func TestOneOfPicksExactlyOneAndCanPickAny(t *testing.T) {
	for _, n := range []int{1, 2, 9, 201, 230} {
		c, random := circuit.New(), rand.New(rand.NewPCG(6, 6))
		options, picked := c.OneOf(n), map[int]bool{}
		for trial := 0; trial < 20_000 && len(picked) < n; trial++ {
			a := circuit.NewAssignment(c.Snapshot())
			for gate := range c.Size() {
				if c.Kind(circuit.Of(gate)) == circuit.Input {
					a.Set(circuit.Of(gate), random.IntN(12) == 0)
				}
			}
			held := slices.DeleteFunc(slices.Clone(options), func(l circuit.Lit) bool { return !a.Holds(l) })
			if len(held) != 1 {
				t.Fatalf("%d of %d options hold", len(held), n)
			}
			picked[slices.Index(options, held[0])] = true
		}
		if len(picked) != n {
			t.Errorf("only %d of %d options were ever picked", len(picked), n)
		}
	}
}
