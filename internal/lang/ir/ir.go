// Package ir is TLA+ with its names resolved: the small core that the evaluator and the
// encoders read. Instances are flattened, the configuration is applied, each binder has
// one variable, and sugar is gone. Nothing here changes once the resolver has returned it.
package ir

import (
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Expr is an expression. Op says which other fields are set, and what Args hold.
type Expr struct {
	Op     Op
	Pos    diag.Pos
	Args   []*Expr
	Value  *value.Value   // Lit
	Fields []*value.Value // Record, RecordSet: distinct strings in increasing order, one per argument
	Bound  *Bound         // Ref, CallParam, Except, and every binder
	Var    *Variable      // Var
	Def    *Def           // Call, Lambda
}

// Variable is a state variable of the root module.
type Variable struct {
	Name  string
	Pos   diag.Pos
	Index int // in a value.State
}

// Bound is a bound variable or a formal parameter. Its identity is its pointer.
type Bound struct {
	Name  string
	Pos   diag.Pos
	Arity int  // above 0 for a parameter that is an operator
	Rigid bool // it is a binder's variable, so it has one value in every state
}

// Def is a definition, a LAMBDA or a declared constant.
//
// There is no LET node: a LET definition is a Def with Local set, whose body may use any
// Bound in scope where it was written. Every Call of it lies inside those binders, so its
// body is read in the caller's environment, extended with Params. Other bodies use Params alone.
//
// Arguments are passed by name: one that is never used is never evaluated, and a primed
// parameter primes its argument.
type Def struct {
	Name    string // as the root module would write it, such as "V!SafeAt"
	Pos     diag.Pos
	Params  []*Bound
	Leading int   // how many of Params, at their start, are those of the instances around it
	Body    *Expr // nil for a constant that the configuration leaves open
	Local   bool
	// Recursive is set if the body can reach a Call of this Def. A recursive function
	// f[x \in S] == e has no Params of its own, and a FuncOf as its body.
	Recursive bool
	Constant  bool // declared with CONSTANT; Body is what the configuration gave it
	Replaced  bool // Body is the configuration's, and not the module's
	Hidden    bool // made by the resolver: a WITH substitution, a part of a tuple binder, a LAMBDA
	// Variable is set if it is the substitution for a variable of an instance. It has no Index.
	Variable *Variable
}

// New makes an expression that has nothing but arguments.
func New(op Op, pos diag.Pos, args ...*Expr) *Expr {
	return &Expr{Op: op, Pos: pos, Args: args}
}

// Literal makes a Lit.
func Literal(pos diag.Pos, v *value.Value) *Expr {
	return &Expr{Op: Lit, Pos: pos, Value: v}
}

// CanOpen reports whether e is a call that can be replaced by its definition's body:
// one that has a body, and is not recursive.
func (e *Expr) CanOpen() bool { return e.Op == Call && e.Def.Body != nil && !e.Def.Recursive }

// Binds reports whether e binds its Bound, in its last argument.
func (e *Expr) Binds() bool { return e.Bound != nil && e.Op != Ref && e.Op != CallParam }

// Conjuncts gives the parts of nested conjunctions. It does not look into definitions.
func (e *Expr) Conjuncts() []*Expr {
	if e.Op != And {
		return []*Expr{e}
	}
	var parts []*Expr
	for _, a := range e.Args {
		parts = append(parts, a.Conjuncts()...)
	}
	return parts
}

// Unfold looks through calls of definitions that have no parameters and are not recursive.
func (e *Expr) Unfold() *Expr {
	for e.CanOpen() && len(e.Args) == 0 {
		e = e.Def.Body
	}
	return e
}

// Walk calls visit on e, its subexpressions, and once on the body of each definition they use.
func Walk(e *Expr, visit func(*Expr)) {
	seen := map[*Expr]bool{}
	var walk func(*Expr)
	walk = func(e *Expr) {
		if e == nil || seen[e] {
			return
		}
		seen[e] = true
		visit(e)
		for _, a := range e.Args {
			walk(a)
		}
		if e.Def != nil {
			walk(e.Def.Body)
		}
	}
	walk(e)
}
