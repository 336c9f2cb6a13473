package pluscal

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// randomList gives the lines of nested bulleted lists, some of which start after a name.
func randomList(r *rand.Rand, depth int) (lines []string) {
	name := func() string { return []string{"x", "lengthy", "(x = lengthy)"}[r.IntN(3)] }
	if depth == 0 || r.IntN(4) == 0 {
		return []string{name()}
	}
	lead := []string{"", name() + " => ", "IF " + name() + " THEN x ELSE "}[r.IntN(3)]
	bullet, margin := []string{`/\ `, `\/ `}[r.IntN(2)], strings.Repeat(" ", len(lead))
	for range 2 + r.IntN(2) {
		for i, line := range randomList(r, depth-1) {
			if i == 0 {
				lines, lead = append(lines, lead+bullet+line), margin
			} else {
				lines = append(lines, margin+"   "+line)
			}
		}
	}
	return lines
}

// Putting longer, shorter or taller texts in place of names must give the tree that substituting in the tree gives.
func TestLayoutKeepsTheMeaningOfLists(t *testing.T) {
	parse := func(tla string) *syntax.Expr { return must(syntax.ParseExpr(&diag.Source{Text: tla})) }
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		written := strings.Join(randomList(r, 3), "\n")
		values := map[string]string{"x": "x'[self]", "lengthy": "y"}
		if r.IntN(2) == 0 {
			values["lengthy"] = "(\\/ p\n \\/ q)"
		}
		got, _ := render(fill("  $", newExpr(scanAll(written)).layout(func(p piece) text {
			return stack(each(strings.Split(values[p.text], "\n"), word)...)
		})), diag.Pos{})

		var substitute func(*syntax.Expr) *syntax.Expr
		substitute = func(e *syntax.Expr) *syntax.Expr {
			if e.IsName() {
				return parse(values[e.Text])
			}
			e.Args = each(e.Args, substitute)
			return e
		}
		if d := (digester{}); d.expr(parse(got)) != d.expr(substitute(parse(written))) {
			t.Fatalf("%s\nbecame\n%s", written, got)
		}
	}
}
