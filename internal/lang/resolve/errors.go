package resolve

import (
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

func fail(pos diag.Pos, format string, args ...any) {
	panic(diag.Errorf(diag.Syntax, pos, format, args...))
}

func failConfig(pos diag.Pos, format string, args ...any) {
	panic(diag.Errorf(diag.Config, pos, format, args...))
}

// UnsetError is the fault that a constant has no value. It wraps a *diag.Error.
type UnsetError struct {
	Name  syntax.Name
	fault *diag.Error
}

func (e *UnsetError) Error() string { return e.fault.Error() }

func (e *UnsetError) Unwrap() error { return e.fault }

func (r *resolver) markUnset(err *error) {
	if *err == nil {
		return
	}
	if name, ok := r.unset[faultOf(*err)]; ok {
		*err = &UnsetError{name, faultOf(*err)}
	}
}

// raise unwinds with err, if there is one.
func raise(err error) {
	if err != nil {
		panic(faultOf(err))
	}
}

func faultOf(err error) *diag.Error {
	fault := &diag.Error{Kind: diag.System, Msg: err.Error()}
	errors.As(err, &fault)
	return fault
}

func messageOf(err error) string { return faultOf(err).Msg }

// asConfig blames the configuration for a bad name, arity or level.
func asConfig(err error) error {
	if err == nil || diag.KindOf(err) != diag.Syntax {
		return err
	}
	return diag.Errorf(diag.Config, faultOf(err).Pos, "%s", messageOf(err))
}

// unknown explains why name has no meaning in e.
func (r *resolver) unknown(name string, e env) string {
	what := name
	if name == "-." {
		what = "- (negation)"
	}
	for s := e.scope; s != nil; s = s.outer.scope {
		if later := s.entries[name]; later != nil {
			return fmt.Sprintf("%s is not defined until line %d; define it before its use, or declare it RECURSIVE",
				what, later.name.Pos.Line)
		}
	}
	if module := stdlib.Defining(name); module != "" {
		return fmt.Sprintf("unknown name %s; add %s to EXTENDS", what, module)
	}
	return "unknown name " + what + r.hint(name, e)
}

// hint is a Suggestion, for the first few faults only: each one looks at every name.
func (r *resolver) hint(name string, e env) string {
	const most = 50
	if r.hints++; r.hints > most {
		return ""
	}
	return Suggestion(name, e.names())
}

// Suggestion gives "; did you mean X?" for the nearest candidate, or nothing if none is near.
func Suggestion(name string, candidates iter.Seq[string]) string {
	const longest = 100 // comparison is quadratic
	if len(name) > longest {
		return ""
	}
	best, least := "", min((len(name)+1)/3, 3)
	for c := range candidates {
		if max(len(c)-len(name), len(name)-len(c)) > least {
			continue
		}
		d := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(c))
		if d < least || d == least && (best == "" || c < best) {
			best, least = c, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

func arguments(n int) string {
	switch n {
	case 0:
		return "no arguments"
	case 1:
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", n)
}
