package model

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Actions splits a next-state relation into named actions whose disjunction it is. An
// action is named after the outermost definition that is not itself a choice among named
// actions. Its Expr keeps the quantifiers and calls that lead to it; the arguments of the
// innermost leading Call whose Def has the action's Name are the action's arguments.
func Actions(next *ir.Expr) []Formula {
	var actions []Formula
	var options [][]*ir.Expr // by action
	index := map[string]int{}
	var split func(e *ir.Expr, name string, closed closer)
	split = func(e *ir.Expr, name string, closed closer) {
		switch {
		case e.Op == ir.Or:
			for _, a := range e.Args {
				split(a, name, closed)
			}
			return
		case e.Op == ir.Exists && offersNamed(e.Args[1], true):
			split(e.Args[1], name, closed.underBinder(e))
			return
		case e.CanOpen() && !e.Def.Hidden:
			name = e.Def.Name
			if offersNamed(e.Def.Body, e == next) {
				split(e.Def.Body, name, closed.underCall(e))
				return
			}
		}
		i, known := index[name]
		if !known {
			i, index[name] = len(actions), len(actions)
			actions, options = append(actions, Formula{Name: name}), append(options, nil)
		}
		options[i] = append(options[i], closed(e))
	}
	split(next, "Next", bare)
	for i, es := range options {
		if actions[i].Expr = es[0]; len(es) > 1 {
			actions[i].Expr = ir.New(ir.Or, es[0].Pos, es...)
		}
	}
	return actions
}

// offersNamed reports whether e is a choice with a named action among its options.
// A lone call counts only if alone is set: otherwise it is a helper, such as Send.
func offersNamed(e *ir.Expr, alone bool) bool {
	switch {
	case e.Op == ir.Or:
		return slices.ContainsFunc(e.Args, func(a *ir.Expr) bool { return offersNamed(a, true) })
	case e.Op == ir.Exists:
		return offersNamed(e.Args[1], alone)
	case e.CanOpen() && !e.Def.Hidden:
		return alone || offersNamed(e.Def.Body, false)
	}
	return false
}

// Conjuncts splits formulas into the parts that a user would name. A definition is split
// if it is a conjunction with a named conjunct; its other conjuncts are called Name!2 and
// so on. A conjunct that occurs twice is listed once.
func Conjuncts(formulas ...Formula) []Formula {
	var out []Formula
	seen := map[*ir.Expr]bool{}
	var split func(f Formula, owner string)
	split = func(f Formula, owner string) {
		body := f.Expr.Unfold()
		if isNamed(f.Expr) {
			f.Name, owner = f.Expr.Def.Name, f.Expr.Def.Name
		}
		parts := body.Conjuncts()
		if seen[body] {
			return
		}
		if seen[body] = true; len(parts) < 2 || !slices.ContainsFunc(parts, isNamed) {
			out = append(out, f)
			return
		}
		for i, part := range parts {
			name := part.Pos.Brief()
			if owner != "" && len(parts) == len(body.Args) {
				name = fmt.Sprintf("%s!%d", owner, i+1)
			}
			split(Formula{name, part}, "")
		}
	}
	for _, f := range formulas {
		split(f, "")
	}
	return out
}

func isNamed(e *ir.Expr) bool {
	return e.CanOpen() && len(e.Args) == 0 && !e.Def.Hidden
}

// OfLevel gives those of the formulas that are of a level.
func OfLevel(level ir.Level, formulas []Formula) []Formula {
	return slices.DeleteFunc(slices.Clone(formulas), func(f Formula) bool { return ir.LevelOf(f.Expr) != level })
}
