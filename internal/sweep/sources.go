package sweep

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/source"
)

// Sources is the rest of a Reader that has loaded the question's model: it reads the formulas
// and files as the point will.
func (q Question) Sources(m *model.Model) ([]*diag.Source, error) {
	var inputs []*diag.Source
	for _, o := range q.Options {
		if o.Input {
			input, err := source.Read(nil, o.Value)
			if err != nil {
				return nil, err
			}
			inputs = append(inputs, input)
		}
		if !slices.Contains([]string{"inv", "given", "goal", "property"}, o.Flag) {
			continue
		}
		// A formula may bring in a module of its own, which only a reloaded model lists.
		_, err := m.Parse("--"+o.Flag, o.Value)
		if err == nil && strings.Contains(o.Value, "INSTANCE") {
			m, err = m.Reload(model.Variant{})
		}
		if err != nil {
			return nil, err
		}
	}
	return append(inputs, m.Sources...), nil
}
