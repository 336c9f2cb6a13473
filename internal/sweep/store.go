package sweep

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// The files of a sweep's folder.
const (
	markerFile = "sweep.json"
	pointsDir  = "points"
	CSVFile    = "results.csv"
	JSONLFile  = "results.jsonl"
	HTMLFile   = "results.html"
)

// Store is a folder with a file for each finished point. A file appears whole or not at all,
// and its name says what it answers, so any number of machines may write without a lock.
// A nil Store keeps nothing.
type Store struct{ Dir string }

type marker struct {
	Format int `json:"format"`
}

// Open makes the folder, or checks that it holds a sweep that this version can read.
func Open(dir string) (*Store, error) {
	path := filepath.Join(dir, markerFile)
	var m marker
	switch err := ReadJSON(path, &m); {
	case errors.Is(err, fs.ErrNotExist):
		if err := claim(dir); err != nil {
			return nil, err
		}
	case err != nil:
		return nil, fmt.Errorf("cannot use %s for a sweep: %w", dir, err)
	case m.Format != Format:
		return nil, fmt.Errorf("%s has format %d, and this paxsmt reads format %d; upgrade it, or choose another --out",
			path, m.Format, Format)
	}
	return &Store{dir}, os.MkdirAll(filepath.Join(dir, pointsDir), 0o777)
}

// claim marks a folder as a sweep's, unless that would cost the user a file.
func claim(dir string) error {
	for _, name := range []string{CSVFile, JSONLFile, HTMLFile} {
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
			return diag.Errorf(diag.Usage, diag.Pos{},
				"%s is not the folder of a sweep, and its %s would be overwritten; choose another --out", dir, name)
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return WriteJSON(filepath.Join(dir, markerFile), marker{Format})
}

func (s *Store) path(key string) string { return filepath.Join(s.Dir, pointsDir, key+".json") }

// Get gives the row of p if p needs no further run. A damaged file counts as none.
func (s *Store) Get(p Point) (Row, bool) {
	var r Record
	if s == nil || ReadJSON(s.path(p.Key), &r) != nil || r.Format != Format {
		return Row{}, false
	}
	row, err := r.Row()
	return row, err == nil && r.settles(p, row.Verdict)
}

func (s *Store) put(r Record) error {
	if s == nil {
		return nil
	}
	return WriteJSON(s.path(r.Key), r)
}

// ReadJSON reads a file into v.
func ReadJSON[T any](path string, v *T) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, v); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// WriteJSON writes v as WriteFile does.
func WriteJSON[T any](path string, v T) error {
	data, err := Line(v)
	if err != nil {
		return err
	}
	return WriteFile(path, data)
}

// WriteFile replaces a file at one stroke. The data reaches the disk before the name does,
// so not even a power cut leaves half a file.
func WriteFile(path string, data []byte) error {
	draft := filepath.Join(filepath.Dir(path), ".draft-"+rand.Text())
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		_, err = f.Write(data)
		if err = errors.Join(err, f.Sync(), f.Close()); err == nil {
			err = os.Rename(draft, path)
		}
	}
	if err != nil {
		_ = os.Remove(draft) // the first error says more
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// Line gives v as one line of JSON, with the <, > and & of TLA+ left as they are.
func Line[T any](v T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return out.Bytes(), err
}
