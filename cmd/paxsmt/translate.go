package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/pluscal"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/output/report"
)

func init() { register(translateCommand) }

func translateCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "translate [--write] FILE",
		Short: "Print a module with a fresh translation of its PlusCal",
		Long: `Print a module with a fresh translation of its PlusCal algorithm.

The other commands do not need this: they translate an algorithm that has no
translation in memory. It is for other tools, and for a translation that is
out of date.`,
		Example: "  paxsmt translate Lock.tla\n  paxsmt translate --write Lock.tla",
		GroupID: toolGroup,
		Args:    arguments("FILE"),
	}
	write := cmd.Flags().Bool("write", false, "replace the translation in the file, and nothing outside its markers")
	cmd.Run = func(cmd *cobra.Command, args []string) {
		if err := a.translate(cmd, args[0], *write); err != nil {
			a.fail(cmd, err)
		}
	}
	return cmd
}

func (a *app) translate(cmd *cobra.Command, path string, write bool) error {
	old, err := readBytes(path)
	if err != nil {
		return fileFault("read", path, err)
	}
	fresh, err := pluscal.Rewrite(path, old)
	if err != nil {
		return err
	}
	switch {
	case write:
		done := rewriting{File: path, Changed: !bytes.Equal(fresh, old)}
		if done.Changed {
			if err := replaceFile(path, fresh); err != nil {
				return fileFault("write", path, err)
			}
		}
		if a.json || !a.quiet {
			a.inform(cmd, done)
		}
	case a.json || report.IsTerminal(a.stdout):
		src, err := source.Decode(path, fresh)
		if err != nil {
			return err
		}
		a.inform(cmd, sourceText(src.Text))
	default: // a pipe or a file gets the very bytes that --write would
		if _, err := a.stdout.Write(fresh); err != nil {
			a.cannotWrite(err)
		}
	}
	return nil
}

// readBytes stops just past the limit on a module, so that an endless file is refused too.
func readBytes(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(f, source.MaxBytes+1))
	return data, errors.Join(err, f.Close())
}

func fileFault(verb, path string, err error) error {
	var inner *fs.PathError
	if errors.As(err, &inner) {
		err = inner.Err
	}
	return diag.Errorf(diag.System, diag.Pos{}, "cannot %s %s: %v", verb, path, err)
}

// replaceFile gives a file new contents at one stroke, and keeps its mode. A symbolic link stays one.
func replaceFile(path string, data []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".draft-")
	if err != nil {
		return err
	}
	_, err = draft.Write(data)
	if err = errors.Join(err, draft.Chmod(info.Mode()), draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first error says more
	}
	return err
}

type rewriting struct {
	File    string `json:"file"`
	Changed bool   `json:"changed"`
}

func (rewriting) Member() string { return "translation" }

func (r rewriting) Print(p *report.Printer) {
	if r.Changed {
		p.Block("", "Wrote a fresh translation into "+r.File+".")
	} else {
		p.Block("", "The translation in "+r.File+" is up to date.")
	}
}
