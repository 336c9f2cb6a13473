package sized

import (
	"maps"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// symmetry is the classes of model values that no formula tells apart. Model values enter
// formulas only as literals, so two are alike if swapping them leaves every literal as it
// was, and nothing has turned on the order in which they are listed.
type symmetry struct {
	classes [][]*value.Value
	classOf map[string]int // of the values whose class still stands
}

// UseSymmetry lets Instances and Goals drop what mirrors something they keep. It has to be
// called before anything is encoded, with every formula that will be.
func (e *Encoder) UseSymmetry(formulas ...*ir.Expr) {
	if e.opts.NoReduce {
		return
	}
	literals := map[*value.Value]bool{}
	var all []*value.Value
	ir.Walk(&ir.Expr{Op: ir.And, Args: formulas}, func(x *ir.Expr) {
		if x.Op == ir.Lit {
			x.Value.EachModel(func(m *value.Value) { literals[x.Value], all = true, append(all, m) })
		}
	})
	s := &symmetry{classOf: map[string]int{}}
	for _, m := range value.NewSet(all...).Keys() {
		e.poll()
		at := slices.IndexFunc(s.classes, func(class []*value.Value) bool { return interchangeable(class[0], m, literals) })
		if at < 0 {
			at, s.classes = len(s.classes), append(s.classes, nil)
		}
		s.classes[at], s.classOf[m.Text()] = append(s.classes[at], m), at
	}
	maps.DeleteFunc(s.classOf, func(_ string, class int) bool { return len(s.classes[class]) < 2 })
	if len(s.classOf) > 0 {
		e.symmetry = s
	}
}

func interchangeable(a, b *value.Value, literals map[*value.Value]bool) bool {
	swap := map[string]*value.Value{a.Text(): b, b.Text(): a}
	for l := range literals {
		if !value.Equal(l, l.Rename(swap)) {
			return false
		}
	}
	return true
}

// Symmetric counts the model values that are still taken to be alike. If it falls while
// formulas are encoded, what Instances and Goals gave before is incomplete: ask again.
func (e *Encoder) Symmetric() int {
	if e.symmetry == nil {
		return 0
	}
	return len(e.symmetry.classOf)
}

func (e *Encoder) breakSymmetry() {
	if e.symmetry != nil {
		clear(e.symmetry.classOf)
	}
}

// reliesOnOrder gives up the classes of the model values in a set.
func (e *Encoder) reliesOnOrder(set *val) {
	s := e.symmetry
	if s == nil || len(s.classOf) == 0 {
		return
	}
	eachModel(set, map[*val]bool{}, func(m *value.Value) {
		if class, ok := s.classOf[m.Text()]; ok {
			for _, other := range s.classes[class] {
				delete(s.classOf, other.Text())
			}
		}
	})
}

// eachModel visits every model value that may occur in v.
func eachModel(v *val, seen map[*val]bool, visit func(*value.Value)) {
	if v.known != nil {
		v.known.EachModel(visit)
		return
	}
	if seen[v] {
		return
	}
	seen[v] = true
	for _, p := range slices.Concat(v.parts, v.rest) {
		eachModel(p.v, seen, visit)
		if p.key != nil {
			eachModel(p.key, seen, visit)
		}
	}
	if v.lazy != nil {
		for _, a := range v.lazy.args {
			eachModel(a, seen, visit)
		}
	}
}

// names is the model values that earlier choices have singled out. It is never changed.
type names map[string]bool

func (n *names) has(m *value.Value) bool { return n != nil && (*n)[m.Text()] }

func (n *names) plus(other *names) *names {
	if n == nil || n == other {
		return other
	}
	all := maps.Clone(*n)
	if other != nil {
		maps.Copy(all, *other)
	}
	return &all
}

// name singles out the model values that may occur in v.
func (e *Encoder) name(named *names, v *val) *names {
	if e.symmetry == nil {
		return nil
	}
	more := names{}
	eachModel(v, map[*val]bool{}, func(m *value.Value) { more[m.Text()] = true })
	return named.plus(&more)
}

// representatives keeps one of the elements that a renaming of unnamed values turns into
// one another. Two that have the same pattern, with those values numbered as they occur, are such.
func (e *Encoder) representatives(elements []part, named *names) []part {
	s := e.symmetry
	if s == nil || len(s.classOf) == 0 {
		return elements
	}
	var kept []part
	seen, renaming, next := map[*val]bool{}, map[string]*value.Value{}, make([]int, len(s.classes))
	for _, p := range elements {
		pattern := p.v
		if p.v.known != nil {
			clear(renaming)
			clear(next)
			p.v.known.EachModel(func(m *value.Value) {
				class, alike := s.classOf[m.Text()]
				if !alike || named.has(m) || renaming[m.Text()] != nil {
					return
				}
				for named.has(s.classes[class][next[class]]) {
					next[class]++
				}
				renaming[m.Text()] = s.classes[class][next[class]]
				next[class]++
			})
			pattern = e.constant(p.v.known.Rename(renaming))
		}
		if !seen[pattern] {
			seen[pattern], kept = true, append(kept, p)
		}
	}
	return kept
}
