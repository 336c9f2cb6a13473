package sized

import "github.com/paxsmt/paxsmt/internal/encode/symbolic"

// memoKey is an expression with the identities of everything that it reads.
type memoKey struct {
	n   *node
	ids [4]int32
}

// keyOf reports false if n reads an argument that may be undefined.
func (e *Encoder) keyOf(n *node, env *binding) (memoKey, bool) {
	key, count := memoKey{n: n}, 0
	add := func(id int32) {
		if last := len(key.ids) - 1; count > last {
			key.ids[last] = e.pair(key.ids[last], id)
		} else {
			key.ids[count] = id
			count++
		}
	}
	for _, a := range n.free {
		b := env.find(a.bound)
		if b.Err != no {
			return key, false
		}
		if b.V == nil {
			id, ok := e.closureID(b.delayed)
			if !ok {
				return key, false
			}
			add(id)
		} else if a.field == nil || b.V.Known == nil || b.V.Kind != symbolic.FuncKind {
			add(b.V.ID)
		} else if c := e.CellAt(b.V, a.field); c != nil {
			add(-c.V.ID)
		} else {
			add(0)
		}
	}
	for _, i := range n.vars {
		add(idAt(e.cur, i))
		add(idAt(e.next, i))
	}
	return key, true
}

// closureID identifies an operator, or an argument passed by name, with all that it reads.
func (e *Encoder) closureID(c *closure) (int32, bool) {
	key, ok := e.keyOf(c.n, c.env)
	id, found := e.closures[key]
	if ok && !found {
		id = 1<<30 + int32(len(e.closures)) // above every value's
		e.closures[key] = id
	}
	return id, ok
}

func idAt(s State, i int) int32 {
	if s == nil || s[i] == nil {
		return 0
	}
	return s[i].ID
}

func (e *Encoder) pair(a, b int32) int32 {
	id, ok := e.pairs[[2]int32{a, b}]
	if !ok {
		id = int32(len(e.pairs))
		e.pairs[[2]int32{a, b}] = id
	}
	return id
}

// remembered evaluates n once for each combination of what it reads.
func (e *Encoder) remembered(n *node, env *binding) *val {
	next := e.next
	if !mayPrime(n.uses, env) {
		e.next = nil
	}
	key, ok := e.keyOf(n, env)
	e.next = next
	if !ok {
		return e.compute(n, env)
	}
	r, ok := e.memo[key]
	if !ok {
		doubts := e.Doubts()
		r.Err = e.Apart(func() { r.V = e.compute(n, env) })
		if doubts == e.Doubts() {
			e.memo[key] = r
		}
		if len(e.memo) > maxRemembered {
			clear(e.memo)
		}
	}
	e.Fail(r.Err)
	return r.V
}
