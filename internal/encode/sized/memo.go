package sized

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
		if b.err != no {
			return key, false
		}
		if b.v == nil {
			id, ok := e.closureID(b.delayed)
			if !ok {
				return key, false
			}
			add(id)
		} else if a.field == nil || b.v.known == nil || b.v.kind != funcKind {
			add(b.v.id)
		} else if c := e.cellAt(b.v, a.field); c != nil {
			add(-c.v.id)
		} else {
			add(0)
		}
	}
	for _, i := range n.vars {
		add(e.cur.idAt(i))
		add(e.next.idAt(i))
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

func (s State) idAt(i int) int32 {
	if s == nil || s[i] == nil {
		return 0
	}
	return s[i].id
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
		doubts := e.doubts()
		r.err = e.apart(func() { r.v = e.compute(n, env) })
		if doubts == e.doubts() {
			e.memo[key] = r
		}
	}
	e.fail(r.err)
	return r.v
}

// doubts grows with each result that depends on when it was asked for. Those are not kept.
func (e *Encoder) doubts() int { return e.recursion.cuts + e.earlyReads }

// derivation names a function of values whose results are kept.
type derivation uint8

const (
	deriveEqual derivation = iota
	deriveLess
	deriveContains
	deriveListed
	deriveFlat
	deriveMerged
	deriveFamily
	deriveOthers
	deriveUnion
	deriveSolid
	deriveOperator // plus an ir.Op
)

type derivedKey struct {
	how  derivation
	a, b int32
}

func (e *Encoder) derive(how derivation, a, b *val, f func() *val) *val {
	key := derivedKey{how, a.id, b.id}
	r, ok := e.derived[key]
	if !ok {
		e.tick()
		doubts := e.doubts()
		if r.err = e.apart(func() { r.v = f() }); doubts == e.doubts() {
			e.derived[key] = r
		}
	}
	e.fail(r.err)
	return r.v
}

func (e *Encoder) deriveLit(how derivation, a, b *val, f func() lit) lit {
	return e.derive(how, a, b, func() *val { return e.boolean(f()) }).lit
}
