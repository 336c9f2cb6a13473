package generate

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// System is a small protocol, written twice. The generator knows what it means, so the oracle need
// not take apart a temporal formula, apply an operator to an action or flatten an instance.
//
// Both texts have the same variables, and define TypeOK and Inv, which the configurations check.
type System struct {
	// Written is as people write. It defines the properties Safety and Progress, and has theorems.
	Written fixture.Model
	// Plain is configured by Init and Next, and Fair is its fairness. Its Safety is First, and []Always,
	// and []Step. Its Progress is one formula with no safety part.
	Plain fixture.Model

	Procs  int // the elements of the constant Proc, which are mostly the model values p1, p2 and so on
	Ranges int // about how many states TypeOK lists
	// Composed is set if the specification conjoins two components. Either may stutter while the other
	// moves. TLC refuses that, and a checker may too.
	Composed bool
	// Unusual is set if Safety is of a form that TLC refuses, and a checker may too.
	Unusual bool
	// Parameterised is set if the definitions are reached through an instance that takes a variable.
	Parameterised bool
}

// A twice is a formula in its two texts.
type twice struct{ plain, written string }

func same(text string) twice { return twice{text, text} }

// join puts an operator between formulas.
func join(operator string, parts ...twice) twice {
	var plain, written []string
	for _, p := range parts {
		plain, written = append(plain, p.plain), append(written, p.written)
	}
	return twice{f("%s", strings.Join(plain, operator)), f("%s", strings.Join(written, operator))}
}

// build fills the first format with plain operands, and one of the others or the first with written ones.
func (g *generator) build(formats []string, operands ...twice) twice {
	var plain, written []any
	for _, o := range operands {
		plain, written = append(plain, o.plain), append(written, o.written)
	}
	format := formats[0]
	if g.chance(g.ornate) {
		format = pick(g, formats...)
	}
	return twice{f(formats[0], plain...), f(format, written...)}
}

const (
	systemPrelude = `WithMessage(m, bag) == IF m \in DOMAIN bag THEN [bag EXCEPT ![m] = @ + 1] ELSE bag @@ (m :> 1)
`
	operators = `Both(A, B) == A /\ B
Either(A, B) == A \/ B
When(G, A) == IF G THEN A ELSE FALSE
Becomes(v, e) == v' = e
Keep(v) == UNCHANGED v
Some(S, A(_)) == \E s \in S : A(s)
Each(S, F(_)) == \A s \in S : F(s)
Forever(F) == []F
Sometime(F) == <>F
Leads(F, G) == F ~> G
EveryStep(A, v) == [][A]_v
Behaves(I, N, v) == I /\ [][N]_v
Weak(A, v) == WF_v(A)
Strong(A, v) == SF_v(A)
`
)

// The ways to write each construct, the plain one first.
var (
	conjunction = []string{`%s /\ %s`, "Both(%s, %s)"}
	disjunction = []string{`%s \/ %s`, "Either(%s, %s)"}
	guarding    = []string{`%s /\ %s`, "Both(%s, %s)", "When(%s, %s)", "CASE %s -> %s [] OTHER -> FALSE"}
	becoming    = []string{"%s' = (%s)", "Becomes(%s, %s)", `%s' \in {%s}`, `\E new \in {%[2]s} : %[1]s' = new`}
	keeping     = []string{"UNCHANGED %s", "Keep(%s)"}
	forSome     = []string{`\E p \in Proc : %s`, "Some(Proc, LAMBDA p : %s)"}
	forEach     = []string{`\A p \in Proc : %s`, "Each(Proc, LAMBDA p : %s)"}
)

type system struct {
	*generator
	System
	parts    []*part
	actions  []string           // the names of operators of one process
	texts    [2]strings.Builder // plain and written
	config   string             // what the two have in common
	further  map[string]string  // modules
	everyone string             // a variable that is Proc in every initial state, if there is one
}

// NewSystem writes the System of a seed. Most are symmetric in Proc, and none leaves a value
// undefined on purpose.
func NewSystem(seed uint64) System {
	g := newGenerator(seed)
	g.symmetric, g.procs, g.ornate = g.chance(85), pick(g, 2, 2, 3), pick(g, 0, 30, 80)
	s := &system{generator: g, System: System{Procs: g.procs, Ranges: 1, Composed: g.chance(3)}, further: map[string]string{}}
	s.parts = g.parts()
	var typings []string
	for _, p := range s.parts {
		typings, s.Ranges = append(typings, f("%s", p.typing)), min(s.Ranges*p.size, Vast)
	}
	s.say("vars", same(tuple(s.parts)))
	s.say("TypeOK", same(strings.Join(typings, ` /\ `)))
	s.say("Init", s.init())
	behaviour := s.behaviour()
	s.say("Safe", same(s.unlikely()))
	s.say("Inv", same(`TypeOK /\ Safe`))
	s.properties()
	s.constraints()
	s.assemble(behaviour)
	return s.System
}

// say defines a name in each text for which it is given a body.
func (s *system) say(head string, body twice) {
	for i, text := range []string{body.plain, body.written} {
		if text != "" {
			s.texts[i].WriteString(head + " == " + text + "\n")
		}
	}
}

func variablesOf(parts []*part) (names []string) {
	for _, p := range parts {
		names = append(names, p.text)
	}
	return names
}

func tuple(parts []*part) string { return "<<" + strings.Join(variablesOf(parts), ", ") + ">>" }

func shuffled[T any](g *generator, items []T) []T {
	items = slices.Clone(items)
	g.random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}

var mentionsProcess = regexp.MustCompile(`\bp\b`)

func (s *system) init() twice {
	if i := slices.IndexFunc(s.parts, func(p *part) bool { return slices.Contains(p.starts, p.text+" = Proc") }); i >= 0 && s.chance(20) {
		s.everyone, s.parts[i].starts = s.parts[i].text, []string{s.parts[i].text + " = Proc"}
	}
	conjuncts := func() twice {
		var all []twice
		for _, p := range s.parts {
			start := p.starts[0]
			if s.chance(25) {
				start = pick(s.generator, p.starts...)
			}
			all = append(all, same(f("%s", start)))
		}
		first := s.build(conjunction, all[0], join(` /\ `, all[1:]...))
		if mentionsProcess.MatchString(first.plain) || s.chance(15) {
			return s.build(forSome, first)
		}
		return first
	}
	switch n := s.random.IntN(100); {
	case n < 12:
		return s.build(disjunction, conjuncts(), conjuncts())
	case n < 18:
		return s.build([]string{`\E b \in BOOLEAN : IF b THEN %s ELSE %s`, `\E b \in 1..2 : CASE b = 1 -> %s [] b = 2 -> %s`}, conjuncts(), conjuncts())
	case n < 24 && s.Ranges <= 200 && s.everyone == "":
		return s.build(conjunction, same("TypeOK"), same(f("%s + %s = 0", s.parts[0].measure, s.parts[len(s.parts)-1].measure)))
	case n < 30:
		return s.build([]string{"%s", "LET Start == %s IN Start", "LET Start(A) == A IN Start(%s)"}, conjuncts())
	}
	return conjuncts()
}

// fact is a predicate of the process p.
func (s *system) fact() string {
	switch n := s.random.IntN(100); {
	case n < 25 && !s.symmetric:
		return f(`p %s CHOOSE q \in Proc : TRUE`, pick(s.generator, "=", "#"))
	case n > 92 && len(s.actions) > 0 && !s.Composed:
		return f("%sENABLED %s(p)", pick(s.generator, "", "~"), pick(s.generator, s.actions...))
	}
	return pick(s.generator, pick(s.generator, s.parts...).facts...)
}

// closed is a fact of some process or of all.
func (s *system) closed() string {
	return f(`%s p \in Proc : %s`, pick(s.generator, `\A`, `\E`, `\E`), s.fact())
}

// unlikely is a predicate that is true at first, and that may take some steps to break.
func (s *system) unlikely() string {
	if s.chance(15) {
		return "TRUE"
	}
	p, q := pick(s.generator, s.parts...), pick(s.generator, s.parts...)
	return f(`\A p \in Proc : ~(%s + %s >= %d /\ %s /\ %s)`, p.measure, q.measure, 2+s.random.IntN(3), s.fact(), s.fact())
}

// action defines an operator of one process. It changes some of the parts, first among them, and keeps the rest.
func (s *system) action(first *part, parts []*part) twice {
	title, kept := fmt.Sprintf("A%d", len(s.actions)+1), slices.Clone(parts)
	var conjuncts []twice
	if s.chance(35) {
		conjuncts = append(conjuncts, same(s.fact()))
	}
	for p := first; len(kept) == len(parts) || s.chance(20); p = pick(s.generator, parts...) {
		e := pick(s.generator, p.effects...)
		rest := slices.DeleteFunc(slices.Clone(kept), func(p *part) bool {
			return slices.ContainsFunc(e.updates, func(u update) bool { return u.variable == p.text })
		})
		if len(rest) == len(kept)-len(e.updates) {
			conjuncts, kept = append(conjuncts, s.effect(e)), rest
		}
	}
	if len(kept) > 0 {
		conjuncts = append(conjuncts, s.build(keeping, same(tuple(kept))))
	}
	if s.chance(10) && !s.Composed {
		conjuncts = append(conjuncts, same(f("%s' \\/ %s", pick(s.generator, first.facts...), s.fact())))
	}
	body := join(` /\ `, conjuncts...)
	if s.chance(8) {
		body = s.build([]string{"IF %s THEN %s ELSE UNCHANGED %s"}, same(s.fact()), body, same(tuple(parts)))
	}
	s.actions = append(s.actions, title)
	s.say(title+"(p)", body)
	return same(title + "(p)")
}

func (s *system) effect(e effect) twice {
	var updates []twice
	for _, u := range e.updates {
		updates = append(updates, s.build(becoming, same(u.variable), same(u.value)))
	}
	all := join(` /\ `, updates...)
	if e.guard != "" {
		all = s.build(guarding, same(f("%s", e.guard)), all)
	}
	if bound, domain, ok := strings.Cut(e.binder, ` \in `); ok {
		all = s.build([]string{`\E %s \in %s : %s`, "Some(%[2]s, LAMBDA %[1]s : %[3]s)"}, same(bound), same(domain), all)
	}
	return all
}

// next is a choice among new actions, at least one for each of the parts.
func (s *system) next(parts []*part) twice {
	movers := slices.Clone(parts)
	for range 1 + s.random.IntN(3) {
		movers = append(movers, pick(s.generator, parts...))
	}
	var choices []twice
	together := s.chance(50)
	for _, p := range shuffled(s.generator, movers) {
		choice := s.action(p, parts)
		if !together {
			choice = s.build(forSome, choice)
		}
		choices = append(choices, choice)
	}
	all := s.build(disjunction, choices[0], join(` \/ `, choices[1:]...))
	if together {
		return s.build(forSome, all)
	}
	return all
}
