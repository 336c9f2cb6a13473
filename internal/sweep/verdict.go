package sweep

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/report"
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
	r := &tla.Result{}
	var tally []string
	for _, v := range gravity {
		if counts[v] > 0 {
			r.Verdict, tally = cmp.Or(r.Verdict, v), append(tally, fmt.Sprint(counts[v], " ", v))
		}
	}
	if slices.Contains([]tla.Verdict{Killed, TimedOut, Missing}, r.Verdict) {
		r.Verdict = tla.Unknown
	}
	r.Message = report.Count(len(s.Rows), "point") + ": " + strings.Join(tally, ", ")
	r.Sizes = s.shared(func(row Row) report.Values { return row.Sizes })
	r.Bounds = s.shared(func(row Row) report.Values { return row.Bounds })
	for _, o := range s.Options {
		if o.Flag == "given" {
			r.Given = append(r.Given, o.Value)
		}
	}
	s.remark(r, version)
	return r
}

// shared gives the settings that every answered point has, and that no axis varies.
func (s *Sweep) shared(of func(Row) report.Values) []tla.Setting {
	var shared []tla.Setting
	for _, row := range s.Rows {
		if len(of(row)) > 0 && shared == nil {
			shared = slices.Clone(of(row))
		}
		if len(of(row)) > 0 {
			shared = slices.DeleteFunc(shared, func(v tla.Setting) bool {
				return !slices.Contains(of(row), v) || slices.ContainsFunc(s.Axes, func(a Axis) bool { return a.Name == v.Name })
			})
		}
	}
	return shared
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
