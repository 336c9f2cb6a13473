package ir

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Same reports whether a and b are written alike, up to the names of bound variables and of
// definitions. If so they are equal; if not, they may still be.
func Same(a, b *Expr) bool {
	m := matcher{paired: map[[2]*Bound]bool{}, met: map[[2]*Expr]bool{}}
	return m.same(a, b)
}

type matcher struct {
	paired map[[2]*Bound]bool
	met    map[[2]*Expr]bool // one difference ends the whole comparison, so a pair met again is alike
}

func (m matcher) same(a, b *Expr) bool {
	if a == nil || b == nil {
		return false
	}
	if a, b = a.Unfold(), b.Unfold(); m.met[[2]*Expr{a, b}] {
		return true
	}
	m.met[[2]*Expr{a, b}] = true
	if a.Op != b.Op || a.Var != b.Var || !slices.EqualFunc(a.Fields, b.Fields, value.Equal) ||
		(a.Value == nil) != (b.Value == nil) || a.Value != nil && !value.Equal(a.Value, b.Value) {
		return false
	}
	if a.Binds() {
		m.paired[[2]*Bound{a.Bound, b.Bound}] = true
	} else if a.Bound != b.Bound && !m.paired[[2]*Bound{a.Bound, b.Bound}] {
		return false
	}
	return slices.EqualFunc(a.Args, b.Args, m.same) && (a.Def == b.Def || m.sameDef(a.Def, b.Def))
}

func (m matcher) sameDef(a, b *Def) bool {
	if len(a.Params) != len(b.Params) {
		return false
	}
	for i, param := range a.Params {
		m.paired[[2]*Bound{param, b.Params[i]}] = true
	}
	return m.same(a.Body, b.Body)
}
