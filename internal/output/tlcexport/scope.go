package tlcexport

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/config"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// prefix starts every name that the export makes up.
const prefix = "Cex_"

// setting is a line of the configuration's CONSTANTS.
type setting struct {
	name, module string
	line         string
}

func (x *exporter) readConfig(src *diag.Source) {
	for _, s := range check(config.Parse(src)).Settings {
		name, module := s.Name.Text, ""
		if s.Args != nil {
			name += "(" + configValues(s.Args...) + ")"
		}
		if s.Module.Text != "" {
			module = "[" + s.Module.Text + "] "
		}
		line := name + " <- " + module + s.Other.Text
		if s.Value != nil {
			line = name + " = " + module + configValues(s.Value)
		}
		x.settings = append(x.settings, setting{s.Name.Text, s.Module.Text, line})
	}
}

// configValues writes a list of values as a configuration has them: TLC reads no escapes in its strings.
func configValues(values ...*value.Value) string {
	texts := make([]string, len(values))
	for i, v := range values {
		switch v.Kind() {
		case value.String:
			texts[i] = `"` + v.Text() + `"`
		case value.Set:
			texts[i] = "{" + configValues(v.Keys()...) + "}"
		default:
			texts[i] = v.String()
		}
	}
	return strings.Join(texts, ", ")
}

func (x *exporter) isSet(name, module string) bool {
	return slices.ContainsFunc(x.settings, func(s setting) bool { return s.name == name && s.module == module })
}

// set replaces whatever the configuration says of a name.
func (x *exporter) set(name, line string) {
	x.settings = slices.DeleteFunc(x.settings, func(s setting) bool { return s.name == name && s.module == "" })
	x.settings = append(x.settings, setting{name: name, line: line})
}

func (x *exporter) configText() string {
	var b strings.Builder
	for i, s := range x.settings {
		if i == 0 {
			b.WriteString("CONSTANTS\n")
		}
		fmt.Fprintf(&b, "  %s\n", s.line)
	}
	return b.String() + strings.Join(x.directives, "\n") + "\nCHECK_DEADLOCK FALSE\n"
}

var (
	header  = regexp.MustCompile(`(?s)-{4,}\s*MODULE\b.*?-{4,}`)
	closing = regexp.MustCompile(`={4,}\s*\z`)
)

// readDefs takes the body of a --defs file, which may be a whole module.
func (x *exporter) readDefs(src *diag.Source) {
	module := check(syntax.ParseDefinitions(src))
	start, end := 0, len(src.Text)
	if at := header.FindStringIndex(src.Text); at != nil {
		start, end = at[1], module.End
	}
	for _, name := range module.Extends {
		x.extend(name.Text)
		start = int(name.Pos.End)
	}
	x.defs = append(x.defs, strings.Trim(closing.ReplaceAllString(src.Text[start:end], ""), "\n"))
}

func (x *exporter) extend(module string) {
	if !slices.Contains(x.extends, module) {
		x.extends = append(x.extends, module)
	}
}

// extendStandard brings in the standard operators, which values and the formulas of a command
// line may use freely. A module that would clash with the user's own names stays out.
func (x *exporter) extendStandard() {
	own := map[string]bool{}
	for _, def := range x.definitions() {
		own[def.Name] = true
	}
	for _, v := range x.m.Vars {
		own[v.Name] = true
	}
	clashes := func(name string) bool {
		return slices.ContainsFunc(check(stdlib.Find(name)).Units, func(u *syntax.Unit) bool { return !u.Local && own[u.Name.Text] })
	}
	for _, name := range []string{"Integers", "FiniteSets", "Sequences", "TLC"} {
		if !clashes(name) && (name != "Integers" || !clashes("Naturals")) {
			x.extend(name)
		}
	}
	if slices.Contains(x.extends, "TLC") {
		return
	}
	fmt.Fprintf(&x.module, "\n%sTLC == INSTANCE TLC\n", prefix)
	for _, op := range []string{":>", "@@"} {
		if !own[op] {
			fmt.Fprintf(&x.module, "%[1]sa %[2]s %[1]sb == %[1]sTLC!%[2]s(%[1]sa, %[1]sb)\n", prefix, op)
		}
	}
}

// definitions lists the user's constants and definitions, each once.
func (x *exporter) definitions() []*ir.Def {
	defs := slices.DeleteFunc(x.m.Definitions(), func(d *ir.Def) bool { return d.Constant })
	return slices.Concat(x.m.Constants, defs)
}

// overrides states what the model has beyond its configuration: each --const, and the
// model value that stands for a CHOOSE with no bound.
func (x *exporter) overrides() {
	for _, def := range x.definitions() {
		body := def.Body
		if body == nil || body.Pos.Src == nil {
			continue
		}
		isModelValue := body.Op == ir.Lit && body.Value.Kind() == value.Model
		switch {
		case body.Pos.Src.Name == "--const "+def.Name && isModelValue:
			x.set(def.Name, def.Name+" = "+body.Value.Text())
		case body.Pos.Src.Name == "--const "+def.Name:
			x.replace(def)
		case isModelValue && strings.Contains(body.Pos.Text(), "CHOOSE"):
			x.outsider(def)
		}
	}
}

func (x *exporter) replace(def *ir.Def) {
	name := fmt.Sprint(prefix, "Const", len(x.settings), "_", strings.ReplaceAll(def.Name, "!", "_"))
	head := name
	if len(def.Params) > 0 {
		params := make([]string, len(def.Params))
		for i, p := range def.Params {
			params[i] = p.Name
		}
		head += "(" + strings.Join(params, ", ") + ")"
	}
	x.define(head, "", spell(x.m, def.Body))
	x.set(def.Name, def.Name+" <- "+name)
}

func (x *exporter) outsider(def *ir.Def) {
	name, text := def.Name[strings.LastIndexByte(def.Name, '!')+1:], def.Body.Value.Text()
	module := strings.TrimSuffix(filepath.Base(def.Body.Pos.Src.Name), ".tla")
	switch {
	case name == def.Name && !x.isSet(name, ""):
		x.set(name, name+" = "+text)
	case name != def.Name && !x.isSet(name, module):
		x.settings = append(x.settings, setting{name, module, fmt.Sprintf("%s = [%s] %s", name, module, text)})
	}
}

// modelValues declares a constant for each model value that the module may have to write.
// It gives the other names of those whose own name is taken.
func (x *exporter) modelValues() map[string]*value.Value {
	found, bound := map[string]*value.Value{}, map[string]bool{}
	note := func(v *value.Value) { found[v.Text()] = v }
	for _, s := range x.trace.States {
		for _, v := range s.Values {
			(*value.Value)(v).EachModel(note)
		}
	}
	ir.Walk(x.everything(), func(e *ir.Expr) {
		switch {
		case e.Op == ir.Lit:
			e.Value.EachModel(note)
		case e.Bound != nil && !x.copied[e.Pos.Src]:
			bound[e.Bound.Name] = true
		}
	})
	aliases := map[string]*value.Value{}
	for _, v := range slices.SortedFunc(maps.Values(found), value.Compare) {
		name := v.Text()
		f, err := x.m.Parse("", name)
		if err != nil || f.Expr.Unfold().Op != ir.Lit || !value.Equal(f.Expr.Unfold().Value, v) || bound[name] {
			name = prefix + "Value_" + name
			aliases[v.Text()] = value.NewModel(name)
		} else if f.Expr.Op != ir.Lit {
			continue // the module has a name for it
		}
		x.constants = append(x.constants, name)
		x.set(name, name+" = "+v.Text())
	}
	return aliases
}

// everything joins the user's definitions and the claim, to be walked.
func (x *exporter) everything() *ir.Expr {
	all := ir.New(ir.And, diag.Pos{}, x.m.Init, x.m.Next)
	for _, def := range x.definitions() {
		all.Args = append(all.Args, def.Body)
	}
	for _, f := range slices.Concat(x.claim.Given, x.claim.Invariants, x.claim.Properties) {
		all.Args = append(all.Args, f.Expr)
	}
	if x.claim.Goal != nil {
		all.Args = append(all.Args, x.claim.Goal.Expr)
	}
	return all
}
