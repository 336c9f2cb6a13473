// Package load reads a specification and its configuration into a model. It finds the
// files, hands them to the resolver, and picks out what the configuration asks to check.
package load

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/config"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/resolve"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// Options say what to load.
type Options struct {
	Path       string   // the root module's file
	FS         fs.FS    // if set, Path and the modules and default .cfg beside it are read from here
	Config     string   // a file on disk; by default the .cfg beside the module, if there is one
	ConfigText string   // used in place of the default .cfg; Config, if set, replaces it
	Lib        []string // further folders of modules
	Defs       []string // files of bare definitions, or whole modules whose bodies are taken
	Consts     []string // "Name=EXPR", for a constant or a definition; these override the configuration

	Spec, Init, Next string // TLA+ expressions; these override the configuration

	IgnoreAssumptions bool
	// OpenConstants leaves a constant that has no value open, where it is otherwise an error.
	// If nothing at all is set, such a model is unsized.
	OpenConstants bool
}

// A request is Options with its files read. Reloading changes a copy of it.
type request struct {
	Options
	library   *library
	config    *config.Config
	configSrc *diag.Source // nil if there is no configuration
	defs      []*diag.Source
	unsized   bool
	dropped   []string // the names whose settings an unsized model goes without
}

// Load loads a specification. Its errors are *diag.Error of kind Syntax, Config, System or Limit.
func Load(o Options) (*model.Model, error) {
	src, err := source.Read(o.FS, o.Path)
	if err != nil {
		return nil, err
	}
	return loadSource(src, o)
}

// Text loads a module and a configuration from strings. Further modules may follow the first.
func Text(module, config string) (*model.Model, error) {
	src, err := source.Decode("module.tla", []byte(module))
	if err != nil {
		return nil, err
	}
	return loadSource(src, Options{ConfigText: config})
}

// Check reports the first fault in a module's syntax and, unless syntaxOnly is set, in the
// names, arities and levels of it and of the modules that it uses.
func Check(path string, lib []string, syntaxOnly bool) error {
	src, err := source.Read(nil, path)
	if err != nil {
		return err
	}
	l, err := newLibrary(src, Options{Path: path, Lib: lib})
	if err != nil || syntaxOnly {
		return err
	}
	program, err := resolve.Resolve(resolve.Input{Root: l.root, Find: l.find, Unsized: true})
	if err != nil {
		return l.explain(err)
	}
	return program.TheoremFault
}

func loadSource(src *diag.Source, o Options) (*model.Model, error) {
	q := request{Options: o, config: &config.Config{}}
	var err error
	if q.library, err = newLibrary(src, o); err != nil {
		return nil, err
	}
	if q.configSrc, err = readConfig(o, src); err != nil {
		return nil, err
	}
	if q.configSrc != nil {
		if q.config, err = config.Parse(q.configSrc); err != nil {
			return nil, err
		}
	}
	for _, path := range o.Defs {
		defs, err := source.Read(nil, path)
		if err != nil {
			return nil, err
		}
		q.defs = append(q.defs, defs)
	}
	return q.load()
}

func (q request) reload(v model.Variant) (*model.Model, error) {
	if v.Unsized && !q.unsized {
		for _, s := range q.config.Settings {
			q.dropped = append(q.dropped, s.Name.Text)
		}
		for _, text := range q.Consts {
			name, _, _ := strings.Cut(text, "=")
			q.dropped = append(q.dropped, strings.TrimSpace(name))
		}
		q.unsized, q.Consts = true, nil
	}
	q.Consts = slices.Concat(q.Consts, v.Consts)
	if v.DefsText != "" {
		defs, err := source.Decode("definitions", []byte(v.DefsText))
		if err != nil {
			return nil, err
		}
		q.defs = append(slices.Clip(q.defs), defs)
	}
	return q.load()
}

func (q request) load() (*model.Model, error) {
	in, err := q.input()
	if err != nil {
		return nil, err
	}
	program, err := resolve.Resolve(in)
	if q.lacksDefault(program, err) {
		return q.reload(model.Variant{Consts: []string{defaultSetting}})
	}
	if err != nil {
		return nil, q.library.explain(q.blameAbsence(err))
	}
	notes, warnings := q.library.remarks()
	m := &model.Model{
		Scope: program, Name: in.Root.Name.Text,
		Vars: program.Vars, Constants: program.Constants, Assumptions: program.Assumptions, Axioms: program.Axioms, Theorems: program.Theorems,
		Sizes: q.sizes(program, in.Consts), Notes: slices.Concat(program.Notes, notes), Warnings: warnings, Sources: q.sources(),
		IgnoreAssumptions: q.IgnoreAssumptions, Reload: q.reload,
		DeadlockFree: q.config.CheckDeadlock.Text != "FALSE",
	}
	for _, c := range m.Constants {
		if c.Body == nil {
			m.Open = append(m.Open, c.Name)
		}
	}
	if m.Open != nil && !q.unsized && q.configSrc == nil && len(q.Consts) == 0 {
		return q.reload(model.Variant{Unsized: true})
	}
	if q.unsized {
		// TLC does not evaluate an AXIOM, but a proof may rest on one.
		m.Assumptions = slices.Concat(m.Assumptions, program.Axioms)
	}
	if err := q.setBehaviour(m, program); err != nil {
		return nil, err
	}
	if err := q.setFormulas(m, program); err != nil {
		return nil, err
	}
	return m, nil
}

func (q request) input() (resolve.Input, error) {
	in := resolve.Input{Root: q.library.root, Find: q.library.find, Settings: q.config.Settings, Unsized: q.unsized, Open: q.OpenConstants}
	for _, src := range q.defs {
		defs, err := syntax.ParseDefinitions(src)
		if err != nil {
			return in, err
		}
		in.Defs = append(in.Defs, defs)
	}
	for _, text := range q.Consts {
		name, expr, ok := strings.Cut(text, "=")
		if name = strings.TrimSpace(name); !ok || name == "" {
			return in, diag.Errorf(diag.Config, diag.Pos{}, "--const takes Name=EXPR, and %q is not of that form", text)
		}
		src, err := source.Decode("--const "+name, []byte(expr))
		if err != nil {
			return in, err
		}
		pos := diag.Pos{Src: &diag.Source{Name: "--const", Text: name}, End: int32(len(name)), Line: 1, Col: 1}
		in.Consts = append(in.Consts, resolve.Const{Name: syntax.Name{Text: name, Pos: pos}, Text: src})
	}
	return in, nil
}

func (q request) sources() []*diag.Source {
	sources := q.library.sources()
	if q.configSrc != nil {
		sources = append(sources, q.configSrc)
	}
	return append(sources, q.defs...)
}
