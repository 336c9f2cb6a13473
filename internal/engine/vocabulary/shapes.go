package vocabulary

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// shape is what the values seen in one place have in common. Values of mixed kinds have no parts.
type shape struct {
	values []*value.Value // in increasing order

	element *shape // of a set

	key, result *shape // of a function
	varying     bool   // its domain differs from one value to the next
	sequence    bool

	fields   []field   // that every value has, for records and tuples
	variants []variant // for records and tuples that a field tells apart
}

type field struct {
	key   *value.Value
	shape *shape
}

// variant is the records, or tuples, with one value of their tag.
type variant struct {
	key, tag *value.Value
	shape    *shape
}

// shapeOf takes over values. In a set, a tuple is a row of a relation rather than a sequence.
func (v *Vocabulary) shapeOf(values []*value.Value, inSet bool) *shape {
	s := &shape{values: value.NewSet(values...).Keys()}
	switch {
	case s.is(value.Set):
		s.element = v.shapeOf(s.collect((*value.Value).Keys), true)
	case !s.is(value.Func):
	case v.isStructure(s, inSet):
		v.addFields(s)
		if inSet {
			v.addVariants(s)
		}
	default:
		s.key, s.result = v.shapeOf(s.collect((*value.Value).Keys), true), v.shapeOf(s.collect((*value.Value).Vals), false)
		s.varying = !s.all(func(x *value.Value) bool { return x.Len() == len(s.key.values) })
		s.sequence = s.varying && s.all((*value.Value).IsTuple)
	}
	return s
}

// isStructure tells records and tuples, whose parts each have a shape, from other functions.
func (v *Vocabulary) isStructure(s *shape, inSet bool) bool {
	first := s.values[0]
	named := v.sortNamed(first.Keys()) != nil
	if s.all((*value.Value).IsRecord) {
		return !named
	}
	if first.Len() == 0 || !s.all((*value.Value).IsTuple) {
		return false
	}
	alike := !slices.ContainsFunc(first.Vals(), func(x *value.Value) bool { return x.Kind() != first.Vals()[0].Kind() })
	return inSet || !alike
}

func (v *Vocabulary) addFields(s *shape) {
	for _, key := range s.values[0].Keys() {
		if s.all(func(x *value.Value) bool { return x.Get(key) != nil }) {
			parts := s.collect(func(x *value.Value) []*value.Value { return []*value.Value{x.Get(key)} })
			s.fields = append(s.fields, field{key, v.shapeOf(parts, false)})
		}
	}
}

// addVariants takes for the tag the field of strings that uncovers the most further fields.
func (v *Vocabulary) addVariants(s *shape) {
	most := 0
	for _, f := range s.fields {
		if !f.shape.is(value.String) || v.sortNamed(f.shape.values) != nil && len(s.fields) == s.widest() {
			continue
		}
		var variants []variant
		widest := 0
		for _, tag := range f.shape.values {
			own := &shape{values: slices.DeleteFunc(slices.Clone(s.values), func(x *value.Value) bool { return !value.Equal(x.Get(f.key), tag) })}
			v.addFields(own)
			widest = max(widest, len(own.fields))
			own.fields = slices.DeleteFunc(own.fields, func(o field) bool { return value.Equal(o.key, f.key) })
			variants = append(variants, variant{f.key, tag, own})
		}
		if widest > most {
			most, s.variants = widest, variants
		}
	}
}

func (s *shape) widest() (fields int) {
	for _, x := range s.values {
		fields = max(fields, x.Len())
	}
	return fields
}

// cases are the variants, or the shape itself with no tag.
func (s *shape) cases() []variant {
	if s.variants != nil {
		return s.variants
	}
	return []variant{{shape: s}}
}

func (s *shape) is(kind value.Kind) bool {
	return len(s.values) > 0 && s.values[0].Kind() == kind && s.values[len(s.values)-1].Kind() == kind
}

func (s *shape) all(test func(*value.Value) bool) bool {
	return !slices.ContainsFunc(s.values, func(x *value.Value) bool { return !test(x) })
}

func (s *shape) collect(parts func(*value.Value) []*value.Value) (all []*value.Value) {
	for _, x := range s.values {
		all = append(all, parts(x)...)
	}
	return all
}

func (s *shape) has(x *value.Value) bool {
	_, found := slices.BinarySearchFunc(s.values, x, value.Compare)
	return found
}

// within reports whether every value of s is one of other.
func (s *shape) within(other *shape) bool { return s.all(other.has) }

// fits reports whether it makes sense to compare values of the two shapes.
func (s *shape) fits(other *shape) bool {
	switch {
	case s.is(value.Int) && other.is(value.Int):
		return true
	case s.element != nil && other.element != nil:
		return s.element.fits(other.element)
	}
	return slices.ContainsFunc(s.values, other.has)
}

// part gives the shape of a field in any variant, or nil.
func (s *shape) part(key *value.Value) *shape {
	for _, c := range append([]variant{{shape: s}}, s.variants...) {
		if i := slices.IndexFunc(c.shape.fields, func(f field) bool { return value.Equal(f.key, key) }); i >= 0 {
			return c.shape.fields[i].shape
		}
	}
	return s.result
}
