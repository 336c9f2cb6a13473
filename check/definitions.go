package check

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

var isName = regexp.MustCompile(`^[\w!]+$`).MatchString

// define writes the inductive invariant as TLA+. It writes none unless each conjunct reads back as
// the very formula that was certified.
func (q *question) define(r *Result, p portfolio.Proof) {
	if len(p.Lemmas) == 0 {
		return
	}
	var lemmas, conjuncts strings.Builder
	number := 0
	for _, l := range p.Lemmas {
		text := q.textOf(l.Name, l.Expr)
		if text == "" {
			r.Notes = append(r.Notes, fmt.Sprintf("The inductive invariant cannot be written out: %s has no name in the module's scope.", l.Expr.Pos.Brief()))
			return
		}
		if !isName(text) {
			var name string
			name, number = q.unused("Lemma", number+1)
			fmt.Fprintf(&lemmas, "%s ==\n  %s\n\n", name, strings.ReplaceAll(text, "\n", "\n  "))
			text = name
		}
		fmt.Fprintf(&conjuncts, "  /\\ %s\n", text)
	}
	if r.Invariant = "Inductive"; q.defines(r.Invariant) {
		r.Invariant, _ = q.unused(r.Invariant, 2)
	}
	r.Definitions = lemmas.String() + r.Invariant + " ==\n" + conjuncts.String()
	if p.Constrained && len(q.model.Constraints) > 0 {
		r.Notes = append(r.Notes, r.Invariant+" is inductive only for steps from within the constraints, which induct ignores.")
	}
}

// textOf gives TLA+ that stands for e at the end of the module, or "".
func (q *question) textOf(name string, e *ir.Expr) string {
	for _, text := range []string{name, portfolio.Text(e)} {
		if f, err := q.model.Parse("", text); err == nil && ir.Same(f.Expr.Unfold(), e.Unfold()) {
			return text
		}
	}
	return ""
}

func (q *question) defines(name string) bool {
	_, err := q.model.Parse("", name)
	return err == nil || q.model.Lookup(name) != nil
}

func (q *question) unused(stem string, from int) (name string, number int) {
	for number = from; q.defines(fmt.Sprint(stem, number)); {
		number++
	}
	return fmt.Sprint(stem, number), number
}
