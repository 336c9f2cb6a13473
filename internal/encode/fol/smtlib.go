package fol

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Fact is a closed formula, and what a reader should know it as.
type Fact struct {
	Label   string
	Formula *Term
	About   *Symbol // if set, the formula is instantiated only where this symbol is applied
}

// Hints says how a solver is told where to instantiate universal formulas.
type Hints uint8

// The kinds of hint. They differ in what is tried for a variable that no pattern binds.
const (
	NoHints     Hints = iota // the solver chooses
	GroundTerms              // the ground terms of the query
	AllTerms                 // those too that arise as it is solved
	Conclusions              // only its constants, and a definition that the formula concludes binds no variable
	Witnesses                // its constants and witnesses, and a formula's own witnesses bind no variable
)

func (h Hints) offers(ground *Term) bool {
	return h != Conclusions && h != Witnesses || ground.IsWitness() && (h == Witnesses || len(ground.Args) == 0)
}

// Script writes declarations and an assertion for each fact, and for each axiom of a symbol that
// they use. The text depends on the facts alone.
func Script(facts []Fact, hints Hints, families Families) string {
	p := printer{hints: hints, families: families, taken: map[string]int{}, sorts: map[*Sort]string{},
		symbols: map[*Symbol]string{}, vars: map[*Term]string{}, offered: map[*Sort]*Symbol{}}
	p.todo = slices.Clone(facts)
	for i := 0; i < len(p.todo); i++ {
		p.fact(p.todo[i])
	}
	p.offerGroundTerms()
	if hints == AllTerms {
		p.offerResults()
	}
	return p.head.String() + p.body.String()
}

type printer struct {
	hints      Hints
	families   Families
	head, body strings.Builder
	todo       []Fact
	taken      map[string]int
	sorts      map[*Sort]string
	symbols    map[*Symbol]string
	vars       map[*Term]string
	offered    map[*Sort]*Symbol // marks the terms at which to try a variable that no pattern binds
	ground     []*Term
	declared   []*Symbol
	about      *Symbol // of the fact being written
}

func (p *printer) fact(f Fact) {
	if f.Formula == True {
		return
	}
	fmt.Fprintf(&p.body, "; %s\n", strings.Join(strings.Fields(f.Label), " "))
	p.about = f.About
	for _, c := range Parts(OpAnd, gather(Skolemize(f.Formula))) {
		p.body.WriteString("(assert ")
		p.term(c)
		p.body.WriteString(")\n")
	}
}

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_!]+`)

// name makes a symbol of a user's text. Its suffix keeps it apart from every other name, ours or
// the solver's.
func (p *printer) name(text string) string {
	text = unsafeInName.ReplaceAllString(text, "_")
	if text = text[:min(len(text), 60)]; text == "" || text[0] <= '9' {
		text = "_" + text
	}
	p.taken[text]++
	return fmt.Sprintf("%s.%d", text, p.taken[text])
}

func (p *printer) sort(s *Sort) string {
	if s = s.Root(); s == Bool || s == Int {
		return s.class
	}
	if p.sorts[s] == "" {
		p.sorts[s] = p.name("Sort_" + s.hint)
		fmt.Fprintf(&p.head, "(declare-sort %s 0)\n", p.sorts[s])
	}
	return p.sorts[s]
}

func (p *printer) symbol(f *Symbol) string {
	if f = f.canonical(); p.symbols[f] != "" {
		return p.symbols[f]
	}
	args := make([]string, len(f.Args))
	for i, s := range f.Args {
		args[i] = p.sort(s)
	}
	result := p.sort(f.Result)
	p.symbols[f], p.declared = p.name(f.Name), append(p.declared, f)
	fmt.Fprintf(&p.head, "(declare-fun %s (%s) %s)\n", p.symbols[f], strings.Join(args, " "), result)
	axioms := slices.Clip(f.Axioms)
	for _, extra := range f.Extras {
		if extra.Family&p.families != 0 {
			axioms = append(axioms, extra.Axiom)
		}
	}
	for _, axiom := range axioms {
		p.todo = append(p.todo, Fact{Label: "the meaning of " + p.symbols[f], Formula: axiom, About: f})
	}
	return p.symbols[f]
}

var operators = map[Op]string{
	OpNot: "not", OpAnd: "and", OpOr: "or", OpForall: "forall", OpExists: "exists", OpEq: "=", OpLe: "<=",
	OpIte: "ite", OpAdd: "+", OpSub: "-", OpMul: "*", OpDiv: "div", OpMod: "mod",
}

func (p *printer) term(t *Term) {
	if len(t.free) == 0 && t.Sort != Bool && matchable(t) && p.hints.offers(t) {
		p.ground = append(p.ground, t)
	}
	switch {
	case t == True || t == False:
		fmt.Fprint(&p.body, t == True)
	case t.Op == OpVar:
		p.body.WriteString(p.vars[t])
	case t.Op == OpNum && t.Num.Sign() < 0:
		fmt.Fprintf(&p.body, "(- %s)", t.Num.String()[1:])
	case t.Op == OpNum:
		p.body.WriteString(t.Num.String())
	case t.Op == OpApp && len(t.Args) == 0:
		p.body.WriteString(p.symbol(t.Sym))
	case t.Op == OpApp:
		p.list(p.symbol(t.Sym), t.Args)
	case len(t.Vars) > 0:
		p.quantifier(t, p.patterns(t))
	default:
		p.list(operators[t.Op], t.Args)
	}
}

func (p *printer) list(head string, args []*Term) {
	p.body.WriteString("(" + head)
	for i, a := range args {
		if i > 0 || head != "" {
			p.body.WriteByte(' ')
		}
		p.term(a)
	}
	p.body.WriteByte(')')
}

func (p *printer) quantifier(f *Term, patterns [][]*Term) {
	bindings := make([]string, len(f.Vars))
	for i, v := range f.Vars {
		if p.vars[v] == "" {
			p.vars[v] = p.name(v.Name)
		}
		bindings[i] = fmt.Sprintf("(%s %s)", p.vars[v], p.sort(v.Sort))
	}
	fmt.Fprintf(&p.body, "(%s (%s)\n  ", operators[f.Op], strings.Join(bindings, " "))
	if len(patterns) == 0 {
		p.term(f.Args[0])
		p.body.WriteByte(')')
		return
	}
	p.body.WriteString("(! ")
	p.term(f.Args[0])
	for _, pattern := range patterns {
		p.body.WriteString("\n  :pattern ")
		p.list("", pattern)
	}
	p.body.WriteString("))")
}

// offer marks a term as one to instantiate with. The mark occurs in no formula, so it is harmless.
func (p *printer) offer(t *Term) *Term {
	s := t.Sort.Root()
	if p.offered[s] == nil {
		p.offered[s] = NewSymbol("try", []*Sort{s}, Bool)
	}
	return App(p.offered[s], t)
}

func (p *printer) offerGroundTerms() {
	seen := map[string]bool{}
	for _, t := range slices.Clone(p.ground) {
		if key := p.sort(t.Sort) + Key(nil, t); p.offered[t.Sort.Root()] != nil && !seen[key] {
			if len(seen) == 0 {
				p.body.WriteString("; terms to try for the variables that no pattern binds\n")
			}
			seen[key] = true
			p.list("assert", []*Term{p.offer(t)})
			p.body.WriteByte('\n')
		}
	}
}

func (p *printer) offerResults() {
	for _, f := range slices.Clone(p.declared) {
		if len(f.Args) == 0 || p.offered[f.Result.Root()] == nil {
			continue
		}
		var vars []*Term
		for _, s := range f.Args {
			vars = append(vars, NewVar("x", s))
		}
		result := App(f, vars...)
		p.body.WriteString("(assert ")
		p.quantifier(Forall(vars, p.offer(result)), [][]*Term{{result}})
		p.body.WriteString(")\n")
	}
}

// patterns gives those of a quantifier, each complete with the marks for its loose variables.
func (p *printer) patterns(f *Term) [][]*Term {
	if p.hints == NoHints || f.Op != OpForall {
		return nil
	}
	found, loose := patterns(f, p.about, p.hints)
	for i := range found {
		found[i] = append(found[i], each(loose, p.offer)...)
	}
	return found
}
