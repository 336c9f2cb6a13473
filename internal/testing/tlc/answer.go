package tlc

import (
	"regexp"
	"strconv"
	"strings"
)

// Outcome is the first thing that TLC found.
type Outcome string

// The outcomes.
const (
	Success    Outcome = "success"
	Unfinished Outcome = "unfinished" // nothing is wrong in the first MostStates states
	Invariant  Outcome = "invariant"  // or a property []P, which TLC takes for one
	Deadlock   Outcome = "deadlock"
	Safety     Outcome = "safety"   // a property's initial predicate or step
	Liveness   Outcome = "liveness" // a lasso, which need not be a shortest one
	Assumption Outcome = "assumption"
	Failure    Outcome = "error"   // of evaluation
	Refusal    Outcome = "refusal" // of the module or the configuration
)

// Answer is what a run of TLC came to.
type Answer struct {
	Outcome   Outcome
	Message   string // TLC's words for any outcome but Success and Unfinished
	Name      string // of the Invariant
	Steps     int    // of the trace, the step that closes a lasso included
	Depth     int    // the most steps that the search took from an initial state
	Generated int    // states, counting each as often as it was reached
}

// The numbers of messages and their classes are those of tlc2.output.EC and tlc2.output.MP.
const (
	errorClass = "1"

	computingInit = 2189
	traceState    = 2217
	backToState   = 2122
	statistics    = 2199
	searchDepth   = 2194
	finished      = 2186
)

var outcomes = map[int]Outcome{
	2104: Assumption, 2105: Failure, 2107: Invariant, 2110: Invariant, 2108: Safety, 2112: Safety, 2114: Deadlock, 2116: Liveness,
}

var (
	message   = regexp.MustCompile(`(?s)@!@!@STARTMSG (\d+):(\d) @!@!@\n(.*?)\n@!@!@ENDMSG`)
	number    = regexp.MustCompile(`\d+`)
	invariant = regexp.MustCompile(`Invariant (\S+) is violated`)
)

// read makes sense of what TLC writes with the option -tool.
func read(output string) (Answer, error) {
	var a Answer
	var started, ended bool
	var states, queued int
	for _, m := range message.FindAllStringSubmatch(output, -1) {
		code, _ := strconv.Atoi(m[1])
		text := m[3]
		switch {
		case code == computingInit:
			started = true
		case code == finished:
			ended = true
		case code == traceState || code == backToState:
			states++
		case code == statistics:
			a.Generated, queued = nth(text, 0), nth(text, 2)
		case code == searchDepth:
			a.Depth = max(nth(text, 0)-1, 0)
		case m[2] == errorClass && a.Outcome == "":
			a.Outcome, a.Message = outcomes[code], strings.Join(strings.Fields(text), " ")
			if a.Outcome == "" && started {
				a.Outcome = Failure
			} else if a.Outcome == "" {
				a.Outcome = Refusal
			}
		case m[2] == errorClass && a.Outcome == Failure:
			a.Message += " " + strings.Join(strings.Fields(text), " ") // the cause may come after the place
		}
	}
	a.Steps = max(states-1, 0)
	if name := invariant.FindStringSubmatch(a.Message); name != nil {
		a.Name = name[1]
	}
	switch {
	case a.Outcome != "":
	case !ended:
		return a, ErrSlow
	case queued > 0 || a.Generated > MostStates:
		a.Outcome = Unfinished
	default:
		a.Outcome = Success
	}
	return a, nil
}

// nth is the number at index i among those in text, or 0.
func nth(text string, i int) (n int) {
	if all := number.FindAllString(strings.ReplaceAll(text, ",", ""), -1); i < len(all) {
		n, _ = strconv.Atoi(all[i])
	}
	return n
}
