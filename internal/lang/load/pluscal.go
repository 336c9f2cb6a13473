package load

import (
	"errors"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/pluscal"
	"github.com/paxsmt/paxsmt/internal/lang/resolve"
)

// defaultSetting is what TLC's translator adds to a configuration. Ours writes no file.
const defaultSetting = pluscal.DefaultValue + "=" + pluscal.DefaultValue

// lacksDefault reports whether the outcome of resolving calls for defaultSetting.
func (q request) lacksDefault(program *resolve.Program, err error) bool {
	if q.unsized || slices.Contains(q.Consts, defaultSetting) {
		return false
	}
	if err != nil {
		var fault *diag.Error
		return errors.As(err, &fault) && fault.Kind == diag.Config && fault.Pos.Text() == pluscal.DefaultValue &&
			slices.Contains(q.library.sources(), fault.Pos.Src)
	}
	open := slices.DeleteFunc(slices.Clone(program.Constants), func(c *ir.Def) bool { return c.Body != nil })
	return len(open) == 1 && open[0].Name == pluscal.DefaultValue
}

// explain adds to a fault in the names what may well be its cause: a translation that is out of date.
func (l *library) explain(err error) error {
	var fault *diag.Error
	if _, warnings := l.remarks(); len(warnings) > 0 && errors.As(err, &fault) {
		return diag.Errorf(fault.Kind, fault.Pos, "%s. %s", fault.Msg, warnings[0])
	}
	return err
}
