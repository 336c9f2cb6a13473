package smt

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

// sexpr is a solver's reply: an atom, or a list if atom is empty.
type sexpr struct {
	atom string
	list []sexpr
}

const maxNesting = 1000

// echo follows each query of a session. A solver that fails as it answers does not get to it.
const echo = `(echo "ready")` + "\n"

var errNoReply = errors.New("it ended without an answer")

func (s sexpr) String() string {
	if s.atom != "" {
		return s.atom
	}
	parts := make([]string, len(s.list))
	for i, item := range s.list {
		parts[i] = item.String()
	}
	return "(" + strings.Join(parts, " ") + ")"
}

// readSexpr reads one reply, and no further than its end.
func readSexpr(r *bufio.Reader) (sexpr, error) {
	var open [][]sexpr
	for {
		c, err := r.ReadByte()
		if err != nil {
			return sexpr{}, errNoReply
		}
		var done sexpr
		switch c {
		case ' ', '\t', '\r', '\n':
			continue
		case ';':
			_, _ = r.ReadString('\n') // the next ReadByte meets the same fault
			continue
		case '(':
			if open = append(open, nil); len(open) > maxNesting {
				return sexpr{}, errors.New("its reply is nested too deeply")
			}
			continue
		case ')':
			if len(open) == 0 {
				return sexpr{}, errors.New("its reply has a stray parenthesis")
			}
			done, open = sexpr{list: open[len(open)-1]}, open[:len(open)-1]
		default:
			if done.atom, err = readAtom(r, c); err != nil {
				return sexpr{}, err
			}
		}
		if len(open) == 0 {
			return done, nil
		}
		open[len(open)-1] = append(open[len(open)-1], done)
	}
}

// readAtom reads the rest of an atom. One that the output ends in may have been cut short.
func readAtom(r *bufio.Reader, first byte) (string, error) {
	if first == '"' || first == '|' {
		rest, err := r.ReadString(first)
		if err != nil {
			return "", errNoReply
		}
		return string([]byte{first}) + rest, nil
	}
	atom := []byte{first}
	for {
		c, err := r.ReadByte()
		if err != nil {
			return "", errNoReply
		}
		if strings.IndexByte(" \t\r\n()", c) >= 0 {
			return string(atom), r.UnreadByte()
		}
		atom = append(atom, c)
	}
}

// readStatus reads the reply to (check-sat). Anything before it is a complaint about the
// query, after which no answer can be trusted.
func readStatus(r *bufio.Reader) (Status, error) {
	reply, err := readSexpr(r)
	if err != nil {
		return Unknown, err
	}
	switch reply.atom {
	case "sat":
		return Sat, nil
	case "unsat":
		return Unsat, nil
	case "unknown", "timeout":
		return Unknown, nil
	}
	return Unknown, fmt.Errorf("it replied %v", reply)
}

// readOnlyStatus reads an output that has the reply to (check-sat), and no complaint after it.
func readOnlyStatus(r *bufio.Reader) (Status, error) {
	status, err := readStatus(r)
	if err != nil {
		return Unknown, err
	}
	rest, err := io.ReadAll(r)
	if more := bytes.TrimSpace(rest); err == nil && len(more) > 0 {
		err = fmt.Errorf("after its answer it replied %s", more)
	}
	if err != nil {
		return Unknown, err
	}
	return status, nil
}

// readEcho reads the reply to echo. Z3 leaves out the quotes.
func readEcho(r *bufio.Reader) error {
	reply, err := readSexpr(r)
	if errors.Is(err, errNoReply) {
		return errors.New("it ended after its answer, which so does not count")
	} else if err == nil && strings.Trim(reply.atom, `"`) != "ready" {
		return fmt.Errorf("after its answer it replied %v", reply)
	}
	return err
}

// readValues reads the reply to (get-value ...) of n Booleans and integers,
// each as "true", "false" or a decimal number.
func readValues(r *bufio.Reader, n int) ([]string, error) {
	reply, err := readSexpr(r)
	if err != nil {
		return nil, err
	}
	if len(reply.list) != n {
		return nil, fmt.Errorf("it replied %v", reply)
	}
	values := make([]string, n)
	for i, pair := range reply.list {
		if len(pair.list) != 2 {
			return nil, fmt.Errorf("it replied %v", reply)
		}
		v := pair.list[1]
		if len(v.list) == 2 && v.list[0].atom == "-" {
			v.atom = "-" + v.list[1].atom
		}
		if v.atom == "" {
			return nil, fmt.Errorf("it gave the value %v", v)
		}
		values[i] = v.atom
	}
	return values, nil
}
