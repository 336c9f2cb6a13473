package fol

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// A world is a finite structure: one sort of three elements, a binary relation and a function.
type world struct {
	*rand.Rand
	sort     *Sort
	rel, fun *Symbol
	holds    [3][3]bool
	image    [3]int
}

func newWorld(seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0)), sort: NewSort("thing")}
	w.rel, w.fun = NewSymbol("r", []*Sort{w.sort, w.sort}, Bool), NewSymbol("f", []*Sort{w.sort}, w.sort)
	for i := range 3 {
		w.image[i] = w.IntN(3)
		for j := range 3 {
			w.holds[i][j] = w.IntN(2) == 0
		}
	}
	return w
}

// A meaning gives a term's value, with 1 for true, from the values of its variables.
type meaning func(env map[*Term]int) int

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (w *world) term(vars []*Term) (*Term, meaning) {
	if w.IntN(4) == 0 {
		t, m := w.term(vars)
		return App(w.fun, t), func(env map[*Term]int) int { return w.image[m(env)] }
	}
	v := vars[w.IntN(len(vars))]
	return v, func(env map[*Term]int) int { return env[v] }
}

// formula makes a random formula with the constructors, and its meaning without them.
func (w *world) formula(vars []*Term, depth int) (*Term, meaning) {
	if len(vars) == 0 || depth > 0 && w.IntN(3) == 0 {
		v := NewVar("v", w.sort)
		body, m := w.formula(append(vars[:len(vars):len(vars)], v), depth-1)
		bind, sought := Exists, 1
		if w.IntN(2) == 0 {
			bind, sought = Forall, 0
		}
		return bind([]*Term{v}, body), func(env map[*Term]int) int { return seek(env, []*Term{v}, sought, m) }
	}
	if depth <= 0 {
		a, x := w.term(vars)
		b, y := w.term(vars)
		if w.IntN(2) == 0 {
			return Eq(a, b), func(env map[*Term]int) int { return bit(x(env) == y(env)) }
		}
		return App(w.rel, a, b), func(env map[*Term]int) int { return bit(w.holds[x(env)][y(env)]) }
	}
	a, x := w.formula(vars, depth-1)
	b, y := w.formula(vars, depth-2)
	switch w.IntN(4) {
	case 0:
		return And(a, b), func(env map[*Term]int) int { return x(env) & y(env) }
	case 1:
		return Or(a, b), func(env map[*Term]int) int { return x(env) | y(env) }
	case 2:
		return Implies(a, b), func(env map[*Term]int) int { return bit(x(env) <= y(env)) }
	}
	return Eq(a, b), func(env map[*Term]int) int { return bit(x(env) == y(env)) }
}

// seek gives sought if some values of vars make m give it, and otherwise the other truth value.
func seek(env map[*Term]int, vars []*Term, sought int, m meaning) int {
	if len(vars) == 0 {
		return m(env)
	}
	for i := range 3 {
		if env[vars[0]] = i; seek(env, vars[1:], sought, m) == sought {
			return sought
		}
	}
	return 1 - sought
}

func (w *world) eval(t *Term, env map[*Term]int) int {
	switch t.Op {
	case OpVar:
		return env[t]
	case OpNot:
		return 1 - w.eval(t.Args[0], env)
	case OpEq:
		return bit(w.eval(t.Args[0], env) == w.eval(t.Args[1], env))
	case OpForall, OpExists:
		return seek(env, t.Vars, bit(t.Op == OpExists), func(env map[*Term]int) int { return w.eval(t.Args[0], env) })
	case OpAnd, OpOr:
		for _, a := range t.Args {
			if w.eval(a, env) == bit(t.Op == OpOr) {
				return bit(t.Op == OpOr)
			}
		}
		return bit(t.Op == OpAnd)
	}
	if t.Sym == w.fun {
		return w.image[w.eval(t.Args[0], env)]
	}
	return bit(w.holds[w.eval(t.Args[0], env)][w.eval(t.Args[1], env)])
}

func TestRewritingKeepsTheMeaning(t *testing.T) {
	byKey := map[string]*Term{}
	for seed := range uint64(3000) {
		w := newWorld(seed)
		f, m := w.formula(nil, 5)
		want := m(map[*Term]int{})
		for name, g := range map[string]*Term{"built": f, "denied twice": Not(Not(f)), "split": And(Split(f)...), "gathered": gather(f)} {
			if len(g.Free()) > 0 || w.eval(g, map[*Term]int{}) != want {
				t.Fatalf("seed %d, %s:\n%s", seed, name, Script([]Fact{{Formula: g}}, NoHints, AllFamilies))
			}
		}
		clear(byKey)
		for range 10 {
			g, _ := w.formula(nil, 2)
			if twin := byKey[Key(nil, g)]; twin != nil && w.eval(twin, map[*Term]int{}) != w.eval(g, map[*Term]int{}) {
				t.Fatalf("seed %d: one key for two meanings", seed)
			}
			byKey[Key(nil, g)] = g
		}
	}
}

func TestAWitnessDependsOnTheVariablesAroundIt(t *testing.T) {
	x, y := NewVar("x", Int), NewVar("y", Int)
	script := Script([]Fact{{Formula: Forall([]*Term{x}, Exists([]*Term{y}, Lt(x, y)))}}, NoHints, AllFamilies)
	if !strings.Contains(script, "(declare-fun y.1 (Int) Int)") {
		t.Error(script)
	}
}

func TestMergedSortsShareTheirSymbols(t *testing.T) {
	a, b := NewSort("thing"), NewSort("thing")
	inner := func(s *Sort) *Term {
		f := s.Owned("inner", func(f *Symbol) { f.Args, f.Result = []*Sort{s}, NewSort("thing") })
		return App(f, NewConst("c", s))
	}
	x, y := inner(a), inner(b)
	if x.Sort.Root() == y.Sort.Root() {
		t.Fatal("the sorts met before their terms did")
	}
	Unify(a, b)
	if script := Script([]Fact{{Formula: Eq(x, y)}}, NoHints, AllFamilies); strings.Count(script, "declare-fun inner") != 1 || strings.Count(script, "declare-sort") != 2 {
		t.Error(script)
	}
}

func TestNamesStayNames(t *testing.T) {
	const hostile = "x) (assert false) ;|\n(check-sat)"
	script := Script([]Fact{{Label: hostile, Formula: And(NewConst(hostile, Bool), NewConst("and", Bool), NewConst("1b", Bool))}}, GroundTerms, AllFamilies)
	for line := range strings.Lines(script) {
		if !strings.HasPrefix(line, ";") && (strings.Contains(line, "assert false") || strings.Contains(line, "check-sat") || strings.Contains(line, " 1b")) {
			t.Error(line)
		}
	}
}

func TestAHugeTermIsRefused(t *testing.T) {
	grow := func() (err error) {
		defer diag.Catch(&err)
		for sum := NewConst("n", Int); ; {
			sum = Arith(OpAdd, sum, sum)
		}
	}
	if err := grow(); diag.KindOf(err) != diag.Limit {
		t.Error(err)
	}
}
