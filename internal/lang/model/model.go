// Package model is a specification ready to be checked: a resolved module under its
// configuration, and the ways in which its formulas fall into actions and conjuncts.
package model

import (
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Formula is an expression with no free bound variables, and what the user calls it.
type Formula struct {
	Name string // a definition's name, or the expression's text on one line
	Expr *ir.Expr
}

// Theorem is a THEOREM, LEMMA, PROPOSITION or COROLLARY. ASSUME NEW x \in S, P PROVE Q is
// read as \A x \in S : P => Q.
type Theorem struct {
	Formula        // Expr is nil if the statement has no reading as a formula
	Why     string // the reason for a nil Expr
	Module  string // the module that states it
	Pos     diag.Pos
}

// Setting is a size or a constant, with its value as TLA+ text.
type Setting struct{ Name, Value string }

// Scope resolves text as if it stood at the end of the root module, after any --defs.
// It is safe for concurrent use.
type Scope interface {
	// Parse reads one expression, or a theorem's name. Errors name origin as their file.
	Parse(origin, text string) (Formula, error)
	// Lookup finds a definition or constant by name, and gives nil if there is none.
	Lookup(name string) *ir.Def
	// Definitions lists what the user's modules define, instances' definitions included
	// and the standard modules' left out, in order of appearance.
	Definitions() []*ir.Def
	// InstanceTheorems lists the names of the theorems of instances, for Parse, in order of appearance.
	InstanceTheorems() []string
}

// Model is a specification under a configuration. It does not change once loaded.
type Model struct {
	Scope
	Name        string // of the root module
	Vars        []*ir.Variable
	Constants   []*ir.Def // those that the root module declares or inherits
	Open        []string  // the names of those that have no value
	Assumptions []Formula // of the root module and those it extends
	Axioms      []Formula // likewise; an unsized model has them among its Assumptions too
	Theorems    []Theorem // likewise

	// Behaviour has a nil Init and Next if neither the configuration nor the module gives one.
	Behaviour
	Spec *ir.Expr // the formula that it was read from, if there is one

	Invariants        []Formula
	Properties        []Formula
	Constraints       []Formula
	ActionConstraints []Formula
	// Depths are constants, each the most steps that a search may take. They come from the
	// conjuncts TLCGet("level") < n of the constraints, which have TRUE in their place.
	Depths         []Formula
	Postconditions []string // the names that TLC would check once its search is over
	// DeadlockFree is the claim that TLC checks unless the configuration says CHECK_DEADLOCK FALSE.
	DeadlockFree bool
	// Luck is a part of Next whose random draw may decide whether a step can be taken, or nil.
	Luck *ir.Expr

	// These steer TLC's own search. Expr is nil if there is none, or if its level does not fit.
	View, Symmetry, Alias Formula

	Sizes    []Setting      // what a verdict states as its sizes
	Notes    []string       // what was ignored or assumed while loading, a sentence each
	Warnings []string       // doubts about the input that every result repeats, a sentence each
	Sources  []*diag.Source // every module, configuration and --defs text that was read, standard modules aside

	// IgnoreAssumptions turns a false ASSUME into a warning.
	IgnoreAssumptions bool

	// Reload loads the same specification again, with the changes that a Variant describes.
	Reload func(Variant) (*Model, error)
}

// Variant says how a reloaded Model differs from the one it came from.
type Variant struct {
	// Unsized drops every constant's value and every override, Consts below aside, so that
	// constants keep a nil Body. Of the configuration, only the behaviour, the invariants
	// and the properties remain.
	Unsized  bool
	Consts   []string // further "Name=EXPR" settings
	DefsText string   // further definitions
}

// Handle is what the public tla.Model is made of: it hides a Model from other modules.
type Handle struct{ core *Model }

// Wrap hides m.
func Wrap(m *Model) *Handle { return &Handle{m} }

// Core gives the Model back.
func (h *Handle) Core() *Model { return h.core }
