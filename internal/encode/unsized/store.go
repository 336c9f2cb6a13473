package unsized

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A store is the family of symbols that spell out a variable, a constant or a handle. Each leaf of
// its shape has a path and a symbol, which takes the arguments of the functions above it.
type store struct {
	symbol func(path string, args []*fol.Sort, result *fol.Sort) *fol.Symbol
	path   string
	args   []*fol.Term
}

func namedStore(name string) store {
	symbols := map[string]*fol.Symbol{}
	return store{path: name, symbol: func(path string, args []*fol.Sort, result *fol.Sort) *fol.Symbol {
		if symbols[path] == nil {
			symbols[path] = fol.NewSymbol(path, args, result)
		}
		return symbols[path]
	}}
}

func handleStore(h *fol.Term, name string) store {
	return store{path: name, args: []*fol.Term{h}, symbol: func(path string, args []*fol.Sort, result *fol.Sort) *fol.Symbol {
		return h.Sort.Owned(path, func(f *fol.Symbol) { f.Args, f.Result = args, result })
	}}
}

func (st store) leaf(sort *fol.Sort) *fol.Term {
	return fol.App(st.symbol(st.path, fol.SortsOf(st.args), sort), st.args...)
}

// part is the store of the i'th part of a shape. The index keeps paths apart; the label is for readers.
func (st store) part(i int, label string) store {
	st.path = fmt.Sprintf("%s/%d %s", st.path, i, strings.ReplaceAll(label, "/", " "))
	return st
}

func (st store) with(args []*fol.Term) store {
	st.args = slices.Concat(st.args, args)
	return st
}

func keyLabel(key *value.Value) string { return strings.Trim(key.String(), `"`) }

// read gives the value that a store holds, which may be any of the shape.
func (e *encoder) read(s *shape, st store) val {
	switch s.form {
	case textForm:
		return text(s.text)
	case recordForm:
		r := &record{keys: s.keys}
		for i, p := range s.parts {
			r.fields = append(r.fields, e.read(p, st.part(i, keyLabel(s.keys[i]))))
		}
		return r
	case setForm:
		return e.relation(s, st)
	case functionForm:
		return &function{domain: s.domain, at: func(x val) val { return e.read(s.parts[1], st.with(e.leaves(x, s.parts[0]))) }}
	case sequenceForm:
		return e.sequence(natural(st.part(0, "length").leaf(fol.Int)), func(i *fol.Term) val {
			return e.read(s.parts[0], st.part(1, "item").with([]*fol.Term{i}))
		})
	case mixedForm:
		x := e.read(s.parts[0], st.part(0, ""))
		for i := 1; i < len(s.parts); i++ {
			x = &either{st.part(i, "is").leaf(fol.Bool), e.read(s.parts[i], st.part(i, "")), x}
		}
		return x
	}
	return scalar{st.leaf(s.sort)}
}

// relation reads a set as one relation for each shape of element, over that shape's leaves.
func (e *encoder) relation(s *shape, st store) *set {
	holds := func(i int, leaves []*fol.Term) *fol.Term {
		if len(s.parts) == 1 {
			return st.with(leaves).leaf(fol.Bool)
		}
		return st.part(i, s.parts[i].tag()).with(leaves).leaf(fol.Bool)
	}
	part := func(i int, b binder) member {
		var m member
		var leaves []*fol.Term
		m.elem = e.assemble(s.parts[i], b.name, func(name string, sort *fol.Sort) *fol.Term {
			leaves = append(leaves, binder{name, b.picked}.unknown(&m.vars, sort))
			return leaves[len(leaves)-1]
		})
		m.guard = holds(i, leaves)
		return m
	}
	return &set{
		members: func(b binder) (all []member) {
			for i := range s.parts {
				all = append(all, part(i, b))
			}
			return all
		},
		has: func(x val) *fol.Term {
			var cases []*fol.Term
			for i := range s.parts {
				cases = append(cases, e.matches(part(i, binder{name: "x"}), x))
			}
			return fol.Or(cases...)
		},
	}
}

// assemble makes a value of a shape out of one term for each leaf.
func (e *encoder) assemble(s *shape, name string, leaf func(name string, sort *fol.Sort) *fol.Term) val {
	switch s.form {
	case textForm:
		return text(s.text)
	case recordForm:
		r := &record{keys: s.keys}
		for i, p := range s.parts {
			r.fields = append(r.fields, e.assemble(p, name+"_"+keyLabel(s.keys[i]), leaf))
		}
		return r
	case setForm:
		h := leaf(name, s.sort)
		x := e.relation(s, handleStore(h, "has"))
		x.handle = handle{h, s}
		return x
	case functionForm, sequenceForm:
		h := leaf(name, s.sort)
		f := e.read(s, handleStore(h, "at")).(*function)
		f.handle = handle{h, s}
		return f
	}
	return scalar{leaf(name, s.sort)}
}

// unknown gives an arbitrary value of a shape, and its variables.
func (e *encoder) unknown(s *shape, b binder) (vars []*fol.Term, x val) {
	x = e.assemble(s, b.name, func(name string, sort *fol.Sort) *fol.Term {
		return binder{name, b.picked}.unknown(&vars, sort)
	})
	return vars, x
}

// leaves undoes assemble, for a shape with no handle. If x is not of that shape they are arbitrary.
func (e *encoder) leaves(x val, s *shape) []*fol.Term {
	switch {
	case s.form == textForm:
		return nil
	case s.form == recordForm:
		var all []*fol.Term
		f, _ := e.viewFunction(x)
		for i, p := range s.parts {
			all = append(all, e.leaves(f.at(e.literal(s.keys[i])), p)...)
		}
		return all
	case s.sort.Class() == opaqueClass:
		u := e.box(x)
		fol.Unify(u.Sort, s.sort)
		return []*fol.Term{u}
	}
	content, _ := e.view(x, s.sort)
	return []*fol.Term{content}
}
