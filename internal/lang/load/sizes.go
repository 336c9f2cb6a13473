package load

import (
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/config"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/resolve"
)

// sizeWidth is the longest value that a verdict states in full.
const sizeWidth = 40

// sizes lists the settings in force. Those like None = None bound nothing, and are left out.
func (q request) sizes(program *resolve.Program, consts []resolve.Const) []model.Setting {
	var names []string
	values := map[string]string{}
	set := func(name, text string) {
		if _, seen := values[name]; !seen {
			names = append(names, name)
		}
		values[name] = text
	}
	for _, s := range q.config.Settings {
		switch {
		case q.unsized, s.Args != nil:
		case s.Module.Text == "":
			if program.Lookup(s.Name.Text) != nil {
				set(s.Name.Text, valueText(program, s))
			}
		case valueText(program, s) != s.Name.Text:
			set(s.Module.Text+"!"+s.Name.Text, valueText(program, s))
		}
	}
	for _, c := range consts {
		set(c.Name.Text, c.Text.Text)
	}
	var sizes []model.Setting
	for _, name := range names {
		_, bare, qualified := strings.Cut(name, "!")
		if text := values[name]; text != name && (!qualified || text != values[bare]) {
			sizes = append(sizes, model.Setting{Name: name, Value: brief(text)})
		}
	}
	return sizes
}

// valueText shows a replacement by its body where that is short, since 0..2 says more than a name.
func valueText(program *resolve.Program, s config.Setting) string {
	if s.Value != nil {
		return s.Value.String()
	}
	if def := program.Lookup(s.Other.Text); def != nil && len(def.Params) == 0 && def.Body != nil {
		if text := def.Body.Pos.Brief(); len(text) <= sizeWidth {
			return text
		}
	}
	return s.Other.Text
}

func brief(text string) string {
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) <= sizeWidth {
		return string(runes)
	}
	cut := string(runes[:sizeWidth-3])
	if i := strings.LastIndex(cut, ", "); i > 0 {
		cut = cut[:i+2]
	}
	return cut + "..."
}
