package sweepreport

import (
	"path/filepath"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/sweep"
)

// Files says where the tables go: all into the sweep's folder, and each to a path of its own. Any may be empty.
type Files struct{ Dir, CSV, JSONL, HTML string }

// Write writes the tables, those outside the folder by writeFile, and gives the paths that it wrote.
// One that fails does not keep it from the others.
func (s Section) Write(to Files, r *report.Report, writeFile func(path string, data []byte) error) (written []string, failed error) {
	note := func(path string, err error) {
		if err == nil {
			written = append(written, path)
		} else {
			failed = err
		}
	}
	for _, table := range []struct {
		name, path string
		render     func() ([]byte, error)
	}{
		{sweep.CSVFile, to.CSV, s.CSV},
		{sweep.JSONLFile, to.JSONL, s.JSONLines},
		{sweep.HTMLFile, to.HTML, func() ([]byte, error) { return s.Page(r) }},
	} {
		if to.Dir == "" && table.path == "" {
			continue
		}
		data, err := table.render()
		if err != nil {
			return written, err
		}
		if path := filepath.Join(to.Dir, table.name); to.Dir != "" {
			note(path, sweep.WriteFile(path, data))
		}
		if table.path != "" {
			note(table.path, writeFile(table.path, data))
		}
	}
	return written, failed
}
