package mutate

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// Original is a model as its authors wrote it.
type Original struct {
	Name string // the configuration's path within the folder
	fixture.Model
	sites []site
}

// SmallModel is the most states that TLC may generate for a model that is worth mutating.
const SmallModel = 2500

// Find reads the models in the subfolders of dir that may be small. A subfolder lists them in a
// manifest.json, as in tlaplus/Examples, or else has an M.cfg beside each M.tla.
func Find(dir string) (found []*Original, err error) {
	folders, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, folder := range folders {
		pairs, err := listed(dir, folder.Name())
		if err != nil {
			return nil, err
		}
		for _, p := range pairs {
			if o := readModel(dir, p); o != nil {
				found = append(found, o)
			}
		}
	}
	return found, nil
}

type pair struct{ module, config string }

type manifest struct {
	Modules []struct {
		Path   string
		Models []struct {
			Path, Runtime string
			Mode          json.RawMessage // an object, for a simulation
			TotalStates   int
		}
	}
}

func listed(dir, folder string) (pairs []pair, err error) {
	path := filepath.Join(dir, folder, "manifest.json")
	text, err := os.ReadFile(path)
	if err != nil {
		configs, err := filepath.Glob(filepath.Join(dir, folder, "*.cfg"))
		for _, config := range configs {
			pairs = append(pairs, pair{strings.TrimSuffix(config, "cfg") + "tla", config})
		}
		return pairs, err
	}
	var m manifest
	if err := json.Unmarshal(text, &m); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, module := range m.Modules {
		for _, model := range module.Models {
			if string(model.Mode) == `"exhaustive search"` && model.Runtime <= "00:00:01" && model.TotalStates <= SmallModel {
				pairs = append(pairs, pair{filepath.Join(dir, "..", module.Path), filepath.Join(dir, "..", model.Path)})
			}
		}
	}
	return pairs, nil
}

var (
	// A mutant need not be symmetric, and under a view TLC's trace need not be a shortest one.
	symmetry = regexp.MustCompile(`(?m)^\s*SYMMETRY\s+\w+`)
	view     = regexp.MustCompile(`(?m)^\s*VIEW\b`)

	// pure are the modules of TLC's class path that a model may use. No other is known to run no command.
	pure = strings.Fields(`Naturals Integers Reals Sequences FiniteSets Bags TLC RealTime
		BagsExt Bitwise FiniteSetsExt Folds Functions Graphs Relation SequencesExt UndirectedGraphs`)
)

// readModel gives nil for a model that cannot serve.
func readModel(dir string, p pair) *Original {
	config, err := source.Read(nil, p.config)
	if err != nil || view.MatchString(config.Text) {
		return nil
	}
	o := &Original{Name: strings.TrimPrefix(p.config, filepath.Clean(dir)+string(filepath.Separator))}
	o.Root, o.Config = strings.TrimSuffix(filepath.Base(p.module), ".tla"), symmetry.ReplaceAllString(config.Text, "")
	o.Modules = map[string]string{}
	var modules []*syntax.Module
	for wanted := []string{o.Root}; len(wanted) > 0; wanted = wanted[1:] {
		name := wanted[0]
		if _, done := o.Modules[name]; done {
			continue
		}
		src, err := source.Read(nil, filepath.Join(filepath.Dir(p.module), name+".tla"))
		if err != nil && slices.Contains(pure, name) {
			continue
		} else if err != nil {
			return nil
		}
		m, err := syntax.ParseModule(src, 0)
		if err != nil {
			return nil
		}
		o.Modules[name], modules, wanted = src.Text, append(modules, m), append(wanted, imports(m)...)
	}
	if o.sites = sites(modules, o.Config); len(o.sites) == 0 {
		return nil
	}
	return o
}

func imports(m *syntax.Module) (names []string) {
	for _, name := range m.Extends {
		names = append(names, name.Text)
	}
	whole := m.Name.Pos
	whole.End = int32(m.End)
	all := tokens(whole)
	for i, t := range all {
		if t.Is("INSTANCE") {
			names = append(names, all[i+1].Text)
		}
	}
	return names
}

// tokens splits a span of text that has been parsed. Their offsets count from the span's start.
func tokens(span diag.Pos) []syntax.Token {
	all, _ := syntax.Tokens(&diag.Source{Text: span.Text()})
	return all
}
