package fol

import (
	"fmt"
	"slices"
	"strconv"
)

// Key is a text that two lists of terms share only if they mean the same as functions of params.
// It looks past the names of bound variables, and past which sort of a class a term has.
func Key(params []*Term, terms ...*Term) string {
	var k keyer
	k.bind(params)
	for _, t := range terms {
		k.term(t)
	}
	return string(k.text)
}

type keyer struct {
	text  []byte
	bound []*Term // innermost last
}

func (k *keyer) bind(vars []*Term) {
	for _, v := range vars {
		k.text = append(strconv.AppendQuote(k.text, v.Sort.class), ',')
	}
	k.bound = append(k.bound, vars...)
}

func (k *keyer) term(t *Term) {
	k.text = append(k.text, '(', 'a'+byte(t.Op))
	switch {
	case t.Op == OpVar:
		k.variable(t)
	case t.Op == OpNum:
		k.text = t.Num.Append(k.text, 10)
	case t.Op == OpApp && t.Sym.owner != nil:
		k.text = strconv.AppendQuote(strconv.AppendQuote(k.text, t.Sym.owner.class), t.Sym.Name)
	case t.Op == OpApp:
		k.text = strconv.AppendInt(k.text, t.Sym.id, 10)
	}
	k.bind(t.Vars)
	for _, a := range t.Args {
		k.term(a)
	}
	k.bound = k.bound[:len(k.bound)-len(t.Vars)]
	k.text = append(k.text, ')')
}

func (k *keyer) variable(v *Term) {
	for i, b := range slices.Backward(k.bound) {
		if b == v {
			k.text = strconv.AppendInt(k.text, int64(i), 10)
			return
		}
	}
	k.text = fmt.Appendf(k.text, "free%d", v.id)
}

// Captured lists the free variables of terms, other than those of except, oldest first.
func Captured(except []*Term, terms ...*Term) []*Term {
	var vars []*Term
	for _, t := range terms {
		for _, v := range t.free {
			if !slices.Contains(except, v) && !slices.Contains(vars, v) {
				vars = append(vars, v)
			}
		}
	}
	slices.SortFunc(vars, func(a, b *Term) int { return int(a.id - b.id) })
	return vars
}

// Lift turns terms into functions of parameters. Each largest subterm that depends neither on
// vars nor on a binder inside the terms becomes a parameter, and is listed as its argument.
// Formulas, numerals and strings stay, so that terms which differ only in arguments get one Key.
func Lift(vars []*Term, terms ...*Term) (params, args, lifted []*Term) {
	outer := Captured(vars, terms...)
	inner := func(v *Term) bool { return !slices.Contains(outer, v) }
	rule := func(t *Term) *Term {
		if t.Op == OpNum || t.Sort == Bool && t.Op != OpVar || slices.ContainsFunc(t.free, inner) {
			return nil
		}
		if t.Op == OpApp && len(t.Args) == 0 && t.Sym.owner != nil {
			return t
		}
		if i := slices.IndexFunc(args, func(a *Term) bool { return Same(a, t) && a.Sort.Root() == t.Sort.Root() }); i >= 0 {
			return params[i]
		}
		params, args = append(params, NewVar("p", t.Sort)), append(args, t)
		return params[len(params)-1]
	}
	lifted = each(terms, func(t *Term) *Term { return Rewrite(t, rule) })
	return params, args, lifted
}
