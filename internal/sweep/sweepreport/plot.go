package sweepreport

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/tla"
)

// The area of a plot, within the view box that page.html gives it.
const (
	left, right = 64.0, 420.0
	top, bottom = 12.0, 220.0

	colours   = 8 // in page.css
	mostTicks = 10
)

// A plot shows a cost against an axis, with a line for each setting of the other axes.
// Its scale is logarithmic, so that exponential growth is a straight line.
type plot struct {
	Cost, Axis     string
	XTicks, YTicks []tick
	Lines          []*line
}

type tick struct {
	At    float64
	Label string
}

type line struct {
	Label  string
	Colour int
	Dots   []dot
}

type dot struct {
	X, Y  float64
	Title string
	Open  bool // a limit cut the point short, so its true cost is higher
}

// HasLegend reports whether colours tell the lines apart. Each dot has a title in any case.
func (p plot) HasLegend() bool { return len(p.Lines) > 1 && len(p.Lines) <= colours }

type cost struct {
	name string
	of   func(sweep.Row) float64
}

var costs = []cost{
	{"seconds", func(r sweep.Row) float64 { return r.Timings.Total }},
	{"gates", func(r sweep.Row) float64 { return float64(r.Stats.Gates) }},
}

func (s Section) plots() []plot {
	var plots []plot
	for i := range s.Axes {
		for _, c := range costs {
			rows := slices.DeleteFunc(slices.Clone(s.Rows), func(r sweep.Row) bool {
				return c.of(r) <= 0 || !slices.Contains([]tla.Verdict{tla.Holds, tla.Violated, tla.Unknown}, r.Verdict)
			})
			if len(rows) > 1 {
				plots = append(plots, newPlot(s.Axes[i], i, c, rows))
			}
		}
	}
	return plots
}

func newPlot(axis sweep.Axis, index int, c cost, rows []sweep.Row) plot {
	xs := abscissas(axis)
	p := plot{Cost: c.name, Axis: axis.Name}
	for i, x := range xs {
		if len(p.XTicks) == 0 || x-p.XTicks[len(p.XTicks)-1].At >= (right-left)/(2*mostTicks) {
			p.XTicks = append(p.XTicks, tick{x, axis.Values[i]})
		}
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, row := range rows {
		low, high = min(low, math.Floor(math.Log10(c.of(row)))), max(high, math.Floor(math.Log10(c.of(row)))+1)
	}
	for power := low; power <= high; power++ {
		p.YTicks = append(p.YTicks, tick{scale(power, low, high, bottom, top), strconv.FormatFloat(math.Pow10(int(power)), 'g', -1, 64)})
	}
	lines := map[string]*line{}
	for _, row := range rows {
		label := sweep.Label(slices.Delete(slices.Clone(row.Point), index, index+1))
		if lines[label] == nil {
			lines[label] = &line{Label: label, Colour: len(p.Lines) % colours}
			p.Lines = append(p.Lines, lines[label])
		}
		lines[label].Dots = append(lines[label].Dots, dot{
			X: xs[row.At[index]], Y: scale(math.Log10(c.of(row)), low, high, bottom, top), Open: row.Verdict == tla.Unknown,
			Title: fmt.Sprintf("%s: %s, %v %s", sweep.Label(row.Point), row.Verdict, c.of(row), c.name),
		})
	}
	return p
}

// abscissas places integers by their size, and other values at even distances.
func abscissas(axis sweep.Axis) []float64 {
	const margin = 16
	numbers := axis.Integers()
	xs := make([]float64, len(axis.Values))
	for i := range xs {
		if xs[i] = float64(i); numbers != nil {
			xs[i] = float64(numbers[i])
		}
	}
	first, last := xs[0], xs[len(xs)-1]
	for i, x := range xs {
		xs[i] = scale(x, first, last, left+margin, right-margin)
	}
	return xs
}

// scale maps low..high onto from..to, to a tenth of a pixel.
func scale(x, low, high, from, to float64) float64 {
	return math.Round(10*(from+(x-low)/(high-low)*(to-from))) / 10
}
