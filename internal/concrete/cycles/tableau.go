package cycles

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// mostExpansion bounds the work on one state and one label.
const mostExpansion = 1 << 20

// A tableau's states are sets of formulas that the rest of a path must satisfy. A path does so
// if it has a run that puts off no promise, a formula <>f, for ever. The first state is 0.
type tableau struct {
	formulas []*Formula
	numbers  map[*Formula]int
	promises map[*Formula]int
	states   []Bits
	byKey    map[string]uint32
}

// An option is a way to satisfy a state on one step.
type option struct{ next, putOff Bits }

func newTableau(conjuncts []*Formula) *tableau {
	t := &tableau{numbers: map[*Formula]int{}, promises: map[*Formula]int{}, byKey: map[string]uint32{}}
	var first Bits
	for _, f := range conjuncts {
		t.add(f)
		first.Add(t.numbers[f])
	}
	t.stateOf(first)
	return t
}

func (t *tableau) add(f *Formula) {
	if _, ok := t.numbers[f]; ok {
		return
	}
	t.numbers[f], t.formulas = len(t.formulas), append(t.formulas, f)
	if f.op == eventually {
		t.promises[f] = len(t.promises)
	}
	if f.temporal {
		for _, arg := range f.args {
			t.add(arg)
		}
	}
}

func (t *tableau) stateOf(formulas Bits) uint32 {
	key := formulas.key()
	if _, ok := t.byKey[key]; !ok {
		t.byKey[key], t.states = uint32(len(t.states)), append(t.states, formulas)
	}
	return t.byKey[key]
}

// expand lists the options of a state on a step with this label, but for those that ask more than another.
func (t *tableau) expand(state uint32, label *reading) ([]option, error) {
	x := expansion{tableau: t, label: label}
	var todo []*Formula
	for i, f := range t.formulas {
		if t.states[state].Has(i) {
			todo = append(todo, f)
		}
	}
	if x.satisfy(todo, nil, option{}); x.work > mostExpansion {
		return nil, diag.Errorf(diag.Limit, diag.Pos{}, "the temporal formula has too many cases; check its parts one by one")
	}
	return x.options, nil
}

type expansion struct {
	*tableau
	label   *reading
	options []option
	work    int
}

func (o option) asksNoMoreThan(other option) bool {
	return o.next.within(other.next) && o.putOff.within(other.putOff)
}

// satisfy extends o in each way that satisfies todo, given that it already satisfies done.
func (x *expansion) satisfy(todo []*Formula, done Bits, o option) {
	if x.work += 1 + len(x.options); x.work > mostExpansion ||
		slices.ContainsFunc(x.options, func(old option) bool { return old.asksNoMoreThan(o) }) {
		return
	}
	if len(todo) == 0 {
		x.options = append(slices.DeleteFunc(x.options, o.asksNoMoreThan), o)
		return
	}
	f, rest := todo[0], todo[1:]
	n := x.numbers[f]
	if done.Has(n) || !f.temporal {
		if f.temporal || f.holdsOf(x.label) {
			x.satisfy(rest, done, o)
		}
		return
	}
	done = done.with(n)
	switch f.op {
	case and:
		x.satisfy(slices.Concat(f.args, rest), done, o)
	case or:
		for _, arg := range f.args {
			x.satisfy(slices.Concat([]*Formula{arg}, rest), done, o)
		}
	case always:
		x.satisfy(slices.Concat(f.args, rest), done, option{o.next.with(n), o.putOff})
	default:
		x.satisfy(slices.Concat(f.args, rest), done, o)
		x.satisfy(rest, done, option{o.next.with(n), o.putOff.with(x.promises[f])})
	}
}
