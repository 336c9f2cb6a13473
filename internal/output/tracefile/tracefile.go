// Package tracefile reads a stored trace: a file of ITF, or a saved result that holds one.
package tracefile

import (
	"bytes"
	"encoding/json"
	"io"
	"os"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/output/itf"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/tla"
)

// File is a stored trace: an ITF file, or a result object that holds one.
type File struct {
	Sizes report.Values // those that a result was found at; none for ITF

	path string
	itf  []byte
}

// Read reads the file at path.
func Read(path string) (*File, error) {
	data, err := readLimited(path)
	if err != nil {
		return nil, diag.Errorf(diag.System, diag.Pos{}, "cannot read the trace: %v", err)
	}
	f := &File{path: path, itf: data}
	var result struct {
		Format  int             `json:"format"`
		Verdict tla.Verdict     `json:"verdict"`
		Sizes   json.RawMessage `json:"sizes"`
		Trace   json.RawMessage `json:"trace"`
	}
	// Whatever is not a result is left to the ITF reader, which says what is wrong with it.
	isResult := json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &result) == nil && result.Verdict != ""
	switch {
	case !isResult:
		return f, nil
	case result.Format != report.Format:
		return nil, f.fault("this result has format %d, not %d; a newer paxsmt may read it", result.Format, report.Format)
	case result.Trace == nil:
		return nil, f.fault("this result has no trace: its verdict is %s", result.Verdict)
	case result.Sizes != nil && json.Unmarshal(result.Sizes, &f.Sizes) != nil:
		return nil, f.fault("the sizes of this result are not an object of numbers and strings")
	}
	f.itf = result.Trace
	return f, nil
}

// readLimited stops just past the size that the ITF reader refuses.
func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	return io.ReadAll(io.LimitReader(file, itf.MaxBytes+1))
}

// Trace gives the file's states as states of m.
func (f *File) Trace(m *model.Model) (*tla.Trace, error) {
	t, err := itf.Decode(f.itf, m)
	if err != nil {
		return nil, diag.Errorf(diag.KindOf(err), diag.Pos{}, "%s: %v", f.path, err)
	}
	return t, nil
}

func (f *File) fault(format string, args ...any) error {
	return diag.Errorf(diag.Syntax, diag.Pos{}, "%s: "+format, append([]any{f.path}, args...)...)
}
