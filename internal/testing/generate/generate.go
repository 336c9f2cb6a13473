// Package generate writes small random TLA+ modules for differential tests. Expressions are
// built to a type, so most have a value; a few are left undefined on purpose. The same seed
// always gives the same text.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// Spec is a module, with a TLC configuration for it.
type Spec struct {
	Name, Text, Config string
}

// Model gives the module with its configuration.
func (s Spec) Model() fixture.Model {
	return fixture.Model{Root: s.Name, Modules: map[string]string{s.Name: s.Text}, Config: s.Config}
}

const prelude = `EXTENDS Integers, FiniteSets, Sequences, TLC
CONSTANTS Proc, Colour, Red, Blue, Nil

Message == [kind : {"ask"}, n : 0..1] \cup [kind : {"tell"}, c : Colour] \cup {[kind |-> "stop"]}
Majority == {Q \in SUBSET Proc : 2 * Cardinality(Q) > Cardinality(Proc)}
SeqsOf(S) == UNION {[1..n -> S] : n \in 0..2}
Twice(F(_), v) == F(F(v))
RECURSIVE Sum(_)
Sum(S) == IF S = {} THEN 0 ELSE LET n == CHOOSE m \in S : TRUE IN n + Sum(S \ {n})
RECURSIVE Fold(_, _, _)
Fold(F(_, _), v, s) == IF s = <<>> THEN v ELSE Fold(F, F(v, Head(s)), Tail(s))
`

const constants = "CONSTANTS Proc = {p1, p2, p3} Colour = {c1, c2} Red = c1 Blue = c2 Nil = Nil\n"

// Expressions writes a module without variables that defines E1 to En, one on each line.
func Expressions(seed uint64, n int) Spec {
	g := newGenerator(seed)
	g.risk = 6
	for i := 1; i <= n; i++ {
		t := pick(g, boolT, intT, g.anyType(128), g.anyType(128))
		g.line("E%d == %s", i, g.compound(t, 2+g.random.IntN(3)))
	}
	return g.spec("Expressions", "")
}

type generator struct {
	random *rand.Rand
	body   strings.Builder
	scope  []name
	names  int // that have been made up

	risk      int      // in percent, how often a partial operator is left unguarded
	symmetric bool     // no formula may tell one process from another
	enabled   []string // actions that ENABLED may be applied to
	procs     int      // in a System
	ornate    int      // in percent, how often a System may use an operator for a construct
}

// A name is an expression without operands that may be used: a variable, a bound name or @.
type name struct {
	text string
	typ  *typ
}

func newGenerator(seed uint64) *generator {
	return &generator{random: rand.New(rand.NewPCG(seed, 0))} //nolint:gosec // tests must be repeatable
}

func (g *generator) line(format string, args ...any) {
	g.body.WriteString(fmt.Sprintf(format, args...) + "\n")
}

func (g *generator) spec(module, config string) Spec {
	return Spec{module, fmt.Sprintf("---- MODULE %s ----\n%s\n%s====\n", module, prelude, &g.body), constants + config}
}

func (g *generator) chance(percent int) bool { return g.random.IntN(100) < percent }

func (g *generator) risky() bool { return g.chance(g.risk) }

func pick[T any](g *generator, options ...T) T { return options[g.random.IntN(len(options))] }

// A form writes one kind of expression.
type form func() string

func (g *generator) oneOf(forms ...form) string { return pick(g, forms...)() }

// f is Sprintf in parentheses, so that precedence never matters.
func f(format string, args ...any) string { return "(" + fmt.Sprintf(format, args...) + ")" }

func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprintf("%s%d", prefix, g.names)
}

// under writes something with one more name in scope.
func (g *generator) under(n name, write form) string {
	g.scope = append(g.scope, n)
	defer func() { g.scope = g.scope[:len(g.scope)-1] }()
	return write()
}

// bind makes up a name of type t, and an expression of type result that may use it.
func (g *generator) bind(t, result *typ, depth int) (bound, body string) {
	bound = g.fresh("v")
	return bound, g.under(name{bound, t}, func() string { return g.expr(result, depth) })
}

// named lists the names in scope of type t, and their parts of that type.
func (g *generator) named(t *typ) (texts []string) {
	var add func(n name)
	add = func(n name) {
		if n.typ.equal(t) {
			texts = append(texts, n.text)
		}
		switch n.typ.sort {
		case pair:
			add(name{n.text + "[1]", n.typ.a})
			add(name{n.text + "[2]", n.typ.b})
		case record:
			add(name{n.text + ".f", n.typ.a})
			add(name{n.text + ".g", n.typ.b})
		case function:
			for _, key := range g.scope {
				if key.typ.equal(n.typ.a) && (key.typ.sort == process || key.typ.sort == colour) {
					add(name{n.text + "[" + key.text + "]", n.typ.b})
				}
			}
		}
	}
	for _, n := range g.scope {
		add(n)
	}
	return texts
}
