package ic3

import (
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

// with gives the cube with one more literal.
func (c cube) with(l literal) cube {
	at, _ := slices.BinarySearch(c, l)
	return slices.Compact(slices.Insert(slices.Clone(c), at, l))
}

// hash tells cubes apart. Should two agree, a lemma would only be learnt with an image less.
func (c cube) hash() (h uint64) {
	for _, l := range c {
		h = (h + uint64(l) + 1) * 0x9e3779b97f4a7c15
		h ^= h >> 29
	}
	return h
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
	number := map[uint64]int{} // by the hash of its name
	names := make([]*value.Value, len(atoms))
	for i, a := range atoms {
		names[i] = a.name(nil)
		number[names[i].Hash()] = i
	}
	var g group
classes:
	for _, c := range classes {
		var swaps [][]int
		for i, y := range c.members[1:] {
			swap, to := make([]int, len(atoms)), map[string]*value.Value{c.members[i].Text(): y, y.Text(): c.members[i]}
			for j, a := range atoms {
				image := a.name(to)
				if swap[j] = number[image.Hash()]; !value.Equal(names[swap[j]], image) {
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
func (g group) orbit(c cube) []cube { return g.images(c, mostImages, slices.Sort) }

// images gives about so many of the lists that renaming and then tidying makes of one, itself first.
func (g group) images(c cube, most int, tidy func(cube)) []cube {
	images, seen := []cube{c}, map[uint64]bool{c.hash(): true}
	image := make(cube, len(c))
	for i := 0; i < len(images) && len(images) < most; i++ {
		for _, swap := range g.swaps {
			for j, l := range images[i] {
				image[j] = literal(swap[l.atom()])<<1 | l&1
			}
			tidy(image)
			if hash := image.hash(); !seen[hash] {
				seen[hash], images = true, append(images, slices.Clone(image))
			}
		}
	}
	return images
}
