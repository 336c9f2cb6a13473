// Package page writes a report as one self-contained web page.
//
// The whole page is rendered here, through html/template, so that a user's text stays text
// and everything can be read without scripts. The script only chooses what is on show, and
// a content security policy forbids every other script, style and request.
package page

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the page's template, style and script
	"encoding/base64"
	"fmt"
	"html/template"
	"strings"
	"sync"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/output/shell"
	"github.com/paxsmt/paxsmt/tla"
)

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// Parsing waits for the first page, so that other commands do not pay for it at start-up.
var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{
		"clean": report.Clean,
		"where": report.Where,
	}).Parse(markup))
})

type pageView struct {
	*report.Report
	Tone        string
	CommandLine string
	Scope       []tla.Setting
	Rows        []claimRow
	Grid        *gridView
	Traces      []traceView
	Graph       *graphView
	Texts       []string // the report's sections

	Policy string
	Style  template.CSS
	Script template.JS
}

type claimRow struct {
	report.Claim
	Tone string
	Link string // the ID of its counterexample, if it has one
}

type gridView struct {
	Conjuncts []string
	Rows      []gridRow
}

type gridRow struct {
	Action string
	Cells  []gridCell
}

type gridCell struct {
	Text, Tone string
	Name       string // of the obligation
	Trace      string // the ID of its counterexample, if it has one
}

var tones = map[report.Style]string{report.Good: "good", report.Bad: "bad", report.Caution: "caution"}

// Render gives the page for r. A failing formula that is part of one of formulas, or of a
// definition that they use, is quoted in full and in its own layout.
func Render(r *report.Report, formulas []*ir.Expr) ([]byte, error) {
	v := &pageView{
		Report: r, Tone: tones[report.VerdictStyle(r.Verdict)], CommandLine: shell.Join("paxsmt", r.Arguments...),
		Scope: report.Scope(r.Result), Graph: newGraph(r.Obligations),
		Policy: fmt.Sprintf("default-src 'none'; style-src %s; script-src %s", digest(style), digest(script)),
		Style:  template.CSS(style), Script: template.JS(script),
	}
	v.addEvidence(newQuoter(formulas))
	for _, s := range r.Sections {
		var text strings.Builder
		s.Print(report.NewPrinter(&text))
		v.Texts = append(v.Texts, text.String())
	}
	var out bytes.Buffer
	err := pageTemplate().Execute(&out, v)
	return out.Bytes(), err
}

// addEvidence lays out the grid and the counterexamples, the result's own one first.
func (v *pageView) addEvidence(q quoter) {
	ids := map[*tla.Trace]string{nil: ""}
	add := func(t *tla.Trace) string {
		if _, ok := ids[t]; !ok {
			ids[t] = fmt.Sprint("trace-", len(v.Traces))
			v.Traces = append(v.Traces, newTrace(ids[t], t, v.Reach(t), q))
		}
		return ids[t]
	}
	grid := report.NewGrid(v.Obligations)
	main, shown := v.Trace, obligationOf(v.Trace, grid)
	add(main)
	for _, c := range v.Claims {
		v.Rows = append(v.Rows, claimRow{c, tones[report.VerdictStyle(c.Verdict)], add(c.Trace)})
	}
	if len(v.Obligations) == 0 || len(v.Rows) > 0 {
		return
	}
	v.Grid = &gridView{Conjuncts: grid.Conjuncts}
	for _, action := range grid.Actions {
		row := gridRow{Action: action}
		for _, conjunct := range grid.Conjuncts {
			o := grid.At(action, conjunct)
			mark := report.Mark(o)
			cell := gridCell{Text: mark.Text, Tone: tones[mark.Style], Name: action + " × " + conjunct}
			if o != nil && o == shown {
				cell.Trace = add(main)
			} else if o != nil {
				cell.Trace = add(o.Trace)
			}
			row.Cells = append(row.Cells, cell)
		}
		v.Grid.Rows = append(v.Grid.Rows, row)
	}
}

// obligationOf finds the failed obligation that t refutes, and gives nil if there is none.
func obligationOf(t *tla.Trace, grid report.Grid) *tla.Obligation {
	if t == nil || len(t.States) == 0 {
		return nil
	}
	actions := []string{t.States[len(t.States)-1].Action}
	if t.Reachable {
		actions = []string{"Init", actions[0]} // a base case may take steps too
	}
	if len(grid.Actions) == 1 {
		actions = grid.Actions
	}
	for _, action := range actions {
		if o := grid.At(action, t.Conjunct); o != nil && (o.Verdict == tla.Violated || o.Verdict == tla.Undefined) {
			return o
		}
	}
	return nil
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
