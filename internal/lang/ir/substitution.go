package ir

import "slices"

// Substitution copies expressions, and the definitions that they use, with some of either in the
// place of others. It adds each copy that it makes to its maps, so what was shared stays so.
type Substitution struct {
	Exprs map[*Expr]*Expr
	Defs  map[*Def]*Def
}

// NewSubstitution gives one that replaces nothing yet.
func NewSubstitution() Substitution {
	return Substitution{map[*Expr]*Expr{}, map[*Def]*Def{}}
}

// Apply gives the copy of e. A definition with no body is its own copy.
func (s Substitution) Apply(e *Expr) *Expr {
	if known := s.Exprs[e]; known != nil || e == nil {
		return known
	}
	copied := *e
	s.Exprs[e], copied.Args = &copied, slices.Clone(e.Args)
	for i, a := range e.Args {
		copied.Args[i] = s.Apply(a)
	}
	if e.Def != nil && e.Def.Body != nil {
		if s.Defs[e.Def] == nil {
			def := *e.Def
			s.Defs[e.Def] = &def
			def.Body = s.Apply(def.Body)
		}
		copied.Def = s.Defs[e.Def]
	}
	return &copied
}
