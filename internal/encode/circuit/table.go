package circuit

const pageBits = 9

// Table holds a value for each gate, zero at first. It takes room only near the gates that are
// used, since a question turns on a small part of a circuit. The zero Table is ready to use.
type Table[T comparable] struct{ pages []*[1 << pageBits]T }

// At gives the place of the value for l's gate.
func (t *Table[T]) At(l Lit) *T {
	if page := int(l >> (pageBits + 1)); page < len(t.pages) && t.pages[page] != nil {
		return &t.pages[page][l>>1&(1<<pageBits-1)]
	}
	return t.open(l)
}

func (t *Table[T]) open(l Lit) *T {
	page := int(l >> (pageBits + 1))
	if page >= len(t.pages) {
		t.pages = append(t.pages, make([]*[1 << pageBits]T, page+1-len(t.pages))...)
	}
	t.pages[page] = new([1 << pageBits]T)
	return t.At(l)
}
