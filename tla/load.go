package tla

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/specs"
)

// LoadOptions says how to configure a specification. The zero value gives a built-in its
// default sizes, and a file the configuration that lies beside it.
type LoadOptions struct {
	// Sizes are those of a built-in, by the names that package specs lists, such as "values".
	Sizes map[string]int
	// Config is the path of a TLC configuration. For a built-in it takes the place of Sizes.
	Config string

	Consts []string // "Name=EXPR": constants and overrides, which win over the configuration
	Lib    []string // further folders in which to look for modules
	Defs   []string // files of further definitions in the module's scope

	// Spec, or Init and Next, name the behaviour in place of the configuration's.
	Spec, Init, Next string

	// IgnoreAssumptions makes a false ASSUME a warning, so that checks go on.
	IgnoreAssumptions bool

	// OpenConstants leaves a constant that has no value open, where it is otherwise an error.
	// Only a check for all sizes can use such a model. [Model.OpenConstants] names them.
	OpenConstants bool
}

// Load reads a specification: the name of a built-in protocol, in any letter case, or the
// path of a .tla file.
func Load(spec string, opts LoadOptions) (_ *Model, err error) {
	defer diag.Guard(&err)
	options := load.Options{
		Path: spec, Config: opts.Config, Consts: opts.Consts, Lib: opts.Lib, Defs: opts.Defs,
		Spec: opts.Spec, Init: opts.Init, Next: opts.Next, IgnoreAssumptions: opts.IgnoreAssumptions,
		OpenConstants: opts.OpenConstants,
	}
	var m *model.Model
	if p, ok := specs.Lookup(spec); ok {
		m, err = loadBuiltIn(p, opts.Sizes, options)
	} else {
		m, err = loadFile(opts.Sizes, options)
	}
	if err != nil {
		return nil, err
	}
	return (*Model)(model.Wrap(m)), nil
}

func loadFile(sizes map[string]int, options load.Options) (*model.Model, error) {
	if path := options.Path; path == "" || (filepath.Ext(path) == "" && filepath.Base(path) == path) {
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			return nil, unknownSpec(path)
		}
	}
	if len(sizes) > 0 {
		return nil, diag.Usagef("--%s is a size of the built-in protocols; for a file, use its configuration or --const 'Name=EXPR'",
			slices.Min(slices.Collect(maps.Keys(sizes))))
	}
	return load.Load(options)
}

// unknownSpec explains a bare word that names neither a built-in nor a file.
func unknownSpec(word string) error {
	if _, err := os.Stat(word + ".tla"); err == nil {
		return diag.Usagef("there is no built-in protocol %q; did you mean the file %s.tla?", word, word)
	}
	var names []string
	for _, p := range specs.All() {
		names = append(names, p.Name)
	}
	distance := func(name string) int { return levenshtein.ComputeDistance(strings.ToLower(word), name) }
	nearest := slices.MinFunc(names, func(a, b string) int { return distance(a) - distance(b) })
	if distance(nearest) <= max(2, len(nearest)/3) {
		return diag.Usagef("there is no built-in protocol %q; did you mean %s?", word, nearest)
	}
	return diag.Usagef("there is no built-in protocol %q; give a .tla file or one of %s", word, strings.Join(names, ", "))
}

func loadBuiltIn(p specs.Protocol, sizes map[string]int, options load.Options) (*model.Model, error) {
	setup, err := p.Configure(sizes)
	if err != nil {
		return nil, err
	}
	if options.Config != "" {
		if len(sizes) > 0 {
			return nil, diag.Usagef("--config sets the sizes of %s, so --%s cannot be given too",
				p.Name, slices.Min(slices.Collect(maps.Keys(sizes))))
		}
		setup = specs.Setup{Root: p.Module + ".tla"}
	}
	options.FS, options.Path, options.ConfigText = specs.Files(), setup.Root, setup.Config
	m, err := load.Load(options)
	if err != nil {
		return nil, err
	}
	label(m, p.Name, setup.Sizes, options.Consts)
	return m, nil
}

// label makes a built-in, and whatever is reloaded from it, go by its name and its size
// parameters, not by the module and constants that were generated from them.
func label(m *model.Model, name string, sizes []specs.Size, consts []string) {
	m.Name = name
	if len(sizes) > 0 {
		m.Sizes = settings(sizes, consts)
	}
	reload := m.Reload
	m.Reload = func(v model.Variant) (*model.Model, error) {
		again, err := reload(v)
		if err != nil {
			return nil, err
		}
		if v.Unsized {
			label(again, name, nil, nil)
		} else {
			label(again, name, sizes, slices.Concat(consts, v.Consts))
		}
		return again, nil
	}
}

// settings states the sizes that are in force: an override replaces the size that it voids.
func settings(sizes []specs.Size, consts []string) []model.Setting {
	var stated, overrides []model.Setting
	for _, c := range consts {
		name, text, _ := strings.Cut(c, "=")
		name = strings.TrimSpace(name)
		overrides = slices.DeleteFunc(overrides, func(o model.Setting) bool { return o.Name == name })
		overrides = append(overrides, model.Setting{Name: name, Value: strings.TrimSpace(text)})
	}
	for _, s := range sizes {
		if !slices.ContainsFunc(overrides, func(o model.Setting) bool { return s.Decides(o.Name) }) {
			stated = append(stated, model.Setting{Name: s.Name, Value: strconv.Itoa(s.Value)})
		}
	}
	return append(stated, overrides...)
}
