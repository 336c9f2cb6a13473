package eval

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A lazyFunc is a function whose results are worked out when it is applied.
type lazyFunc struct {
	expr    *ir.Expr
	domain  val
	compute func(key *value.Value) val
	results map[uint64]memoEntry // by the key's hash
	table   *value.Value         // the whole function, once it has been needed
	partial bool                 // its domain is finite, and some result is undefined
}

func (*lazyFunc) Kind() value.Kind { return value.Func }

func (f *lazyFunc) at(key *value.Value) val {
	if entry, ok := f.results[key.Hash()]; ok && value.Equal(entry.args[0], key) {
		return entry.result
	}
	result := f.compute(key)
	if f.results == nil {
		f.results = map[uint64]memoEntry{}
	}
	f.results[key.Hash()] = memoEntry{[]*value.Value{key}, result}
	return result
}

func (ev *Evaluator) onDemand(e *ir.Expr, domain val, s scope) *lazyFunc {
	return &lazyFunc{expr: e, domain: domain, compute: func(key *value.Value) val {
		return ev.eval(e.Args[1], s.with(e.Bound, key))
	}}
}

func (ev *Evaluator) tabulate(f *lazyFunc) *value.Value {
	if f.table == nil {
		f.table = ev.table(f.domain, f.at)
	}
	return f.table
}

// tableIfDefined leaves a function with an undefined result lazy, since it may only be applied elsewhere.
func (ev *Evaluator) tableIfDefined(f *lazyFunc) (whole val) {
	switch fault := ev.try(func() { whole = ev.table(f.domain, f.compute) }); {
	case fault == nil:
		return whole
	case fault.Kind != diag.Undefined:
		panic(fault)
	}
	f.partial = true
	return f
}

// needDefined ends in the fault of a function that has an undefined result.
func (ev *Evaluator) needDefined(v val) {
	if f, ok := v.(*lazyFunc); ok && f.partial {
		ev.tabulate(f)
	}
}

func (ev *Evaluator) table(domain val, at func(*value.Value) val) *value.Value {
	keys := ev.force(domain).Keys()
	results := make([]*value.Value, len(keys))
	for i, key := range keys {
		results[i] = ev.force(at(key))
	}
	return value.SortedFunc(keys, results)
}

func domainOf(f val) val {
	if lazy, ok := f.(*lazyFunc); ok {
		return lazy.domain
	}
	return value.SortedSet(f.(*value.Value).Keys())
}

// apply gives nil outside the domain.
func (ev *Evaluator) apply(f val, key *value.Value) val {
	if lazy, ok := f.(*lazyFunc); ok {
		if ev.contains(lazy.domain, key) {
			return lazy.at(key)
		}
	} else if result := f.(*value.Value).Get(key); result != nil {
		return result
	}
	return nil
}

func (ev *Evaluator) function(e *ir.Expr, s scope) val {
	switch e.Op {
	case ir.Tuple:
		return value.NewTuple(ev.values(e.Args, s)...)
	case ir.Record:
		return value.SortedFunc(e.Fields, ev.values(e.Args, s))
	case ir.FuncOf:
		f := ev.onDemand(e, ev.set(e.Args[0], s), s)
		if math.IsInf(sizeBound(f.domain), 1) || ev.analysis.inner[e] {
			return f
		}
		return ev.tableIfDefined(f)
	}
	f := ev.operand(value.Func, e.Args[0], s)
	if e.Op != ir.Apply {
		ev.needDefined(f)
	}
	switch e.Op {
	case ir.Domain:
		return domainOf(f)
	case ir.Except:
		return ev.except(e, f, s)
	case ir.Merge:
		return merge(ev.force(f), ev.force(ev.operand(value.Func, e.Args[1], s)))
	}
	key := ev.value(e.Args[1], s)
	result := ev.apply(f, key)
	if result == nil {
		panic(undefined(e, "%s is not in the domain of %s", show(key), show(f)))
	}
	return result
}

func (ev *Evaluator) except(e *ir.Expr, f val, s scope) val {
	key := ev.value(e.Args[1], s)
	old := ev.apply(f, key)
	if old == nil {
		return f
	}
	// @ stays lazy, since it may be a function with an infinite domain itself.
	at := &frame{parent: s.env, bound: e.Bound}
	if at.value, _ = old.(*value.Value); at.value == nil {
		at.arg = &argument{expr: ir.New(ir.Apply, e.Pos, e.Args[0], e.Args[1]), env: s.env}
	}
	result := ev.eval(e.Args[2], s.in(at))
	ev.needDefined(result)
	if lazy, ok := f.(*lazyFunc); ok {
		return &lazyFunc{expr: e, domain: lazy.domain, compute: func(k *value.Value) val {
			if value.Equal(k, key) {
				return result
			}
			return lazy.at(k)
		}}
	}
	return replace(f.(*value.Value), key, ev.force(result))
}

// replace changes the result of f at a key of its domain.
func replace(f, key, result *value.Value) *value.Value {
	i, _ := f.Index(key)
	results := slices.Clone(f.Vals())
	results[i] = result
	return value.SortedFunc(f.Keys(), results)
}

func merge(f, g *value.Value) *value.Value {
	keys, results := slices.Clone(f.Keys()), slices.Clone(f.Vals())
	for i, key := range g.Keys() {
		if f.Get(key) == nil {
			keys, results = append(keys, key), append(results, g.Vals()[i])
		}
	}
	return value.NewFunc(keys, results)
}
