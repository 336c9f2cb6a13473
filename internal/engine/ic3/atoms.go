package ic3

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

const (
	mostAtoms   = 20_000
	mostOptions = 512 // of a value that is taken as a whole
)

// relation is what an atom says of the value at its place.
type relation uint8

const (
	is      relation = iota // it is the operand
	exceeds                 // it is a greater integer: a clause can then speak of a whole interval
	holds                   // it is a set with the operand in it
	maps                    // it is a function with the operand in its domain
)

// atom is one bit of the state, and so a latch. It is false where its place does not exist.
type atom struct {
	place
	relation relation
	operand  *value.Value
	// chained is set if it implies the atom before it, which is the next lower bound of the same integer.
	chained bool
}

// place is a variable, or what some keys lead to in one.
type place struct {
	variable *ir.Variable
	keys     []*value.Value
	optional []bool // by key: it may be missing
}

func (p place) at(key *value.Value, optional bool) place {
	return place{p.variable, append(slices.Clip(p.keys), key), append(slices.Clip(p.optional), optional)}
}

// name tells atoms apart, once their model values are renamed.
func (a atom) name(to map[string]*value.Value) *value.Value {
	parts := append([]*value.Value{value.NewInt(int64(a.variable.Index)), value.NewInt(int64(a.relation))}, a.keys...)
	return value.NewTuple(append(parts, a.operand)...).Rename(to)
}

func (a atom) expr() *ir.Expr {
	pos := a.variable.Pos
	x, all := &ir.Expr{Op: ir.Var, Pos: pos, Var: a.variable}, []*ir.Expr{}
	in := func(v *value.Value, set *ir.Expr) *ir.Expr { return ir.New(ir.In, pos, ir.Literal(pos, v), set) }
	for i, key := range a.keys {
		if a.optional[i] {
			all = append(all, in(key, ir.New(ir.Domain, pos, x)))
		}
		x = ir.New(ir.Apply, pos, x, ir.Literal(pos, key))
	}
	switch a.relation {
	case is:
		x = ir.New(ir.In, pos, x, ir.Literal(pos, value.NewSet(a.operand)))
	case exceeds:
		x = ir.New(ir.Gt, pos, x, ir.Literal(pos, a.operand))
	case holds:
		x = in(a.operand, x)
	case maps:
		x = in(a.operand, ir.New(ir.Domain, pos, x))
	}
	return ir.New(ir.And, pos, append(all, x)...)
}

// weaker gives the literal that says a little less than l does about the same integer, if there is one.
func (s *system) weaker(l literal) (literal, bool) {
	if !l.negated() {
		return l - 2, s.atoms[l.atom()].chained
	}
	return l + 2, l.atom()+1 < len(s.atoms) && s.atoms[l.atom()+1].chained
}

// latches makes a state like a drawn one, with an input for each atom.
type latches struct {
	*sized.Encoder
	atoms  []atom
	inputs []circuit.Lit
	rules  []circuit.Lit // together: the inputs stand for a value
}

func (l *latches) add(a atom, present circuit.Lit) circuit.Lit {
	if len(l.atoms) == mostAtoms {
		panic(diag.Errorf(diag.Limit, a.variable.Pos, "the state has more than %d bits", mostAtoms))
	}
	input := l.Input()
	l.atoms, l.inputs, l.rules = append(l.atoms, a), append(l.inputs, input), append(l.rules, l.Implies(input, present))
	return input
}

func (l *latches) like(v *symbolic.Val, p place, present circuit.Lit) *symbolic.Val {
	switch {
	case v.Known != nil:
		return v
	case v.Kind == symbolic.SetKind && len(v.Rest) == 0:
		members := slices.Clone(v.Parts)
		for i, m := range members {
			members[i].On = l.add(atom{p, holds, m.V.Known, false}, present)
		}
		return l.SortedSet(members, nil)
	case v.Kind == symbolic.FuncKind:
		return l.function(v, p, present)
	case l.Ways(v) > mostOptions:
		panic(diag.Errorf(diag.Unsupported, p.variable.Pos, "the range of %s is infinite, or too large to have a bit for each part", p.variable.Name))
	}
	options := l.Expand(v)
	if slices.ContainsFunc(options, func(o symbolic.Part) bool { return o.V.Kind != symbolic.IntKind }) {
		var earlier circuit.Lit
		for i, o := range options {
			options[i].On = l.add(atom{p, is, o.V.Known, false}, present)
			l.rules, earlier = append(l.rules, l.And(earlier, options[i].On).Not()), l.Or(earlier, options[i].On)
		}
		l.rules = append(l.rules, l.Implies(present, earlier))
		return l.Merge(options)
	}
	reached := present
	for i, o := range options {
		passed := circuit.False
		if i < len(options)-1 {
			passed = l.add(atom{p, exceeds, o.V.Known, i > 0}, reached)
		}
		if options[i].On = passed.Not(); i > 0 {
			options[i].On = l.And(reached, passed.Not())
		}
		reached = passed
	}
	return l.Merge(options)
}

func (l *latches) function(v *symbolic.Val, p place, present circuit.Lit) *symbolic.Val {
	cells, before := slices.Clone(v.Parts), present
	for i, c := range cells {
		exists := present
		if c.On != circuit.True {
			exists = l.add(atom{p, maps, c.Key.Known, false}, before)
			if cells[i].On = exists; v.Sequence {
				before = exists
			}
		}
		cells[i].V = l.like(c.V, p.at(c.Key.Known, c.On != circuit.True), exists)
	}
	return l.Function(cells, v.Sequence)
}

// covers says that v is a value that the latches of shape can stand for.
func (s *system) covers(shape, v *symbolic.Val) (covered circuit.Lit) {
	err := s.Apart(func() {
		switch {
		case shape.Known != nil:
			covered = s.Equal(shape, v)
		case shape.Kind == symbolic.SetKind:
			covered = s.Subset(v, s.everything(shape))
		case shape.Kind == symbolic.FuncKind:
			covered = s.coversFunction(shape, s.Tabulated(v))
		default:
			covered = s.Contains(s.everything(s.SortedSet(s.Expand(shape), nil)), v)
		}
	})
	return s.And(covered, err.Not())
}

// everything is the set of all the elements that a set may have.
func (s *system) everything(set *symbolic.Val) *symbolic.Val {
	members := slices.Clone(s.Parts(set))
	for i := range members {
		members[i].On = circuit.True
	}
	return s.SortedSet(members, nil)
}

func (s *system) coversFunction(shape, f *symbolic.Val) circuit.Lit {
	var all []circuit.Lit
	earlier := circuit.True
	symbolic.Zip(shape.Parts, s.Parts(f), func(want, have symbolic.Part) {
		switch want.On {
		case circuit.False:
			all = append(all, have.On.Not())
		case circuit.True:
			all = append(all, have.On, s.covers(want.V, have.V))
		default:
			all = append(all, s.Implies(have.On, s.And(earlier, s.covers(want.V, have.V))))
			if shape.Sequence {
				earlier = have.On
			}
		}
	})
	return s.All(all...)
}
