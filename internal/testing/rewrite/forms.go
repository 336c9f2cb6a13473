package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

func (r *rewriter) reorderVariables() (change string) {
	for _, m := range r.modules {
		var declared []syntax.Name
		for _, u := range m.Units {
			if u.Kind == syntax.Variables && len(u.Params) > 1 {
				declared = u.Params
			}
		}
		order, text := slices.Clone(declared), m.text
		shuffle(r, order)
		for i, name := range slices.Backward(declared) {
			text = splice(text, name.Pos, order[i].Text)
		}
		if text != m.text {
			r.model, change = r.model.With(m.Name.Text, text), "the variables of "+m.Name.Text
		}
	}
	return change
}

func (r *rewriter) reorderJunction() string {
	p, ok := r.pickPlace(func(p place) bool { return p.Kind == syntax.Chain && p.Text != `\X` })
	if !ok {
		return ""
	}
	var items []string
	for _, item := range p.Args {
		items = append(items, "("+item.Pos.Text()+")")
	}
	before := slices.Clone(items)
	if shuffle(r, items); slices.Equal(items, before) {
		slices.Reverse(items)
	}
	return r.replace(p, strings.Join(items, " "+p.Text+" "), "")
}

// rename gives a variable, a definition, a parameter or a bound name another, in every module.
// The new name comes first or last in the alphabet.
func (r *rewriter) rename() string {
	// A field is a string, and the checkers look for TypeOK by its name.
	fixed := slices.Concat(word.FindAllString(r.model.Config, -1), r.keep, []string{"TypeOK"})
	var variables, others []string
	declare := func(names ...syntax.Name) {
		for _, n := range names {
			others = append(others, n.Text)
		}
	}
	for _, m := range r.modules {
		fixed = append(fixed, m.Name.Text)
		for _, u := range m.Units {
			for _, p := range u.Params {
				if u.Kind == syntax.Variables {
					variables = append(variables, p.Text)
				}
			}
			if u.Kind == syntax.OperatorDef {
				declare(append(slices.Clip(u.Params), u.Name)...)
			}
			for _, body := range bodies(u) {
				walk(body, nil, func(e, _ *syntax.Expr) bool {
					for _, b := range e.Binders {
						declare(b.Names...)
					}
					if e.Kind == syntax.String {
						fixed = append(fixed, e.Text)
					}
					for _, field := range e.Names {
						if e.Kind == syntax.Record || e.Kind == syntax.RecordSet {
							fixed = append(fixed, field.Text)
						}
					}
					return true
				})
			}
		}
	}
	names := slices.DeleteFunc(pick(r, variables, others), func(n string) bool { return slices.Contains(fixed, n) || word.FindString(n) != n })
	if len(names) == 0 {
		return ""
	}
	old, name := pick(r, names...), r.fresh(pick(r, "A", "zz"))
	for _, m := range r.modules {
		text := m.text
		for _, t := range slices.Backward(m.allTokens()) {
			if t.Kind == syntax.NameToken && t.Text == old {
				text = splice(text, t.Pos, name)
			}
		}
		r.model = r.model.With(m.Name.Text, text)
	}
	return old + " became " + name
}

// branchInit makes a choice that changes nothing, in the whole of Init or for one variable.
func (r *rewriter) branchInit() string {
	p, ok := r.pickPlace(func(p place) bool {
		return p.unit.Name.Text == "Init" && (p.parent == nil || isCall(p.Expr, 2, "=", `\in`) && r.isVariable(p.Args[0]))
	})
	if !ok {
		return ""
	}
	w := r.fresh("w")
	switch {
	case p.parent != nil && p.Text == "=":
		return r.replace(p, fmt.Sprintf(`\E %s \in {%s} : %s = %[1]s`, w, p.Args[1].Pos.Text(), p.Args[0].Text), "")
	case p.parent != nil:
		return r.replace(p, fmt.Sprintf(`\E %s \in %s : %s = %[1]s`, w, p.Args[1].Pos.Text(), p.Args[0].Text), "")
	}
	forms := []string{`\E %[1]s \in BOOLEAN : %[2]s`, `(%[2]s) \/ (%[2]s)`, `\E %[1]s \in {1, 2} : %[1]s = 2 /\ (%[2]s)`}
	// A choice among model values is what a symmetry reduction looks at. The set may be empty at other sizes.
	for _, u := range p.module.Units {
		for _, c := range u.Params {
			if u.Kind == syntax.Constants && u.Pos.Start < p.Pos.Start && strings.Contains(r.model.Config, c.Text+" = {") {
				forms = append(forms, `(\E %[1]s \in `+c.Text+` : %[2]s) \/ (`+c.Text+` = {} /\ (%[2]s))`)
			}
		}
	}
	return r.replace(p, fmt.Sprintf(pick(r, forms...), w, p.Pos.Text()), "")
}

func (r *rewriter) isVariable(e *syntax.Expr) bool {
	for _, m := range r.modules {
		for _, u := range m.Units {
			if u.Kind == syntax.Variables && e.IsName() && slices.ContainsFunc(u.Params, func(n syntax.Name) bool { return n.Text == e.Text }) {
				return true
			}
		}
	}
	return false
}

// filterSuperset rewrites a set that is quantified over, or that something is said to be in.
func (r *rewriter) filterSuperset() string {
	p, ok := r.pickPlace(func(p place) bool {
		return p.parent != nil && p.parent.Kind != syntax.Function &&
			(isCall(p.parent, 2, `\in`, `\notin`, `\subseteq`) && p.Expr == p.parent.Args[1] ||
				slices.ContainsFunc(p.parent.Binders, func(b syntax.Binder) bool { return b.Domain == p.Expr }))
	})
	if !ok {
		return ""
	}
	w, set := r.fresh("w"), p.Bare()
	superset := "(" + p.Pos.Text() + ")"
	switch {
	case isCall(set, 2, ".."):
		// It is too large to be listed at once.
		superset = fmt.Sprintf("((%s) - 1)..((%s) + %d)", set.Args[0].Pos.Text(), set.Args[1].Pos.Text(), pick(r, 1, 70))
	case isCall(set, 2, `\cap`, `\`):
		superset = "(" + set.Args[0].Pos.Text() + ")"
	case set.Kind == syntax.Filter:
		superset = "(" + set.Binders[0].Domain.Pos.Text() + ")"
	}
	return r.replace(p, fmt.Sprintf(`{%s \in %s : %[1]s \in (%[3]s)}`, w, superset, p.Pos.Text()), "")
}
