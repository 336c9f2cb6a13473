package sweep

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/output/shell"
	"github.com/paxsmt/paxsmt/tla"
)

// Format is the version of a stored sweep and of its rows. Members may be added under one
// version; none is removed, renamed or given another meaning.
const Format = 1

// What a point has in place of a verdict, when its command gave none.
const (
	Killed   tla.Verdict = "killed"  // a signal, the scheduler or a crash ended it
	TimedOut tla.Verdict = "timeout" // the scheduler's time limit ended it
	Invalid  tla.Verdict = "invalid" // its sizes make no model
	Skipped  tla.Verdict = "skipped" // it lies above a violated point
	Missing  tla.Verdict = "missing" // the sweep stopped before it
)

// Finished reports whether asking again would be work done twice.
func Finished(v tla.Verdict) bool {
	switch v {
	case tla.Holds, tla.Violated, tla.Assumption, tla.Vacuous, tla.Undefined, tla.Unsupported, tla.Unknown:
		return true
	}
	return false
}

// Record is one run of a point, as it is stored.
type Record struct {
	Format    int             `json:"format"`
	Key       string          `json:"key"`
	Arguments []string        `json:"arguments"`
	Limits    []string        `json:"limits"` // the last of the Arguments
	Seed      int             `json:"seed"`
	Host      string          `json:"host"`
	Ended     time.Time       `json:"ended"`
	Result    json.RawMessage `json:"result"` // the command's own result object
}

// Row is what the tables show of a point.
type Row struct {
	Format   int            `json:"format"`
	Point    report.Values  `json:"point"` // the value of each axis
	Verdict  tla.Verdict    `json:"verdict"`
	Message  string         `json:"message"`
	Sizes    report.Values  `json:"sizes"`
	Bounds   report.Values  `json:"bounds"`
	Given    []string       `json:"given,omitempty"`
	Warnings []string       `json:"warnings"`
	Failures []report.Pair  `json:"failures"`
	Steps    *int           `json:"steps,omitempty"` // of the counterexample
	Timings  report.Timings `json:"timings"`
	Stats    report.Stats   `json:"stats"`
	Version  string         `json:"version"`
	Solver   string         `json:"solver"`
	Seed     int            `json:"seed"`
	Command  string         `json:"command"` // for a POSIX shell
	Key      string         `json:"key"`
	Host     string         `json:"host"`
	Reused   bool           `json:"reused"` // an earlier run left it in the folder

	At []int `json:"-"` // as in Point
}

// Unanswered is the row of a point that has no result.
func Unanswered(p Point, verdict tla.Verdict, message string) Row {
	return Row{
		Format: Format, Verdict: verdict, Message: message, Warnings: []string{}, Failures: []report.Pair{},
		Seed: p.seed(), Command: shell.Join("paxsmt", p.Arguments()...), Key: p.Key,
	}
}

func (q Question) seed() int {
	seed, _ := strconv.Atoi(q.Value("seed")) // 0 if it is not set
	return seed
}

// Row reads the record's result.
func (r Record) Row() (Row, error) {
	var d report.Document
	if err := json.Unmarshal(r.Result, &d); err != nil {
		return Row{}, err
	}
	if d.Verdict == "" {
		return Row{}, errors.New("the result has no verdict")
	}
	if d.Interrupted {
		d.Verdict = report.Interrupted
	}
	row := Row{
		Format: Format, Verdict: d.Verdict, Message: d.Message, Sizes: d.Sizes, Bounds: d.Bounds, Given: d.Given,
		Warnings: append([]string{}, d.Warnings...), Failures: append([]report.Pair{}, d.Failures...),
		Timings: d.Timings, Stats: d.Stats, Version: d.Version, Solver: d.Solver,
		Seed: r.Seed, Command: shell.Join("paxsmt", r.Arguments...), Key: r.Key, Host: r.Host,
	}
	var trace struct{ States []json.RawMessage }
	if json.Unmarshal(d.Trace, &trace) == nil && len(trace.States) > 0 {
		steps := len(trace.States) - 1
		row.Steps = &steps
	}
	return row, nil
}

// settles reports whether the record, with its verdict, makes a run of p needless. A point
// that met a limit gets another try under other limits.
func (r Record) settles(p Point, verdict tla.Verdict) bool {
	return r.Key == p.Key && Finished(verdict) && (verdict != tla.Unknown || slices.Equal(r.Limits, words(p.Limits)))
}
