// Package tlcexport writes a model with which TLC reproduces a counterexample on its own.
//
// The model extends the user's module. Its behaviour is the trace, with every step conjoined
// to the specification's own next-state action and the first state to the hypotheses. So TLC
// gets to the end, and reports the violation, only if it agrees with each claim on the way.
package tlcexport

import (
	"context"
	"fmt"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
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

	assumed model.Parts // the hypotheses of a property that is an implication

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
	ev := eval.New(ctx, m)
	x.separateHypotheses(ev)
	x.readSources(ev)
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
