package pluscal

import (
	"regexp"
	"strconv"
	"strings"
)

type fairness string

const (
	unstated fairness = ""
	weak     fairness = "wf"
	strong   fairness = "sf"
	weakNext fairness = "wfNext"
	noFair   fairness = "nof"
)

// options are what the line "PlusCal options (...)" says.
type options struct {
	fairness       fairness
	addLabels      bool
	labelRoot      string
	noDoneDisjunct bool
	version        float64 // of the language; 0 for the latest
}

// early reports whether the algorithm asks for the language as it was before pc could be left out.
func (o options) early() bool { return o.version != 0 && o.version < 1.5 }

var (
	optionsLine = regexp.MustCompile(`(?:^|\s)PlusCal\s+options\s*\(([^)]*)\)`)
	optionWord  = regexp.MustCompile(`[^\s,]+`)
	identifier  = regexp.MustCompile(`^[A-Za-z]\w*$`)
)

func readOptions(f *file) options {
	o := options{labelRoot: "Lbl_"}
	at := optionsLine.FindStringSubmatchIndex(f.Text)
	if at == nil {
		return o
	}
	words := optionWord.FindAllStringIndex(f.Text[at[2]:at[3]], -1)
	termination := false
	for len(words) > 0 {
		pos := f.span(at[2]+words[0][0], at[2]+words[0][1])
		words = words[1:]
		argument := func(what string, valid func(string) bool) (s string) {
			if len(words) > 0 {
				s, words = f.Text[at[2]+words[0][0]:at[2]+words[0][1]], words[1:]
			}
			if !valid(s) {
				fail(pos, "the option %s needs %s after it", pos.Text(), what)
			}
			return s
		}
		switch name := strings.TrimPrefix(pos.Text(), "-"); name {
		case "wf", "sf", "wfNext", "nof":
			if o.fairness != unstated {
				fail(pos, "give only one of the options wf, sf, wfNext and nof")
			}
			o.fairness = fairness(name)
		case "termination":
			termination = true
		case "noDoneDisjunct":
			o.noDoneDisjunct = true
		case "label":
			o.addLabels = true
		case "labelRoot":
			o.labelRoot = argument("a name", identifier.MatchString)
		case "version":
			o.version, _ = strconv.ParseFloat(argument("a number", isPositive), 64)
		case "lineWidth":
			argument("a number", isPositive)
		case "nocfg", "noold": // these concern files that we never write
		default:
			fail(pos, "there is no PlusCal option `%s`; the options are wf, sf, wfNext, nof, termination, noDoneDisjunct, label, labelRoot, lineWidth and version",
				pos.Brief())
		}
	}
	if termination && o.fairness == unstated {
		o.fairness = weak
	}
	return o
}

func isPositive(s string) bool {
	n, err := strconv.ParseFloat(s, 64)
	return err == nil && n > 0
}
