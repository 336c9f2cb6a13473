package generate

import (
	"fmt"
	"strings"
)

// A part is a variable of a System, of a kind that people use. In its texts, p is a process.
type part struct {
	name
	size    int      // of its range; an estimate, which may be too high
	typing  string   // may read the parts before it
	starts  []string // conjuncts for Init, the usual one first; each may read the parts before it
	effects []effect
	facts   []string // predicates, none of them true of every state
	measure string   // an integer, with no p in it
}

// An effect is a change to a part, and perhaps to another one.
type effect struct {
	binder  string // "m \in S", for an \E around the rest
	guard   string
	updates []update
}

type update struct{ variable, value string }

// Vast is more states than any test lists, or a TypeOK that lists none.
const Vast = 1 << 20

func power(base, exponent int) int {
	n := 1
	for range exponent {
		n = min(n*base, Vast)
	}
	return n
}

// newPart starts a part. In its texts, and in those given to its methods, $ is the variable.
func newPart(v string, t *typ, size int, typing, measure string) *part {
	p := &part{name: name{v, t}, size: size}
	p.typing, p.measure = p.fill(typing), p.fill(measure)
	return p
}

func (p *part) fill(text string) string { return strings.ReplaceAll(text, "$", p.text) }

func (p *part) start(conjuncts ...string) *part {
	for _, c := range conjuncts {
		p.starts = append(p.starts, p.fill(c))
	}
	return p
}

func (p *part) fact(predicates ...string) *part {
	for _, c := range predicates {
		p.facts = append(p.facts, "("+p.fill(c)+")")
	}
	return p
}

func (p *part) step(guard, value string) *part { return p.stepFor("", guard, value) }

func (p *part) stepFor(binder, guard, value string, more ...update) *part {
	p.effects = append(p.effects, effect{p.fill(binder), p.fill(guard), append([]update{{p.text, p.fill(value)}}, more...)})
	return p
}

func (g *generator) counter(v string, most int) *part {
	return newPart(v, intT, most+1, fmt.Sprint(`$ \in 0..`, most), "$").
		start("$ = 0", `$ \in 0..1`, `\E k \in {0, 1} : $ = k`).
		step(fmt.Sprint("$ < ", most), "$ + 1").step(fmt.Sprint("$ < ", most), "$ + 1").
		step(pick(g, "$ > 0", fmt.Sprint("$ = ", most)), pick(g, "0", "$ - 1")).
		fact(fmt.Sprint("$ = ", most), "$ > 0", "$ % 2 = 0", fmt.Sprint("$ < ", most))
}

func (g *generator) flag(v string) *part {
	return newPart(v, boolT, 2, `$ \in BOOLEAN`, "(IF $ THEN 1 ELSE 0)").
		start("$ = FALSE", `$ \in BOOLEAN`).step("~$", "TRUE").step("", pick(g, "(~$)", "TRUE")).fact("$", "~$")
}

func (g *generator) counters(v string) *part {
	return newPart(v, &typ{function, processT, intT}, power(3, g.procs), `$ \in [Proc -> 0..2]`, `Cardinality({q \in Proc : $[q] > 0})`).
		start(`$ = [q \in Proc |-> 0]`, `$ = [q \in Proc |-> IF q = p THEN 1 ELSE 0]`, `$ \in [Proc -> 0..1]`).
		step("$[p] = 0", "[$ EXCEPT ![p] = 1]").step("$[p] < 2", "[$ EXCEPT ![p] = @ + 1]").step("$[p] = 2", "[$ EXCEPT ![p] = 0]").
		stepFor(`o \in Proc \ {p}`, "$[o] > $[p]", "[$ EXCEPT ![p] = $[o]]").
		step(`\A q \in Proc : $[q] > 0`, pick(g, `[q \in Proc |-> 0]`, `[q \in DOMAIN $ |-> IF q = p THEN 0 ELSE $[q]]`)).
		fact("$[p] = 2", "$[p] > 0", `\A q \in Proc \ {p} : $[q] # 2`, `\E Q \in Majority : \A q \in Q : $[q] > 0`)
}

func (g *generator) owner(v string) *part {
	return newPart(v, nil, g.procs+1, `$ \in Proc \cup {Nil}`, "(IF $ = Nil THEN 0 ELSE 1)").
		start(pick(g, "$ = Nil", "$ = p"), "$ = p", `$ \in Proc`).
		step("$ = Nil", "p").step("$ = p", "Nil").step("$ # p", "p").fact("$ = p", "$ # p", "$ = Nil")
}

func (g *generator) voters(v string) *part {
	return newPart(v, setOf(processT), power(2, g.procs), pick(g, `$ \subseteq Proc`, `$ \in SUBSET Proc`), "Cardinality($)").
		start("$ = {}", "$ = {p}", "$ = Proc", `$ \in Majority`, `$ \in SUBSET (Proc \ {p})`).
		step(`p \notin $`, `$ \cup {p}`).step("", `$ \cup {p}`).step(`p \in $`, `$ \ {p}`).step(`$ \in Majority`, "{}").
		fact(`p \in $`, `$ \in Majority`, "$ = Proc", `\E Q \in Majority : Q \subseteq $`)
}

// log is a sequence of processes or of bits. It also gives its range.
func (g *generator) log(v string) (*part, string) {
	most, t, items, item, size := 1+g.random.IntN(2), processT, "Proc", "p", g.procs
	if g.chance(40) {
		t, items, item, size = intT, "0..1", pick(g, "1", "Len($) % 2"), 2
	}
	all := fmt.Sprintf(`UNION {[1..k -> %s] : k \in 0..%d}`, items, most)
	return newPart(v, &typ{sort: sequence, a: t}, 1+size+(most-1)*size*size, `$ \in `+all, "Len($)").
		start("$ = <<>>", `$ \in [1..1 -> `+items+"]").
		step(fmt.Sprint("Len($) < ", most), "Append($, "+item+")").step(fmt.Sprint("Len($) < ", most), "<<"+item+`>> \o $`).
		step("$ # <<>>", pick(g, "Tail($)", "SubSeq($, 1, Len($) - 1)")).
		fact(fmt.Sprint("Len($) = ", most), `$ # <<>> /\ Head($) = `+item, `\E i \in DOMAIN $ : $[i] = `+item), all
}

// table is a function of records, each with a set in it.
func (g *generator) table(v string) *part {
	return newPart(v, nil, power(power(2, g.procs+1), g.procs), `$ \in [Proc -> [up : BOOLEAN, heard : SUBSET Proc]]`, `Cardinality(UNION {$[q].heard : q \in Proc})`).
		start(`$ = [q \in Proc |-> [up |-> FALSE, heard |-> {}]]`, `$ = [q \in Proc |-> [up |-> q = p, heard |-> {q}]]`).
		step("~$[p].up", "[$ EXCEPT ![p].up = TRUE]").step("", `[$ EXCEPT ![p].heard = @ \cup {p}]`).
		stepFor(`o \in {q \in Proc : $[q].up}`, "", `[$ EXCEPT ![p].heard = @ \cup {o}, ![o].up = FALSE]`).
		fact("$[p].up", `$[p].heard \in Majority`, `\E q \in $[p].heard : $[q].up`)
}

// network carries the value of another part, whose range is loads, in records. It is a set of them, a
// bag by the standard module, or a bag in which a count may fall to 0.
func (g *generator) network(v string, carried *part, loads string) *part {
	sent, all, n := "[load |-> "+carried.text+"]", "[load : "+loads+"]", carried.size
	mine := "m.load = " + carried.text
	if g.chance(60) {
		sent, all, n = "[from |-> p, load |-> "+carried.text+"]", "[from : Proc, load : "+loads+"]", n*g.procs
		mine = pick(g, mine, "m.from = p", "m.from # p")
	}
	taken, long := update{carried.text, "m.load"}, "Len(m.load) > 0"
	if carried.typ.sort == set {
		taken.value, long = pick(g, "m.load", carried.text+` \cup m.load`), pick(g, `p \in m.load`, `m.load \in Majority`)
	}
	wanted := pick(g, "", long, mine)
	if g.chance(40) {
		return newPart(v, nil, power(2, n), `$ \subseteq `+all, "Cardinality($)").start("$ = {}", "$ = {"+sent+"}").
			step("", `$ \cup {`+sent+"}").step(sent+` \notin $`, `$ \cup {`+sent+"}").
			stepFor(`m \in $`, wanted, `$ \ {m}`, taken).stepFor(`m \in $`, wanted, "$", taken).step("", `{m \in $ : ~(`+long+")}").
			fact(`\E m \in $ : `+long, `\E m \in $ : `+mine, "Cardinality($) > 1", sent+` \in $`)
	}
	least := g.random.IntN(2)
	typing := fmt.Sprintf(`DOMAIN $ \subseteq %s /\ \A m \in DOMAIN $ : $[m] \in %d..2`, all, least)
	size := Vast // such a typing lists no states
	if n <= 4 {
		typing, size = fmt.Sprintf(`$ \in UNION {[S -> %d..2] : S \in SUBSET %s}`, least, all), power(4-least, n)
	}
	bag := newPart(v, nil, size, typing, "Cardinality(DOMAIN $)").start(pick(g, "$ = <<>>", `$ = [m \in {} |-> 1]`), "$ = ("+sent+" :> 1)").
		fact(`\E m \in DOMAIN $ : $[m] = 2`, `\E m \in DOMAIN $ : $[m] > 0 /\ `+long, "Cardinality(DOMAIN $) > 1", sent+` \in DOMAIN $`)
	if least == 0 {
		return bag.step(sent+` \notin DOMAIN $`, "$ @@ ("+sent+" :> 1)").step("CopiesIn("+sent+", $) < 2", "WithMessage("+sent+", $)").
			stepFor(`m \in DOMAIN $`, "$[m] > 0", "[$ EXCEPT ![m] = @ - 1]", taken).stepFor(`m \in DOMAIN $`, "$[m] = 1", "WithMessage(m, $)")
	}
	return bag.step("CopiesIn("+sent+", $) < 2", "$ (+) SetToBag({"+sent+"})").step("CopiesIn("+sent+", $) < 2", "WithMessage("+sent+", $)").
		stepFor(`m \in BagToSet($)`, wanted, "$ (-) SetToBag({m})", taken).stepFor(`m \in DOMAIN $`, "", `[k \in DOMAIN $ \ {m} |-> $[k]]`).
		fact("BagCardinality($) > 1")
}

// dependent has a range that reads top, a counter up to 2. Lowering top may leave it outside.
func (g *generator) dependent(v, top string) *part {
	switch g.random.IntN(4) {
	case 0:
		return newPart(v, intT, 3, `$ \in 0..`+top, "$").start("$ = 0", "$ = "+top, `$ \in 0..`+top).
			step("$ < "+top, "$ + 1").step("", top).fact("$ = "+top, "$ > 0")
	case 1:
		return newPart(v, nil, 7, `$ \in [1..`+top+" -> BOOLEAN]", "Len($)").start(`$ = [i \in 1..`+top+" |-> FALSE]", `$ \in [1..`+top+" -> BOOLEAN]").
			step("", `[i \in 1..`+top+" |-> i > Len($)]").stepFor(`i \in DOMAIN $`, "", "[$ EXCEPT ![i] = ~@]").fact(`\E i \in DOMAIN $ : $[i]`)
	}
	// A few elements of a set that is too large to be listed at once.
	few := fmt.Sprintf(`{m \in [at : 0..%d, from : 0..%d, to : 0..%[2]d] : m.at <= %s /\ m.from = 1 /\ m.to = 2}`, 2+g.random.IntN(2), pick(g, 4, 19, 19), top)
	return newPart(v, nil, 8, pick(g, `$ \subseteq `, `$ \in SUBSET `)+few, "Cardinality($)").start("$ = {}", `$ \in SUBSET `+few).
		step("", `$ \cup {[at |-> `+top+", from |-> 1, to |-> 2]}").stepFor(`m \in $`, "", `$ \ {m}`).
		fact(`\E m \in $ : m.at = `+top, "$ # {}")
}

// arbitrary is a variable of any type, which random expressions change.
func (g *generator) arbitrary(v string) *part {
	t := g.anyType(16)
	p := newPart(v, t, t.size(), g.typing(name{v, t}), "")
	p.starts = []string{g.initial(p.name)}
	outer := g.scope
	defer func() { g.scope = outer }()
	g.scope = append(g.scope[:len(outer):len(outer)], p.name, name{"p", processT})
	p.measure = fmt.Sprintf(`Cardinality({r \in Proc : %s = %s})`, v, mentionsProcess.ReplaceAllString(g.within(t), "r"))
	for range 3 {
		next := pick(g, g.increment(p.name), g.expr(t, 2))
		p.effects = append(p.effects, effect{guard: f(`%s \in %s`, f("%s", next), t.all()), updates: []update{{v, next}}})
		p.facts = append(p.facts, f("%s = %s", v, g.within(t)), g.compound(boolT, 1))
	}
	return p
}

// parts picks two to four variables.
func (g *generator) parts() (parts []*part) {
	names := []string{"x", "y", "z", "w"}
	add := func(build func(v string) *part) *part {
		p := build(names[len(parts)])
		if parts = append(parts, p); p.typ != nil {
			g.scope = append(g.scope, p.name)
		}
		return p
	}
	counter := func(most int) func(string) *part { return func(v string) *part { return g.counter(v, most) } }
	var loads string
	log := func(v string) (p *part) { p, loads = g.log(v); return p }
	switch n := g.random.IntN(100); {
	case n < 35:
		loads = "SUBSET Proc"
		carried := add(pick(g, g.voters, log))
		add(func(v string) *part { return g.network(v, carried, loads) })
	case n < 50:
		top := add(counter(2))
		add(func(v string) *part { return g.dependent(v, top.text) })
	}
	for len(parts) < 2 || len(parts) < len(names) && g.chance(35) {
		add(pick(g, counter(2+g.random.IntN(4)), counter(2+g.random.IntN(4)), g.flag, g.counters, g.owner, g.owner, g.voters, log, g.table, g.arbitrary))
	}
	return parts
}
