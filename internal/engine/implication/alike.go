package implication

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// mostSpelt is the most subformulas that are written out to compare two actions.
const mostSpelt = 100_000

// writtenAlike reports whether two actions are one formula, but for definitions, the names of bound
// variables, and how their /\, \/ and \E are ordered and nested. They then agree in every state.
func writtenAlike(a, b *ir.Expr) bool {
	s := &speller{}
	ways := func(e *ir.Expr) map[string]bool {
		all := map[string]bool{}
		s.ways(e, nil, nil, func(way []string) {
			all[strings.Join(slices.Compact(slices.Sorted(slices.Values(way))), "\n")] = true
		})
		return all
	}
	return maps.Equal(ways(a), ways(b)) && s.spent <= mostSpelt
}

// A speller writes formulas as texts that are equal only if the formulas are.
type speller struct{ spent int }

// names gives a bound variable its text, or a parameter its argument.
type names struct {
	bound *ir.Bound
	text  string
	arg   *ir.Expr
	from  *names // what arg sees
	outer *names
}

func (n *names) find(b *ir.Bound) *names {
	for n != nil && n.bound != b {
		n = n.outer
	}
	return n
}

// open looks through definitions and parameters.
func (s *speller) open(e *ir.Expr, in *names) (*ir.Expr, *names) {
	for s.spent++; ; s.spent++ {
		switch name := in.find(e.Bound); {
		case e.Op == ir.Ref && name != nil && name.arg != nil:
			e, in = name.arg, name.from
		case e.CanOpen():
			caller := in
			for i, param := range e.Def.Params {
				in = &names{bound: param, arg: e.Args[i], from: caller, outer: in}
			}
			e = e.Def.Body
		default:
			return e, in
		}
	}
}

// ways calls then for each way through an action, with its witnesses and conjuncts added to way.
func (s *speller) ways(e *ir.Expr, in *names, way []string, then func([]string)) {
	if e, in = s.open(e, in); s.spent > mostSpelt {
		return
	}
	switch e.Op {
	case ir.And:
		s.each(e.Args, in, way, then)
	case ir.Or:
		for _, a := range e.Args {
			s.ways(a, in, way, then)
		}
	case ir.Exists:
		if elements := s.numbers(e.Args[0], in); elements != nil {
			for _, x := range elements {
				s.ways(e.Args[1], &names{bound: e.Bound, arg: x, outer: in}, way, then)
			}
			return
		}
		witness := "some " + s.text(e.Args[0], in, 0)
		for slices.Contains(way, witness) {
			witness = "another " + witness
		}
		s.ways(e.Args[1], &names{bound: e.Bound, text: "<" + witness + ">", outer: in}, append(slices.Clip(way), witness), then)
	case ir.Unchanged:
		then(append(slices.Clip(way), s.kept(e.Args[0], in)...))
	default:
		then(append(slices.Clip(way), s.text(e, in, 0)))
	}
}

// numbers lists a short range whose ends are written out, and gives nil for any other set.
func (s *speller) numbers(set *ir.Expr, in *names) (elements []*ir.Expr) {
	const most = 8
	if set, in = s.open(set, in); set.Op != ir.Range {
		return nil
	}
	var ends [2]int64
	for i, a := range set.Args {
		end, _ := s.open(a, in)
		if end.Op != ir.Lit || end.Value.Kind() != value.Int || end.Value.Int() < 0 || end.Value.Int() > most {
			return nil
		}
		ends[i] = end.Value.Int()
	}
	for n := ends[0]; n <= ends[1]; n++ {
		elements = append(elements, ir.Literal(set.Pos, value.NewInt(n)))
	}
	return elements
}

func (s *speller) each(conjuncts []*ir.Expr, in *names, way []string, then func([]string)) {
	if len(conjuncts) == 0 {
		then(way)
		return
	}
	s.ways(conjuncts[0], in, way, func(longer []string) { s.each(conjuncts[1:], in, longer, then) })
}

// kept writes UNCHANGED e as an equation for each component.
func (s *speller) kept(e *ir.Expr, in *names) (equations []string) {
	if e, in = s.open(e, in); e.Op != ir.Tuple {
		return []string{s.text(ir.New(ir.Eq, e.Pos, ir.New(ir.Prime, e.Pos, e), e), in, 0)}
	}
	for _, a := range e.Args {
		equations = append(equations, s.kept(a, in)...)
	}
	return equations
}

// text writes an expression that stands under so many binders of its conjunct.
func (s *speller) text(e *ir.Expr, in *names, depth int) string {
	e, in = s.open(e, in)
	switch name := in.find(e.Bound); {
	case e.Op == ir.Ref && name != nil:
		return name.text
	case e.Op == ir.Ref, e.Op == ir.CallParam, e.Op == ir.Opaque, e.Def != nil && e.Def.Local, s.spent > mostSpelt:
		return fmt.Sprint("?", s.spent) // like nothing else
	}
	text := fmt.Sprintf("(%d %p %p %q", e.Op, e.Var, e.Def, e.Fields)
	if e.Value != nil {
		text += fmt.Sprintf(" %d %q", e.Value.Kind(), e.Value)
	}
	for i, a := range e.Args {
		if e.Binds() && i == len(e.Args)-1 {
			in, depth = &names{bound: e.Bound, text: fmt.Sprint("#", depth), outer: in}, depth+1
		}
		text += " " + s.text(a, in, depth)
	}
	return text + ")"
}
