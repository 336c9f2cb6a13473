package page

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/paxsmt/paxsmt/tla"
)

// graphView is the support graph. Support runs in cycles, which a layered drawing tangles,
// so each conjunct stands twice: on the left as a hypothesis, on the right as a goal.
type graphView struct {
	Width, Height        int
	NodeWidth, GoalShift int
	Nodes                []nodeView
	Edges                []edgeView
}

type nodeView struct {
	Name   string
	Y      int
	Unused bool // no other conjunct needs it
}

// edgeView says that From is needed to show that Actions preserve To.
type edgeView struct {
	From, To int
	Actions  []string
	Path     string
	Title    string
}

// Sizes in pixels. Node labels are in a fixed-width font.
const (
	rowHeight  = 36
	headHeight = 28
	nodeHeight = 26
	charWidth  = 8
	edgeSpan   = 280
)

// newGraph gives nil unless an obligation says what it needs.
func newGraph(obligations []tla.Obligation) *graphView {
	if !slices.ContainsFunc(obligations, func(o tla.Obligation) bool { return len(o.Needs) > 0 }) {
		return nil
	}
	g := &graphView{}
	for _, o := range obligations {
		g.node(o.Conjunct)
	}
	for _, o := range obligations {
		for _, need := range o.Needs {
			g.connect(g.node(need), g.node(o.Conjunct), o.Action)
		}
	}
	g.GoalShift = g.NodeWidth + edgeSpan
	g.Width, g.Height = g.GoalShift+g.NodeWidth+2, headHeight+len(g.Nodes)*rowHeight
	for i := range g.Edges {
		e := &g.Edges[i]
		from, to, middle := g.Nodes[e.From], g.Nodes[e.To], g.NodeWidth+edgeSpan/2
		y0, y1 := from.Y+nodeHeight/2, to.Y+nodeHeight/2
		e.Path = fmt.Sprintf("M%d %dC%d %d %d %d %d %d", g.NodeWidth, y0, middle, y0, middle, y1, g.GoalShift, y1)
		e.Title = fmt.Sprintf("%s needs %s under %s", to.Name, from.Name, strings.Join(e.Actions, ", "))
	}
	slices.SortStableFunc(g.Edges, func(a, b edgeView) int { return a.To - b.To })
	return g
}

func (g *graphView) node(name string) int {
	if i := slices.IndexFunc(g.Nodes, func(n nodeView) bool { return n.Name == name }); i >= 0 {
		return i
	}
	g.NodeWidth = max(g.NodeWidth, (utf8.RuneCountInString(name)+3)*charWidth)
	g.Nodes = append(g.Nodes, nodeView{Name: name, Y: headHeight + len(g.Nodes)*rowHeight, Unused: true})
	return len(g.Nodes) - 1
}

func (g *graphView) connect(from, to int, action string) {
	if from != to {
		g.Nodes[from].Unused = false
	}
	i := slices.IndexFunc(g.Edges, func(e edgeView) bool { return e.From == from && e.To == to })
	if i < 0 {
		i, g.Edges = len(g.Edges), append(g.Edges, edgeView{From: from, To: to})
	}
	g.Edges[i].Actions = append(g.Edges[i].Actions, action)
}
