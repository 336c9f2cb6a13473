package circuit

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
)

// And is the conjunction of two literals.
func (c *Circuit) And(a, b Lit) Lit {
	if a > b {
		a, b = b, a
	}
	switch a {
	case False, b.Not():
		return False
	case True, b:
		return b
	}
	// Only the later gate can have the earlier among its arguments.
	if args := c.Args(b); c.Kind(b) == And && len(args) <= 8 {
		implies, excludes := slices.Contains(args, a), slices.Contains(args, a.Not())
		switch {
		case excludes && b.Negated():
			return a
		case excludes:
			return False
		case implies && !b.Negated():
			return b
		case implies && len(args) == 2:
			return c.And(a, (args[0] ^ args[1] ^ a).Not())
		}
	}
	return c.shared(And, 0, a, b)
}

// Or is the disjunction of two literals.
func (c *Circuit) Or(a, b Lit) Lit { return c.And(a.Not(), b.Not()).Not() }

// Implies is a => b.
func (c *Circuit) Implies(a, b Lit) Lit { return c.And(a, b.Not()).Not() }

// All is the conjunction of any number of literals.
func (c *Circuit) All(lits ...Lit) Lit { return c.conjoin(lits, 0) }

// Any is the disjunction of any number of literals.
func (c *Circuit) Any(lits ...Lit) Lit { return c.conjoin(lits, 1).Not() }

func (c *Circuit) conjoin(lits []Lit, flip Lit) Lit {
	args := c.scratch[:0]
	for _, l := range lits {
		if l ^= flip; l == False {
			return False
		} else if l != True {
			args = append(args, l)
		}
	}
	c.scratch = args
	slices.Sort(args)
	args = slices.Compact(args)
	switch len(args) {
	case 0:
		return True
	case 1:
		return args[0]
	case 2:
		return c.And(args[0], args[1])
	}
	for i := 1; i < len(args); i++ {
		if args[i] == args[i-1].Not() {
			return False
		}
	}
	return c.shared(And, 0, args...)
}

// If is a where cond holds, and b elsewhere.
func (c *Circuit) If(cond, a, b Lit) Lit {
	switch {
	case a == b:
		return a
	case a == True:
		return c.Or(cond, b)
	case b == True:
		return c.Or(cond.Not(), a)
	}
	return c.Or(c.And(cond, a), c.And(cond.Not(), b))
}

// Iff is a <=> b.
func (c *Circuit) Iff(a, b Lit) Lit {
	if a > b {
		a, b = b, a
	}
	return c.If(a, b, b.Not())
}

// AtLeast holds if k or more of lits do. It keeps lits in place, constants too, so that two
// gates over the same set can be compared position by position.
func (c *Circuit) AtLeast(k int, lits []Lit) Lit {
	need, open := withoutConstants(k, lits)
	switch {
	case need <= 0:
		return True
	case need > len(open):
		return False
	case need == 1:
		return c.Any(open...)
	case need == len(open):
		return c.All(open...)
	}
	return c.shared(AtLeast, int64(k), lits...)
}

func withoutConstants(k int, lits []Lit) (need int, open []Lit) {
	for _, l := range lits {
		if l == True {
			k--
		} else if l != False {
			open = append(open, l)
		}
	}
	return k, open
}

// Count gives literals for "exactly 0 of lits hold", "exactly 1", and so on.
func (c *Circuit) Count(lits []Lit) []Lit {
	atLeast := []Lit{True, False}
	for _, l := range lits {
		atLeast = append(atLeast, False)
		for k := len(atLeast) - 2; k > 0; k-- {
			atLeast[k] = c.Or(atLeast[k], c.And(atLeast[k-1], l))
		}
	}
	exactly := make([]Lit, len(lits)+1)
	for k := range exactly {
		exactly[k] = c.And(atLeast[k], atLeast[k+1].Not())
	}
	return exactly
}

// First gives, for each literal, "it holds and no earlier one does", and last, "none holds".
// Exactly one of the results is true.
func (c *Circuit) First(lits []Lit) []Lit {
	first, none := make([]Lit, 0, len(lits)+1), True
	for _, l := range lits {
		first = append(first, c.And(none, l))
		none = c.And(none, l.Not())
	}
	return append(first, none)
}

// OneOf makes n > 0 literals of which exactly one, freely chosen, is true. Where every
// new input is false, it is the first.
func (c *Circuit) OneOf(n int) []Lit {
	if n <= tuning.LongestChain {
		options := c.First(c.Inputs(n - 1))
		slices.Reverse(options)
		return options
	}
	// A choice propagates all along a chain, so many options are a grid of two short ones.
	columns := c.OneOf(int(math.Sqrt(float64(n))))
	rows, options := c.OneOf((n+len(columns)-1)/len(columns)), make([]Lit, n)
	for i, row := range rows {
		for j, column := range columns {
			at := min(i*len(columns)+j, n-1)
			options[at] = c.Or(options[at], c.And(row, column))
		}
	}
	return options
}

// Conjuncts calls visit on the literals whose conjunction l is, each once.
func (g *Graph) Conjuncts(l Lit, seen map[Lit]bool, visit func(Lit)) {
	for todo := []Lit{l}; len(todo) > 0; {
		l, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if l == True || seen[l] {
			continue
		}
		seen[l] = true
		if g.Kind(l) == And && !l.Negated() {
			todo = append(todo, g.Args(l)...)
		} else {
			visit(l)
		}
	}
}

// CountsWidely reports whether any of lits depends on a wide AtLeast.
func (c *Circuit) CountsWidely(lits ...Lit) bool {
	for gate := len(c.wide); gate < c.Size(); gate++ {
		args := c.Args(Of(gate))
		c.wide = append(c.wide, c.Kind(Of(gate)) == AtLeast && len(args) >= tuning.Wide || slices.ContainsFunc(args, c.isWide))
	}
	return slices.ContainsFunc(lits, c.isWide)
}

func (c *Circuit) isWide(l Lit) bool { return c.wide[l.Gate()] }
