package load

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/paxsmt/paxsmt/internal/lang/config"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/resolve"
	"github.com/paxsmt/paxsmt/internal/lang/source"
)

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func (o Options) beside() string { return strings.TrimSuffix(o.Path, ".tla") + ".cfg" }

// readConfig finds the configuration of the module in src. It gives nil if there is none.
func readConfig(o Options, src *diag.Source) (*diag.Source, error) {
	switch {
	case filepath.Ext(o.Config) == ".tla":
		return readEmbedded(o.Config)
	case o.Config != "":
		return source.Read(nil, o.Config)
	case o.ConfigText != "":
		return source.Decode("configuration", []byte(o.ConfigText))
	case o.Path != "" && source.Exists(o.FS, o.beside()):
		return source.Read(o.FS, o.beside())
	}
	return config.Embedded(src, stem(src.Name)), nil
}

func readEmbedded(path string) (*diag.Source, error) {
	file, err := source.Read(nil, path)
	if err != nil {
		return nil, err
	}
	if src := config.Embedded(file, stem(path)); src != nil {
		return src, nil
	}
	return nil, diag.Errorf(diag.Config, diag.Pos{}, "%s holds no configuration; one would follow a line ---- CONFIG %s ----", path, stem(path))
}

// blameAbsence says why a constant has no value, if that is because there is no configuration.
func (q request) blameAbsence(err error) error {
	var unset *resolve.UnsetError
	if !errors.As(err, &unset) || q.configSrc != nil || q.Path == "" {
		return err
	}
	hint := "write that file"
	if near := q.nearMiss(); near != "" {
		hint = "did you mean --config " + near + "? Or write that file"
	}
	return diag.Errorf(diag.Config, unset.Name.Pos, "the constant %s has no value, since there is no configuration %s; %s, or give --const '%[1]s=...'",
		unset.Name.Text, q.beside(), hint)
}

// nearMiss finds a configuration beside the module that was probably meant for it, or gives "".
func (o Options) nearMiss() string {
	dir := filepath.Dir(o.Path)
	if o.FS != nil {
		return ""
	}
	entries, _ := os.ReadDir(dir) // a folder that cannot be listed has no hint to give
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return !strings.Contains(strings.ToLower(e.Name()), ".cfg") })
	wanted := strings.ToLower(filepath.Base(o.beside()))
	distance := func(e fs.DirEntry) int { return levenshtein.ComputeDistance(wanted, strings.ToLower(e.Name())) }
	if len(entries) == 0 {
		return ""
	}
	nearest := slices.MinFunc(entries, func(a, b fs.DirEntry) int { return distance(a) - distance(b) })
	if distance(nearest) > 2 && !strings.HasPrefix(strings.ToLower(nearest.Name()), strings.ToLower(stem(o.Path))) {
		return ""
	}
	return filepath.Join(dir, nearest.Name())
}
