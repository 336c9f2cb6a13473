package symbolic

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Lazy is a set, or a function, that is kept as its recipe.
type Lazy struct {
	Form   ir.Op
	Args   []*Val
	ons    []Lit // of a Union: when each argument takes part
	Family Family
	Origin *ir.Expr        // may be nil, but for a set of records
	Body   func(*Val) *Val // of a filter, an image or a function

	Size float64 // at least the number of elements
	// Partial is set if listing it meets an undefined value that a test of membership need not.
	Partial bool
	exact   bool // size is that number
	Finite  bool
}

// isBasic reports whether the set is Nat, Int or STRING.
func (l *Lazy) isBasic() bool { return l.Form == ir.Nat || l.Form == ir.Int || l.Form == ir.Strings }

// LazySet makes the set of a recipe.
func (e *Algebra) LazySet(l *Lazy) *Val {
	l.Finite = l.Form == ir.Range || len(l.Args) > 0 && l.Form != ir.SeqSet
	l.exact = l.Form == ir.Powerset || l.Form == ir.FuncSet || l.Form == ir.RecordSet || l.Form == ir.Product || l.Form == ir.Range
	for _, a := range l.Args {
		l.Finite = l.Finite && (a.Lazy == nil || a.Lazy.Finite)
		l.Partial = l.Partial || a.Lazy != nil && a.Lazy.Partial
		l.exact = l.exact && (a.Known != nil || a.Lazy != nil && a.Lazy.exact)
	}
	l.Finite = l.Finite || !math.IsInf(l.Size, 1)
	return e.register(&Val{Kind: LazySetKind, Lazy: l})
}

// SizeOf is at least the number of elements of a set.
func (e *Algebra) SizeOf(set *Val) float64 {
	switch {
	case set.Lazy != nil:
		return set.Lazy.Size
	case set.Known != nil:
		return float64(set.Known.Len())
	}
	return float64(len(set.Parts) + len(set.Rest))
}

// Constructed makes Nat, a product, a set of records or functions, and the like.
func (e *Algebra) Constructed(n *ir.Expr, args []*Val) *Val {
	l := &Lazy{Form: n.Op, Args: args, Size: math.Inf(1), Origin: n}
	switch n.Op {
	case ir.Product, ir.RecordSet:
		if slices.Contains(args, e.EmptySet) {
			return e.EmptySet
		}
		l.Size = 1
		for _, a := range args {
			if a.most != 1 {
				l.Size *= e.SizeOf(a)
			}
		}
	case ir.FuncSet:
		each := e.SizeOf(args[1])
		if domain := args[0]; domain.Known == nil && (domain.Lazy == nil || !domain.Lazy.exact) {
			each++ // a key may be missing
		}
		l.Size = math.Pow(each, e.SizeOf(args[0]))
	case ir.Nat, ir.Int, ir.Strings:
		return e.derive(deriveOperator+Derivation(n.Op), e.EmptySet, e.EmptySet, func() *Val { return e.LazySet(l) })
	}
	return e.LazySet(l)
}

// GuardedUnion is the lazy union of the sets that are on.
func (e *Algebra) GuardedUnion(n *ir.Expr, sets []Part) *Val {
	l := &Lazy{Form: ir.Union, ons: Guards(sets), Origin: n}
	for _, s := range sets {
		l.Args, l.Size = append(l.Args, s.V), l.Size+e.SizeOf(s.V)
	}
	return e.LazySet(l)
}

func (e *Algebra) passes(l *Lazy, x *Val) Lit {
	return e.Select(e.Only(l.Body(x), BoolKind), func(b *Val) Lit { return b.Lit })
}

// Listed gives a set with its elements listed; v is undefined where it is no set.
func (e *Algebra) Listed(v *Val) *Val {
	if v = e.AsSet(v); v.Kind == SetKind {
		return v
	}
	return e.derive(deriveListed, v, v, func() *Val {
		if l := v.Lazy; l.Size > MaxElements {
			e.refuseToList(l)
		}
		return e.List(v.Lazy)
	})
}

func (e *Algebra) refuseToList(l *Lazy) {
	pos := e.Pos
	if l.Origin != nil && !l.isBasic() && l.Form != ir.Universe {
		pos = &l.Origin.Pos
	}
	switch {
	case l.Form == ir.Range && math.IsInf(l.Size, 1):
		panic(diag.Errorf(diag.Unsupported, *pos, "%s has to be listed, but its ends have no finite range; bound them in the hypotheses", pos.Brief()))
	case !l.Finite:
		panic(diag.Errorf(diag.Unsupported, *e.Pos, "%s ranges over an infinite set; override that set with a finite one", e.Pos.Brief()))
	}
	e.tooLarge(pos, l.Size)
}

func (e *Algebra) tooLarge(pos *diag.Pos, size float64) {
	panic(diag.Errorf(diag.Limit, *pos, "the set %s has to be listed, and has up to %.3g elements; the limit is %d, so try smaller sizes",
		pos.Brief(), min(size, math.MaxFloat64), MaxElements))
}

// List carries out the recipe of a set.
func (e *Algebra) List(l *Lazy) *Val {
	var elements []Part
	switch l.Form {
	case ir.Union:
		for i, a := range l.Args {
			elements = append(elements, Part{On: l.ons[i], V: a})
		}
		return e.unionOf(elements)
	case ir.Intersect, ir.Minus:
		return e.restricted(l.Form, e.Listed(l.Args[0]), l.Args[1])
	case ir.Filter:
		return e.Keep(e.Listed(l.Args[0]), func(x *Val) Lit { return e.passes(l, x) })
	case ir.Map:
		set := e.Listed(l.Args[0])
		for _, p := range e.Every(set) {
			e.Under(p.On, func() { elements = append(elements, Part{On: p.On, V: l.Body(e.Member(set, p))}) })
		}
		return e.setOf(elements, e.Most(set))
	case ir.Range:
		from, _, _ := span(l.Args[0], l.Args[1])
		for i := range int(l.Size) {
			x := e.Integer(int(from) + i)
			elements = append(elements, Part{On: e.between(l.Args[0], x, l.Args[1]), V: x})
		}
	case ir.Powerset:
		elements = e.listSubsets(l.Family)
	default:
		elements = e.listFunctions(e.signature(l))
	}
	return e.SetOf(elements)
}

func (e *Algebra) listSubsets(f Family) []Part {
	members := e.basis(f)
	if base := e.Listed(f.Base); e.worthPacking(Family{base, f.Lo, f.Hi}) {
		members = e.packed(base)
	}
	if size := f.size(float64(len(members))); size > MaxElements {
		e.tooLarge(e.Pos, size)
	}
	var subsets []Part
	var build func(from int, on Lit, chosen []Part)
	build = func(from int, on Lit, chosen []Part) {
		if len(chosen) >= f.Lo {
			subsets = append(subsets, Part{On: on, V: e.setOfParts(chosen)})
		}
		for i := from; i < len(members) && len(chosen) < f.Hi && len(chosen)+len(members)-i >= f.Lo; i++ {
			build(i+1, e.And(on, members[i].On), append(chosen, Part{On: yes, V: members[i].V}))
		}
	}
	build(0, yes, nil)
	return subsets
}

// signature gives each key of a product, a record set or a function set the set of its results.
func (e *Algebra) signature(l *Lazy) []Part {
	var cells []Part
	if l.Form == ir.FuncSet {
		for _, p := range e.Parts(e.Flat(e.Listed(l.Args[0]))) {
			cells = append(cells, Part{On: p.On, Key: p.V, V: l.Args[1]})
		}
		return cells
	}
	for i, a := range l.Args {
		key := e.Integer(i + 1)
		if l.Form == ir.RecordSet {
			key = e.Constant(l.Origin.Fields[i])
		}
		cells = append(cells, Part{On: yes, Key: key, V: a})
	}
	return cells
}

func (e *Algebra) listFunctions(signature []Part) []Part {
	ranges := make([][]Part, len(signature))
	for i, c := range signature {
		ranges[i] = e.factor(e.Listed(c.V))
	}
	var functions []Part
	var build func(i int, on Lit, chosen []Part)
	build = func(i int, on Lit, chosen []Part) {
		switch {
		case on == no:
		case i == len(signature):
			e.Tick()
			functions = append(functions, Part{On: on, V: e.Function(slices.Clone(chosen), false)})
		default:
			c := signature[i]
			build(i+1, e.And(on, c.On.Not()), chosen)
			for _, r := range ranges[i] {
				build(i+1, e.And(on, e.And(c.On, r.On)), append(chosen, Part{On: yes, Key: c.Key, V: r.V}))
			}
		}
	}
	build(0, yes, nil)
	return functions
}

// OfRecords reports whether the set is built from record sets, by unions and filters.
func (l *Lazy) OfRecords() bool {
	switch l.Form {
	case ir.RecordSet:
		return true
	case ir.Union, ir.Filter:
		return !slices.ContainsFunc(l.Args, func(a *Val) bool { return a.Lazy != nil && !a.Lazy.OfRecords() })
	}
	return false
}

// United gives the sets that a union is of, each on where it takes part, and nil for any other set.
func (l *Lazy) United() (sets []Part) {
	for i, on := range l.ons {
		sets = append(sets, Part{On: on, V: l.Args[i]})
	}
	return sets
}
