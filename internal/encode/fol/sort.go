// Package fol is many-sorted first-order logic with integers, written out as SMT-LIB.
// It knows no TLA+ and no solver.
//
// Sorts are inferred as terms are built: two sorts become one when a term of each meets the
// other. All sorts of one class stand for the same collection of values, so keeping them apart
// assumes nothing. It only spares the solver instances that could not matter.
//
// Building terms of new sorts merges sorts, and is not safe for concurrent use. Reading terms,
// and building further ones whose sorts already agree, is.
package fol

import (
	"fmt"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Sort is the sort of a term.
type Sort struct {
	class  string
	hint   string // what to call it in SMT-LIB
	parent *Sort  // the sort that it was merged into
	owned  map[string]*Symbol
}

// The interpreted sorts.
var (
	Bool = &Sort{class: "Bool"}
	Int  = &Sort{class: "Int"}
)

// NewSort makes a sort that may later be merged with others of its class.
func NewSort(class string) *Sort { return &Sort{class: class} }

// Class says what the sort stands for.
func (s *Sort) Class() string { return s.class }

// Root is the one sort that stands for all those merged with s.
func (s *Sort) Root() *Sort {
	for s.parent != nil {
		s = s.parent
	}
	return s
}

// Suggest offers a name for an uninterpreted sort. The first offer stands.
func (s *Sort) Suggest(name string) {
	if s = s.Root(); s.hint == "" && s != Bool && s != Int {
		s.hint = name
	}
}

// Unify merges two sorts of one class, and with them the symbols that they own.
func Unify(a, b *Sort) {
	if a, b = a.Root(), b.Root(); a == b {
		return
	}
	if a.class != b.class {
		panic(fmt.Sprintf("fol: the sorts %s and %s cannot be merged", a.class, b.class))
	}
	if len(a.owned) < len(b.owned) {
		a, b = b, a
	}
	b.parent = a
	a.Suggest(b.hint)
	for _, name := range slices.Sorted(maps.Keys(b.owned)) {
		theirs := b.owned[name]
		if ours := a.Root().owned[name]; ours == nil {
			a.Root().adopt(theirs)
		} else {
			Align(ours, theirs)
		}
	}
}

// Align gives two symbols the same sorts. It reports false, and does nothing, if it cannot.
func Align(f, g *Symbol) bool {
	alike := func(a, b *Sort) bool { return a.class == b.class }
	if !slices.EqualFunc(f.Args, g.Args, alike) || !alike(f.Result, g.Result) {
		return false
	}
	for i := range f.Args {
		Unify(f.Args[i], g.Args[i])
	}
	Unify(f.Result, g.Result)
	return true
}

func (s *Sort) adopt(f *Symbol) {
	if s.owned == nil {
		s.owned = map[string]*Symbol{}
	}
	s.owned[f.Name] = f
}

// Owned gives the sort's symbol of the given name, and calls declare to fill in a new one. A
// name means the same in every sort of a class: these are the class's polymorphic symbols.
func (s *Sort) Owned(name string, declare func(*Symbol)) *Symbol {
	if f := s.Root().owned[name]; f != nil {
		return f
	}
	f := &Symbol{Name: name, owner: s}
	s.Root().adopt(f)
	declare(f)
	return f
}

// Symbol is an uninterpreted function, predicate or constant.
type Symbol struct {
	Name   string // need not be unique
	Args   []*Sort
	Result *Sort
	Axioms []*Term     // closed formulas that go wherever the symbol does
	Extras []Extra     // further axioms, which go there only if their family is asked for
	Def    *Definition // nil for a symbol that is not defined

	id     int64
	owner  *Sort
	skolem bool
}

// Families is a set of families of axioms, a bit for each. A solver that gets them all can drown in
// their instances, and few goals need more than one.
type Families uint8

// The families.
const (
	Differences Families = 1 << iota // totals that differ in a few terms
	Inclusions                       // the sizes of subsets
	AllFamilies = Differences | Inclusions
)

// Extra is an axiom of a family.
type Extra struct {
	Family Families
	Axiom  *Term
}

// Definition says that a symbol applied to Params equals Body.
type Definition struct {
	Params []*Term
	Body   *Term
	// Domain is set if Body may use the symbol. The recursion is then on the first parameter, an
	// integer, and the equation is claimed where Domain holds, provided that it is well-founded.
	Domain *Term
	Place  diag.Pos
	// Origin is shared by the symbols that one source definition gives in different states.
	// Before marks those of the state that a step starts from.
	Origin int
	Before bool
}

var serial atomic.Int64

// NewSymbol makes a symbol that differs from every other.
func NewSymbol(name string, args []*Sort, result *Sort) *Symbol {
	return &Symbol{Name: name, Args: args, Result: result, id: serial.Add(1)}
}

// Polymorphic reports whether a sort owns f.
func (f *Symbol) Polymorphic() bool { return f.owner != nil }

// canonical is the one symbol that stands for f now that sorts have been merged.
func (f *Symbol) canonical() *Symbol {
	if f.owner == nil {
		return f
	}
	return f.owner.Root().owned[f.Name]
}

func (f *Symbol) same(g *Symbol) bool {
	return f == g || f.owner != nil && g.owner != nil && f.Name == g.Name && f.owner.class == g.owner.class
}

// SortsOf lists the sorts of terms.
func SortsOf(terms []*Term) []*Sort {
	sorts := make([]*Sort, len(terms))
	for i, t := range terms {
		sorts[i] = t.Sort
	}
	return sorts
}
