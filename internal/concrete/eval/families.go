package eval

import (
	"iter"
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A family is a set of subsets of a ground set, such as {Q \in SUBSET S : Cardinality(Q) > n}.
// With a few dozen ground elements it cannot be enumerated, so a pruner first reads the
// quantifier's body for all members at once, with a bit for each ground element. What it
// proves only ever removes members that cannot decide the quantifier: the rest are evaluated
// in order like any other element. So results, errors and CHOOSE are those of plain
// enumeration, and a construct that the pruner does not know only costs time.
type pruner struct {
	diagram
	ev *Evaluator
	// A bit is an element's rank and a slot. Nested families take successive slots, and their
	// bits for one element are neighbours, which keeps intersections small.
	ranks    map[string]int32
	slot     int32
	families map[familyKey]*family
}

const (
	slots      = 8
	mostGround = 1 << 10
	mostWork   = 1 << 21 // operations that a diagram remembers
)

type familyKey struct {
	set  *lazySet
	slot int32
}

type family struct {
	member  *shape // any subset of the ground set
	belongs outcome
}

// A test reads a formula for any member of a family.
type test func(p *pruner, member *shape) outcome

func (s scope) withSubset(b *ir.Bound, member *shape) scope {
	s.env = &frame{parent: s.env, bound: b, subset: member}
	return s
}

func (ev *Evaluator) currentPruner() *pruner {
	if ev.pruner == nil || len(ev.pruner.cache) > mostWork/4 || len(ev.pruner.families) > manyElements {
		p := &pruner{ev: ev, ranks: map[string]int32{}, families: map[familyKey]*family{}}
		p.diagram = newDiagram(func() {
			if ev.poll(); len(p.cache) > mostWork {
				panic(diag.Errorf(diag.Limit, diag.Pos{}, "the search through a set of subsets is too large; try smaller sizes"))
			}
		})
		ev.pruner = p
	}
	return ev.pruner
}

// isLargeFamily reports whether a set is built on the subsets of too many elements to try them all.
func (ev *Evaluator) isLargeFamily(of val) bool {
	set, ok := of.(*lazySet)
	if !ok {
		return false
	}
	switch set.op {
	case ir.Powerset:
		size := sizeBound(set.parts[0])
		return size > float64(ev.pruneAbove) && size <= mostGround
	case ir.Filter, ir.Minus, ir.Intersect, ir.Map:
		return ev.isLargeFamily(set.parts[0])
	case ir.Union:
		return slices.ContainsFunc(set.parts, ev.isLargeFamily)
	}
	return false
}

// candidates goes in order through the elements of a set, less some for which may is surely false.
func (ev *Evaluator) candidates(of val, may test) iter.Seq[*value.Value] {
	if !ev.isLargeFamily(of) {
		return ev.elements(of)
	}
	set := of.(*lazySet)
	return func(yield func(*value.Value) bool) {
		p, f, left := ev.currentPruner(), (*family)(nil), never
		fault := p.inSlot(0, func() {
			if f = p.familyOf(set); f != nil {
				left = p.not(f.belongs.no)
				if p.slot++; may != nil {
					left = p.and(left, p.not(p.both(f.belongs, may(p, f.member)).no))
				}
			}
		})
		if fault != nil || f == nil {
			ev.stream(set)(yield)
			return
		}
		visited, most := 0, MaxElements
		if p.share(left, map[node]float64{})*math.Exp2(float64(len(f.member.parts))) > MaxElements {
			most = 4 * manyElements // it cannot be finished, so only an early answer is waited for
		}
		p.subsets(f.member.parts, left, func(x *value.Value) bool {
			if visited++; visited > most {
				panic(tooLarge(set.expr))
			}
			ev.poll()
			return !ev.contains(set, x) || yield(x)
		})
	}
}

// inSlot runs body with the given slot as the first that is free.
func (p *pruner) inSlot(slot int32, body func()) *diag.Error {
	outer := p.slot
	defer func() { p.slot = outer }()
	p.slot = slot
	return p.ev.try(body)
}

// familyOf describes a set with the bits of the first free slot. It gives nil if it is no family.
func (p *pruner) familyOf(set *lazySet) *family {
	key := familyKey{set, p.slot}
	if f, ok := p.families[key]; ok || p.slot >= slots {
		return f
	}
	var f *family
	if ground, ok := p.ground(set); ok && len(ground) <= mostGround {
		f = &family{member: &shape{isSet: true, known: always}}
		for _, x := range value.NewSet(slices.Clone(ground)...).Keys() {
			f.member.parts = append(f.member.parts, guarded{x, p.decide(p.rank(x)*slots+p.slot, never, always)})
		}
		_ = p.inSlot(p.slot+1, func() { f.belongs = p.member(set, f.member) }) // a fault leaves it unknown
	}
	p.families[key] = f
	return f
}

func (p *pruner) rank(x *value.Value) int32 {
	text := x.String()
	if _, ok := p.ranks[text]; !ok {
		p.ranks[text] = int32(len(p.ranks)) //nolint:gosec // at most mostGround for each family
	}
	return p.ranks[text]
}

// ground gives elements, perhaps with repeats, of which each member of a set is a subset.
func (p *pruner) ground(of val) (ground []*value.Value, ok bool) {
	set, lazy := of.(*lazySet)
	if !lazy {
		for _, x := range of.(*value.Value).Keys() {
			if x.Kind() != value.Set {
				return nil, false
			}
			ground = append(ground, x.Keys()...)
		}
		return value.NewSet(ground...).Keys(), true
	}
	switch set.op {
	case ir.Powerset:
		return p.ev.force(set.parts[0]).Keys(), true
	case ir.Filter, ir.Minus, ir.Intersect:
		return p.ground(set.parts[0])
	case ir.Union:
		for _, part := range set.parts {
			more, ok := p.ground(part)
			if !ok {
				return nil, false
			}
			ground = append(ground, more...)
		}
		return ground, true
	case ir.Map:
		return p.imageGround(set)
	}
	return nil, false
}

func (p *pruner) imageGround(set *lazySet) (ground []*value.Value, ok bool) {
	defined := p.someMember(set.parts[0], func(p *pruner, member *shape) outcome {
		image := p.asSet(p.shapeOf(set.expr.Args[1], set.scope.withSubset(set.expr.Bound, member)))
		for _, part := range image.parts {
			ground = append(ground, part.value)
		}
		return outcome{no: image.known}
	})
	return ground, defined.no == always
}

// someMember is \E over a large family, inside another.
func (p *pruner) someMember(of val, holds test) (result outcome) {
	set, ok := of.(*lazySet)
	if !ok {
		return outcome{}
	}
	slot := p.slot
	_ = p.inSlot(slot, func() { // a fault leaves the result unknown
		f := p.familyOf(set)
		if f == nil {
			return
		}
		p.slot++
		each := p.both(f.belongs, holds(p, f.member))
		some := func(n node) node { return p.exists(n, func(bit int32) bool { return bit%slots == slot }) }
		result = p.exactly(p.not(some(p.not(p.known(each)))), some(each.yes))
	})
	return result
}

// member is x \in set, for a set x of unknown elements.
func (p *pruner) member(in val, x *shape) outcome {
	set, lazy := in.(*lazySet)
	if !lazy {
		found := p.exactly(x.known, never)
		for _, y := range in.(*value.Value).Keys() {
			found = p.either(found, p.equal(x, constant(y), false))
		}
		return found
	}
	switch set.op {
	case ir.Powerset:
		return p.all(x, func(y *value.Value) outcome { return p.contains(set.parts[0], y) })
	case ir.Filter:
		return p.both(p.member(set.parts[0], x), p.truth(set.expr.Args[1], set.scope.withSubset(set.expr.Bound, x)))
	case ir.Intersect, ir.Minus:
		return p.both(p.member(set.parts[0], x), p.member(set.parts[1], x).negatedIf(set.op == ir.Minus))
	case ir.Union:
		found := surely(false)
		for _, part := range set.parts {
			found = p.either(found, p.member(part, x))
		}
		return found
	case ir.Map:
		return p.someMember(set.parts[0], func(p *pruner, y *shape) outcome {
			return p.equal(x, p.shapeOf(set.expr.Args[1], set.scope.withSubset(set.expr.Bound, y)), false)
		})
	}
	return outcome{}
}

// subsets yields the subsets of ground that satisfy f, in the order of value.Compare.
func (p *pruner) subsets(ground []guarded, f node, yield func(*value.Value) bool) {
	type search struct {
		f             node
		from, missing int
	}
	barren, yielded := map[search]bool{}, 0
	var extend func(at search, chosen []*value.Value) bool
	extend = func(at search, chosen []*value.Value) bool {
		switch {
		case at.f == never || at.missing < 0 || at.missing > len(ground)-at.from || barren[at]:
			return true
		case at.from == len(ground):
			yielded++
			return yield(value.SortedSet(slices.Clone(chosen)))
		}
		before, next := yielded, ground[at.from]
		without, with := p.cofactors(at.f, p.nodes[next.guard].bit)
		more := extend(search{with, at.from + 1, at.missing - 1}, append(chosen, next.value)) &&
			extend(search{without, at.from + 1, at.missing}, chosen)
		if yielded == before {
			barren[at] = true
		}
		return more
	}
	for size := 0; size <= len(ground) && extend(search{f, 0, size}, nil); size++ {
		p.ev.poll()
	}
}

// cofactors is split for any bit. Ranks follow the order in which elements were first seen,
// so it is usually the first.
func (p *pruner) cofactors(f node, bit int32) (low, high node) {
	if p.nodes[f].bit >= bit {
		return p.split(f, bit)
	}
	set, only := p.decide(bit, never, always), func(b int32) bool { return b == bit }
	return p.exists(p.ite(set, never, f), only), p.exists(p.and(set, f), only)
}
