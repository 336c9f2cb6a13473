// Package tlcexport writes a model with which TLC reproduces a counterexample on its own.
//
// The model extends the user's module. Its behaviour is the trace, with every step conjoined
// to the specification's own next-state action and the first state to the hypotheses. So TLC
// gets to the end, and reports the violation, only if it agrees with each claim on the way.
package tlcexport

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/diag"
	"github.com/paxsmt/paxsmt/internal/eval"
	"github.com/paxsmt/paxsmt/internal/ir"
	"github.com/paxsmt/paxsmt/internal/model"
	"github.com/paxsmt/paxsmt/internal/stdlib"
	"github.com/paxsmt/paxsmt/internal/syntax"
	"github.com/paxsmt/paxsmt/tla"
)

// Module is the name of the module and the configuration that TLC is to run.
const Module = "Counterexample"

// Claim is what a trace refutes.
type Claim struct {
	Given      []model.Formula // assumed, and not checked
	Invariants []model.Formula
	Goal       *model.Formula  // if it is an action, the trace is a pair of states and no step
	Properties []model.Formula // in full for a lasso, and else their safety parts
	Deadlock   bool            // some action is enabled in every state
	Undefined  bool            // the trace ends in an undefined value, not in a violation
	Defs       []string        // the names of the model's sources that are --defs files
}

// Export is the files of a model, and what a user must know to run it.
type Export struct {
	Files map[string]string // by name, all in one folder
	Notes []string
}

// exporter gathers the parts of the module and its configuration.
type exporter struct {
	m     *model.Model
	trace *tla.Trace
	claim Claim
	Export

	copied     map[*diag.Source]bool
	extends    []string
	quoted     []string // formulas from the copied modules
	constants  []string // declared for model values
	defs       []string // the bodies of the --defs files
	settings   []setting
	module     strings.Builder // the definitions that follow all of those
	directives []string        // the configuration after its constants
}

// New makes the export of a trace of m.
func New(ctx context.Context, m *model.Model, trace *tla.Trace, claim Claim) (export *Export, err error) {
	defer diag.Catch(&err)
	x := &exporter{m: m, trace: trace, claim: claim, copied: map[*diag.Source]bool{}, Export: Export{Files: map[string]string{}}}
	x.readSources(eval.New(ctx, m))
	x.extendStandard()
	x.overrides()
	x.behaviour(x.modelValues())
	x.checks()
	x.Files[Module+".tla"], x.Files[Module+".cfg"] = x.moduleText(), x.configText()
	return &x.Export, nil
}

func check[T any](v T, err error) T {
	if err != nil {
		panic(diag.Errorf(diag.KindOf(err), diag.Pos{}, "%v", err))
	}
	return v
}

// readSources copies the modules, the root first, and takes in the configuration and the --defs.
func (x *exporter) readSources(ev *eval.Evaluator) {
	var used []string
	for _, src := range x.m.Sources {
		switch {
		case slices.Contains(x.claim.Defs, src.Name) || src.Name == "definitions":
			x.readDefs(src)
		case syntax.HasModule(src, 0):
			module := check(syntax.ParseModule(src, 0))
			if module.Name.Text == Module {
				panic(diag.Errorf(diag.Unsupported, module.Name.Pos, "the exported module needs the name %s", Module))
			}
			if len(x.Files) == 0 {
				x.extends = append(x.extends, module.Name.Text)
			}
			x.Files[module.Name.Text+".tla"] = x.withoutFalseAssumptions(ev, src)
			x.copied[src] = true
			used = append(used, usedModules(module)...)
		default:
			x.readConfig(src)
		}
	}
	libraries := slices.DeleteFunc(stdlib.Names(), func(name string) bool {
		return stdlib.IsCore(name) || x.Files[name+".tla"] != "" || !slices.Contains(used, name)
	})
	if len(libraries) > 0 {
		x.Notes = append(x.Notes, "TLC needs "+strings.Join(libraries, ", ")+" on its module path, as it does for the specification itself.")
	}
}

func usedModules(m *syntax.Module) (names []string) {
	for _, name := range m.Extends {
		names = append(names, name.Text)
	}
	for _, u := range m.Units {
		names = append(names, u.Target.Text)
	}
	return names
}

// withoutFalseAssumptions lets TLC go on where --ignore-assumptions let the check go on.
func (x *exporter) withoutFalseAssumptions(ev *eval.Evaluator, src *diag.Source) string {
	text := src.Text
	if !x.m.IgnoreAssumptions {
		return text
	}
	for _, a := range slices.Backward(x.m.Assumptions) {
		at := a.Expr.Pos
		if e := a.Expr; e.Op == ir.Call && e.Def.Body != nil && e.Def.Body.Pos.Src == at.Src && e.Def.Body.Pos.Start > at.Start {
			at = e.Def.Body.Pos // ASSUME Name == formula
		}
		if at.Src != src {
			continue
		}
		if holds, err := ev.Holds(a.Expr, nil, nil); err == nil && !holds {
			text = text[:at.Start] + "TRUE (* in place of an assumption that is false in this model *)" + text[at.End:]
			x.Notes = append(x.Notes, fmt.Sprintf("In the copy for TLC, the false assumption at %s is replaced by TRUE.", at))
		}
	}
	return text
}

// marker tells a folder that holds an export from one that holds a user's own files.
const marker = `\* Written by paxsmt. To reproduce the counterexample, run in this folder:`

func (x *exporter) moduleText() string {
	var b strings.Builder
	fmt.Fprintf(&b, "---- MODULE %s ----\n%s\n\\*     java -cp tla2tools.jar tlc2.TLC %[1]s\n", Module, marker)
	b.WriteString(`\* Each state below is only a proposal: TLC takes it if the formulas beside it allow it.` + "\n")
	fmt.Fprintf(&b, "EXTENDS %s\n", strings.Join(x.extends, ", "))
	for i, text := range x.quoted {
		fmt.Fprintf(&b, "\n%s ==\n  %s\n", quotation(i), text)
	}
	if len(x.constants) > 0 {
		fmt.Fprintf(&b, "\nCONSTANTS %s\n", strings.Join(x.constants, ", "))
	}
	fmt.Fprintf(&b, "\nVARIABLE %s \\* the number of the current state\n", index)
	for _, defs := range x.defs {
		fmt.Fprintf(&b, "\n%s\n", defs)
	}
	return b.String() + x.module.String() + "====\n"
}
