package reduce

import "github.com/paxsmt/paxsmt/internal/encode/symbolic"

// conflicts says which labels do not commute, by way of the cells that they share.
type conflicts struct {
	groups    [][]int // of labels
	obstacles [][]int // by label: the groups whose members it cannot pass
}

// conflictsOf takes a footprint for each label. One that is nil commutes with nothing.
func conflictsOf(prints []*footprint) conflicts {
	writers, users := map[int][]int{}, map[int][]int{}
	var all, unknown []int
	for a, f := range prints {
		if all = append(all, a); f == nil {
			unknown = append(unknown, a)
			continue
		}
		for cell := range f.cells() {
			if users[cell] = append(users[cell], a); f.writes.Bit(cell) == 1 {
				writers[cell] = append(writers[cell], a)
			}
		}
	}
	c := conflicts{groups: [][]int{all, unknown}, obstacles: make([][]int, len(prints))}
	byMembers := map[string]int{}
	groupsOf := func(members map[int][]int) func(cell int) int {
		byCell := map[int]int{}
		return func(cell int) int {
			if byCell[cell] == 0 {
				key := make([]rune, len(members[cell]))
				for i, a := range members[cell] {
					key[i] = rune(a) // maxLabels keeps these valid
				}
				if byMembers[string(key)] == 0 {
					byMembers[string(key)], c.groups = len(c.groups), append(c.groups, members[cell])
				}
				byCell[cell] = byMembers[string(key)]
			}
			return byCell[cell]
		}
	}
	writing, using := groupsOf(writers), groupsOf(users)
	for a, f := range prints {
		if f == nil {
			c.obstacles[a] = []int{0}
			continue
		}
		met := map[int]bool{}
		c.obstacles[a] = []int{1}
		for cell := range f.cells() {
			group := writing
			if f.writes.Bit(cell) == 1 {
				group = using
			}
			if g := group(cell); !met[g] {
				met[g], c.obstacles[a] = true, append(c.obstacles[a], g)
			}
		}
	}
	return c
}

// late gives, by step and label, when a step with that label could move ahead of one with a greater.
func (c conflicts) late(e *symbolic.Algebra, taken [][]lit) [][]lit {
	late := [][]lit{make([]lit, len(c.obstacles))}
	for t, now := range taken[:len(taken)-1] {
		groups := make([]lit, len(c.groups))
		for g, members := range c.groups {
			groups[g] = anyOf(e, now, members)
		}
		next, greater := make([]lit, len(now)), no
		for a := len(now) - 1; a >= 0; a-- {
			next[a] = e.All(e.Or(late[t][a], greater), now[a].Not(), anyOf(e, groups, c.obstacles[a]).Not())
			greater = e.Or(greater, now[a])
		}
		late = append(late, next)
	}
	return late
}

func anyOf(e *symbolic.Algebra, lits []lit, which []int) lit {
	chosen := make([]lit, len(which))
	for i, at := range which {
		chosen[i] = lits[at]
	}
	return e.Any(chosen...)
}
