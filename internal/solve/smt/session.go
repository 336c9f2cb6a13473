package smt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/solver"
)

// session is a long-lived solver that takes one query after another.
type session struct{ *process }

// sessionKind keeps sessions that are reset, and so lose their options, apart from those that push and pop.
type sessionKind struct {
	name  string
	reset bool
}

// Query is declarations and assertions in SMT-LIB, and the constants whose values are wanted.
type Query struct {
	Body string
	Want []string
	// Fresh asks for a process with no history, so that the model depends on the query alone.
	Fresh bool
	// Reset asks Z3 for a state with no history. To start a process takes longer than most queries do.
	Reset bool
	// Work, with Reset, is Z3's limit on its own count of steps. Once it is spent the answer is Unknown.
	Work int
	// Reseed, with Reset, is added to the seed.
	Reseed int

	small bool // it needs no limit
}

const checkSat = "(check-sat)\n"

// Standalone gives a query with Reset as Z3 gets it, options and (check-sat) included.
func (p *Pool) Standalone(q Query) string {
	// A push selects Z3's incremental solver, as in every other session.
	return fmt.Sprintf("(set-option :smt.random_seed %d)\n(set-option :rlimit %d)\n(push 1)\n%s%s",
		uint32(p.Options.Seed)+uint32(q.Reseed), q.Work, q.Body, checkSat)
}

// Ask puts a query to Z3 or cvc5. With Sat it gives the wanted values.
func (p *Pool) Ask(ctx context.Context, name string, q Query) (Status, []string, error) {
	if most := allowed(ctx, StepWork); most > 0 && name == solver.Z3 && !q.Reset && !q.small {
		q.Reset, q.Work = true, most
		status, values, err := p.Ask(ctx, name, q)
		return status, values, chargeFailure(ctx, status, err)
	}
	work.Spend(ctx, queryWork+time.Duration(len(q.Body))*byteWork)
	status, values, err := p.ask(ctx, name, q)
	if errors.Is(err, errOutOfWork) && !q.Fresh { // the work may have been that of the query before
		q.Fresh = true
		status, values, err = p.ask(ctx, name, q)
	}
	if errors.Is(err, errOutOfWork) {
		return Unknown, nil, nil
	}
	return status, values, err
}

// errOutOfWork is Z3's complaint that it reached its limit in a command other than check-sat.
var errOutOfWork = errors.New("out of work")

func (p *Pool) ask(ctx context.Context, name string, q Query) (Status, []string, error) {
	release, err := p.acquire(ctx)
	if err != nil {
		return Unknown, nil, err
	}
	defer release()
	kind := sessionKind{name, q.Reset}
	s, err := p.session(kind, q.Fresh)
	if err != nil {
		return Unknown, nil, err
	}
	defer context.AfterFunc(ctx, func() { p.finish(s.process) })()
	script := "(push 1)\n" + q.Body + checkSat
	if q.Reset {
		script = "(reset)\n" + p.Standalone(q)
	}
	status, values, err := s.ask(script, q.Want)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		if what := err.Error(); q.Work > 0 && ctx.Err() == nil && (strings.Contains(what, "resource limit exceeded") || strings.Contains(what, "push canceled")) {
			p.finish(s.process)
			return Unknown, nil, errOutOfWork
		}
		return Unknown, nil, p.failure(ctx, s.process, err)
	}
	if q.Fresh {
		p.finish(s.process)
		return status, values, nil
	}
	if !q.Reset {
		s.send("(pop 1)\n")
	}
	p.mu.Lock()
	p.idle[kind] = append(p.idle[kind], s)
	p.mu.Unlock()
	return status, values, nil
}

func (p *Pool) session(kind sessionKind, fresh bool) (*session, error) {
	p.mu.Lock()
	if idle := p.idle[kind]; len(idle) > 0 && !fresh {
		s := idle[len(idle)-1]
		p.idle[kind] = idle[:len(idle)-1]
		p.mu.Unlock()
		return s, nil
	}
	p.mu.Unlock()
	args, preamble := p.smtArgs(kind.name), "(set-option :produce-models true)\n"
	if kind.name == solver.CVC5 {
		args, preamble = append(args, "--incremental"), preamble+"(set-logic QF_NIA)\n"
	}
	proc, err := p.start(kind.name, args...)
	if err != nil {
		return nil, err
	}
	s := &session{proc}
	s.send(preamble)
	return s, nil
}

// send writes to the solver. One that has stopped reading gives no reply, which is reported.
func (s *session) send(text string) { _, _ = io.WriteString(s.in, text) }

func (s *session) ask(script string, want []string) (Status, []string, error) {
	// Complaints may come while we still write, so the two overlap.
	s.output.allow(len(want))
	go s.send(script + echo)
	status, err := readStatus(s.out)
	if err == nil {
		err = readEcho(s.out)
	}
	if err != nil {
		return Unknown, nil, err
	}
	var values []string
	if status == Sat && len(want) > 0 {
		go s.send("(get-value (" + strings.Join(want, " ") + "))\n")
		if values, err = readValues(s.out, len(want)); err != nil {
			return Unknown, nil, err
		}
	}
	return status, values, nil
}
