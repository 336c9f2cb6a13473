package theorems

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/tla"
)

// Status is what became of a theorem.
type Status string

// The statuses.
const (
	Holds     Status = "holds"
	Violated  Status = "violated"
	Unchecked Status = "not checked"
)

// Reach says how far a theorem that holds was checked.
type Reach string

// The reaches, from the widest.
const (
	AllSizes Reach = "all sizes"
	ThisSize Reach = "at this size"
	ToDepth  Reach = "to depth" // at this size too
)

// Theorem is a THEOREM or LEMMA, and what was found.
type Theorem struct {
	Name      string // or "Module:line"
	Module    string
	Line      int
	Statement string // on one line
	Finding
}

// Finding is the outcome of a theorem, or of a part of one.
type Finding struct {
	Status  Status
	Reach   Reach    // for Holds
	Depth   int      // that a bounded search cleared, if there was one; it limits only ToDepth
	Methods []string // one for each part that the Status rests on
	Message string   // what was found, for Violated; why not, for Unchecked
	// Cause is the verdict of the check that left a theorem Unchecked.
	Cause tla.Verdict
	// Given is what was assumed beyond the theorem's hypotheses and the module's assumptions.
	Given  []string
	Bounds []tla.Setting // limits other than the depth
	// Cut names infinite sets that the configuration made finite, if the counterexample is not
	// known to stand without that.
	Cut   []string
	Notes []string
	Trace *tla.Trace
}

func unchecked(why string) Finding {
	return Finding{Status: Unchecked, Cause: tla.Unsupported, Message: why}
}

// all checks the parts of a conjunction, up to the first that is violated. The whole holds as far
// as its weakest part.
func all(parts ...func() Finding) Finding {
	whole := Finding{Status: Holds, Reach: AllSizes}
	for _, part := range parts {
		switch f := part(); {
		case f.Status == Violated:
			return f
		case whole.Status == Unchecked:
		case f.Status == Unchecked:
			whole = f
		default:
			whole.include(f)
		}
	}
	return whole
}

func (f *Finding) include(part Finding) {
	if f.Reach == AllSizes || part.Reach == ToDepth && (f.Reach != ToDepth || part.Depth < f.Depth) {
		f.Reach, f.Depth = part.Reach, part.Depth
	} else if f.Reach != ToDepth && f.Depth == 0 {
		f.Depth = part.Depth
	}
	f.Methods, f.Given = kernel.Union(f.Methods, part.Methods...), kernel.Union(f.Given, part.Given...)
	f.Bounds, f.Notes = kernel.Union(f.Bounds, part.Bounds...), kernel.Union(f.Notes, part.Notes...)
}

// found reads the answer of a sized check.
func (c *checker) found(r *tla.Result, method string) Finding {
	f := Finding{Methods: []string{method}, Message: r.Message}
	switch r.Verdict {
	case tla.Holds:
		f.Status, f.Reach, f.Message = Holds, ThisSize, ""
		f.Bounds = slices.DeleteFunc(slices.Clone(r.Bounds), func(b tla.Setting) bool { return b.Name == "k" || b.Name == "depth" })
	case tla.Violated:
		f.Status, f.Trace = Violated, r.Trace
	default:
		f.Status, f.Cause = Unchecked, r.Verdict
	}
	return f
}

// proved reads a proof for all sizes. The module's own assumptions are part of every theorem.
func (c *checker) proved(r *tla.Result, method string) Finding {
	f := Finding{Status: Holds, Reach: AllSizes, Methods: []string{method}, Given: slices.Clone(r.Given)}
	f.Notes = fresh(slices.Concat(r.Notes, r.Warnings), slices.Concat(c.ledger.stated.Notes, c.ledger.stated.Warnings))
	for _, a := range c.open.Assumptions {
		f.Given = slices.DeleteFunc(f.Given, func(given string) bool { return given == a.Name })
	}
	return f
}
