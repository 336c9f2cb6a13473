package page

import (
	"strconv"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/tla"
)

type traceView struct {
	ID, Title, Remark string
	States            []stateView
	Loop              string
	Abstract          []stateView
	Reasons           []titledReason
}

type stateView struct {
	Title     string
	Label     string // the action that led here
	LoopStart bool
	Variables []variableView
}

type titledReason struct {
	Title  string
	Reason *reasonView
}

func newTrace(id string, t *tla.Trace, remark string, q quoter) traceView {
	v := traceView{ID: id, Title: report.Title(t), Remark: remark, States: newStates(t)}
	if t.Lasso {
		v.Loop = report.Loop(t)
	}
	if t.Why != nil && !report.HasMisfits(t) {
		v.Reasons = append(v.Reasons, titledReason{report.WhyTitle(t), q.explain(t.Why)})
	}
	if t.Abstract == nil {
		return v
	}
	v.Abstract = newStates(report.AbstractTrace(t.Abstract))
	if len(v.Abstract) == 2 {
		v.Abstract[0].Title, v.Abstract[1].Title = "Before", "After"
	}
	for _, m := range t.Abstract.Misfits {
		if m.Why != nil {
			v.Reasons = append(v.Reasons, titledReason{"Why it is not " + m.Action, q.explain(m.Why)})
		}
	}
	return v
}

func newStates(t *tla.Trace) []stateView {
	states := make([]stateView, len(t.States))
	for i, s := range t.States {
		states[i] = stateView{
			Title: "State " + strconv.Itoa(i), Label: report.Label(s), LoopStart: t.Lasso && i == t.Loop,
			Variables: newVariables(t.Vars, t.States[max(i-1, 0)].Values, s.Values),
		}
		if s.Alias != nil {
			states[i].Variables = aliased(t.States[max(i-1, 0)].Alias, s.Alias)
		}
	}
	return states
}

// aliased shows the fields of an ALIAS in place of the variables. The state before may have others.
func aliased(before, after []tla.Binding) []variableView {
	var names []string
	var old, values []*tla.Value
	for i, b := range after {
		names, old, values = append(names, b.Name), append(old, b.Value), append(values, b.Value)
		if i < len(before) && before[i].Name == b.Name {
			old[i] = before[i].Value
		}
	}
	return newVariables(names, old, values)
}
