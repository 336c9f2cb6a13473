package tlcexport

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// readSources copies the modules, the root first, and takes in the configuration and the --defs.
func (x *exporter) readSources(ev *eval.Evaluator) {
	var modules []*syntax.Module
	for _, src := range x.m.Sources {
		switch {
		case slices.Contains(x.claim.Defs, src.Name) || src.Name == "definitions":
			x.readDefs(src)
		case syntax.HasModule(src, 0):
			module := check(syntax.ParseModule(src, 0))
			if module.Name.Text == Module {
				panic(diag.Errorf(diag.Unsupported, module.Name.Pos, "the exported module needs the name %s", Module))
			}
			if len(modules) == 0 {
				x.extend(module.Name.Text)
			}
			modules, x.copied[src] = append(modules, module), true
			x.Files[module.Name.Text+".tla"] = src.Text
		default:
			x.readConfig(src)
		}
	}
	standIns := x.libraries(modules)
	for _, module := range modules {
		src := module.Name.Pos.Src
		edits := x.falseAssumptions(ev, src)
		if standIns {
			edits = append(edits, proofs(module)...)
		}
		x.Files[module.Name.Text+".tla"] = apply(src.Text, edits)
	}
}

// libraries supplies the proof libraries, which TLC does not come with, and reports whether
// there were any. It leaves other libraries to the user: TLC should run the real ones.
func (x *exporter) libraries(modules []*syntax.Module) (standIns bool) {
	var used []string
	for _, module := range modules {
		used = append(used, usedModules(module)...)
	}
	for _, name := range used {
		if name == "TLAPS" || strings.HasSuffix(name, "Theorems") || strings.HasSuffix(name, "Induction") {
			standIns = x.standIn(name) || standIns
		}
	}
	if standIns {
		x.Notes = append(x.Notes, "The copies for TLC leave out the proofs, and come with stand-ins for the proof libraries.")
	}
	missing := slices.DeleteFunc(stdlib.Names(), func(name string) bool { return x.has(name) || !slices.Contains(used, name) })
	if len(missing) > 0 {
		x.Notes = append(x.Notes, "TLC needs "+strings.Join(missing, ", ")+" on its module path, as it does for the specification itself.")
	}
	return standIns
}

func (x *exporter) has(module string) bool {
	return stdlib.IsCore(module) || x.Files[module+".tla"] != ""
}

// standIn adds our module of this name and those that it uses, unless TLC has it already.
func (x *exporter) standIn(name string) bool {
	module := check(stdlib.Find(name))
	if module == nil || x.has(name) {
		return false
	}
	x.Files[name+".tla"] = strings.ReplaceAll(module.Name.Pos.Src.Text, "== OPAQUE", "== CHOOSE opaque : FALSE")
	for _, used := range usedModules(module) {
		x.standIn(used)
	}
	return true
}

func usedModules(m *syntax.Module) (names []string) {
	for _, name := range m.Extends {
		names = append(names, name.Text)
	}
	for _, u := range m.Units {
		if u.Kind == syntax.Instance {
			names = append(names, u.Target.Text)
		}
	}
	return names
}

// An edit replaces the bytes from start to end.
type edit struct {
	start, end int
	text       string
}

func apply(text string, edits []edit) string {
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(b.start, a.start) })
	for _, e := range edits {
		text = text[:e.start] + e.text + text[e.end:]
	}
	return text
}

// proofs blanks what follows each theorem, since it may cite facts that a stand-in lacks.
// Everything else keeps its line and column.
func proofs(m *syntax.Module) (edits []edit) {
	text := m.Name.Pos.Src.Text
	for i, u := range m.Units {
		if u.Kind != syntax.Theorem {
			continue
		}
		start, end := int(u.Pos.End), len(strings.TrimRight(text[:m.End], "="))
		if i+1 < len(m.Units) {
			if end = int(m.Units[i+1].Pos.Start); m.Units[i+1].Local {
				end = strings.LastIndex(text[:end], "LOCAL")
			}
		}
		lines := strings.Split(text[start:end], "\n")
		margin := strings.Repeat(" ", len([]rune(lines[len(lines)-1])))
		edits = append(edits, edit{start, end, strings.Repeat("\n", len(lines)-1) + margin})
	}
	return edits
}

// falseAssumptions lets TLC go on where --ignore-assumptions let the check go on.
func (x *exporter) falseAssumptions(ev *eval.Evaluator, src *diag.Source) (edits []edit) {
	if !x.m.IgnoreAssumptions {
		return nil
	}
	for _, a := range x.m.Assumptions {
		at := a.Expr.Pos
		if e := a.Expr; e.Op == ir.Call && e.Def.Body != nil && e.Def.Body.Pos.Src == at.Src && e.Def.Body.Pos.Start > at.Start {
			at = e.Def.Body.Pos // ASSUME Name == formula
		}
		if at.Src != src {
			continue
		}
		if holds, err := ev.Holds(a.Expr, nil, nil); err == nil && !holds {
			edits = append(edits, edit{int(at.Start), int(at.End), "TRUE (* in place of an assumption that is false in this model *)"})
			x.Notes = append(x.Notes, fmt.Sprintf("In the copy for TLC, the false assumption at %s is replaced by TRUE.", at))
		}
	}
	return edits
}
