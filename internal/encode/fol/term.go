package fol

import (
	"math/big"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Op is the operator of a Term.
type Op uint8

// The operators. Formulas are kept in negation normal form: OpNot stands only on an atom.
const (
	OpVar Op = iota
	OpNum
	OpApp
	OpNot
	OpAnd // true, with no arguments
	OpOr  // false, with no arguments
	OpForall
	OpExists
	OpEq // never of formulas
	OpLe
	OpIte // never of formulas
	OpAdd
	OpSub
	OpMul
	OpDiv // rounded down, for a divisor above 0
	OpMod
)

// MaxSize is the most nodes that a term may have when written out as a tree. It bounds every
// pass over a term. Making a larger one panics with a *diag.Error.
const MaxSize = 200_000

// Term is a term or a formula. It does not change. A variable's identity is its pointer.
type Term struct {
	Op   Op
	Sort *Sort
	Args []*Term
	Sym  *Symbol  // OpApp
	Num  *big.Int // OpNum
	Name string   // OpVar
	Vars []*Term  // OpForall, OpExists

	id         int64
	free       []*Term
	size       int
	quantified bool
}

// The truth values.
var (
	True  = &Term{Op: OpAnd, Sort: Bool, size: 1}
	False = &Term{Op: OpOr, Sort: Bool, size: 1}
)

func build(t Term) *Term {
	t.size, t.quantified = 1, len(t.Vars) > 0
	for _, a := range t.Args {
		t.size += a.size
		t.quantified = t.quantified || a.quantified
		for _, v := range a.free {
			if !slices.Contains(t.free, v) && !slices.Contains(t.Vars, v) {
				t.free = append(t.free, v)
			}
		}
	}
	if t.size > MaxSize {
		panic(diag.Errorf(diag.Limit, diag.Pos{}, "a formula grew past %d terms; split the definition that it comes from", MaxSize))
	}
	return &t
}

// NewVar makes a variable that differs from every other.
func NewVar(name string, sort *Sort) *Term {
	v := &Term{Op: OpVar, Sort: sort, Name: name, id: serial.Add(1), size: 1}
	v.free = []*Term{v}
	return v
}

// NewConst makes a constant that differs from every other.
func NewConst(name string, sort *Sort) *Term { return App(NewSymbol(name, nil, sort)) }

// App applies a symbol.
func App(f *Symbol, args ...*Term) *Term {
	for i, a := range args {
		Unify(f.Args[i], a.Sort)
	}
	return build(Term{Op: OpApp, Sort: f.Result, Sym: f, Args: args})
}

// Num makes a numeral.
func Num(n int64) *Term { return bigNum(big.NewInt(n)) }

func bigNum(n *big.Int) *Term { return &Term{Op: OpNum, Sort: Int, Num: n, size: 1} }

// Truth gives True or False.
func Truth(b bool) *Term {
	if b {
		return True
	}
	return False
}

// Eq says that two terms are equal, or two formulas equivalent.
func Eq(a, b *Term) *Term {
	switch {
	case Same(a, b):
		return True
	case a.Sort == Bool:
		return And(Implies(a, b), Implies(b, a))
	case a.Op == OpNum && b.Op == OpNum:
		return False
	}
	Unify(a.Sort, b.Sort)
	return build(Term{Op: OpEq, Sort: Bool, Args: []*Term{a, b}})
}

// Le says a <= b.
func Le(a, b *Term) *Term {
	switch {
	case a.Op == OpNum && b.Op == OpNum:
		return Truth(a.Num.Cmp(b.Num) <= 0)
	case Same(a, b):
		return True
	}
	return build(Term{Op: OpLe, Sort: Bool, Args: []*Term{a, b}})
}

// Lt says a < b.
func Lt(a, b *Term) *Term { return Not(Le(b, a)) }

// Ite is a if c holds, and otherwise b.
func Ite(c, a, b *Term) *Term {
	switch {
	case c == True || Same(a, b):
		return a
	case c == False:
		return b
	case a.Sort == Bool:
		return And(Implies(c, a), Or(c, b))
	}
	Unify(a.Sort, b.Sort)
	return build(Term{Op: OpIte, Sort: a.Sort, Args: []*Term{c, a, b}})
}

// Arith applies OpAdd, OpSub, OpMul, OpDiv or OpMod.
func Arith(op Op, a, b *Term) *Term {
	const foldable = 256 // bits; repeated squaring must not fill memory
	if a.Op == OpNum && b.Op == OpNum && a.Num.BitLen()+b.Num.BitLen() <= foldable {
		switch n := new(big.Int); {
		case op == OpAdd:
			return bigNum(n.Add(a.Num, b.Num))
		case op == OpSub:
			return bigNum(n.Sub(a.Num, b.Num))
		case op == OpMul:
			return bigNum(n.Mul(a.Num, b.Num))
		case op == OpDiv && b.Num.Sign() > 0:
			return bigNum(n.Div(a.Num, b.Num))
		case op == OpMod && b.Num.Sign() > 0:
			return bigNum(n.Mod(a.Num, b.Num))
		}
	}
	if (op == OpAdd || op == OpSub) && b.Op == OpNum && b.Num.Sign() == 0 {
		return a
	}
	return build(Term{Op: op, Sort: Int, Args: []*Term{a, b}})
}

// Same reports whether two terms are written alike, with the very same variables.
func Same(a, b *Term) bool {
	switch {
	case a == b:
		return true
	case a.Op != b.Op || a.size != b.size || a.Op == OpVar:
		return false
	case a.Op == OpNum:
		return a.Num.Cmp(b.Num) == 0
	case a.Op == OpApp && !a.Sym.same(b.Sym):
		return false
	}
	return slices.Equal(a.Vars, b.Vars) && slices.EqualFunc(a.Args, b.Args, Same)
}

// Free lists the free variables in order of appearance. Do not change the slice.
func (t *Term) Free() []*Term { return t.free }

// Size is the number of nodes of t, written out as a tree.
func (t *Term) Size() int { return t.size }

// Mentions reports whether any of vars is free in t.
func (t *Term) Mentions(vars ...*Term) bool {
	return slices.ContainsFunc(t.free, func(v *Term) bool { return slices.Contains(vars, v) })
}

// IsWitness reports whether t is a constant, or a Skolem function applied to ground terms.
func (t *Term) IsWitness() bool {
	return t.Op == OpApp && len(t.free) == 0 && (len(t.Args) == 0 || t.Sym.skolem)
}

// Walk visits t and its subterms, outermost first.
func (t *Term) Walk(visit func(*Term)) {
	visit(t)
	for _, a := range t.Args {
		a.Walk(visit)
	}
}
