package infer

import (
	"slices"
)

// minimise keeps of the settled lemmas a subset from which none can go, trying the costliest
// first. They are enough at every moment, so time may run out.
func (s *search) minimise() error {
	slices.SortStableFunc(s.settled, func(a, b *fact) int { return a.lemma.cost - b.lemma.cost })
	var needed []*fact
	for _, f := range slices.Backward(slices.Clone(s.settled)) {
		s.Progress("dropping lemmas", len(needed), len(s.settled))
		if !slices.Contains(s.settled, f) {
			continue
		}
		fewer, ok, err := s.without(f, needed)
		if err != nil {
			return err
		}
		if ok {
			s.settled = fewer
		} else {
			needed = append(needed, f)
		}
	}
	return nil
}

// without gives the lemmas that are still preserved once one is gone, and reports whether they
// are enough. They are not if one that is needed goes too.
func (s *search) without(gone *fact, needed []*fact) (rest []*fact, ok bool, err error) {
	rest = slices.Clone(s.settled)
	for gone != nil {
		if slices.Contains(needed, gone) {
			return nil, false, nil
		}
		rest = slices.DeleteFunc(rest, func(f *fact) bool { return f == gone })
		if x, err := s.unproved(rest); x != nil || err != nil {
			return nil, false, err
		}
		if gone, err = s.broken(rest); err != nil {
			return nil, false, err
		}
	}
	return rest, true, nil
}

// broken gives one of the lemmas that they do not preserve, or nil.
func (s *search) broken(lemmas []*fact) (*fact, error) {
	for _, f := range lemmas {
		if x, err := s.refute(f.claims, lemmas); x != nil || err != nil {
			return f, err
		}
	}
	return nil, nil
}
