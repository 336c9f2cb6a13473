package tlcexport

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// CheckFolder refuses a folder in which an export could overwrite a user's own modules:
// one that has modules, and is not an earlier export.
func CheckFolder(dir string) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return fmt.Errorf("--tlc needs a folder: %w", err)
	}
	if earlier, err := os.ReadFile(filepath.Join(dir, Module+".tla")); err == nil && strings.Contains(string(earlier), marker) {
		return nil
	}
	if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return filepath.Ext(e.Name()) == ".tla" }) {
		return fmt.Errorf("--tlc would write among the modules in %s; give it a folder of its own", dir)
	}
	return nil
}

// Write puts the files in dir, which it makes if need be.
func (e *Export) Write(dir string) error {
	if err := CheckFolder(dir); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for name, text := range e.Files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}
