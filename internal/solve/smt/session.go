package smt

import (
	"context"
	"io"
	"strings"

	"github.com/paxsmt/paxsmt/solver"
)

// session is a long-lived solver that takes one query after another, each inside push and pop.
type session struct{ *process }

// Query is declarations and assertions in SMT-LIB, and the constants whose values are wanted.
type Query struct {
	Body string
	Want []string
	// Fresh asks for a process with no history, so that the model depends on the query alone.
	Fresh bool
}

// Ask puts a query to Z3 or cvc5. With Sat it gives the wanted values.
func (p *Pool) Ask(ctx context.Context, name string, q Query) (Status, []string, error) {
	release, err := p.acquire(ctx)
	if err != nil {
		return Unknown, nil, err
	}
	defer release()
	s, err := p.session(name, q.Fresh)
	if err != nil {
		return Unknown, nil, err
	}
	defer context.AfterFunc(ctx, func() { p.finish(s.process) })()
	status, values, err := s.ask(q)
	if err != nil || ctx.Err() != nil {
		what := ""
		if err != nil {
			what = err.Error()
		}
		return Unknown, nil, p.failure(ctx, s.process, what)
	}
	if q.Fresh {
		p.finish(s.process)
		return status, values, nil
	}
	p.mu.Lock()
	p.idle[name] = append(p.idle[name], s)
	p.mu.Unlock()
	return status, values, nil
}

func (p *Pool) session(name string, fresh bool) (*session, error) {
	p.mu.Lock()
	if idle := p.idle[name]; len(idle) > 0 && !fresh {
		s := idle[len(idle)-1]
		p.idle[name] = idle[:len(idle)-1]
		p.mu.Unlock()
		return s, nil
	}
	p.mu.Unlock()
	args, preamble := p.smtArgs(name), "(set-option :produce-models true)\n"
	if name == solver.CVC5 {
		args, preamble = append(args, "--incremental"), preamble+"(set-logic QF_NIA)\n"
	}
	proc, err := p.start(name, args...)
	if err != nil {
		return nil, err
	}
	s := &session{proc}
	s.send(preamble)
	return s, nil
}

// send writes to the solver. One that has stopped reading gives no reply, which is reported.
func (s *session) send(text string) { _, _ = io.WriteString(s.in, text) }

func (s *session) ask(q Query) (Status, []string, error) {
	// Complaints may come while we still write, so the two overlap.
	go s.send("(push 1)\n" + q.Body + "(check-sat)\n")
	status, err := readStatus(s.out)
	if err != nil {
		return Unknown, nil, err
	}
	var values []string
	if status == Sat && len(q.Want) > 0 {
		go s.send("(get-value (" + strings.Join(q.Want, " ") + "))\n")
		if values, err = readValues(s.out, len(q.Want)); err != nil {
			return Unknown, nil, err
		}
	}
	s.send("(pop 1)\n")
	return status, values, nil
}
