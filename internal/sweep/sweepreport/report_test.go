package sweepreport

import (
	"bytes"
	"encoding/csv"
	"math"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/tla"
)

const awkward = `=1+"<script>", x`

// sample costs ten times more at each n.
func sample() Section {
	s := Section{Axes: []sweep.Axis{{Name: "S", Values: []string{awkward, "{}"}}, {Name: "n", Values: []string{"-1", "0", "3"}}}}
	for i := range 6 {
		s.Rows = append(s.Rows, sweep.Row{
			At:      []int{i / 3, i % 3},
			Point:   report.Values{{Name: "S", Value: s.Axes[0].Values[i/3]}, {Name: "n", Value: s.Axes[1].Values[i%3]}},
			Verdict: []tla.Verdict{tla.Holds, tla.Violated, tla.Unknown}[i%3], Message: awkward, Command: awkward,
			Version: "v1", Timings: report.Timings{Total: 2 * math.Pow10(i%3)},
		})
	}
	return s
}

func TestTextStaysTextInCSV(t *testing.T) {
	data, err := sample().CSV()
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(records) != 7 {
		t.Fatalf("%d records, error %v", len(records), err)
	}
	if got, want := strings.Join(records[1][:4], "|"), "'"+awkward+"|-1|holds|2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTextStaysTextInThePage(t *testing.T) {
	data, err := sample().Page(&report.Report{Result: &tla.Result{Message: awkward}, Spec: awkward, Arguments: []string{awkward}})
	page := string(data)
	if err != nil || strings.Contains(page, "<script") || !strings.Contains(page, "&lt;script&gt;") {
		t.Fatalf("error %v in\n%s", err, page)
	}
	// Each cell of the map leads to its row; each row has a dot in both plots of time.
	for part, want := range map[string]int{`href="#at-1-2"`: 1, `id="at-1-2"`: 1, "<svg": 2, "<circle": 12, `class="open"`: 4, "NaN": 0} {
		if got := strings.Count(page, part); got != want {
			t.Errorf("%s occurs %d times, not %d", part, got, want)
		}
	}
}

func TestAPlotIsLinearInSizeAndLogarithmicInCost(t *testing.T) {
	p := sample().plots()[1]
	if len(p.Lines) != 2 || len(p.YTicks) != 4 {
		t.Fatalf("%+v", p)
	}
	d := p.Lines[0].Dots
	if math.Abs(3*(d[1].X-d[0].X)-(d[2].X-d[1].X)) > 0.5 || math.Abs(2*d[1].Y-d[0].Y-d[2].Y) > 0.5 {
		t.Errorf("dots %+v", d)
	}
	if one, ten := p.YTicks[0], p.YTicks[1]; one.Label != "1" || ten.Label != "10" || d[0].Y >= one.At || d[0].Y <= ten.At {
		t.Errorf("2 seconds are at %v, and the ticks %+v", d[0].Y, p.YTicks)
	}
}
