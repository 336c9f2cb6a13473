package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

// maxIntOptions is the most values that an integer lists before it becomes an SMT integer.
const maxIntOptions = 2048

// IfElse is a where cond holds, and b elsewhere.
func (e *Algebra) IfElse(cond Lit, a, b *Val) *Val {
	if a == b {
		return a
	}
	return e.Merge([]Part{{On: cond, V: a}, {On: cond.Not(), V: b}})
}

// Merge gives the value that is each option's where its guard holds. The guards exclude one
// another; where none holds, the result is arbitrary.
func (e *Algebra) Merge(options []Part) *Val {
	var live []Part
	for _, o := range options {
		if o.On != no && o.V != e.Undefined {
			live = append(live, o)
		}
	}
	usual := commonest(live)
	live = e.Gather(live)
	if len(live) == 1 {
		return live[0].V
	}
	// That no branch changes a value then shows at once that it stays, before any branch is chosen.
	if at := slices.IndexFunc(live, func(o Part) bool { return o.V == usual }); at >= 0 {
		live[at].On = e.Any(slices.Delete(Guards(live), at, at+1)...).Not()
	}
	var byKind [UndefinedKind][]Part
	for _, o := range live {
		if o.On == yes {
			return o.V
		}
		for _, inner := range e.Alternatives(o.V) {
			if on := e.And(o.On, inner.On); on != no {
				k := inner.V.Kind
				if k == SlottedKind {
					k = FuncKind
				}
				byKind[k] = append(byKind[k], Part{On: on, V: inner.V})
			}
		}
	}
	var merged []Part
	for k, group := range byKind {
		merged = append(merged, e.mergeKind(Kind(k), e.Gather(group))...)
	}
	return e.choice(merged)
}

// commonest gives the value that most options have, if they are several.
func commonest(options []Part) *Val {
	if len(options) < 4 {
		return nil
	}
	var best *Val
	counts := map[*Val]int{}
	for _, o := range options {
		if counts[o.V]++; counts[o.V] > max(counts[best], 2) {
			best = o.V
		}
	}
	return best
}

// IsUnknown reports whether the part's value is not known.
func IsUnknown(p Part) bool { return p.V.Known == nil }

// Guards gives when each part is on.
func Guards(options []Part) []Lit {
	ons := make([]Lit, len(options))
	for i, o := range options {
		ons[i] = o.On
	}
	return ons
}

// mergeKind joins distinct options of one kind, where that has a better form than a list.
func (e *Algebra) mergeKind(k Kind, group []Part) []Part {
	if len(group) < 2 {
		return group
	}
	var v *Val
	switch open := slices.ContainsFunc(group, IsUnknown); {
	case k == BoolKind:
		v = e.Boolean(e.Select(group, func(o *Val) Lit { return o.Lit }))
	case k == SetKind:
		v = e.mergeSets(group)
	case k == FuncKind && open:
		v = e.mergeFuncs(group)
	case k == IntKind && (open || len(group) > maxIntOptions):
		v = e.fromTerm(e.mergeTerms(group))
	default:
		return group
	}
	return []Part{{On: e.Any(Guards(group)...), V: v}}
}

// choice makes a choice among distinct options that are no choices themselves.
func (e *Algebra) choice(options []Part) *Val {
	switch len(options) {
	case 0:
		return e.Undefined
	case 1:
		return options[0].V
	}
	draft := Val{Kind: ChoiceKind}
	for _, o := range options {
		draft.kinds |= o.V.Sorts()
		if o.V.Known != nil {
			draft.Parts = append(draft.Parts, o)
		} else {
			draft.Rest = append(draft.Rest, o)
		}
	}
	slices.SortFunc(draft.Parts, CompareParts)
	return e.intern(draft)
}

// Select gives test of whichever option is chosen.
func (e *Algebra) Select(options []Part, test func(*Val) Lit) Lit {
	results, same := make([]Lit, len(options)), true
	for i, o := range options {
		e.Under(o.On, func() { results[i] = test(o.V) })
		same = same && results[i] == results[0]
	}
	if same && len(results) > 0 {
		return results[0]
	}
	for i, o := range options {
		results[i] = e.And(o.On, results[i])
	}
	return e.Any(results...)
}

// Across applies f to whichever of the options is chosen.
func (e *Algebra) Across(options []Part, f func(*Val) *Val) *Val {
	if len(options) == 1 && options[0].On == yes {
		return f(options[0].V)
	}
	results := make([]Part, len(options))
	for i, o := range options {
		results[i] = Part{On: o.On, V: e.Undefined}
		e.Under(o.On, func() { results[i].V = f(o.V) })
	}
	return e.Merge(results)
}

// mergeLits is lits[i] where ons[i] holds. Most branches of a step leave most cells alone,
// so it is written as the usual literal and its exceptions.
func (e *Algebra) mergeLits(ons, lits []Lit) Lit {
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
	var gains, losses []Lit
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
func (e *Algebra) widens(wide, narrow Lit) bool {
	return wide == yes || narrow == no ||
		wide.Negated() && e.Kind(wide) == circuit.And && slices.Contains(e.Args(wide), narrow.Not())
}

// column is one place of several ordered lists, with each list's part there.
type column struct {
	place *Val
	parts []Part
}

// columns lines up ordered lists. It gives the parts on which all agree, and a column for
// each other place.
func (e *Algebra) columns(lists [][]Part) (agreed []Part, differing []column) {
	at := map[*Val]int{}
	for i, list := range lists[1:] {
		e.Poll()
		Zip(lists[0], list, func(first, p Part) {
			if first == p {
				return
			}
			c, ok := at[p.place()]
			if !ok {
				c, at[p.place()] = len(differing), len(differing)
				differing = append(differing, column{p.place(), slices.Repeat([]Part{first}, len(lists))})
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

func (e *Algebra) partsOfEach(options []Part) [][]Part {
	lists := make([][]Part, len(options))
	for i, o := range options {
		lists[i] = e.Parts(o.V)
	}
	return lists
}

func (e *Algebra) mergeSets(options []Part) *Val {
	ons := Guards(options)
	parts, differing := e.columns(e.partsOfEach(options))
	differing, slots := e.mergeRest(options, differing)
	for _, c := range differing {
		parts = append(parts, Part{On: e.mergeLits(ons, Guards(c.parts)), V: c.place})
	}
	var rest []Part
	for _, p := range slots {
		if p.V.Known != nil {
			parts = append(parts, p)
		} else {
			rest = append(rest, p)
		}
	}
	most := 0
	for _, o := range options {
		most = max(most, e.Most(o.V))
	}
	distinct := slices.ContainsFunc(options, func(o Part) bool { return o.V.distinct }) &&
		!slices.ContainsFunc(options, func(o Part) bool { return !o.V.distinct && len(o.V.Rest) > 0 })
	return e.setWith(e.Coalesce(parts), e.Gather(rest), most, distinct)
}

func (e *Algebra) mergeFuncs(options []Part) *Val {
	ons := Guards(options)
	cells, differing := e.columns(e.partsOfEach(options))
	differing, slots := e.mergeRest(options, differing)
	for _, c := range differing {
		var results []Part
		for i, p := range c.parts {
			if p.On != no {
				results = append(results, Part{On: ons[i], V: p.V})
			}
		}
		cells = append(cells, Part{e.mergeLits(ons, Guards(c.parts)), c.place, e.Merge(results)})
	}
	if len(slots) > 0 {
		return e.Slotted(append(cells, slots...))
	}
	slices.SortFunc(cells, CompareParts)
	return e.Function(cells, !slices.ContainsFunc(options, func(o Part) bool { return !o.V.Sequence }))
}

// Only gives the options of v that have the given sort; v is undefined elsewhere.
func (e *Algebra) Only(v *Val, sort Kind) []Part {
	options := e.Alternatives(v)
	if v.Sorts() == 1<<sort {
		return options
	}
	var fitting []Part
	var others []Lit
	for _, o := range options {
		if o.V.sort() == sort {
			fitting = append(fitting, o)
		} else {
			others = append(others, o.On)
		}
	}
	if len(fitting) == 0 {
		others = []Lit{yes}
	}
	e.Fail(e.Any(others...))
	return fitting
}
