package ledger

import (
	"errors"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/tla"
)

// LoadOpen loads a module that has no configuration, with its constants left open: a module of
// proofs seldom has one, and a proof for all sizes needs none. It gives nil for a module that has a
// configuration, or that fails to load for any other reason than constants without a value.
func LoadOpen(spec string, options tla.LoadOptions) *tla.Model {
	if options.Config != "" || len(options.Consts) > 0 {
		return nil
	}
	// Only a model that is loaded can be reloaded without its sizes, so each constant that the
	// loader points at gets a model value for the meantime.
	for {
		m, err := tla.Load(spec, options)
		if err == nil {
			return reopen((*model.Handle)(m).Core())
		}
		fault, ok := errors.AsType[*diag.Error](err)
		if !ok || fault.Kind != diag.Config || isConfig(fault.Pos.Src) {
			return nil
		}
		setting := fault.Pos.Text() + "=" + fault.Pos.Text()
		if slices.Contains(options.Consts, setting) {
			return nil
		}
		options.Consts = append(slices.Clip(options.Consts), setting)
	}
}

func isConfig(src *diag.Source) bool { return src == nil || strings.HasSuffix(src.Name, ".cfg") }

func reopen(m *model.Model) *tla.Model {
	open, err := m.Reload(model.Variant{Unsized: true})
	if err != nil || slices.ContainsFunc(m.Sources, isConfig) {
		return nil
	}
	open.Notes = append(open.Notes, "There is no configuration, so a claim about the constants can only be proved for all sizes. "+
		"With --config or --const it can be checked at one size, and refuted.")
	return (*tla.Model)(model.Wrap(open))
}
