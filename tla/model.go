// Package tla loads a TLA+ module and its configuration into a Model, and holds what the
// checkers answer with: results, traces and values.
package tla

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// Model is a specification at fixed sizes. It does not change, and checks may share it.
type Model model.Handle

// Name is the name of the built-in protocol, or of the file's module.
func (m *Model) Name() string { return (*model.Handle)(m).Core().Name }

// OpenConstants names the constants that have no value; see [LoadOptions].
func (m *Model) OpenConstants() []string { return slices.Clone((*model.Handle)(m).Core().Open) }
