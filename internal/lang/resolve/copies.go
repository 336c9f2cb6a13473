package resolve

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// noticeCopy looks at a module that has just been declared. If it is the user's and has the name
// of a library, each operator that TLC would replace by its own is bound to ours.
func (r *resolver) noticeCopy(s *scope) {
	operators := stdlib.Overridden(s.module.Name.Text)
	if s.module.Standard || len(operators) == 0 {
		return
	}
	m, err := stdlib.Find(s.module.Name.Text)
	raise(err)
	library := r.root.modules[m]
	if library == nil {
		library = r.declareModule(Module{Module: m, Standard: true}, r.root, env{})
	}
	var names []string
	for _, name := range operators {
		theirs, ours := s.entries[name], library.entries[name].symbol
		if theirs != nil && theirs.kind == definedSymbol && !theirs.isStandard() && len(theirs.params) == len(ours.params) {
			theirs.library, names = ours, append(names, name)
		}
	}
	if len(names) > 0 {
		r.note("As in TLC, built-in operators replace these definitions of your module %s: %s. Rename the module to use its own text.",
			s.module.Name.Text, strings.Join(names, ", "))
	}
}

// orLibrary gives the body of a definition: the written one, unless noticeCopy has bound it to ours.
func (r *resolver) orLibrary(sym *symbol, own []*ir.Bound, written *ir.Expr) *ir.Expr {
	if sym.library == nil {
		return written
	}
	pos := sym.name.Pos
	if !slices.EqualFunc(sym.params, sym.library.params, func(a, b syntax.Name) bool { return a.Arity == b.Arity }) {
		return named(ir.Opaque, sym.name.Text)(pos, nil) // TLC calls its own all the same, and fails
	}
	ours := r.apply(pos, target{symbol: sym.library}, references(pos, own))
	if !stdlib.OnStringsOnly(sym.name.Text) {
		return ours
	}
	allStrings := ir.New(ir.And, pos)
	for _, arg := range references(pos, own) {
		allStrings.Args = append(allStrings.Args, ir.New(ir.In, pos, arg, ir.New(ir.Strings, pos)))
	}
	return ir.New(ir.If, pos, allStrings, ours, written)
}
