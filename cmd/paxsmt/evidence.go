package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/output/itf"
	"github.com/paxsmt/paxsmt/internal/output/page"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/output/tlcexport"
	"github.com/paxsmt/paxsmt/tla"
)

// evidence says where to write what backs a verdict.
type evidence struct{ itf, html, tlc string }

// validate finds, before a long check, a path that would cost the user a module.
func (e evidence) validate() error {
	for _, out := range []struct{ flag, path string }{{"itf", e.itf}, {"html", e.html}} {
		if ext := strings.ToLower(filepath.Ext(out.path)); ext == ".tla" || ext == ".cfg" {
			return fmt.Errorf("--%s names the file to write, which cannot be a %s file", out.flag, ext)
		}
	}
	if e.tlc == "" {
		return nil
	}
	return tlcexport.CheckFolder(e.tlc)
}

// writeEvidence writes the files that were asked for. If one cannot be written, the report
// keeps all that was found, under the verdict "system".
func (j *job) writeEvidence(ctx context.Context) {
	r := &j.report
	var failure string
	for _, out := range []struct {
		path       string
		needsTrace bool
		write      func(path string) error
	}{
		{j.evidence.itf, true, j.writeITF},
		{j.evidence.tlc, true, func(dir string) error { return j.writeTLC(ctx, dir) }},
		{j.evidence.html, false, j.writeHTML},
	} {
		if out.path == "" {
			continue
		}
		if out.needsTrace && r.Trace == nil {
			if r.Verdict == tla.Holds {
				r.Notes = append(r.Notes, "There is no counterexample, so "+out.path+" was not written.")
			}
		} else if err := out.write(out.path); err != nil {
			failure = fmt.Sprintf("cannot write %s: %v", out.path, err)
		} else {
			r.Written = append(r.Written, out.path)
		}
	}
	if failure != "" {
		r.Verdict, r.Message = tla.System, fmt.Sprintf("%s; the verdict was %s: %s", failure, r.Verdict, r.Message)
	}
}

func (j *job) writeITF(path string) error {
	data, err := itf.Encode(j.report.Trace, j.report.Spec)
	if err != nil {
		return err
	}
	return writeFile(path, data)
}

func (j *job) writeHTML(path string) error {
	var formulas []*ir.Expr
	if j.model != nil {
		m := j.core()
		formulas = []*ir.Expr{m.Init, m.Next}
		for _, def := range m.Definitions() {
			formulas = append(formulas, def.Body)
		}
		for _, f := range slices.Concat(j.formulas("inv"), j.formulas("goal"), j.formulas("property")) {
			formulas = append(formulas, f.Expr)
		}
	}
	data, err := page.Render(&j.report, formulas)
	if err != nil {
		return err
	}
	return writeFile(path, data)
}

func (j *job) writeTLC(ctx context.Context, dir string) error {
	export, err := tlcexport.New(ctx, j.core(), j.report.Trace, j.claim())
	if err != nil {
		return err
	}
	j.report.Notes = append(j.report.Notes, export.Notes...)
	return export.Write(dir)
}

// claim reads what was asked from the flags, which mean the same in every command that has them.
func (j *job) claim() tlcexport.Claim {
	m, flags := j.core(), j.cmd.Flags()
	c := tlcexport.Claim{
		Given: j.formulas("given"), Invariants: j.formulas("inv"), Properties: j.formulas("property"),
		Undefined: j.report.Verdict == tla.Undefined, Defs: j.options.Defs,
	}
	if len(j.report.Claims) > 0 {
		return j.refuted(c)
	}
	c.Deadlock, _ = flags.GetBool("deadlock") // false for a command without the flag
	if goal := j.formulas("goal"); len(goal) > 0 {
		c.Goal = &goal[0]
	}
	hasProperty := flags.Lookup("property") != nil
	if hasProperty && len(c.Properties) == 0 {
		c.Properties = m.Properties
	}
	if flags.Lookup("inv") != nil && len(c.Invariants) == 0 && (!hasProperty || len(c.Given) > 0) {
		c.Invariants = m.Invariants
	}
	// A check may conjoin TypeOK to the invariant, and it may be TypeOK that fails.
	if typeOK, err := m.Parse("", "TypeOK"); err == nil {
		failed := func(f model.Formula) bool { return f.Name == j.report.Trace.Conjunct }
		if slices.ContainsFunc(model.Conjuncts(typeOK), failed) {
			c.Invariants = slices.Concat([]model.Formula{typeOK}, c.Invariants)
		}
	}
	return c
}

// refuted narrows what was asked to the one claim that the trace is about.
func (j *job) refuted(c tlcexport.Claim) tlcexport.Claim {
	if m := j.core(); len(c.Invariants)+len(c.Properties) == 0 {
		c.Invariants, c.Properties = m.Invariants, m.Properties
	}
	row := j.report.Claims[slices.IndexFunc(j.report.Claims, func(row report.Claim) bool { return row.Trace == j.report.Trace })]
	only := func(kind string, formulas []model.Formula) []model.Formula {
		return slices.DeleteFunc(slices.Clone(formulas), func(f model.Formula) bool { return row.Kind != kind || f.Name != row.Name })
	}
	c.Invariants, c.Properties, c.Deadlock = only("invariant", c.Invariants), only("property", c.Properties), row.Kind == "deadlock"
	return c
}

// formulas gives what a flag holds, and none if the command lacks it. The check has
// reported any text that does not parse.
func (j *job) formulas(name string) (formulas []model.Formula) {
	flag := j.cmd.Flags().Lookup(name)
	if flag == nil || !flag.Changed {
		return nil
	}
	texts := []string{flag.Value.String()}
	if repeated, ok := flag.Value.(pflag.SliceValue); ok {
		texts = repeated.GetSlice()
	}
	for _, text := range texts {
		if f, err := j.core().Parse("--"+name, text); err == nil {
			formulas = append(formulas, f)
		}
	}
	return formulas
}

// writeFile writes a file that was asked for, and makes its folder if need be.
func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}
