package sweep

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/tla"
)

// The search for the smallest failures does not assume that a failure persists as sizes grow,
// as bisection would: every point below a smallest one is checked.

// waves splits the points into groups that may run together. In a search, a point comes
// after all that lie below it.
func (s *Sweep) waves() [][]Point {
	if !s.Smallest {
		return [][]Point{s.points}
	}
	var waves [][]Point
	for _, p := range s.points {
		height := 0
		for i, axis := range s.Axes {
			if axis.Ordered {
				height += p.At[i]
			}
		}
		for len(waves) <= height {
			waves = append(waves, nil)
		}
		waves[height] = append(waves[height], p)
	}
	return waves
}

// below reports whether a is another point than b, and on no axis larger.
func (s *Sweep) below(a, b []int) bool {
	for i, axis := range s.Axes {
		if a[i] > b[i] || a[i] < b[i] && !axis.Ordered {
			return false
		}
	}
	return !slices.Equal(a, b)
}

func (s *Sweep) skip(points []Point, done func(Point, Row)) {
	least := s.leastViolated()
	for _, p := range points {
		if i := slices.IndexFunc(least, func(r Row) bool { return s.below(r.At, p.At) }); i >= 0 {
			done(p, Unanswered(p, Skipped, "it lies above "+Label(least[i].Point)))
		}
	}
}

// leastViolated relies on the order of the rows, in which each follows all that lie below it.
func (s *Sweep) leastViolated() []Row {
	var least []Row
	for _, row := range s.Rows {
		if row.Verdict == tla.Violated && !slices.ContainsFunc(least, func(r Row) bool { return s.below(r.At, row.At) }) {
			least = append(least, row)
		}
	}
	return least
}

// Failure is a violated point with no violated point below it.
type Failure struct {
	Point report.Values `json:"point"`
	// Open counts the points below it that were not decided, and so may be violated too.
	Open    int    `json:"open"`
	Command string `json:"command"`
}

// SmallestFailures gives several points where one size can be traded for another.
func (s *Sweep) SmallestFailures() []Failure {
	failures := []Failure{}
	for _, least := range s.leastViolated() {
		f := Failure{Point: least.Point, Command: least.Command}
		for _, row := range s.Rows {
			decided := slices.Contains([]tla.Verdict{tla.Holds, tla.Assumption, tla.Vacuous, Invalid}, row.Verdict)
			if !decided && s.below(row.At, least.At) {
				f.Open++
			}
		}
		failures = append(failures, f)
	}
	return failures
}

// Label names a point: "k = 2, depth = 5".
func Label(point report.Values) string {
	parts := make([]string, len(point))
	for i, v := range point {
		parts[i] = v.Name + " = " + v.Value
	}
	return strings.Join(parts, ", ")
}
