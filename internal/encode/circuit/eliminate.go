package circuit

import "slices"

// Elimination gives up beyond these.
const (
	maxCubes = 4096
	maxCases = 200_000
)

// ExistsSubset gives a literal, free of the consecutive inputs qs, that holds if some choice
// of between lo and hi true ones among qs makes f true. It reports false if it gives up.
//
// Where f is a disjunction of conditions that each speak of one member at a time, as those on
// a quorum do, the answer is a count of the members that qualify. Otherwise it tries both
// values of each input in turn, and relies on sharing to keep that small.
func (c *Circuit) ExistsSubset(f Lit, qs []Lit, lo, hi int) (Lit, bool) {
	lo, hi = max(lo, 0), min(hi, len(qs))
	if lo > hi {
		return False, true
	}
	if len(qs) == 0 {
		return f, true
	}
	e := &eliminator{c: c, qs: qs, first: qs[0].Gate(), uses: map[int]use{}, cubes: map[Lit][]cube{}}
	if cubes, ok := e.cubesOf(f); ok {
		options := make([]Lit, len(cubes))
		for i, k := range cubes {
			options[i] = e.satisfiable(k, lo, hi)
		}
		return c.Any(options...), true
	}
	e.cases, e.fixed = map[caseKey]Lit{}, map[fixKey]Lit{}
	result := e.byCases(f, 0, lo, hi)
	return result, !e.spent()
}

type eliminator struct {
	c     *Circuit
	qs    []Lit
	first int // no earlier gate can depend on qs
	uses  map[int]use
	cubes map[Lit][]cube
	cases map[caseKey]Lit
	fixed map[fixKey]Lit
}

// use is the lowest and highest position in qs that a gate depends on; lo > hi if none.
type use struct{ lo, hi int }

func (u use) none() bool   { return u.lo > u.hi }
func (u use) single() bool { return u.lo == u.hi }

func (e *eliminator) useOf(l Lit) use {
	at := l.Gate() - e.first
	if at >= 0 && at < len(e.qs) {
		return use{at, at}
	}
	u := use{len(e.qs), -1}
	if at < 0 {
		return u
	}
	if known, ok := e.uses[l.Gate()]; ok {
		return known
	}
	for _, a := range e.c.Args(l) {
		v := e.useOf(a)
		u = use{min(u.lo, v.lo), max(u.hi, v.hi)}
	}
	e.uses[l.Gate()] = u
	return u
}

type fixKey struct {
	gate, at int
	to       Lit
}

// fix gives l with the input at the given position replaced by a constant.
func (e *eliminator) fix(l Lit, at int, to Lit) Lit {
	if u := e.useOf(l); at < u.lo || at > u.hi {
		return l
	}
	if e.c.Kind(l) == Input {
		return to ^ l&1
	}
	key := fixKey{l.Gate(), at, to}
	if known, ok := e.fixed[key]; ok {
		return known ^ l&1
	}
	args := slices.Clone(e.c.Args(l))
	for i, a := range args {
		args[i] = e.fix(a, at, to)
	}
	result := e.c.rebuild(l, args)
	if e.fixed == nil {
		e.fixed = map[fixKey]Lit{}
	}
	e.fixed[key] = result
	return result ^ l&1
}

// rebuild makes l's gate again with other arguments.
func (c *Circuit) rebuild(l Lit, args []Lit) Lit {
	switch kind := c.Kind(l); kind {
	case And:
		return c.All(args...)
	case AtLeast:
		return c.AtLeast(withoutConstants(int(c.Number(l)), args))
	case Less:
		return c.Less(Term(args[0]), Term(args[1]))
	case Same:
		return c.Same(Term(args[0]), Term(args[1]))
	case Pick:
		return Lit(c.Pick(args[0], Term(args[1]), Term(args[2])))
	default:
		return c.shared(kind, 0, args...)
	}
}

// cube is a conjunction of literals that each depend on at most one of qs.
type cube []Lit

func (e *eliminator) cubesOf(l Lit) ([]cube, bool) {
	if u := e.useOf(l); u.none() || u.single() {
		return []cube{{l}}, true
	}
	if known, ok := e.cubes[l]; ok {
		return known, true
	}
	if e.c.Kind(l) != And {
		return nil, false
	}
	var simple cube
	var nested [][]cube
	for _, a := range e.c.Args(l) {
		a ^= l & 1
		if u := e.useOf(a); u.none() || u.single() {
			simple = append(simple, a)
		} else if cubes, ok := e.cubesOf(a); ok {
			nested = append(nested, cubes)
		} else {
			return nil, false
		}
	}
	var cubes []cube
	if l.Negated() {
		cubes = append(e.alternatives(simple), slices.Concat(nested...)...)
	} else {
		cubes = product(simple, nested)
	}
	if len(cubes) > maxCubes || cubes == nil {
		return nil, false
	}
	e.cubes[l] = cubes
	return cubes, true
}

// byMember sorts literals by the position that they depend on; the last group depends on none.
func (e *eliminator) byMember(lits []Lit) [][]Lit {
	groups := make([][]Lit, len(e.qs)+1)
	for _, l := range lits {
		at := e.useOf(l).lo
		groups[at] = append(groups[at], l)
	}
	return groups
}

func (e *eliminator) alternatives(lits []Lit) []cube {
	var cubes []cube
	for _, group := range e.byMember(lits) {
		if len(group) > 0 {
			cubes = append(cubes, cube{e.c.Any(group...)})
		}
	}
	return cubes
}

// product gives nil if there would be too many cubes.
func product(common cube, factors [][]cube) []cube {
	cubes := []cube{common}
	for _, factor := range factors {
		if len(cubes)*len(factor) > maxCubes {
			return nil
		}
		var next []cube
		for _, a := range cubes {
			for _, b := range factor {
				next = append(next, slices.Concat(a, b))
			}
		}
		cubes = next
	}
	return cubes
}

// satisfiable says that each member can be in or out, at least lo can be in, and at most hi must.
func (e *eliminator) satisfiable(k cube, lo, hi int) Lit {
	c, n := e.c, len(e.qs)
	groups := e.byMember(k)
	all, canJoin, mustJoin := groups[n], make([]Lit, n), make([]Lit, n)
	for at, group := range groups[:n] {
		with, without := make([]Lit, len(group)), make([]Lit, len(group))
		for i, l := range group {
			with[i], without[i] = e.fix(l, at, True), e.fix(l, at, False)
		}
		canJoin[at], mustJoin[at] = c.All(with...), c.All(without...).Not()
		all = append(all, c.Implies(mustJoin[at], canJoin[at]))
	}
	return c.All(append(all, c.AtLeast(lo, canJoin), c.AtLeast(hi+1, mustJoin).Not())...)
}

type caseKey struct {
	f          Lit
	at, lo, hi int
}

func (e *eliminator) spent() bool { return len(e.cases) > maxCases || len(e.fixed) > 20*maxCases }

// byCases eliminates the inputs from position at on, of which lo to hi are to be true.
func (e *eliminator) byCases(f Lit, at, lo, hi int) Lit {
	left := len(e.qs) - at
	if hi < 0 || lo > left || e.spent() {
		return False
	}
	if e.useOf(f).none() {
		return f
	}
	key := caseKey{f, at, max(lo, 0), min(hi, left)}
	if known, ok := e.cases[key]; ok {
		return known
	}
	result := e.byCases(e.fix(f, at, True), at+1, lo-1, hi-1)
	if result != True {
		result = e.c.Or(result, e.byCases(e.fix(f, at, False), at+1, lo, hi))
	}
	e.cases[key] = result
	return result
}
