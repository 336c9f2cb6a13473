// Package ledger loads a module of proofs.
package ledger

import "github.com/paxsmt/paxsmt/tla"

// LoadOpen loads a module with the constants that have no value left open. It gives nil if that fails.
func LoadOpen(spec string, options tla.LoadOptions) *tla.Model {
	options.OpenConstants = options.Config == "" && len(options.Consts) == 0
	m, _ := tla.Load(spec, options)
	return m
}
