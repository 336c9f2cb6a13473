package sweepreport

import (
	"bytes"
	_ "embed" // for the page's template and style
	"html/template"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/output/shell"
	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/tla"
)

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style string
)

var tones = map[report.Style]string{report.Good: "good", report.Bad: "bad", report.Caution: "caution", report.Faint: "faint"}

type pageView struct {
	Section
	Report      *report.Report
	Tone        string
	CommandLine string
	Scope       []tla.Setting
	Maps        []verdictMap
	Plots       []plot
	Style       template.CSS
}

// Page gives one self-contained web page, without scripts, for the sweep that r sums up.
func (s Section) Page(r *report.Report) ([]byte, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"clean": report.Clean, "seconds": seconds, "detail": detail, "describe": describe,
		"tone": func(row sweep.Row) string { return tones[mark(row).Style] },
	}).Parse(markup)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, pageView{
		Section: s, Report: r, Tone: tones[report.VerdictStyle(r.Verdict)], CommandLine: shell.Join("paxsmt", r.Arguments...),
		Scope: report.Scope(r.Result), Maps: s.maps(), Plots: s.plots(), Style: template.CSS(style),
	})
	return out.Bytes(), err
}
