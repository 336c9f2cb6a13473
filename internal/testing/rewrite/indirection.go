package rewrite

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

func anywhere(place) bool { return true }

func (r *rewriter) throughOperator() string {
	p, ok := r.pickPlace(anywhere)
	if !ok {
		return ""
	}
	op, a, b := r.fresh("Op"), r.fresh("a"), r.fresh("b")
	form := pick(r,
		[2]string{"%[1]s(%[2]s) == %[2]s", "%[1]s(%[2]s)"},
		[2]string{"%[1]s(%[3]s, %[2]s) == %[2]s", "%[1]s(0, %[2]s)"},
		[2]string{"%[1]s(%[3]s(_), %[2]s) == %[3]s(%[2]s)", "%[1]s(LAMBDA %[3]s : %[3]s, %[2]s)"})
	return r.replace(p, fmt.Sprintf(form[1], op, p.Pos.Text(), b), fmt.Sprintf(form[0], op, a, b))
}

func (r *rewriter) throughLet() string {
	p, ok := r.pickPlace(anywhere)
	if !ok {
		return ""
	}
	form := pick(r, "LET %[1]s == %[2]s IN %[1]s", "LET %[1]s(%[3]s) == %[3]s IN %[1]s(%[2]s)", "LET %[1]s(%[3]s) == %[2]s IN %[1]s(0)")
	return r.replace(p, fmt.Sprintf(form, r.fresh("Let"), p.Pos.Text(), r.fresh("a")), "")
}

// throughInstance passes a formula to an operator of an instance, or substitutes it for a constant.
// A module with no variables takes a formula of any level for one.
func (r *rewriter) throughInstance() string {
	p, ok := r.pickPlace(anywhere)
	if !ok {
		return ""
	}
	name, instance, a := r.fresh("Through"), r.fresh("I"), r.fresh("a")
	form := pick(r,
		[3]string{"Same(a) == a", "%[1]s == INSTANCE %[2]s", "%[1]s!Same(%[3]s)"},
		[3]string{"CONSTANT held\nHeld == held", "%[1]s(%[3]s) == INSTANCE %[2]s WITH held <- %[3]s", "%[1]s(%[3]s)!Held"})
	r.model = r.model.With(name, fmt.Sprintf("---- MODULE %s ----\n%s\n====\n", name, form[0]))
	return r.replace(p, fmt.Sprintf(form[2], instance, name, p.Pos.Text()), fmt.Sprintf(form[1], instance, name, a))
}

// shape splits a formula into a format for its main operator, and the operands. It gives "" for most.
func shape(e *syntax.Expr) (format string, operands []*syntax.Expr) {
	switch {
	case isCall(e, 1, "[]") && e.Args[0].Kind == syntax.Subscripted && e.Args[0].Text == "[":
		return "[][%s]_%s", e.Args[0].Args
	case e.Kind == syntax.Subscripted && strings.HasSuffix(e.Text, "F_"):
		return e.Text + "%[2]s(%[1]s)", e.Args
	case isCall(e, 1, "[]", "<>", "~", "ENABLED", "UNCHANGED", "SUBSET") && e.Args[0].Bare().Kind != syntax.Subscripted:
		return e.Text + " %s", e.Args
	case isCall(e, 2, "=") && isCall(e.Args[0], 1, "'"):
		return "%s' = %s", []*syntax.Expr{e.Args[0].Args[0], e.Args[1]}
	case isCall(e, 2, "=", "=>", "~>", `\in`, `\subseteq`), e.Kind == syntax.Chain && e.Text != `\X`:
		return "%s" + strings.Repeat(" "+e.Text+" %s", len(e.Args)-1), e.Args
	case isCall(e, 1, "'"):
		return "%s'", e.Args
	case e.Kind == syntax.If:
		return "IF %s THEN %s ELSE %s", e.Args
	}
	return "", nil
}

func bindsOne(e *syntax.Expr) bool {
	return len(e.Binders) == 1 && len(e.Binders[0].Names) == 1 && !e.Binders[0].Tuple && e.Binders[0].Domain != nil
}

// builtByOperator moves a formula's main operator into a definition, and passes the operands to that.
func (r *rewriter) builtByOperator() string {
	p, ok := r.pickPlace(func(p place) bool {
		format, _ := shape(p.Expr)
		return format != "" || p.Kind == syntax.Quantifier && bindsOne(p.Expr)
	})
	if !ok {
		return ""
	}
	op := r.fresh("Op")
	if p.Kind == syntax.Quantifier {
		b := p.Binders[0]
		return r.replace(p, fmt.Sprintf("%s(%s, LAMBDA %s : %s)", op, b.Domain.Pos.Text(), b.Names[0].Text, p.Args[0].Pos.Text()),
			fmt.Sprintf(`%s(%s, %s(_)) == %s %s \in %[2]s : %[3]s(%[5]s)`, op, r.fresh("S"), r.fresh("F"), p.Text, r.fresh("a")))
	}
	format, operands := shape(p.Expr)
	var params, args []string
	var filling []any
	for i, operand := range operands {
		params, args = append(params, r.fresh("a")), append(args, "("+operand.Pos.Text()+")")
		filling = append(filling, params[i])
	}
	return r.replace(p, op+"("+strings.Join(args, ", ")+")", op+"("+strings.Join(params, ", ")+") == "+fmt.Sprintf(format, filling...))
}

var setting = regexp.MustCompile(`(\w+)\s*(=|<-)`)

// instantiate moves the definitions of the root to a module of which it takes an instance.
// The root keeps its declarations, assumptions and theorems.
func (r *rewriter) instantiate() string {
	root := r.modules[slices.IndexFunc(r.modules, func(m *module) bool { return m.Name.Text == r.model.Root })]
	var extends, constants, variables, claims []string
	for _, name := range root.Extends {
		if _, own := r.model.Modules[name.Text]; own {
			return ""
		}
		extends = append(extends, name.Text)
	}
	inner := root.text
	for _, u := range slices.Backward(root.Units) {
		switch u.Kind {
		case syntax.Constants:
			for _, p := range u.Params {
				if p.Arity > 0 {
					return ""
				}
				constants = append(constants, p.Text)
			}
		case syntax.Variables:
			for _, p := range u.Params {
				variables = append(variables, p.Text)
			}
		case syntax.Assumption, syntax.Axiom, syntax.Theorem:
			claims, inner = append(claims, u.Pos.Text()+"\n"), splice(inner, u.Pos, "")
		}
	}
	// What a configuration puts in the place of a definition would not reach into the instance.
	for _, s := range setting.FindAllStringSubmatch(r.model.Config, -1) {
		if !slices.Contains(constants, s[1]) {
			return ""
		}
	}
	if variables == nil || slices.ContainsFunc(root.Units, func(u *syntax.Unit) bool { return u.Local || u.Kind == syntax.Instance && u.Name.Text == "" }) {
		return ""
	}
	name, outer := r.fresh("Inner"), ""
	for i, names := range [][]string{extends, constants, variables} {
		if names != nil {
			outer += []string{"EXTENDS ", "CONSTANTS ", "VARIABLES "}[i] + strings.Join(names, ", ") + "\n"
		}
	}
	slices.Reverse(claims)
	r.model = r.model.With(name, splice(inner, root.Name.Pos, name)).With(r.model.Root,
		fmt.Sprintf("---- MODULE %s ----\n%sINSTANCE %s\n%s====\n", r.model.Root, outer, name, strings.Join(claims, "")))
	return "the definitions went to " + name
}
