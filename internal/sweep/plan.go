package sweep

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Option is a flag of the swept command, with its argument.
type Option struct {
	Flag   string `json:"flag"`
	Value  string `json:"value"`
	Switch bool   `json:"switch,omitempty"` // the flag is a Boolean
	Input  bool   `json:"input,omitempty"`  // the value names a file that the command reads, beside the model's
}

func words(options []Option) []string {
	words := []string{}
	for _, o := range options {
		switch {
		case !o.Switch:
			words = append(words, "--"+o.Flag, o.Value)
		case o.Value == "true":
			words = append(words, "--"+o.Flag)
		default:
			words = append(words, "--"+o.Flag+"="+o.Value)
		}
	}
	return words
}

// Question is one run of a command.
type Question struct {
	Command string   `json:"command"`
	Spec    string   `json:"spec"`
	Options []Option `json:"options"`
	// Limits are time, memory and solvers at work. They decide whether there is an answer,
	// and never which, so they are no part of the key.
	Limits []Option `json:"limits"`
}

// Arguments is the command line after the program's name.
func (q Question) Arguments() []string {
	return slices.Concat([]string{q.Command, q.Spec}, words(q.Options), words(q.Limits))
}

// Value gives the argument of a flag, and "" if it is not set.
func (q Question) Value(flag string) string {
	for _, o := range slices.Concat(q.Options, q.Limits) {
		if o.Flag == flag {
			return o.Value
		}
	}
	return ""
}

// Plan is a question, to be asked at each combination of the values of its axes.
type Plan struct {
	Question
	Axes []Axis
	// Smallest leaves out the points that lie above a violated one.
	Smallest bool
}

// Point is one of the questions of a Plan.
type Point struct {
	Question
	Key string `json:"key"`

	Index int   `json:"-"` // among the plan's points
	At    []int `json:"-"` // for each axis, the index of its value
}

// points lists the combinations, with the last axis changing fastest.
func (p Plan) points() ([]Point, error) {
	total := 1
	for _, axis := range p.Axes {
		if total *= len(axis.Values); total > MaxPoints {
			return nil, diag.Errorf(diag.Usage, diag.Pos{},
				"the sweep has more than %d points; split it into several, which may share a folder", MaxPoints)
		}
	}
	points := make([]Point, total)
	for i := range points {
		point := Point{Question: p.Question, Index: i, At: make([]int, len(p.Axes))}
		point.Options = slices.Clone(p.Options)
		stride := total
		for j, axis := range p.Axes {
			stride /= len(axis.Values)
			point.At[j] = i / stride % len(axis.Values)
			point.Options = append(point.Options, axis.Option(point.At[j]))
		}
		points[i] = point
	}
	return points, nil
}
