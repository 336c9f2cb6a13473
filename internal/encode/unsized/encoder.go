// Package unsized turns TLA+ into quantified first-order formulas that speak of every size at once.
//
// An expression is evaluated to a value whose structure is known and whose leaves are terms. A set
// is a list of guarded members and a test of membership, so a state variable that holds records is
// one relation per shape of record. A value of unknown structure, such as an element of a constant
// set, is opaque: it ranges over all TLA+ values, so nothing is taken to be disjoint, finite or
// non-empty. An action is run, as TLC runs it, and the next state is what it computes.
//
// Partial operators are encoded as total ones. Each use records the condition under which it is
// defined, and no claim counts until those conditions are proved too.
package unsized

import (
	"context"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// The limits past which a specification is refused.
const (
	maxSteps = 2_000_000 // expressions evaluated
	maxDepth = 2000      // of nested evaluation
	maxCases = 2000      // branches of Init and all actions
)

type encoder struct {
	ctx          context.Context
	steps, depth int
	hiding       int      // how many definitions that may be hidden are being encoded
	selecting    int      // how many recursions that only pick and arrange are being encoded
	doubts       int      // how many conditions have come up that depend on how much structure a value has
	at           diag.Pos // the expression being evaluated

	plan       *Plan
	vars       int    // how many variables a state has
	eager      bool   // see Problem
	action     string // the one being encoded; "" outside any
	inStep     bool   // it is one of the Problem's Actions
	facts      *fact  // the hypotheses so far
	assumed    *fact  // those of them that are assumptions
	path       []frame
	picked     []*fol.Term // the constants for what the action has chosen
	assumption *ir.Expr    // the conjunct of one that is being encoded
	settled    *state      // where the step ends, once it is known
	memories   map[reading]memory
	before     *state // where each step starts

	recorded map[string][]group // definedness conditions, by key
	groups   map[group]*Case
	grants   []grant

	constants  map[*ir.Def]*constant
	untyped    map[*fol.Term]*ir.Def // the constants to which no assumption gives a type
	presumable func(*ir.Def, value.Kind) bool
	atoms      map[string]int64 // the kinds of strings and model values

	symbols    map[string][]*fol.Symbol    // those that name a formula, a choice or finiteness, by key
	kin        map[*ir.Expr][]*fol.Symbol  // those that one body gives
	operators  map[*ir.Def]*fol.Symbol     // constants that take arguments
	open       map[*ir.Def]*fol.Symbol     // recursive functions whose body is being encoded
	results    map[string]store            // of recursions on sets and sequences, by key
	guesses    map[*ir.Def]map[string]bool // about those recursions, whose inductions were recorded
	choosers   map[*ir.Expr][]chooser
	addends    []addend
	totals     []total
	containers []container
	finites    []measure
	surveyed   map[*ir.Expr]survey
}

// fact is a list of closed hypotheses, last first.
type fact struct {
	fol.Fact
	before *fact
}

func (f *fact) list() []fol.Fact {
	var all []fol.Fact
	for ; f != nil; f = f.before {
		all = append(all, f.Fact)
	}
	slices.Reverse(all)
	return all
}

func (f *fact) extends(g *fact) bool {
	for f != g && f != nil {
		f = f.before
	}
	return f == g
}

// assume adds a hypothesis.
func (e *encoder) assume(label string, f *fol.Term) {
	if f != fol.True {
		e.facts = &fact{fol.Fact{Label: label, Formula: f}, e.facts}
	}
}

// A frame says that what is being evaluated matters only for those vars that satisfy guard.
type frame struct {
	vars  []*fol.Term
	guard *fol.Term
}

// under evaluates something within a frame.
func under[T any](e *encoder, vars []*fol.Term, guard *fol.Term, evaluate func() T) T {
	e.path = append(e.path, frame{vars, guard})
	result := evaluate()
	e.path = e.path[:len(e.path)-1]
	return result
}

// given is the formula that evaluate gives, which matters only if guard holds.
func (e *encoder) given(guard *fol.Term, evaluate func() *fol.Term) *fol.Term {
	if guard == fol.False {
		return fol.False
	}
	return under(e, nil, guard, evaluate)
}

// both is a conjunction whose second half is evaluated only where the first holds.
func (e *encoder) both(first *fol.Term, second func() *fol.Term) *fol.Term {
	return fol.And(first, e.given(first, second))
}

// enter counts a step of evaluation, and gives the function that ends it.
func (e *encoder) enter(pos diag.Pos) func() {
	outer := e.at
	if pos.Src != nil {
		e.at = pos
	}
	if e.steps++; e.steps%1024 == 0 {
		work.Spend(e.ctx, time.Millisecond)
	}
	e.depth++
	switch {
	case e.depth > maxDepth:
		panic(diag.Errorf(diag.Limit, e.at, "expressions are nested more than %d deep", maxDepth))
	case e.steps > maxSteps:
		panic(diag.Errorf(diag.Limit, e.at, "the definitions expand to more than %d expressions", maxSteps))
	case e.steps%64 == 0 && e.ctx.Err() != nil:
		panic(diag.Errorf(diag.Limit, diag.Pos{}, "%v", context.Cause(e.ctx)))
	}
	return func() { e.at, e.depth = outer, e.depth-1 }
}

func (e *encoder) unsupported(what string) *diag.Error {
	return diag.Errorf(diag.Unsupported, e.at, "%s cannot be encoded for all sizes; check it at fixed sizes with induct", what)
}

// try runs f, and gives the error if it met something unsupported.
func (e *encoder) try(f func()) (err error) {
	frames := len(e.path)
	defer func() {
		if err != nil && diag.KindOf(err) != diag.Unsupported {
			panic(err)
		}
		e.path = e.path[:frames]
	}()
	defer diag.Catch(&err)
	f()
	return nil
}
