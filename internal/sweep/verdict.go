package sweep

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/tla"
)

// gravity orders verdicts by their claim to be the whole sweep's. The last two have none.
var gravity = []tla.Verdict{
	tla.System, report.Usage, tla.Syntax, tla.Config, tla.Violated, tla.Undefined, tla.Unsupported,
	Killed, TimedOut, Missing, tla.Unknown, tla.Assumption, tla.Vacuous, tla.Holds, Skipped, Invalid,
}

// Result sums the rows up. It holds only if every point that makes a model does.
func (s *Sweep) Result(version string) *tla.Result {
	counts := map[tla.Verdict]int{}
	for _, row := range s.Rows {
		counts[row.Verdict]++
	}
	// A verdict that has no place in the order comes first, so that it cannot pass for "holds".
	graver := func(a, b tla.Verdict) int { return slices.Index(gravity, a) - slices.Index(gravity, b) }
	verdicts := slices.SortedFunc(maps.Keys(counts), graver)
	var tally []string
	for _, v := range verdicts {
		tally = append(tally, fmt.Sprint(counts[v], " ", v))
	}
	r := &tla.Result{Verdict: verdicts[0]}
	if !Finished(r.Verdict) && !report.IsFault(r.Verdict) {
		r.Verdict = tla.Unknown
	}
	r.Message = report.Count(len(s.Rows), "point") + ": " + strings.Join(tally, ", ")
	if i := slices.IndexFunc(s.Rows, func(row Row) bool { return report.IsFault(row.Verdict) }); i >= 0 {
		r.Message += "; " + s.Rows[i].Message
	}
	r.Sizes = s.settings(func(row Row) report.Values { return row.Sizes })
	r.Bounds = s.settings(func(row Row) report.Values { return row.Bounds })
	for _, o := range s.Options {
		if o.Flag == "given" {
			r.Given = append(r.Given, o.Value)
		}
	}
	if s.Command == "check" { // it takes no --given, but a point may have trusted a VIEW or SYMMETRY
		for _, row := range s.Rows {
			r.Given = append(r.Given, row.Given...)
		}
		r.Given = slices.Compact(slices.Sorted(slices.Values(r.Given)))
	}
	s.remark(r, version)
	return r
}

// settings gives the sizes or bounds that are not axes, each with the values that it took.
func (s *Sweep) settings(of func(Row) report.Values) []tla.Setting {
	var names []string
	values := map[string][]string{}
	for _, row := range s.Rows {
		for _, v := range of(row) {
			if slices.Contains(values[v.Name], v.Value) || slices.ContainsFunc(s.Axes, func(a Axis) bool { return a.Name == v.Name }) {
				continue
			}
			if values[v.Name] = append(values[v.Name], v.Value); len(values[v.Name]) == 1 {
				names = append(names, v.Name)
			}
		}
	}
	var settings []tla.Setting
	for _, name := range names {
		settings = append(settings, tla.Setting{Name: name, Value: strings.Join(values[name], " or ")})
	}
	return settings
}

// remark passes the points' warnings on, and says where the rows come from.
func (s *Sweep) remark(r *tla.Result, version string) {
	var solvers, warnings []string
	warned, reused, foreign := map[string]int{}, 0, 0
	for _, row := range s.Rows {
		if row.Solver != "" && !slices.Contains(solvers, row.Solver) {
			solvers = append(solvers, row.Solver)
		}
		for _, w := range row.Warnings {
			if warned[w]++; warned[w] == 1 {
				warnings = append(warnings, w)
			}
		}
		if row.Reused {
			reused++
		}
		if row.Version != "" && row.Version != version {
			foreign++
		}
	}
	r.Solver = strings.Join(solvers, ", ")
	for _, w := range warnings {
		r.Warnings = append(r.Warnings, "At "+report.Count(warned[w], "point")+": "+w)
	}
	if reused > 0 {
		r.Notes = append(r.Notes, "Took "+report.Count(reused, "point")+" from an earlier run.")
	}
	if foreign > 0 {
		r.Warnings = append(r.Warnings,
			"Another version of paxsmt answered "+report.Count(foreign, "point")+"; a new --out folder has them answered again.")
	}
}
