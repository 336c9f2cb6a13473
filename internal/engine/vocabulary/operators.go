package vocabulary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Limits on what is taken for an operator.
const (
	mostParams   = 4
	longestGuard = 160 // bytes
)

// operator is a predicate that the module has written: a definition, or the guard of an action.
type operator struct {
	text   string // with a placeholder for each parameter
	params []*shape
	cost   int
	def    *ir.Def // what text means
	// calls keeps the expression for each list of arguments: the evaluator studies each new one.
	calls map[uint64]*ir.Expr
}

func (v *Vocabulary) findOperators(s value.State) {
	types := v.inferParams()
	inActions := map[*ir.Def]bool{}
	ir.Walk(v.model.Next, func(e *ir.Expr) { inActions[e.Def] = true })
	for _, d := range v.model.Definitions() {
		// A predicate with no parameters that no action tests is an invariant that somebody wrote, not a word.
		if d.Body != nil && ir.LevelOf(d.Body) == ir.StateLevel && (len(d.Params) > 0 || inActions[d]) {
			v.addDefinition(d, types, s)
		}
	}
	ir.Walk(v.model.Next, func(e *ir.Expr) {
		if e.Op == ir.And && ir.LevelOf(e) == ir.ActionLevel {
			for _, guard := range e.Args {
				v.addGuard(guard, types, s)
			}
		}
	})
}

func (v *Vocabulary) addDefinition(d *ir.Def, types typing, s value.State) {
	text, marks := d.Name, make([]string, len(d.Params))
	for i := range marks {
		marks[i] = paramMark(i)
	}
	if len(marks) > 0 {
		text += "(" + strings.Join(marks, ", ") + ")"
	}
	v.addOperator(text, types.of(d.Params), 0, s)
}

// addGuard adds a condition that says more than the plain atoms can. Its free variables
// become parameters.
func (v *Vocabulary) addGuard(guard *ir.Expr, types typing, s value.State) {
	source := guard.Pos.Text()
	if ir.LevelOf(guard) != ir.StateLevel || isPlain(guard) || strings.Contains(source, `\*`) {
		return
	}
	uses := freeUses(guard, nil)
	slices.SortFunc(uses, func(a, b *ir.Expr) int { return cmp.Compare(a.Pos.Start, b.Pos.Start) })
	var params []*ir.Bound
	var text strings.Builder
	done := 0
	for _, use := range uses {
		at := int(use.Pos.Start - guard.Pos.Start)
		if at < done || at > len(source) || !strings.HasPrefix(source[at:], use.Bound.Name) {
			continue
		}
		if !slices.Contains(params, use.Bound) {
			params = append(params, use.Bound)
		}
		text.WriteString(source[done:at] + paramMark(slices.Index(params, use.Bound)))
		done = at + len(use.Bound.Name)
	}
	if line := strings.Join(strings.Fields(text.String()+source[done:]), " "); len(line) <= longestGuard {
		v.addOperator("("+line+")", types.of(params), 2, s)
	}
}

// isPlain reports whether e is made of what the frames have anyway.
func isPlain(e *ir.Expr) bool {
	switch e.Op {
	case ir.Forall, ir.Exists, ir.Filter, ir.Card, ir.Add, ir.Sub, ir.SetOf:
		return e.Op == ir.SetOf && len(e.Args) == 0
	case ir.Call:
		return e.Def.Body == nil || ir.LevelOf(e) != ir.ConstantLevel
	default:
		return !slices.ContainsFunc(e.Args, func(a *ir.Expr) bool { return !isPlain(a) })
	}
}

func freeUses(e *ir.Expr, bound []*ir.Bound) (uses []*ir.Expr) {
	if e.Op == ir.Ref && !slices.Contains(bound, e.Bound) {
		return []*ir.Expr{e}
	}
	for _, a := range e.Args {
		uses = append(uses, freeUses(a, append(slices.Clip(bound), e.Bound))...)
	}
	return uses
}

// addOperator keeps a text if it can be read at the end of the module, and is a predicate.
func (v *Vocabulary) addOperator(text string, params []*shape, cost int, s value.State) {
	if len(params) > mostParams || slices.Contains(params, nil) ||
		slices.ContainsFunc(v.operators, func(o *operator) bool { return o.text == text }) {
		return
	}
	op := &operator{text: text, params: params, cost: cost, def: &ir.Def{Name: "atom"}, calls: map[uint64]*ir.Expr{}}
	var prefix string
	names, args := make([]string, len(params)), make([]*value.Value, len(params))
	for i, p := range params {
		names[i], args[i] = fmt.Sprintf("param_%d_", i), p.values[len(p.values)-1]
		prefix += `\A ` + names[i] + ` \in {} : `
	}
	f, err := v.model.Parse("vocabulary", prefix+op.write(names))
	if err != nil {
		return
	}
	for op.def.Body = f.Expr; len(op.def.Params) < len(params); op.def.Body = op.def.Body.Args[1] {
		op.def.Params = append(op.def.Params, op.def.Body.Bound)
	}
	if x, err := v.eval.Value(op.call(args), s, nil); err != nil || x.Kind() == value.Bool {
		v.operators = append(v.operators, op)
	}
}

func (op *operator) write(args []string) string {
	var pairs []string
	for i, a := range args {
		pairs = append(pairs, paramMark(i), a)
	}
	return strings.NewReplacer(pairs...).Replace(op.text)
}

func (op *operator) call(args []*value.Value) *ir.Expr {
	key := value.HashAll(args)
	if op.calls[key] == nil {
		call := &ir.Expr{Op: ir.Call, Pos: op.def.Body.Pos, Def: op.def}
		for _, a := range args {
			call.Args = append(call.Args, ir.Literal(call.Pos, a))
		}
		op.calls[key] = call
	}
	return op.calls[key]
}

func (op *operator) atom(args []*term) atom {
	texts := make([]string, len(args))
	for i, t := range args {
		texts[i] = t.text
	}
	text := op.write(texts)
	return atom{
		text: text, negation: "~" + text, cost: costOf(args) + op.cost, role: relation, args: args,
		test: func(s *State, args []*value.Value) (bool, bool) { return s.holds(op.call(args)) },
	}
}

// Formulas gives every definition that a clause may come to use.
func Formulas(m *model.Model) []model.Formula {
	var formulas []model.Formula
	for _, d := range m.Definitions() {
		if d.Body != nil && ir.LevelOf(d.Body) <= ir.StateLevel {
			formulas = append(formulas, model.Formula{Name: d.Name, Expr: d.Body})
		}
	}
	return formulas
}
