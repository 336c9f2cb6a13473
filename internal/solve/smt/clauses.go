package smt

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/solver"
)

// CNF is a propositional query over the variables 1..Vars. Each clause in Lits ends with 0.
type CNF struct {
	Vars int
	Lits []int32
}

// Z3 reads DIMACS ten times as fast as SMT-LIB, so past this many literals a new process
// costs less than telling the query to a running one.
const sessionLiterals = 2000

// Solve decides a propositional query. With Sat it gives a value for each variable, by
// number. If fresh is set, the model depends on the query alone.
func (p *Pool) Solve(ctx context.Context, name string, cnf CNF, fresh bool) (Status, []bool, error) {
	work.Spend(ctx, time.Duration(len(cnf.Lits))*literalWork)
	switch {
	case name == solver.Embedded:
		return p.solveEmbedded(ctx, cnf)
	case name == solver.CaDiCaL:
		return p.solveDimacs(ctx, name, cnf, "-q", fmt.Sprintf("--seed=%d", uint32(p.Options.Seed)%1e9))
	case name == solver.Z3 && (fresh || len(cnf.Lits) > sessionLiterals):
		return p.solveDimacs(ctx, name, cnf, "-in", "-dimacs", "-model", fmt.Sprintf("sat.random_seed=%d", uint32(p.Options.Seed)))
	}
	status, values, err := p.Ask(ctx, name, Query{Body: cnf.SMTLIB(""), Want: cnf.Names(), Fresh: fresh, small: true})
	model := make([]bool, cnf.Vars+1)
	for i, v := range values {
		model[i+1] = v == "true"
	}
	return status, model, err
}

// Names are the variables' names in SMTLIB, in order.
func (c CNF) Names() []string {
	names := make([]string, c.Vars)
	for i := range names {
		names[i] = "b" + strconv.Itoa(i+1)
	}
	return names
}

// SMTLIB declares the variables, then has the text of theory, then asserts the clauses.
func (c CNF) SMTLIB(theory string) string {
	var text []byte
	for _, name := range c.Names() {
		text = append(append(append(text, "(declare-const "...), name...), " Bool)\n"...)
	}
	text = append(text, theory...)
	size := 0
	for _, l := range c.Lits {
		if size == 0 {
			text = append(text, "(assert (or"...)
		}
		switch {
		case l > 0:
			text = strconv.AppendInt(append(text, " b"...), int64(l), 10)
		case l < 0:
			text = append(strconv.AppendInt(append(text, " (not b"...), int64(-l), 10), ')')
		default:
			// The standard's "or" takes at least two arguments.
			text = append(append(text, strings.Repeat(" false", max(0, 2-size))...), "))\n"...)
			size = -1
		}
		size++
	}
	return string(text)
}

func (p *Pool) solveDimacs(ctx context.Context, name string, cnf CNF, args ...string) (status Status, model []bool, err error) {
	work.Spend(ctx, processWork)
	if most := allowed(ctx, conflictWork); most > 0 && name == solver.Z3 {
		args = append(args, fmt.Sprint("sat.max_conflicts=", most))
	} else if most > 0 {
		args = append(args, "-c", strconv.Itoa(most))
	}
	read := func(r *bufio.Reader) (status Status, err error) {
		status, model, err = readDimacs(r, cnf.Vars)
		return status, err
	}
	status, err = p.exchange(ctx, run{name: name, args: args, values: cnf.Vars, write: cnf.writeDimacs, read: read})
	if err = chargeFailure(ctx, status, err); err != nil {
		return Unknown, nil, err
	}
	return status, model, nil
}

func (c CNF) writeDimacs(w *bufio.Writer) {
	clauses := 0
	for _, l := range c.Lits {
		if l == 0 {
			clauses++
		}
	}
	// The writer keeps its first error, and the missing reply reports it.
	_, _ = fmt.Fprintf(w, "p cnf %d %d\n", c.Vars, clauses)
	for _, l := range c.Lits {
		end := byte(' ')
		if l == 0 {
			end = '\n'
		}
		_, _ = w.Write(append(strconv.AppendInt(w.AvailableBuffer(), int64(l), 10), end))
	}
}

// readDimacs reads an answer in the SAT competition's format, or in that of older Z3s.
func readDimacs(r *bufio.Reader, vars int) (Status, []bool, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return Unknown, nil, err
	}
	status, answered, model := Unknown, false, make([]bool, vars+1)
	for line := range strings.Lines(string(data)) {
		line = strings.TrimSpace(line)
		answer, known := dimacsAnswers[line]
		switch {
		case known && !answered:
			status, answered = answer, true
		case line == "" || line == "c" || strings.HasPrefix(line, "c "):
		case status == Sat:
			for field := range strings.FieldsSeq(strings.TrimPrefix(line, "v")) {
				l, err := strconv.Atoi(field)
				if err != nil {
					return Unknown, nil, fmt.Errorf("it replied %q", line)
				}
				if l > 0 && l <= vars {
					model[l] = true
				}
			}
		default:
			return Unknown, nil, fmt.Errorf("it replied %q", line)
		}
	}
	if !answered {
		return Unknown, nil, errNoReply
	}
	return status, model, nil
}

var dimacsAnswers = map[string]Status{
	"s SATISFIABLE": Sat, "sat": Sat,
	"s UNSATISFIABLE": Unsat, "unsat": Unsat,
	"s UNKNOWN": Unknown, "unknown": Unknown, "c UNKNOWN": Unknown,
}
