package load

import (
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/pluscal"
	"github.com/paxsmt/paxsmt/internal/lang/resolve"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// A library finds modules, and reads each one once, however often the model is reloaded.
type library struct {
	options Options
	root    *syntax.Module

	mu      sync.Mutex
	modules map[string]resolve.Module
	files   []pluscal.Reading
	asking  map[string]bool // the modules for which extended is at work
	last    *syntax.Module  // read from the root's file; nil once there are no more
}

func newLibrary(src *diag.Source, o Options) (l *library, err error) {
	l = &library{options: o, modules: map[string]resolve.Module{}, asking: map[string]bool{}}
	if l.root, err = l.parse(src, ""); err != nil {
		return nil, err
	}
	l.last = l.root
	return l, nil
}

// parse reads a file's first module, with its PlusCal translated if need be. Unless name is
// empty, the module must have it.
func (l *library) parse(src *diag.Source, name string) (*syntax.Module, error) {
	at := len(l.files) // reading it may read those that it extends
	file, err := pluscal.ReadAmong(src, l.extended)
	if err != nil {
		return nil, err
	}
	m, err := syntax.ParseModule(file.Source, 0)
	if err != nil {
		return nil, err
	}
	if name != "" && m.Name.Text != name {
		return nil, diag.Errorf(diag.Syntax, m.Name.Pos, "this file should hold module %s, not %s", name, m.Name.Text)
	}
	l.files = slices.Insert(l.files, at, file)
	return m, nil
}

// extended is a pluscal.Extended. It leaves the modules that it cannot read for the resolver to report.
func (l *library) extended(m *syntax.Module) []*syntax.Module {
	if l.asking[m.Name.Text] {
		return nil // a cycle
	}
	l.asking[m.Name.Text] = true
	defer delete(l.asking, m.Name.Text)
	all := []*syntax.Module{m}
	for i := 0; i < len(all); i++ {
		for _, name := range all[i].Extends {
			if l.asking[name.Text] {
				continue
			}
			if found, err := l.search(name); err == nil && !found.Standard && !slices.Contains(all, found.Module) {
				all = append(all, found.Module)
			}
		}
	}
	return all[1:]
}

func (l *library) sources() (sources []*diag.Source) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, file := range l.files {
		sources = append(sources, file.Source)
	}
	return sources
}

// remarks says which of the translations that were read are not those of their algorithms.
func (l *library) remarks() (notes, warnings []string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, file := range l.files {
		if file.Note != "" {
			notes = append(notes, file.Note)
		}
		if file.Warning != "" {
			warnings = append(warnings, file.Warning)
		}
	}
	return notes, warnings
}

// find looks among the core modules, beside the root, in the --lib folders, further down
// the root's own file, and last among the rest of ours.
func (l *library) find(name syntax.Name) (resolve.Module, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.search(name)
}

func (l *library) search(name syntax.Name) (resolve.Module, error) {
	if m, ok := l.modules[name.Text]; ok {
		return m, nil
	}
	if !stdlib.IsCore(name.Text) {
		if fsys, file := l.locate(name.Text + ".tla"); file != "" {
			return l.read(fsys, file, name)
		}
		if m, ok := l.trailing(name.Text); ok {
			return m, nil
		}
	}
	m, err := stdlib.Find(name.Text)
	if m == nil && err == nil {
		err = diag.Errorf(diag.Syntax, name.Pos, "there is no module %s; put %s.tla beside this one, or name its folder with --lib%s",
			name.Text, name.Text, resolve.Suggestion(name.Text, slices.Values(stdlib.Names())))
	}
	return resolve.Module{Module: m, Standard: true}, err
}

func (l *library) locate(file string) (fs.FS, string) {
	o := l.options
	beside := filepath.Join(filepath.Dir(o.Path), file)
	if o.FS != nil {
		beside = path.Join(path.Dir(o.Path), file)
	}
	if o.Path != "" && source.Exists(o.FS, beside) {
		return o.FS, beside
	}
	for _, dir := range o.Lib {
		if found := filepath.Join(dir, file); source.Exists(nil, found) {
			return nil, found
		}
	}
	return nil, ""
}

func (l *library) read(fsys fs.FS, file string, name syntax.Name) (resolve.Module, error) {
	src, err := source.Read(fsys, file)
	if err != nil {
		return resolve.Module{}, err
	}
	m, err := l.parse(src, name.Text)
	if err != nil {
		return resolve.Module{}, err
	}
	l.modules[name.Text] = resolve.Module{Module: m}
	return l.modules[name.Text], nil
}

// trailing finds a module that follows the root in its file, as TLC does. Text there that
// does not parse is just text.
func (l *library) trailing(name string) (resolve.Module, bool) {
	for l.last != nil {
		if l.last, _ = l.last.Next(); l.last != nil && !stdlib.IsCore(l.last.Name.Text) {
			l.modules[l.last.Name.Text] = resolve.Module{Module: l.last}
		}
	}
	m, ok := l.modules[name]
	return m, ok
}
