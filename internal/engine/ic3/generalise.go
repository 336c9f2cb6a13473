package ic3

import (
	"math"
	"slices"
)

// byUse orders the literals of a cube, those that lemmas have needed least first.
func (p *search) byUse(c cube) cube {
	keys := make([]uint64, len(c)) // floats that are not negative are in the order of their bits
	for i, l := range c {
		keys[i] = uint64(math.Float32bits(*p.useOf(l)))<<32 | uint64(l)
	}
	slices.Sort(keys)
	order := make(cube, len(c))
	for i, key := range keys {
		order[i] = literal(key)
	}
	return order
}

func (p *search) useOf(l literal) *float32 { return &p.use[p.kind[l.atom()]<<1|int(l&1)] }

func (p *search) noteUse(c cube) {
	const decay = 0.99
	for i := range p.use {
		p.use[i] *= decay
	}
	for _, l := range c {
		*p.useOf(l)++
	}
}

// generalise drops what it can from a cube that no step from the frame leads into, and loosens the bounds that stay.
func (p *search) generalise(frame int, c cube) cube {
	var kept cube
	for todo := p.byUse(c); len(todo) > 0; todo = todo[1:] {
		l := todo[0]
		at, found := slices.BinarySearch(c, l)
		if !found {
			continue
		}
		without := slices.Delete(slices.Clone(c), at, at+1)
		wider := p.down(frame, without, kept)
		if looser, ok := p.weaker(l); ok && wider == nil {
			if wider = p.down(frame, without.with(looser), append(slices.Clip(kept), looser)); wider != nil {
				todo = append(todo, looser)
			}
		}
		if wider != nil {
			c = wider
		} else {
			kept = append(kept, l)
		}
	}
	return c
}

// down gives a part of the cube, with all that is kept, that no step from the frame leads into, or nil.
// A state that has such a step joins the cube.
func (p *search) down(frame int, c, kept cube) cube {
	for !p.starts(c) {
		part, found := p.reaches(frame, c)
		if !found {
			return part
		}
		if slices.ContainsFunc(kept, func(l literal) bool { return slices.Contains(c, l) && !slices.Contains(part, l) }) {
			break
		}
		c = part
	}
	return nil
}
