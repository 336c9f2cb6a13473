// Package resolve turns syntax trees into package ir, giving every name its meaning once.
//
// It works in three passes. The first declares every name, and declares a module afresh
// for each INSTANCE of it. The configuration is then attached to those names. Last, bodies
// are resolved from a queue: all of the user's, and those of standard modules on demand.
package resolve

import (
	"fmt"
	"slices"
	"sync"

	"github.com/paxsmt/paxsmt/internal/lang/config"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Limits on a specification once it is flattened: nested instances can multiply a short
// text past any memory.
const (
	MaxInstances = 10_000    // readings of an INSTANCE
	MaxNodes     = 2_000_000 // names and expressions
	MaxUnfolded  = 200_000   // expressions one inside another, through definitions; later passes recurse so deep
)

// Module is a module that a Finder found.
type Module struct {
	*syntax.Module
	Standard bool // one of those that we ship
}

// Finder gives the module that an EXTENDS or INSTANCE names: the same tree each time.
type Finder func(syntax.Name) (Module, error)

// Const is Name = Text from the command line.
type Const struct {
	Name syntax.Name
	Text *diag.Source
}

// Input is a specification and all that is said about it from outside.
type Input struct {
	Root     *syntax.Module
	Defs     []*syntax.Module // read as if they stood at the end of Root
	Find     Finder
	Settings []config.Setting
	Consts   []Const // these win over Settings
	// Unsized leaves constants open. Settings then only supply the names of model values.
	Unsized bool
	// Open leaves open those constants that nothing sets.
	Open bool
}

// Program is a resolved specification. It implements model.Scope.
type Program struct {
	Vars                []*ir.Variable
	Constants           []*ir.Def
	Assumptions, Axioms []model.Formula
	Theorems            []model.Theorem
	Notes               []string
	// TheoremFault is the first bad name, arity or level in a theorem's statement, if any.
	TheoremFault error

	definitions      []*ir.Def
	instanceTheorems []string
	mu               sync.Mutex // guards r, which goes on resolving text after Resolve returns
	r                *resolver
}

type resolver struct {
	Input
	out  *Program
	root *instance
	top  env // the end of the root module, after any Defs

	declaring []*syntax.Module // the modules being declared, outermost first
	symbols   []*symbol        // of the user's modules, in order
	nodes     int
	instances int
	depth     int
	hints     int
	noted     map[string]bool

	overrides   map[*syntax.Unit]*override
	replaced    []*symbol // those that settings name directly
	modelValues map[string]*value.Value
	outsiders   []*outsider
	prelude     *scope

	pending []*symbol
	filling *symbol                     // whose written body is being resolved
	unset   map[*diag.Error]syntax.Name // the faults that are constants with no value
	closed  map[site]*ir.Expr
	faults  map[*ir.Def]error
	levels  map[*ir.Expr]*levelFacts
	cycles  cycleFinder
	heights map[*ir.Expr]int

	narrowed map[*ir.Expr]bool // see narrowBinders

	writtenIn map[*ir.Expr]*instance // for each expression that package lower may rewrite
	unlowered []*ir.Expr
	composed  map[*ir.Expr]bool
	merged    map[*ir.Expr]*instance // each ENABLED or fairness condition that reads a parameter, and was left to follow a renaming
	hides     bool                   // there is a \cdot, or an ENABLED in an instance
}

// Resolve resolves a specification.
func Resolve(in Input) (program *Program, err error) {
	r := &resolver{

		Input: in, out: &Program{}, root: newInstance(), noted: map[string]bool{},
		overrides: map[*syntax.Unit]*override{}, modelValues: map[string]*value.Value{},
		closed: map[site]*ir.Expr{}, faults: map[*ir.Def]error{}, levels: map[*ir.Expr]*levelFacts{},
		cycles: cycleFinder{index: map[*ir.Expr]int{}}, heights: map[*ir.Expr]int{}, narrowed: map[*ir.Expr]bool{},
		unset: map[*diag.Error]syntax.Name{}, writtenIn: map[*ir.Expr]*instance{}, composed: map[*ir.Expr]bool{},
		merged: map[*ir.Expr]*instance{},
	}
	defer r.markUnset(&err)
	defer diag.Catch(&err)
	r.out.r = r
	s := r.declareModule(Module{Module: in.Root}, r.root, env{})
	s.typed = true
	for _, defs := range in.Defs {
		r.declareBody(defs, s)
	}
	r.top = s.end()
	r.configure()
	symbols := r.symbols
	for _, sym := range symbols {
		r.publish(sym)
	}
	for _, sym := range r.replaced {
		raise(r.settle(r.defOf(sym)))
	}
	for _, sym := range slices.Concat(r.replaced, symbols) {
		r.checkOverride(sym)
	}
	for _, sym := range symbols {
		switch {
		case !sym.isTheorem():
		case sym.inst == r.root:
			r.publishTheorem(sym)
		case sym.inst != nil && sym.name.Text != "":
			r.out.instanceTheorems = append(r.out.instanceTheorems, sym.inst.prefix+sym.name.Text)
		}
	}
	r.settleOutsiders()
	r.lowerHidden()
	return r.out, nil
}

// publish resolves a symbol of the user's, and lists it in the Program where it belongs.
func (r *resolver) publish(sym *symbol) {
	if sym.kind == instanceSymbol || sym.isTheorem() {
		return
	}
	def := r.defOf(sym)
	raise(r.settle(def))
	switch {
	case sym.kind == constantSymbol:
		r.out.Constants = append(r.out.Constants, def)
	case sym.kind == definedSymbol:
		r.out.definitions = append(r.out.definitions, def)
	case sym.kind == claimSymbol && sym.inst == r.root && sym.unit.Kind == syntax.Axiom:
		r.out.Axioms = append(r.out.Axioms, model.Formula{Name: def.Name, Expr: def.Body})
	case sym.kind == claimSymbol && sym.inst == r.root:
		if r.levelFacts(def.Body).level > ir.ConstantLevel {
			fail(def.Body.Pos, "an ASSUME may mention only constants, and this one depends on a variable")
		}
		r.out.Assumptions = append(r.out.Assumptions, model.Formula{Name: def.Name, Expr: def.Body})
	}
}

func (r *resolver) publishTheorem(sym *symbol) {
	def := r.defOf(sym)
	theorem := model.Theorem{Formula: model.Formula{Name: def.Name}, Module: sym.env.scope.module.Name.Text, Pos: sym.unit.Pos}
	if err := r.settle(def); err == nil {
		theorem.Expr = def.Body
	} else {
		theorem.Why = messageOf(err)
		if r.out.TheoremFault == nil && diag.KindOf(err) != diag.Unsupported {
			r.out.TheoremFault = err
		}
	}
	r.out.Theorems = append(r.out.Theorems, theorem)
}

// settle resolves every queued body, then finds the recursion in def and checks its levels.
// It empties the queue even after a fault, so that the resolver stays usable.
func (r *resolver) settle(def *ir.Def) (first error) {
	for len(r.pending) > 0 {
		sym := r.pending[0]
		r.pending = r.pending[1:]
		if err := r.attempt(func() { r.fill(sym) }); err != nil {
			r.faults[sym.def] = err
			if first == nil {
				first = err
			}
		}
	}
	if first != nil {
		return first
	}
	if err := r.attempt(func() { r.height(def.Body, 0) }); err != nil {
		return err
	}
	r.cycles.markRecursion(def.Body)
	if !r.Unsized {
		narrowBinders(def.Body, r.narrowed)
	}
	return r.bodyFacts(def).fault
}

// attempt gives the error with which f unwinds.
func (r *resolver) attempt(f func()) (err error) {
	defer func(depth, declaring int) { r.depth, r.declaring = depth, r.declaring[:declaring] }(r.depth, len(r.declaring))
	defer diag.Catch(&err)
	f()
	return nil
}

func (r *resolver) count(pos diag.Pos) {
	if r.nodes++; r.nodes > MaxNodes {
		panic(diag.Errorf(diag.Limit, pos,
			"with its instances flattened, the specification has more than the limit of %d names and expressions", MaxNodes))
	}
}

func (r *resolver) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !r.noted[text] {
		r.noted[text] = true
		r.out.Notes = append(r.out.Notes, text)
	}
}
