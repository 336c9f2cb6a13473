// Package syntax parses the whole of TLA+, proofs and Unicode spellings included, in one
// pass with no backtracking. Bulleted lists work by a fence: while an item is being read,
// every token at or left of its bullet looks like the end of the input.
//
// Trees are never changed once built. Proofs are checked for form and then dropped.
package syntax

import "github.com/paxsmt/paxsmt/internal/lang/diag"

// Module is a module, or the bare definitions of a --defs file.
type Module struct {
	Name    Name
	Extends []Name
	Units   []*Unit
	End     int // the offset just past the closing line
	closing diag.Pos
}

// Name is a name where it is declared or mentioned. An operator symbol is in its
// canonical ASCII spelling, and the prefix minus is "-.".
type Name struct {
	Text  string
	Pos   diag.Pos
	Arity int // in a declaration such as F(_, _)
}

// UnitKind is the sort of a Unit.
type UnitKind uint8

// The kinds of unit, with the fields that each one sets.
const (
	Variables   UnitKind = iota // Params
	Constants                   // Params
	Recursive                   // Params
	OperatorDef                 // Name(Params) == Body
	FunctionDef                 // Name[x \in S] == e, with Body as [x \in S |-> e]
	Instance                    // Name(Params) == INSTANCE Target WITH With; Name may be empty
	Assumption                  // Name == Body; Name may be empty
	Axiom                       // likewise
	Theorem                     // likewise
	Submodule                   // Module
)

// Unit is a declaration, definition or statement of a module or a LET.
type Unit struct {
	Kind   UnitKind
	Local  bool
	Pos    diag.Pos
	Name   Name
	Params []Name
	Body   *Expr
	Target Name
	With   []Substitution
	Module *Module
}

// Substitution is Name <- Value in a WITH clause.
type Substitution struct {
	Name  Name
	Value *Expr
}

// Kind is the sort of an Expr.
type Kind uint8

// The kinds of expression. Letters stand for Args, in order.
const (
	Call        Kind = iota // Text(a, ...): a name, or an operator symbol in any position
	Path                    // a!b!...: each is a Call or a Selector
	Selector                // in a Path: Text is a number, <<, >>, : or @; or it is empty, for !(a, ...)
	Number                  // Text, as written
	String                  // Text, with its escapes read
	At                      // @
	StepName                // <1>2, in a proof
	Paren                   // (a)
	Label                   // Text(Names) :: a
	Bullets                 // a bulleted list of a, ...; Text is /\ or \/
	Chain                   // a Text b Text ...; Text is /\, \/ or \X
	If                      // IF a THEN b ELSE c
	Case                    // guard, result, ..., and OTHER's result if the count is odd
	Let                     // LET Units IN a
	Lambda                  // LAMBDA Names : a
	Quantifier              // Text Binders : a; Text is \A, \E, \AA, \EE or CHOOSE
	Filter                  // {Binders : a}
	Map                     // {a : Binders}
	Function                // [Binders |-> a]
	Set                     // {a, ...}
	Tuple                   // <<a, ...>>
	Record                  // [Names[0] |-> a, ...]
	RecordSet               // [Names[0] : a, ...]
	FunctionSet             // [a -> b]
	Apply                   // a[b]; a.f has the String f as b, and a[x, y] a Tuple
	Except                  // [a EXCEPT b, ...]; each after the first is an Update
	Update                  // ![a][b]... = z
	Subscripted             // the action a with subscript b; Text is [, <<, WF_ or SF_
	Sequent                 // ASSUME a, ... PROVE z
	New                     // in a Sequent: NEW Text Binders; Text is CONSTANT, VARIABLE and so on
)

// Expr is an expression. Kind says which other fields are set.
type Expr struct {
	Kind    Kind
	height  int32
	Pos     diag.Pos // the whole text of the expression
	Text    string
	Args    []*Expr
	Names   []Name
	Binders []Binder
	Units   []*Unit
}

// Binder is x, y \in Domain or <<x, y>> \in Domain. Domain is nil if none is written.
type Binder struct {
	Names  []Name
	Tuple  bool
	Domain *Expr
}

// Bare looks through parentheses and labels.
func (e *Expr) Bare() *Expr {
	for e.Kind == Paren || e.Kind == Label {
		e = e.Args[0]
	}
	return e
}

// IsName reports whether e is a name, or an operator symbol, with no arguments.
func (e *Expr) IsName() bool { return e.Kind == Call && len(e.Args) == 0 }

// Children are the expressions directly inside e, the bodies of LET definitions aside.
func (e *Expr) Children() []*Expr {
	var domains []*Expr
	for _, b := range e.Binders {
		if b.Domain != nil {
			domains = append(domains, b.Domain)
		}
	}
	if domains == nil {
		return e.Args
	}
	return append(domains, e.Args...)
}
