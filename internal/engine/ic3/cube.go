package ic3

import (
	"encoding/binary"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// mostImages is the most mirror images of a lemma that are kept. The rest are true as well.
const mostImages = 5040

// literal is twice the number of an atom, plus one if it is negated.
type literal int32

func (l literal) atom() int     { return int(l >> 1) }
func (l literal) negated() bool { return l&1 == 1 }

// cube is a conjunction of literals, in order: a set of states.
type cube []literal

func (c cube) signature() (bits uint64) {
	for _, l := range c {
		bits |= 1 << (uint64(l) * 0x9e3779b97f4a7c15 >> 58)
	}
	return bits
}

// within reports whether each literal of c is one of d.
func (c cube) within(d cube) bool {
	for _, l := range c {
		at, found := slices.BinarySearch(d, l)
		if !found {
			return false
		}
		d = d[at+1:]
	}
	return true
}

func (c cube) key() string {
	var key []byte
	for _, l := range c {
		key = binary.AppendUvarint(key, uint64(l))
	}
	return string(key)
}

// group is the renamings that leave the system as it is, given by swaps that generate them.
type group struct {
	classes []class
	swaps   [][]int // by atom: its image
}

// class is model values that are alike, and the name of their set.
type class struct {
	set     string
	members []*value.Value
}

// newGroup keeps the classes whose swaps map atoms to atoms.
func newGroup(atoms []atom, classes []class) group {
	number := map[string]int{}
	for i, a := range atoms {
		number[a.name(nil)] = i
	}
	var g group
classes:
	for _, c := range classes {
		var swaps [][]int
		for i, y := range c.members[1:] {
			swap, to := make([]int, len(atoms)), map[string]*value.Value{c.members[i].Text(): y, y.Text(): c.members[i]}
			for j, a := range atoms {
				var ok bool
				if swap[j], ok = number[a.name(to)]; !ok {
					continue classes
				}
			}
			swaps = append(swaps, swap)
		}
		g.classes, g.swaps = append(g.classes, c), append(g.swaps, swaps...)
	}
	return g
}

// orbit gives the images of a cube, the cube itself first.
func (g group) orbit(c cube) []cube {
	images, seen := []cube{c}, map[string]bool{c.key(): true}
	image := make(cube, len(c))
	for i := 0; i < len(images) && len(images) < mostImages; i++ {
		for _, swap := range g.swaps {
			for j, l := range images[i] {
				image[j] = literal(swap[l.atom()])<<1 | l&1
			}
			if slices.Sort(image); !slices.Equal(image, images[i]) {
				if key := image.key(); !seen[key] {
					seen[key], images = true, append(images, slices.Clone(image))
				}
			}
		}
	}
	return images
}
