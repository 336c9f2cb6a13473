package load

import (
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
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
	files   []*diag.Source
	last    *syntax.Module // read from the root's file; nil once there are no more
}

func newLibrary(src *diag.Source, o Options) (*library, error) {
	root, err := syntax.ParseModule(src, 0)
	if err != nil {
		return nil, err
	}
	return &library{options: o, root: root, modules: map[string]resolve.Module{}, files: []*diag.Source{src}, last: root}, nil
}

func (l *library) sources() []*diag.Source {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.files)
}

// find looks among the core modules, beside the root, in the --lib folders, further down
// the root's own file, and last among the rest of ours.
func (l *library) find(name syntax.Name) (resolve.Module, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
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
	m, err := syntax.ParseModule(src, 0)
	if err != nil {
		return resolve.Module{}, err
	}
	if m.Name.Text != name.Text {
		return resolve.Module{}, diag.Errorf(diag.Syntax, m.Name.Pos, "this file should hold module %s, not %s", name.Text, m.Name.Text)
	}
	l.files = append(l.files, src)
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

var algorithm = regexp.MustCompile(`--(fair\s+)?algorithm\s+\w+`)

// blameTranslation replaces err, which may be nil, if a module has PlusCal that was never translated.
func (l *library) blameTranslation(err error) error {
	for _, src := range l.sources() {
		at := algorithm.FindStringIndex(src.Text)
		if at == nil || strings.Contains(src.Text[at[1]:], "VARIABLE") {
			continue
		}
		before := src.Text[:at[0]]
		pos := diag.Pos{Src: src, Start: int32(at[0]), End: int32(at[1]), Line: int32(strings.Count(before, "\n") + 1)}
		pos.Col = int32(len([]rune(before[strings.LastIndexByte(before, '\n')+1:])) + 1)
		return diag.Errorf(diag.Syntax, pos,
			"this PlusCal algorithm has no TLA+ translation; add one with `java -cp tla2tools.jar pcal.trans %s`, or in your TLA+ editor",
			filepath.Base(src.Name))
	}
	return err
}
