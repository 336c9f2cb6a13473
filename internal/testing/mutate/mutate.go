// Package mutate changes one token in a model that somebody else wrote, so that the checkers meet
// shapes that no generator of ours has, with bugs in them. It reads syntax only: the mutant of a
// seed stays the same while the checkers change, and so TLC's answer to it can be kept.
package mutate

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// Mutant is a model with one token changed.
type Mutant struct {
	fixture.Model
	Change string // where, and from what to what
}

// A site is a token, and what may stand in its place.
type site struct {
	module     string
	start, end int
	others     []string
	weight     int
}

var swaps = map[string][]string{
	"=": {"#"}, "#": {"="}, "/=": {"="}, "<": {"<=", ">"}, "<=": {"<", "="}, "=<": {"<", "="}, `\leq`: {"<", "="},
	">": {">=", "<"}, ">=": {">", "="}, `\geq`: {">", "="}, "+": {"-", "*"}, "-": {"+"}, "*": {"+"}, "%": {`\div`}, `\div`: {"%"},
	`/\`: {`\/`}, `\/`: {`/\`}, "=>": {`/\`, "<=>"}, "<=>": {"=>"}, `\equiv`: {"=>"}, "~": {""}, `\lnot`: {""}, `\neg`: {""},
	`\A`: {`\E`}, `\E`: {`\A`}, `\in`: {`\notin`}, `\notin`: {`\in`}, `\subseteq`: {"=", "#"},
	`\cup`: {`\cap`, `\`}, `\union`: {`\cap`, `\`}, `\cap`: {`\cup`}, `\intersect`: {`\cup`}, `\`: {`\cup`, `\cap`},
	"TRUE": {"FALSE"}, "FALSE": {"TRUE"}, "WF_": {"SF_"}, "SF_": {"WF_"}, "<>": {"[]"}, "~>": {"=>"},
}

var word = regexp.MustCompile(`\w+`)

// sites lists what can be changed in the definitions that the configuration may reach.
func sites(modules []*syntax.Module, config string) (all []site) {
	reached := map[string]bool{}
	for _, name := range word.FindAllString(config, -1) {
		reached[name] = true
	}
	done := map[*syntax.Unit]bool{}
	for before := -1; len(done) > before; {
		before = len(done)
		for _, m := range modules {
			for _, u := range m.Units {
				if done[u] || u.Kind != syntax.Instance && !reached[u.Name.Text] {
					continue
				}
				done[u] = true
				for _, body := range bodies(u) {
					for _, t := range tokens(body.Pos) {
						reached[t.Text] = true
					}
					all = append(all, sitesIn(m.Name.Text, u, body)...)
				}
			}
		}
	}
	return all
}

func bodies(u *syntax.Unit) (all []*syntax.Expr) {
	for _, s := range u.With {
		all = append(all, s.Value)
	}
	if u.Kind == syntax.OperatorDef || u.Kind == syntax.FunctionDef {
		all = append(all, u.Body)
	}
	return all
}

func sitesIn(module string, u *syntax.Unit, body *syntax.Expr) (all []site) {
	list := tokens(body.Pos)
	// Strings, and names that are bound, are swapped for their like in the same definition.
	var texts, bound []string
	for _, p := range u.Params {
		bound = append(bound, p.Text)
	}
	for i, t := range list {
		if t.Kind == syntax.StringToken {
			texts = append(texts, t.Pos.Text())
		} else if i > 0 && t.Kind == syntax.NameToken && (list[i-1].Is(`\E`) || list[i-1].Is(`\A`)) {
			bound = append(bound, t.Text)
		}
	}
	for i, t := range list {
		s := site{module: module, start: int(body.Pos.Start + t.Pos.Start), end: int(body.Pos.Start + t.Pos.End), weight: 4}
		written := t.Pos.Text()
		but := func(pool []string) []string {
			return slices.DeleteFunc(slices.Clone(pool), func(other string) bool { return other == written })
		}
		switch n, err := strconv.Atoi(written); {
		case err == nil:
			s.others = but([]string{strconv.Itoa(n + 1), strconv.Itoa(max(n-1, 0))})
		case t.Kind == syntax.StringToken:
			s.others = but(texts)
		case slices.Contains(bound, written):
			s.others, s.weight = but(bound), 2
		case written == "=" && i > 0 && list[i-1].Is("'"):
			// Nearly every such mutant leaves a variable without a value.
		case written == "=" || written == `/\` || written == `\in`:
			s.others, s.weight = swaps[written], 1
		default:
			s.others = swaps[written]
		}
		if len(s.others) > 0 {
			all = append(all, s)
		}
	}
	return all
}

// Mutant changes a token that random picks. The result need not parse.
func (o *Original) Mutant(random *rand.Rand) Mutant {
	s := o.sites[random.IntN(len(o.sites))]
	for random.IntN(4) >= s.weight {
		s = o.sites[random.IntN(len(o.sites))]
	}
	text, other := o.Modules[s.module], s.others[random.IntN(len(s.others))]
	// Padding keeps the bullets further along the line in their columns.
	m := Mutant{Model: o.With(s.module, fmt.Sprintf("%s%-*s%s", text[:s.start], s.end-s.start, other, text[s.end:]))}
	line, column := strings.Count(text[:s.start], "\n")+1, s.start-strings.LastIndexByte(text[:s.start], '\n')
	m.Change = fmt.Sprintf("%s, %s.tla:%d:%d: `%s` to `%s`", o.Name, s.module, line, column, text[s.start:s.end], other)
	return m
}

// Size is the number of tokens that can be changed.
func (o *Original) Size() int { return len(o.sites) }
