package main

import (
	"github.com/schollz/progressbar/v3"

	"github.com/paxsmt/paxsmt/internal/output/report"
)

// sweepProgress is a bar on a terminal, a line now and then in a log, and nothing under --quiet.
type sweepProgress struct {
	bar *progressbar.ProgressBar
	log *report.Progress

	stage       string
	done, total int
}

func (a *app) sweepProgress() *sweepProgress {
	p := &sweepProgress{stage: "points"}
	switch {
	case a.quiet:
	case report.IsTerminal(a.stderr):
		// The points differ too much in cost for the time left to be foretold.
		p.bar = progressbar.NewOptions(1, progressbar.OptionSetWriter(a.stderr), progressbar.OptionSetWidth(24),
			progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true),
			progressbar.OptionClearOnFinish(), progressbar.OptionUseANSICodes(true), progressbar.OptionShowDescriptionAtLineEnd())
	default:
		p.log = report.StartProgress(a.stderr, progressDelay)
	}
	return p
}

func (p *sweepProgress) count(done, total int) {
	p.done, p.total = done, total
	p.show()
}

func (p *sweepProgress) describe(stage string) {
	p.stage = stage
	p.show()
}

// A failure to show progress is no reason to stop the work.
func (p *sweepProgress) show() {
	if p.log != nil {
		p.log.Update(p.stage, p.done, p.total)
	}
	if p.bar != nil {
		p.bar.ChangeMax(p.total)
		_ = p.bar.Set(p.done)
		p.bar.Describe(report.Clean(p.stage))
	}
}

func (p *sweepProgress) stop() {
	if p.log != nil {
		p.log.Stop()
	}
	if p.bar != nil {
		_ = p.bar.Finish()
	}
}
