package report

import "github.com/paxsmt/paxsmt/internal/concrete/replay"

// Replay is the section that says how far a stored trace fits.
type Replay replay.Finding

// Member implements Section.
func (*Replay) Member() string { return "replay" }

// Print implements Section.
func (r *Replay) Print(p *Printer) {
	for _, m := range r.Reasons {
		p.Misfit(m)
	}
	if r.Fitting == nil {
		return
	}
	for i, s := range r.Fitting.States[1:] {
		p.Linef("  Step %d: %s", i+1, Label(s))
	}
	if r.Fitting.Lasso {
		p.Linef("  %s", Loop(r.Fitting))
	}
}
