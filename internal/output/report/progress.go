package report

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// Progress tells a person that long work is going on. On a terminal it keeps one line up
// to date, and wipes it at the end; elsewhere it adds a line now and then.
type Progress struct {
	mu          sync.Mutex
	stage       string
	done, total int

	stop, stopped chan struct{}
}

// StartProgress starts to write to w once the work has taken longer than delay.
func StartProgress(w io.Writer, delay time.Duration) *Progress {
	p := &Progress{stage: "working", stop: make(chan struct{}), stopped: make(chan struct{})}
	go p.run(w, delay)
	return p
}

// Update says how far the work has come. A total of 0 is one that is not known.
func (p *Progress) Update(stage string, done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stage, p.done, p.total = stage, done, total
}

// Stop ends the display. Nothing is written after it returns.
func (p *Progress) Stop() {
	close(p.stop)
	<-p.stopped
}

func (p *Progress) run(w io.Writer, delay time.Duration) {
	const wipe = "\r\x1b[K"
	defer close(p.stopped)
	before, after, every := "", "\n", 10*time.Second
	if IsTerminal(w) {
		before, after, every = wipe, "", 200*time.Millisecond
	}
	start, timer, last := time.Now(), time.NewTimer(delay), ""
	defer timer.Stop()
	// A failure to show progress is no reason to stop the work.
	for {
		select {
		case <-timer.C:
			_, _ = io.WriteString(w, before+p.line(time.Since(start))+after)
			last = before
			timer.Reset(every)
		case <-p.stop:
			_, _ = io.WriteString(w, last)
			return
		}
	}
}

func (p *Progress) line(elapsed time.Duration) string {
	const longestStage = 70
	p.mu.Lock()
	defer p.mu.Unlock()
	line := fmt.Sprintf("[%s] %s", elapsed.Truncate(time.Second), shorten(Clean(p.stage), longestStage))
	if p.total > 0 {
		line += fmt.Sprintf(" %d/%d", p.done, p.total)
	}
	return line
}
