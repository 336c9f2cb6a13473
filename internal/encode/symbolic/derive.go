package symbolic

// Doubts grows with each result that depends on when it was asked for. Those are not kept.
func (e *Algebra) Doubts() int { return e.Cuts + e.EarlyReads }

// Derivation names a function of values whose results are kept.
type Derivation uint8

const (
	deriveEqual Derivation = iota
	deriveLess
	deriveContains
	deriveListed
	deriveFlat
	deriveMerged
	deriveFamily
	deriveOthers
	deriveUnion
	deriveSolid
	deriveDistinct
	deriveCells
	deriveOperator // plus an ir.Op
)

type derivedKey struct {
	how  Derivation
	a, b int32
}

func (e *Algebra) derive(how Derivation, a, b *Val, f func() *Val) *Val {
	key := derivedKey{how, a.ID, b.ID}
	r, ok := e.derived[key]
	if !ok {
		e.Tick()
		doubts := e.Doubts()
		if r.Err = e.Apart(func() { r.V = f() }); doubts == e.Doubts() {
			e.derived[key] = r
		}
	}
	e.Fail(r.Err)
	return r.V
}

func (e *Algebra) deriveLit(how Derivation, a, b *Val, f func() Lit) Lit {
	return e.derive(how, a, b, func() *Val { return e.Boolean(f()) }).Lit
}
