package report

import "github.com/paxsmt/paxsmt/tla"

// Claim is one of several things that a command has checked.
type Claim struct {
	Kind     string      `json:"kind"`
	Name     string      `json:"name"`
	Verdict  tla.Verdict `json:"verdict"`
	Engine   string      `json:"engine"`
	Evidence string      `json:"evidence"`
	Trace    *tla.Trace  `json:"-"`
}

// Title is what the claim's row is headed by.
func (c Claim) Title() string {
	switch c.Kind {
	case "assumptions":
		return "assumptions"
	case "deadlock":
		return "no deadlock"
	case "defined":
		return "no undefined step"
	}
	return c.Kind + " " + c.Name
}

// Claims writes a row for each claim.
func (p *Printer) Claims(claims []Claim) {
	const longestTitle = 40
	if len(claims) == 0 {
		return
	}
	rows := [][]Span{{{Strong, "claim"}, {Strong, "verdict"}, {Strong, "engine"}, {Strong, "evidence"}}}
	for _, c := range claims {
		rows = append(rows, []Span{
			{Plain, shorten(c.Title(), longestTitle)}, {VerdictStyle(c.Verdict), string(c.Verdict)}, {Plain, c.Engine}, {Plain, c.Evidence},
		})
	}
	p.Gap()
	p.Table("  ", rows)
}
