// Package vocabulary derives from a module the clauses in which an invariant may be written.
//
// A Frame is a few quantifiers, over constant sets or over the sets that the state holds, and the
// atoms that make sense under them: comparisons, memberships, and the module's own operators and
// guards. A state gives a frame one Row of truth values for each instance of the quantifiers, so
// whether any clause holds in a state is a matter of bits. Types come from looking at values.
//
// Nothing here has to be right for a verdict to be: a clause leaves as text, and is checked as such.
package vocabulary

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// largestSort is the most elements in a constant set that a clause quantifies over.
const largestSort = 64

// Vocabulary is what one model offers to write clauses with. It is not safe for concurrent use.
type Vocabulary struct {
	model *model.Model
	eval  *eval.Evaluator

	variables []*shape   // by index
	sorts     []constant // named sets
	constants []constant // named scalars, and the integers that the actions mention
	counts    bool       // the actions add or subtract
	operators []*operator
	sources   []source
}

// constant is a value, and how to write it.
type constant struct {
	text  string
	value *value.Value
}

// New studies a model. The states show what the variables can hold, and need not be reachable.
// The constants that count are those that the behaviour and the invariant use.
func New(m *model.Model, ev *eval.Evaluator, invariant []*ir.Expr, states []value.State) *Vocabulary {
	v := &Vocabulary{model: m, eval: ev}
	root := model.Conjoin(append([]*ir.Expr{m.Init, m.Next}, invariant...))
	v.findConstants(root)
	v.findNumbers(root)
	ir.Walk(model.Conjoin([]*ir.Expr{m.Init, m.Next}), func(e *ir.Expr) { v.counts = v.counts || e.Op == ir.Add || e.Op == ir.Sub })
	for i := range m.Vars {
		values := make([]*value.Value, len(states))
		for j, s := range states {
			values[j] = s[i]
		}
		v.variables = append(v.variables, v.shapeOf(values, false))
	}
	v.findOperators(states[0])
	v.findSources()
	return v
}

func (v *Vocabulary) findConstants(root *ir.Expr) {
	used, direct := map[*ir.Def]bool{}, map[*ir.Def]bool{}
	ir.Walk(root, func(e *ir.Expr) { used[e.Def] = true })
	markUses(root, direct)
	for _, d := range slices.Concat(v.model.Constants, v.model.Definitions()) {
		if !used[d] || v.model.Lookup(d.Name) != d {
			continue
		}
		x := v.valueOf(d)
		same := func(c constant) bool { return value.Equal(c.value, x) }
		switch {
		case x == nil, x.Kind() == value.Func, x.Kind() == value.Bool:
		case x.Kind() == value.Int && !direct[d]: // it only sizes another constant
		case x.Kind() != value.Set:
			if !slices.ContainsFunc(v.constants, same) {
				v.constants = append(v.constants, constant{d.Name, x})
			}
		case isSort(x) && !slices.ContainsFunc(v.sorts, same):
			v.sorts = append(v.sorts, constant{d.Name, x})
		}
	}
}

// markUses marks the definitions that e uses, short of those that only a constant does.
func markUses(e *ir.Expr, used map[*ir.Def]bool) {
	for _, a := range e.Args {
		markUses(a, used)
	}
	if d := e.Def; d != nil && !used[d] {
		used[d] = true
		if d.Body != nil && (len(d.Params) > 0 || d.Local || d.Hidden || ir.LevelOf(d.Body) != ir.ConstantLevel) {
			markUses(d.Body, used)
		}
	}
}

// valueOf gives nil unless d is a constant expression with a finite value.
func (v *Vocabulary) valueOf(d *ir.Def) *value.Value {
	if len(d.Params) > 0 || d.Local || d.Body == nil || ir.LevelOf(d.Body) != ir.ConstantLevel {
		return nil
	}
	x, err := v.eval.Value(&ir.Expr{Op: ir.Call, Pos: d.Pos, Def: d}, nil, nil)
	if err != nil {
		return nil
	}
	return x
}

func isSort(set *value.Value) bool {
	if set.Len() == 0 || set.Len() > largestSort {
		return false
	}
	kind := set.Keys()[0].Kind()
	return kind != value.Func && kind == set.Keys()[set.Len()-1].Kind()
}

// sortNamed gives the constant set with these elements, or nil.
func (v *Vocabulary) sortNamed(elements []*value.Value) *constant {
	for i, s := range v.sorts {
		if slices.EqualFunc(s.value.Keys(), elements, value.Equal) {
			return &v.sorts[i]
		}
	}
	return nil
}

// findNumbers collects the integers that the behaviour or the invariant assigns or compares with.
// With other numbers, a clause could tell every value apart, and would hold at one size alone.
func (v *Vocabulary) findNumbers(root *ir.Expr) {
	ir.Walk(root, func(e *ir.Expr) {
		switch e.Op {
		case ir.In, ir.Eq, ir.Lt, ir.Le, ir.Gt, ir.Ge, ir.Record:
			v.addNumbers(e.Args)
		case ir.FuncOf, ir.Except:
			v.addNumbers(e.Args[len(e.Args)-1:])
		default:
		}
	})
}

func (v *Vocabulary) addNumbers(exprs []*ir.Expr) {
	for _, e := range exprs {
		sign := int64(1)
		if e.Op == ir.Neg {
			sign, e = -1, e.Args[0]
		}
		if e.Op != ir.Lit || e.Value.Kind() != value.Int {
			continue
		}
		n := value.NewInt(sign * e.Value.Int())
		if c := (constant{n.String(), n}); !slices.ContainsFunc(v.constants, func(o constant) bool { return o.text == c.text }) {
			v.constants = append(v.constants, c)
		}
	}
}
