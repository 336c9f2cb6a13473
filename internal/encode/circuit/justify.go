package circuit

import (
	"cmp"
	"slices"
)

// Justify gives true literals that are enough to make the roots true: every one, and the
// arguments that it needs. Where there is a choice it prefers few true inputs. It does not
// look under a gate whose value was Set against its arguments, nor into arithmetic.
func (a *Assignment) Justify(roots []Lit) []Lit {
	j := &justifier{Assignment: a}
	var seen Table[bool]
	var needed []Lit
	for todo := slices.Clone(roots); len(todo) > 0; {
		l := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if *seen.At(l) || l.IsConst() {
			continue
		}
		*seen.At(l) = true
		needed = append(needed, l)
		reasons, count := j.reasons(l)
		if count < len(reasons) {
			price := func(l Lit) float32 {
				if *seen.At(l) {
					return 0
				}
				return j.cost(l)
			}
			slices.SortStableFunc(reasons, func(x, y Lit) int { return cmp.Compare(price(x), price(y)) })
		}
		todo = append(todo, reasons[:count]...)
	}
	return needed
}

type justifier struct {
	*Assignment
	costs Table[float32] // by gate: 0 if not yet known, else 1 + the cost
}

// reasons gives the true literals under the true literal l, and how many of them it needs.
func (j *justifier) reasons(l Lit) ([]Lit, int) {
	kind, args := j.graph.Kind(l), j.graph.Args(l)
	if kind == And && !l.Negated() {
		return args, len(args)
	}
	if kind != And && (kind != AtLeast || !j.Computed(l)) {
		return nil, 0
	}
	var reasons []Lit
	for _, x := range args {
		if x ^= l & 1; j.Holds(x) {
			reasons = append(reasons, x)
		}
	}
	switch {
	case kind == And:
		return reasons, 1
	case l.Negated():
		return reasons, len(args) - int(j.graph.Number(l)) + 1
	}
	return reasons, int(j.graph.Number(l))
}

// cost estimates how many true inputs the true literal l needs.
func (j *justifier) cost(l Lit) float32 {
	if known := *j.costs.At(l); known > 0 {
		return known - 1
	}
	total := float32(0)
	if j.graph.Kind(l) == Input && !l.Negated() {
		total = 1
	}
	reasons, count := j.reasons(l)
	prices := make([]float32, len(reasons))
	for i, r := range reasons {
		prices[i] = j.cost(r)
	}
	if count < len(prices) {
		slices.Sort(prices)
	}
	for _, p := range prices[:count] {
		total += p
	}
	*j.costs.At(l) = total + 1
	return total
}
