package ic3

import (
	"cmp"
	"slices"
)

// duty is a cube from which a bad state can be reached, and which must be shown to be out of a frame.
type duty struct {
	cube  cube
	level int
	depth int   // the steps to the bad state
	then  *duty // the cube that each of its states has a step into; nil if they are bad themselves
}

// move is a state, and the choices of a step from it.
type move struct {
	state   cube
	choices []int32
}

func (f *frames) move(s *solver) (m move) {
	m.state = s.state(f.nowVars)
	for _, v := range f.choiceVars {
		if !s.Holds(v) {
			v = -v
		}
		m.choices = append(m.choices, v)
	}
	return m
}

// lift widens a move's state to a cube in which the same choices make the same literals true.
func (p *search) lift(m move, outcome []int32) cube {
	s := p.solver(-1)
	on := s.excludeOnce(outcome)
	defer s.Add(-on)
	state := p.byUse(m.state)
	slices.Reverse(state)
	if p.possible(s, p.in(p.nowVars, state, append([]int32{on}, m.choices...)...)...) {
		return m.state // the outcome turns on an input that is neither the state's nor the step's
	}
	return slices.DeleteFunc(m.state, func(l literal) bool { return !s.Failed(variable(p.nowVars, l)) })
}

// enters reports whether a step leads into the cube from a good state of the frame that is outside it.
// If so it gives that step, and otherwise the part of the cube that is enough to keep steps out.
func (p *search) enters(frame int, c cube) (step move, enough cube, found bool) {
	s := p.solver(frame)
	on := s.excludeOnce(p.in(p.nowVars, c))
	defer s.Add(-on)
	order := p.byUse(c)
	slices.Reverse(order)
	given := []int32{p.goodVar, p.moveVar, on}
	if p.inner(frame) {
		given = given[2:]
	}
	if p.possible(s, p.in(p.nextVars, order, given...)...) {
		step = p.move(s)
		p.memory.add(frame, step.state, s.state(p.nextVars))
		return step, nil, true
	}
	enough = slices.DeleteFunc(slices.Clone(c), func(l literal) bool { return !s.Failed(variable(p.nextVars, l)) })
	if !p.starts(enough) {
		return move{}, enough, false
	}
	for _, l := range order {
		if part := enough.with(l); !p.starts(part) {
			return move{}, part, false
		}
	}
	return move{}, c, false
}

// reaches is enters for a caller that can do with a step from memory. For the step it gives
// the part of the cube that is true before it.
func (p *search) reaches(frame int, c cube) (part cube, found bool) {
	if part, found = p.memory.recall(frame, c); found {
		return part, true
	}
	step, enough, found := p.enters(frame, c)
	if !found {
		return enough, false
	}
	return slices.DeleteFunc(slices.Clone(c), func(l literal) bool { return step.state[l.atom()] != l }), true
}

// block rules a bad cube out of the top frame, or gives the start of a way to it from an initial state.
func (p *search) block(bad cube) *duty {
	duties := []*duty{{cube: bad, level: p.top}}
	for len(duties) > 0 {
		d := slices.MinFunc(duties, func(a, b *duty) int { return cmp.Or(a.level-b.level, b.depth-a.depth) })
		if p.starts(d.cube) {
			return d
		}
		level := p.blocked(d.cube)
		if level < d.level {
			step, enough, found := p.enters(d.level-1, d.cube)
			if found {
				before := p.lift(step, p.in(p.nextVars, d.cube, p.moveVar))
				duties = append(duties, &duty{before, d.level - 1, d.depth + 1, d})
				continue
			}
			level = p.establish(p.generalise(d.level-1, enough), d.level)
		}
		if d.level = level + 1; d.level > p.top {
			duties = slices.DeleteFunc(duties, func(other *duty) bool { return other == d })
		}
	}
	return nil
}

// establish learns a lemma that holds at some level, at the highest that it can, and gives that.
func (p *search) establish(c cube, level int) int {
	for ; level < p.top; level++ {
		enough, found := p.reaches(level, c)
		if found {
			break
		}
		c = enough
	}
	p.learn(c, level)
	p.noteUse(c)
	return level
}
