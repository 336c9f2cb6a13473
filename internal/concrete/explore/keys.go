package explore

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/compiled"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
)

// A keyer gives each state the key that it shares with those that count as the same: the least
// of its renamings, seen through the view. That is found a variable at a time, by narrowing
// the renamings to those that make the variable least.
type keyer struct {
	*compiled.Machine
	*reduction
	viewOf func() (intern.ID, error)
	key    []intern.ID

	movedIDs []intern.ID
	// Lists of renamings are numbered. A list of one has that renaming's number, and the whole group comes next.
	lists   [][]int
	numbers map[string]uint32
	least   []narrowing // a cache
	stack   []intern.ID
	depth   int
}

// A narrowing says that among a list of renamings, those of another give x its least image.
type narrowing struct {
	x, image    intern.ID
	among, best uint32
}

func newKeyer(m *compiled.Machine, r *reduction) *keyer {
	const cached = 1 << 17
	if r == nil {
		return nil
	}
	k := &keyer{Machine: m, reduction: r, key: make([]intern.ID, len(r.vars), len(r.vars)+16)}
	if r.view != nil {
		k.viewOf = m.Value(r.view)
	}
	if r.renamings != nil {
		k.movedIDs, k.numbers, k.least = m.ImportAll(r.moved), map[string]uint32{}, make([]narrowing, cached)
		all := make([]int, len(r.renamings))
		for i := range all {
			all[i] = i
			k.number(all[i : i+1])
		}
		k.number(all)
	}
	return k
}

func (k *keyer) number(list []int) uint32 {
	if len(list) == 1 && list[0] < len(k.lists) {
		return uint32(list[0])
	}
	key := keyOfList(list)
	n, ok := k.numbers[key]
	if !ok {
		n = uint32(len(k.lists))
		k.numbers[key], k.lists = n, append(k.lists, slices.Clone(list))
	}
	return n
}

// keyOf may change the machine's Cur. The key is valid until the next call.
func (k *keyer) keyOf(state []intern.ID) (_ []intern.ID, err error) {
	among := uint32(len(k.renamings))
	for i, v := range k.vars {
		k.key[i], among = k.narrow(state[v], among)
	}
	if k.viewOf == nil {
		return k.key, nil
	}
	for i, v := range k.vars {
		k.Cur[v] = k.key[i]
	}
	k.key[0], err = k.viewOf()
	return k.key[:1], err
}

// narrow gives the least image of x under a list of renamings, and those of them that give it.
func (k *keyer) narrow(x intern.ID, among uint32) (image intern.ID, best uint32) {
	if among == 0 || !k.HasModel(x) {
		return x, among
	}
	entry := &k.least[intern.Mix(uint64(x)<<32, uint64(among))&uint64(len(k.least)-1)]
	if entry.x == x && entry.among == among {
		return entry.image, entry.best
	}
	if list := k.lists[among]; len(list) == 1 {
		image, best = k.rename(x, among), among
	} else {
		var room [24]int
		giving := room[:0]
		for _, r := range list {
			renamed, _ := k.narrow(x, uint32(r))
			if image == intern.None || k.Compare(renamed, image) < 0 {
				image, giving = renamed, giving[:0]
			}
			if renamed == image {
				giving = append(giving, r)
			}
		}
		if best = among; len(giving) < len(list) {
			best = k.number(giving)
		}
	}
	*entry = narrowing{x, image, among, best}
	return image, best
}

func (k *keyer) rename(x intern.ID, by uint32) intern.ID {
	base := len(k.stack)
	k.depth++
	defer func() { k.stack, k.depth = k.stack[:base], k.depth-1 }()
	intern.CheckDepth(k.depth / 2) // a function's keys lie inside its domain
	image := func(part intern.ID) intern.ID {
		part, _ = k.narrow(part, by)
		return part
	}
	if elements, ok := k.Elements(x); ok {
		for _, element := range elements {
			renamed := image(element)
			k.stack = append(k.stack, renamed)
		}
		return k.SortedSet(k.Sort(k.stack[base:]))
	}
	if domain, results := k.Function(x); domain != intern.None {
		keys, _ := k.Elements(domain)
		renamed := image(domain)
		k.stack = append(k.stack, results...)
		for i, result := range results {
			if k.HasModel(domain) {
				i = k.Index(renamed, image(keys[i]))
			}
			result = image(result)
			k.stack[base+i] = result
		}
		return k.Func(renamed, k.stack[base:])
	}
	if i := slices.Index(k.movedIDs, x); i >= 0 {
		return k.movedIDs[k.renamings[by][i]]
	}
	return x
}
