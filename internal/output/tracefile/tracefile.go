// Package tracefile reads a stored trace: a file of ITF, or a saved result that holds one.
package tracefile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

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
		return nil, f.named(err)
	}
	return t, nil
}

// Constants gives the settings, as Name=EXPR, that the trace's params add to opts, and notes on
// them. A trace's value wins over the configuration beside the module, and loses to one that
// the user named, and to --const.
func (f *File) Constants(spec string, opts tla.LoadOptions) (consts, notes []string, err error) {
	params, err := itf.ReadParams(f.itf)
	if err != nil {
		return nil, nil, f.named(err)
	} else if params == nil {
		return nil, nil, nil
	}
	opts.OpenConstants = true
	loaded, err := tla.Load(spec, opts)
	if err != nil {
		return nil, nil, err
	}
	m := (*model.Handle)(loaded).Core()
	var taken []string
	for _, p := range params.For(m) {
		sets := func(setting string) bool {
			name, _, _ := strings.Cut(setting, "=")
			return strings.TrimSpace(name) == p.Name
		}
		switch {
		case p.Value == nil:
			notes = append(notes, fmt.Sprintf("The trace's parameter %.40q is not used: %s.", p.Name, p.Why))
		case slices.ContainsFunc(opts.Consts, sets), (opts.Config != "" || len(opts.Sizes) > 0) && !slices.Contains(m.Open, p.Name):
			notes = append(notes, fmt.Sprintf("The trace's parameter %q is not used: the command line sets it.", p.Name))
		default:
			consts, taken = append(consts, p.Name+"="+p.Value.String()), append(taken, p.Name)
		}
	}
	if len(taken) > 0 {
		notes = append(notes, "The trace's params give the value of "+strings.Join(taken, ", ")+".")
	}
	return consts, notes, nil
}

func (f *File) named(err error) error {
	return diag.Errorf(diag.KindOf(err), diag.Pos{}, "%s: %v", f.path, err)
}

func (f *File) fault(format string, args ...any) error {
	return diag.Errorf(diag.Syntax, diag.Pos{}, "%s: "+format, append([]any{f.path}, args...)...)
}
