package ic3

import (
	"cmp"
	"slices"
)

// mostDetours is how many states that stand in the way of dropping a literal are ruled out first.
const mostDetours = 3

// byUse orders the literals of a cube, those that lemmas have needed least first.
func (p *search) byUse(c cube) cube {
	order := slices.Clone(c)
	slices.SortStableFunc(order, func(a, b literal) int {
		return cmp.Compare(p.use[p.kind[a.atom()]<<1|int(a&1)], p.use[p.kind[b.atom()]<<1|int(b&1)])
	})
	return order
}

func (p *search) noteUse(c cube) {
	const decay = 0.99
	for i := range p.use {
		p.use[i] *= decay
	}
	for _, l := range c {
		p.use[p.kind[l.atom()]<<1|int(l&1)]++
	}
}

// generalise drops what it can from a cube that no step from the frame leads into.
func (p *search) generalise(frame int, c cube, detours bool) cube {
	var kept cube
	for _, l := range p.byUse(c) {
		at, found := slices.BinarySearch(c, l)
		if !found {
			continue
		}
		if smaller := p.down(frame, slices.Delete(slices.Clone(c), at, at+1), kept, detours); smaller != nil {
			c = smaller
		} else {
			kept = append(kept, l)
		}
	}
	return c
}

// down gives a part of the cube, with all that is kept, that no step from the frame leads into, or nil.
// A state that has such a step is ruled out if that is easy (Hassan, Bradley and Somenzi), and else joins the cube.
func (p *search) down(frame int, c, kept cube, detours bool) cube {
	for taken := 0; !p.starts(c); {
		step, enough, found := p.reaches(frame, c)
		if !found {
			return enough
		}
		if detours && taken < mostDetours && frame > 0 {
			obstacle := p.lift(step, p.in(p.nextVars, c, p.moveVar))
			if !p.starts(obstacle) {
				if _, enough, found := p.reaches(frame-1, obstacle); !found {
					p.establish(p.generalise(frame-1, enough, false), frame)
					taken++
					continue
				}
			}
		}
		differs := func(l literal) bool { return step.state[l.atom()] != l }
		if slices.ContainsFunc(kept, differs) {
			return nil
		}
		c, taken = slices.DeleteFunc(c, differs), 0
	}
	return nil
}
