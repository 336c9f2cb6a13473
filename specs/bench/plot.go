package main

import (
	"fmt"
	"math"
	"strings"
)

// panel varies one size, and keeps the others at 5/3/5.
type panel struct {
	name   string
	points []int
	sizes  func(int) string
}

var panels = []panel{
	{"acceptors", []int{3, 5, 9, 13, 17, 21, 25}, func(n int) string { return sizes(n, 3, 5) }},
	{"values", []int{1, 2, 4, 6, 8, 10}, func(n int) string { return sizes(5, n, 5) }},
	{"ballots", []int{2, 4, 6, 8, 10, 12}, func(n int) string { return sizes(5, 3, n) }},
}

const (
	panelWidth, panelHeight = 270.0, 220.0
	left, right, top, foot  = 46.0, 14.0, 14.0, 44.0
)

// height places a time on an axis that runs from 0.01 s to 10 s.
func height(seconds float64) float64 {
	return panelHeight - foot - (math.Log10(seconds)+2)/3*(panelHeight-foot-top)
}

// plot draws the time of the induction of PInvStrong against each size, as SVG.
func plot(binary string) (string, error) {
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" font-family="sans-serif" font-size="12" text-anchor="middle">`+"\n",
		3*panelWidth, panelHeight)
	svg.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	for i, p := range panels {
		fmt.Fprintf(&svg, `<g transform="translate(%g)">`+"\n", float64(i)*panelWidth)
		if err := p.draw(&svg, binary); err != nil {
			return "", err
		}
		svg.WriteString("</g>\n")
	}
	return svg.String() + "</svg>\n", nil
}

func (p panel) draw(svg *strings.Builder, binary string) error {
	for _, seconds := range []float64{0.01, 0.1, 1, 10} {
		y := height(seconds)
		fmt.Fprintf(svg, `<path d="M%g %.1fH%g" stroke="#ddd"/><text x="%g" y="%.1f" text-anchor="end">%g s</text>`+"\n",
			left, y, panelWidth-right, left-8, y+4, seconds)
	}
	var line []string
	first, last := p.points[0], p.points[len(p.points)-1]
	for _, n := range p.points {
		m, err := measure(binary, work{args: strong + p.sizes(n), verdict: "holds"})
		if err != nil {
			return err
		}
		x, y := left+float64(n-first)/float64(last-first)*(panelWidth-left-right), height(m.wall.Seconds())
		line = append(line, fmt.Sprintf("%.1f,%.1f", x, y))
		fmt.Fprintf(svg, `<circle cx="%.1f" cy="%.1f" r="3" fill="#1f5fa8"><title>%.2f s</title></circle><text x="%.1f" y="%g">%d</text>`+"\n",
			x, y, m.wall.Seconds(), x, panelHeight-foot+18, n)
	}
	fmt.Fprintf(svg, `<polyline points="%s" fill="none" stroke="#1f5fa8" stroke-width="2"/><text x="%g" y="%g">%s</text>`+"\n",
		strings.Join(line, " "), (left+panelWidth-right)/2, panelHeight-8, p.name)
	return nil
}
