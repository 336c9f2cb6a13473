package symbolic

// FieldIndex sorts the known elements of a set by one field.
type FieldIndex struct {
	Total  bool  // every known element has the field
	Sorts  uint8 // of the field's values
	parts  map[*Val][]Part
	groups map[*Val]*Val
	rest   []Part
	field  *Val
}

// Index sorts a listed set's elements by a field.
func (e *Algebra) Index(set, field *Val) *FieldIndex {
	index := e.indexes[[2]*Val{set, field}]
	if index != nil {
		return index
	}
	index = &FieldIndex{Total: true, parts: map[*Val][]Part{}, groups: map[*Val]*Val{}, rest: set.Rest, field: field}
	for _, p := range e.Parts(set) {
		var c *Part
		if p.V.Kind == FuncKind {
			c = e.CellAt(p.V, field)
		}
		if c == nil {
			index.Total = false
			break
		}
		index.Sorts |= c.V.Sorts()
		index.parts[c.V] = append(index.parts[c.V], p)
	}
	for _, p := range set.Rest {
		if c := e.sureField(p.V, field); c == nil {
			index.Total = false
		} else {
			index.Sorts |= c.Sorts()
		}
	}
	e.indexes[[2]*Val{set, field}] = index
	return index
}

// sureField gives the field of a function that always has it, and nil otherwise.
func (e *Algebra) sureField(v, field *Val) *Val {
	if v.Kind == FuncKind {
		if c := e.CellAt(v, field); c != nil && c.On == yes {
			return c.V
		}
	}
	return nil
}

// Group is the elements whose field may have the wanted value.
func (e *Algebra) Group(index *FieldIndex, wanted *Val) *Val {
	set := index.groups[wanted]
	if set == nil {
		var rest []Part
		for _, p := range index.rest {
			if on := e.And(p.On, e.Equal(e.sureField(p.V, index.field), wanted)); on != no {
				rest = append(rest, Part{On: on, V: p.V})
			}
		}
		set = e.SortedSet(index.parts[wanted], rest)
		index.groups[wanted] = set
	}
	return set
}
