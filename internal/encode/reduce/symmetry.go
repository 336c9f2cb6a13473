package reduce

import (
	"maps"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Symmetry is the classes of model values that no formula tells apart. Model values enter
// formulas only as literals, so two are alike if swapping them leaves every literal as it
// was, and nothing has turned on the order in which they are listed.
// A nil one has no classes.
type Symmetry struct {
	algebra *symbolic.Algebra
	classes [][]*value.Value
	classOf map[string]int // of the values whose class still stands
}

// FindSymmetry gives the classes that the formulas' literals leave alike, or nil if there are none.
func FindSymmetry(e *symbolic.Algebra, formulas []*ir.Expr) *Symmetry {
	literals := map[*value.Value]bool{}
	var all []*value.Value
	ir.Walk(&ir.Expr{Op: ir.And, Args: formulas}, func(x *ir.Expr) {
		if x.Op == ir.Lit {
			x.Value.EachModel(func(m *value.Value) { literals[x.Value], all = true, append(all, m) })
		}
	})
	s := &Symmetry{algebra: e, classOf: map[string]int{}}
	for _, m := range value.NewSet(all...).Keys() {
		e.Poll()
		at := slices.IndexFunc(s.classes, func(class []*value.Value) bool { return interchangeable(class[0], m, literals) })
		if at < 0 {
			at, s.classes = len(s.classes), append(s.classes, nil)
		}
		s.classes[at], s.classOf[m.Text()] = append(s.classes[at], m), at
	}
	maps.DeleteFunc(s.classOf, func(_ string, class int) bool { return len(s.classes[class]) < 2 })
	if len(s.classOf) == 0 {
		return nil
	}
	return s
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

// Count is the number of model values that are still taken to be alike.
func (s *Symmetry) Count() int {
	if s == nil {
		return 0
	}
	return len(s.classOf)
}

// Break gives up every class.
func (s *Symmetry) Break() {
	if s != nil {
		clear(s.classOf)
	}
}

// ReliesOnOrder gives up the classes of the model values in a set.
func (s *Symmetry) ReliesOnOrder(set *val) {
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
	if v.Known != nil {
		v.Known.EachModel(visit)
		return
	}
	if seen[v] {
		return
	}
	seen[v] = true
	for _, p := range slices.Concat(v.Parts, v.Rest) {
		eachModel(p.V, seen, visit)
		if p.Key != nil {
			eachModel(p.Key, seen, visit)
		}
	}
	if v.Lazy != nil {
		for _, a := range v.Lazy.Args {
			eachModel(a, seen, visit)
		}
	}
}

// Names is the model values that earlier choices have singled out. It is never changed.
type Names map[string]bool

func (n *Names) has(m *value.Value) bool { return n != nil && (*n)[m.Text()] }

// Plus gives the names of both.
func (n *Names) Plus(other *Names) *Names {
	if n == nil || n == other {
		return other
	}
	all := maps.Clone(*n)
	if other != nil {
		maps.Copy(all, *other)
	}
	return &all
}

// Name singles out the model values that may occur in v.
func (s *Symmetry) Name(named *Names, v *val) *Names {
	if s == nil {
		return nil
	}
	more := Names{}
	eachModel(v, map[*val]bool{}, func(m *value.Value) { more[m.Text()] = true })
	return named.Plus(&more)
}

// Representatives keeps one of the elements that a renaming of unnamed values turns into
// one another. Two that have the same pattern, with those values numbered as they occur, are such.
func (s *Symmetry) Representatives(elements []symbolic.Part, named *Names) []symbolic.Part {
	if s == nil || len(s.classOf) == 0 {
		return elements
	}
	var kept []part
	seen, renaming, next := map[*val]bool{}, map[string]*value.Value{}, make([]int, len(s.classes))
	for _, p := range elements {
		pattern := p.V
		if p.V.Known != nil {
			clear(renaming)
			clear(next)
			p.V.Known.EachModel(func(m *value.Value) {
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
			pattern = s.algebra.Constant(p.V.Known.Rename(renaming))
		}
		if !seen[pattern] {
			seen[pattern], kept = true, append(kept, p)
		}
	}
	return kept
}

// Renamings lists every renaming within the classes, the identity first, or gives nil if there are more than most.
func (s *Symmetry) Renamings(most int) []map[string]*value.Value {
	all := []map[string]*value.Value{{}}
	if s == nil {
		return all
	}
	for _, class := range s.classes {
		if _, alike := s.classOf[class[0].Text()]; !alike {
			continue
		}
		for i, x := range class {
			if len(all)*(i+1) > most {
				return nil
			}
			for _, to := range all {
				to[x.Text()] = x
				for _, y := range class[:i] {
					swapped := maps.Clone(to)
					swapped[x.Text()], swapped[y.Text()] = to[y.Text()], x
					all = append(all, swapped)
				}
			}
		}
	}
	return all
}

// Earliest renames states so that the values which they hold, and do not just have a cell for, are
// the first of their classes. It gives nil if they are already.
func (s *Symmetry) Earliest(states []value.State) []value.State {
	if s.Count() == 0 {
		return nil
	}
	to, next, moved := map[string]*value.Value{}, make([]int, len(s.classes)), false
	meet := func(m *value.Value) {
		if class, alike := s.classOf[m.Text()]; alike && to[m.Text()] == nil {
			to[m.Text()] = s.classes[class][next[class]]
			next[class]++
			moved = moved || to[m.Text()].Text() != m.Text()
		}
	}
	var held func(v *value.Value)
	held = func(v *value.Value) {
		if v.Kind() != value.Func {
			v.EachModel(meet)
		}
		for _, result := range v.Vals() {
			held(result)
		}
	}
	for _, v := range slices.Concat(states...) {
		held(v)
	}
	if !moved {
		return nil
	}
	for _, m := range slices.Concat(s.classes...) {
		meet(m)
	}
	renamed := make([]value.State, len(states))
	for i, state := range states {
		renamed[i] = Rename(state, to)
	}
	return renamed
}

// Rename replaces the model values of a state.
func Rename(s value.State, to map[string]*value.Value) value.State {
	image := make(value.State, len(s))
	for i, v := range s {
		image[i] = v.Rename(to)
	}
	return image
}

// Classes gives the classes that still stand, each in order.
func (s *Symmetry) Classes() [][]*value.Value {
	if s == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.classes), func(class []*value.Value) bool {
		_, alike := s.classOf[class[0].Text()]
		return !alike
	})
}
