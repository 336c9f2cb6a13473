package page

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/tla"
)

// reasonView is a formula with its truth value. Where the explanation enters a definition,
// the formula is quoted as it stands in the source, with the parts that decide it marked.
type reasonView struct {
	Truth    bool
	Formula  string
	Quote    []segment
	Where    string
	Bindings []tla.Binding
	Because  []*reasonView
}

type segment struct {
	Text          string
	Marked, Truth bool
}

// quoter finds the whole text of a formula that a reason gives only the start of.
type quoter map[origin]diag.Pos

// origin identifies a formula without its file, since one flag's text goes by several names.
type origin struct {
	line, column  int
	source, brief string
}

func newQuoter(formulas []*ir.Expr) quoter {
	q := quoter{}
	ir.Walk(ir.New(ir.And, diag.Pos{}, formulas...), func(e *ir.Expr) {
		key := origin{int(e.Pos.Line), int(e.Pos.Col), e.Pos.SourceLine(), e.Pos.Brief()}
		if e.Pos.Src != nil && e.Pos.End > q[key].End {
			q[key] = e.Pos
		}
	})
	return q
}

// locate gives the zero Pos for a formula that is not in the user's text.
func (q quoter) locate(r *tla.Reason) diag.Pos {
	return q[origin{r.Place.Line, r.Place.Column, r.Place.Source, r.Formula}]
}

func within(outer, inner diag.Pos) bool {
	return outer.Src != nil && outer.Src == inner.Src && outer.Start <= inner.Start && inner.End <= outer.End
}

// explain shows r from its first formula that is more than the name in its heading.
func (q quoter) explain(r *tla.Reason) *reasonView {
	for len(r.Because) == 1 && len(r.Bindings) == 0 && !strings.ContainsAny(r.Formula, " ~[(") {
		r = r.Because[0]
	}
	return q.view(report.WithoutRepeats(r), diag.Pos{})
}

// view shows r, which is part of an explanation whose latest quotation is quoted.
func (q quoter) view(r *tla.Reason, quoted diag.Pos) *reasonView {
	v := &reasonView{Truth: r.Truth, Formula: r.Formula, Bindings: r.Bindings}
	if at := q.locate(r); at.Src != nil && !within(quoted, at) {
		quoted, v.Quote, v.Where = at, q.quote(r, at), report.Where(r.Place)
	}
	for _, part := range r.Because {
		inner := q.view(part, quoted)
		if inner.Quote == nil && len(inner.Bindings) == 0 && len(inner.Because) > 0 && quoted.Src != nil {
			v.Because = append(v.Because, inner.Because...) // the marks in the quotation say as much
		} else {
			v.Because = append(v.Because, inner)
		}
	}
	return v
}

type markedPart struct {
	diag.Pos
	truth bool
}

// deciding finds the smallest parts of r's explanation that lie within outer.
func (q quoter) deciding(r *tla.Reason, outer diag.Pos) []markedPart {
	var parts []markedPart
	for _, part := range r.Because {
		at := q.locate(part)
		if !within(outer, at) {
			continue
		}
		inner := q.deciding(part, at)
		if len(inner) == 0 {
			inner = []markedPart{{at, part.Truth}}
		}
		parts = append(parts, inner...)
	}
	return parts
}

// quote gives the text at a position, moved to the left as far as its layout allows.
func (q quoter) quote(r *tla.Reason, at diag.Pos) []segment {
	parts := q.deciding(r, at)
	slices.SortStableFunc(parts, func(a, b markedPart) int { return cmp.Compare(a.Start, b.Start) })
	margin := at.Indent()
	for _, line := range strings.Split(at.Text(), "\n")[1:] {
		if text := strings.TrimLeft(line, " "); text != "" {
			margin = min(margin, len(line)-len(text))
		}
	}
	segments, done := []segment{{Text: strings.Repeat(" ", at.Indent()-margin)}}, at.Start
	add := func(to int32, s segment) {
		lines := strings.Split(strings.ReplaceAll(at.Src.Text[done:to], "\n"+strings.Repeat(" ", margin), "\n"), "\n")
		for i := range lines {
			lines[i] = report.Clean(lines[i])
		}
		s.Text = strings.Join(lines, "\n")
		segments, done = append(segments, s), to
	}
	for _, part := range parts {
		if part.Start >= done { // two instances of a quantifier may fail at the same part
			add(part.Start, segment{})
			add(part.End, segment{Marked: true, Truth: part.truth})
		}
	}
	add(at.End, segment{})
	return segments
}
