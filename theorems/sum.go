package theorems

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/tla"
)

// faulty reports whether nothing could be checked.
func (l *Ledger) faulty() bool {
	return l.stated.Verdict == tla.Assumption || l.stated.Verdict == tla.System
}

// Sum gives one verdict for the theorems of several ledgers that Check has made. Theorems that no
// method applies to get a warning.
func Sum(ledgers ...*Ledger) *tla.Result {
	var rows []Theorem
	r := &tla.Result{}
	count, causes := map[Status]int{}, map[tla.Verdict]bool{}
	for _, l := range ledgers {
		page := l.stated
		if l.faulty() {
			return page
		}
		rows = append(rows, l.Theorems...)
		r.Solver, r.Notes, r.Warnings = page.Solver, kernel.Union(r.Notes, page.Notes...), kernel.Union(r.Warnings, page.Warnings...)
		for _, row := range l.Theorems {
			count[row.Status]++
			causes[row.Cause] = true
		}
	}
	if len(ledgers) == 1 {
		r.Sizes = ledgers[0].stated.Sizes
	}
	total := count[Holds] + count[Violated] + count[Unchecked]
	r.Message = fmt.Sprintf("%s: %s", diag.Count(total, "theorem"), tally(rows))
	switch {
	case total == 0:
		r.Verdict, r.Message = tla.Vacuous, "the module states no THEOREM or LEMMA, so nothing was checked"
	case count[Violated] > 0:
		r.Verdict = tla.Violated
	case causes[tla.System]:
		r.Verdict = tla.System
	case causes[tla.Unknown]:
		r.Verdict = tla.Unknown
	case count[Holds] == 0:
		r.Verdict = tla.Unsupported
	default:
		if r.Verdict = tla.Holds; count[Unchecked] > 0 {
			r.Warnings = append(r.Warnings, fmt.Sprintf("The verdict leaves out %s that could not be checked.", diag.Count(count[Unchecked], "theorem")))
		}
	}
	return r
}

// tally counts the rows by outcome.
func tally(rows []Theorem) string {
	counted := func(parts []string, text string, match func(Theorem) bool) []string {
		if n := len(slices.DeleteFunc(slices.Clone(rows), func(r Theorem) bool { return !match(r) })); n > 0 {
			return append(parts, fmt.Sprint(n, " ", text))
		}
		return parts
	}
	reaches := counted(nil, "for all sizes", func(r Theorem) bool { return r.Reach == AllSizes })
	reaches = counted(reaches, "at this size", func(r Theorem) bool { return r.Reach == ThisSize })
	reaches = counted(reaches, "to a depth", func(r Theorem) bool { return r.Reach == ToDepth })
	parts := counted(nil, "violated", func(r Theorem) bool { return r.Status == Violated })
	parts = counted(parts, "holding ("+strings.Join(reaches, ", ")+")", func(r Theorem) bool { return r.Status == Holds })
	return strings.Join(counted(parts, "not checked", func(r Theorem) bool { return r.Status == Unchecked }), ", ")
}
