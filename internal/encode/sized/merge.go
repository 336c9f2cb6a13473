package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

// maxIntOptions is the most values that an integer lists before it becomes an SMT integer.
const maxIntOptions = 2048

// ifElse is a where cond holds, and b elsewhere.
func (e *Encoder) ifElse(cond lit, a, b *val) *val {
	if a == b {
		return a
	}
	return e.merge([]part{{on: cond, v: a}, {on: cond.Not(), v: b}})
}

// merge gives the value that is each option's where its guard holds. The guards exclude one
// another; where none holds, the result is arbitrary.
func (e *Encoder) merge(options []part) *val {
	var live []part
	for _, o := range options {
		if o.on != no && o.v != e.undefined {
			live = append(live, o)
		}
	}
	live = e.gather(live)
	if len(live) == 1 {
		return live[0].v
	}
	var byKind [undefinedKind][]part
	for _, o := range live {
		if o.on == yes {
			return o.v
		}
		for _, inner := range e.options(o.v) {
			if on := e.And(o.on, inner.on); on != no {
				byKind[inner.v.kind] = append(byKind[inner.v.kind], part{on: on, v: inner.v})
			}
		}
	}
	var merged []part
	for k, group := range byKind {
		merged = append(merged, e.mergeKind(kind(k), e.gather(group))...)
	}
	return e.choice(merged)
}

func isUnknown(p part) bool { return p.v.known == nil }

func guards(options []part) []lit {
	ons := make([]lit, len(options))
	for i, o := range options {
		ons[i] = o.on
	}
	return ons
}

// mergeKind joins distinct options of one kind, where that has a better form than a list.
func (e *Encoder) mergeKind(k kind, group []part) []part {
	if len(group) < 2 {
		return group
	}
	var v *val
	switch symbolic := slices.ContainsFunc(group, isUnknown); {
	case k == boolKind:
		v = e.boolean(e.select1(group, func(o *val) lit { return o.lit }))
	case k == setKind:
		v = e.mergeSets(group)
	case k == funcKind && symbolic:
		v = e.mergeFuncs(group)
	case k == intKind && (symbolic || len(group) > maxIntOptions):
		v = e.fromTerm(e.mergeTerms(group))
	default:
		return group
	}
	return []part{{on: e.Any(guards(group)...), v: v}}
}

// choice makes a choice among distinct options that are no choices themselves.
func (e *Encoder) choice(options []part) *val {
	switch len(options) {
	case 0:
		return e.undefined
	case 1:
		return options[0].v
	}
	draft := val{kind: choiceKind}
	for _, o := range options {
		draft.kinds |= o.v.sorts()
		if o.v.known != nil {
			draft.parts = append(draft.parts, o)
		} else {
			draft.rest = append(draft.rest, o)
		}
	}
	slices.SortFunc(draft.parts, compareParts)
	return e.intern(draft)
}

// select1 gives test of whichever option is chosen.
func (e *Encoder) select1(options []part, test func(*val) lit) lit {
	results, same := make([]lit, len(options)), true
	for i, o := range options {
		e.under(o.on, func() { results[i] = test(o.v) })
		same = same && results[i] == results[0]
	}
	if same && len(results) > 0 {
		return results[0]
	}
	for i, o := range options {
		results[i] = e.And(o.on, results[i])
	}
	return e.Any(results...)
}

// across applies f to whichever of the options is chosen.
func (e *Encoder) across(options []part, f func(*val) *val) *val {
	if len(options) == 1 && options[0].on == yes {
		return f(options[0].v)
	}
	results := make([]part, len(options))
	for i, o := range options {
		results[i] = part{on: o.on, v: e.undefined}
		e.under(o.on, func() { results[i].v = f(o.v) })
	}
	return e.merge(results)
}

// mergeLits is lits[i] where ons[i] holds. Most branches of a step leave most cells alone,
// so it is written as the usual literal and its exceptions.
func (e *Encoder) mergeLits(ons, lits []lit) lit {
	usual, lead := no, 0
	for _, l := range lits {
		if lead == 0 || lead == 1 && len(lits) == 2 && e.widens(usual, l) {
			usual, lead = l, 0
		}
		if l == usual {
			lead++
		} else {
			lead--
		}
	}
	var gains, losses []lit
	for i, l := range lits {
		if l == usual {
			continue
		}
		gains = append(gains, e.And(ons[i], l))
		if !e.widens(l, usual) {
			losses = append(losses, ons[i])
		}
	}
	return e.Any(append(gains, e.And(usual, e.Any(losses...).Not()))...)
}

// widens reports whether it is plain that narrow implies wide.
func (e *Encoder) widens(wide, narrow lit) bool {
	return wide == yes || narrow == no ||
		wide.Negated() && e.Kind(wide) == circuit.And && slices.Contains(e.Args(wide), narrow.Not())
}

// column is one place of several ordered lists, with each list's part there.
type column struct {
	place *val
	parts []part
}

// columns lines up ordered lists. It gives the parts on which all agree, and a column for
// each other place.
func (e *Encoder) columns(lists [][]part) (agreed []part, differing []column) {
	at := map[*val]int{}
	for i, list := range lists[1:] {
		e.poll()
		zip(lists[0], list, func(first, p part) {
			if first == p {
				return
			}
			c, ok := at[p.place()]
			if !ok {
				c, at[p.place()] = len(differing), len(differing)
				differing = append(differing, column{p.place(), slices.Repeat([]part{first}, len(lists))})
			}
			differing[c].parts[i+1] = p
		})
	}
	for _, p := range lists[0] {
		if _, ok := at[p.place()]; !ok {
			agreed = append(agreed, p)
		}
	}
	return agreed, differing
}

func (e *Encoder) partsOfEach(options []part) [][]part {
	lists := make([][]part, len(options))
	for i, o := range options {
		lists[i] = e.parts(o.v)
	}
	return lists
}

func (e *Encoder) mergeSets(options []part) *val {
	ons := guards(options)
	parts, differing := e.columns(e.partsOfEach(options))
	for _, c := range differing {
		parts = append(parts, part{on: e.mergeLits(ons, guards(c.parts)), v: c.place})
	}
	slices.SortFunc(parts, compareParts)
	return e.sortedSet(parts, e.mergeRest(options))
}

// mergeRest merges the unknown elements of sets. Those that one option alone has share
// slots with the other options', so that a step adds one element and not one per branch.
func (e *Encoder) mergeRest(options []part) []part {
	var order []*val
	lits, owners := map[*val][]lit{}, map[*val]int{}
	for i, o := range options {
		for _, p := range o.v.rest {
			if lits[p.v] == nil {
				order, lits[p.v] = append(order, p.v), make([]lit, len(options))
			}
			lits[p.v][i] = p.on
			owners[p.v]++
		}
	}
	var rest []part
	for _, v := range order {
		if owners[v] > 1 {
			rest = append(rest, part{on: e.mergeLits(guards(options), lits[v]), v: v})
		}
	}
	slots, slotOrder := map[slot][]part{}, []slot{}
	for _, o := range options {
		taken := map[uint64]int{}
		for _, p := range o.v.rest {
			if owners[p.v] == 1 {
				s := slot{shape: e.shapeOf(p.v)}
				s.nth = taken[s.shape]
				taken[s.shape]++
				if slots[s] == nil {
					slotOrder = append(slotOrder, s)
				}
				slots[s] = append(slots[s], part{on: e.And(o.on, p.on), v: p.v})
			}
		}
	}
	for _, s := range slotOrder {
		rest = append(rest, part{on: e.Any(guards(slots[s])...), v: e.merge(slots[s])})
	}
	return e.gather(rest)
}

type slot struct {
	shape uint64
	nth   int
}

// shapeOf is the same for records with the same fields and the same strings in them.
// Only such elements share a slot, so that tests of a message's type stay constant.
func (e *Encoder) shapeOf(v *val) uint64 {
	h := uint64(v.kind)
	if v.kind == funcKind {
		for _, c := range e.parts(v) {
			if h = h*1000003 + uint64(c.key.id); c.v.kind == stringKind {
				h = h*1000003 + uint64(c.v.id)
			}
		}
	}
	return h
}

func (e *Encoder) mergeFuncs(options []part) *val {
	ons := guards(options)
	cells, differing := e.columns(e.partsOfEach(options))
	for _, c := range differing {
		var results []part
		for i, p := range c.parts {
			if p.on != no {
				results = append(results, part{on: ons[i], v: p.v})
			}
		}
		cells = append(cells, part{e.mergeLits(ons, guards(c.parts)), c.place, e.merge(results)})
	}
	slices.SortFunc(cells, compareParts)
	return e.function(cells, !slices.ContainsFunc(options, func(o part) bool { return !o.v.sequence }))
}

// only gives the options of v that have the given sort; v is undefined elsewhere.
func (e *Encoder) only(v *val, sort kind) []part {
	options := e.options(v)
	if v.sorts() == 1<<sort {
		return options
	}
	var fitting []part
	var others []lit
	for _, o := range options {
		if o.v.sort() == sort {
			fitting = append(fitting, o)
		} else {
			others = append(others, o.on)
		}
	}
	if len(fitting) == 0 {
		others = []lit{yes}
	}
	e.fail(e.Any(others...))
	return fitting
}
