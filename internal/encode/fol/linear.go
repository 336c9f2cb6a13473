package fol

import "slices"

// solved is onePoint for an equation such as 3 * v + 1 = t. It gives the only value that can satisfy
// it, and the equation stays, to say whether it does. It passes over a variable that a pattern can bind.
func solved(op Op, vars []*Term, part, body *Term) (v, t *Term) {
	if op == OpForall && part.Op == OpNot {
		part = part.Args[0]
	} else if op == OpForall {
		return nil, nil
	}
	if part.Op != OpEq || part.Args[0].Sort != Int {
		return nil, nil
	}
	for _, v := range vars {
		for i, side := range part.Args {
			if other := part.Args[1-i]; !other.Mentions(v) {
				if t := isolate(v, side, other); t != nil && !isArgument(v, body) {
					return v, t
				}
			}
		}
	}
	return nil, nil
}

// isolate solves side = other for v, and gives nil if it cannot.
func isolate(v, side, other *Term) *Term {
	if side == v {
		return other
	}
	if side.Op != OpAdd && side.Op != OpSub && side.Op != OpMul || side.Args[0].Mentions(v) == side.Args[1].Mentions(v) {
		return nil
	}
	inner, rest := side.Args[0], side.Args[1]
	if rest.Mentions(v) {
		inner, rest = rest, inner
	}
	switch {
	case side.Op == OpAdd:
		return isolate(v, inner, Arith(OpSub, other, rest))
	case side.Op == OpSub && inner == side.Args[0]:
		return isolate(v, inner, Arith(OpAdd, other, rest))
	case side.Op == OpSub:
		return isolate(v, inner, Arith(OpSub, rest, other))
	case rest.Op == OpNum && rest.Num.Sign() > 0:
		return isolate(v, inner, Arith(OpDiv, other, rest))
	}
	return nil
}

func isArgument(v, t *Term) bool {
	return t.Mentions(v) && (t.Op == OpApp || slices.ContainsFunc(t.Args, func(a *Term) bool { return isArgument(v, a) }))
}
