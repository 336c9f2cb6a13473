// Package intern keeps each value once and names it by a number, so that equal values have equal
// numbers and a state is a short vector of them. Values lie in arrays that hold no pointers, which
// the garbage collector need not read. Nothing is ever freed.
package intern

import (
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// ID names a value of one Pool. With its top bit set it is a small integer, and otherwise the
// address of a node. Which address a value gets depends on timing, so no result may depend on it.
type ID uint32

// None is no value.
const None ID = 0

// A node is a header and then words: a set's elements in increasing order; a function's domain
// and then its results; or the place of any other value among the Pool's atoms.
const (
	kindMask  = 7
	isIndices = 8  // the node is the set 1..n, or a function on it
	hasModel  = 16 // it is or holds a model value
	sizeShift = 5  // the number of words

	pageBits = 16
	pageMask = 1<<pageBits - 1
	maxPages = 1 << (31 - pageBits)

	smallBit  = 1 << 31
	smallZero = smallBit + 1<<30

	shardBits = 6
)

// Pool holds values for any number of goroutines, each of which works through its own Heap.
type Pool struct {
	// The first page begins with the atoms that were known at the start, in increasing order:
	// model values, the Booleans, and strings.
	sortedBelow ID
	truth       [2]ID
	pages       *[maxPages][]ID // a page runs on into the next if a node does
	shards      [1 << shardBits]shard
	bytes       atomic.Int64
	mostBytes   int64

	mu        sync.RWMutex
	usedPages int
	atoms     []*value.Value
	atomIDs   map[atomKey]ID
}

type atomKey struct {
	kind value.Kind
	num  int64
	text string
}

// A shard is an open hash table, read without its lock. A slot is half a hash and an ID.
type shard struct {
	slots atomic.Pointer[[]atomic.Uint64]
	mu    sync.Mutex
	count int
	_     [40]byte // a cache line to itself
}

// NewPool makes a pool in which the strings and model values inside known compare quickly. It takes over known.
func NewPool(known []*value.Value) *Pool {
	p := &Pool{pages: new([maxPages][]ID), atomIDs: map[atomKey]ID{}}
	for i := range p.shards {
		slots := make([]atomic.Uint64, 16)
		p.shards[i].slots.Store(&slots)
	}
	atoms := []*value.Value{value.False, value.True}
	for seen := map[*value.Value]bool{}; len(known) > 0; {
		v := known[0]
		if known = known[1:]; seen[v] {
			continue
		}
		seen[v] = true
		if v.Kind() == value.String || v.Kind() == value.Model {
			atoms = append(atoms, v)
		}
		known = append(append(known, v.Keys()...), v.Vals()...)
	}
	h := &Heap{Pool: p, pages: p.pages}
	h.allocate(1) // None
	for _, atom := range value.NewSet(atoms...).Keys() {
		p.sortedBelow = h.atom(atom) + 1
	}
	p.truth = [2]ID{h.atom(value.False), h.atom(value.True)}
	return p
}

// Limit makes the pool full once it takes more than so many bytes. Call it before the pool is shared.
func (p *Pool) Limit(bytes int64) { p.mostBytes = bytes }

// Bytes is the memory that the values take.
func (p *Pool) Bytes() int64 { return p.bytes.Load() }

// Heap is one goroutine's access to a Pool. Its methods panic with a diag.Limit error when the pool is full.
type Heap struct {
	*Pool
	pages       *[maxPages][]ID
	False, True ID
	Empty       ID // the empty set

	next     ID // the address of room
	room     []ID
	indices  []ID // the sets 1..n, by n
	scratch  []ID
	exported map[ID]*value.Value
}

// NewHeap gives access to p.
func (p *Pool) NewHeap() *Heap {
	h := &Heap{Pool: p, pages: p.pages, False: p.truth[0], True: p.truth[1], exported: map[ID]*value.Value{}}
	h.Empty = h.SortedSet(nil)
	return h
}

func (h *Heap) allocate(words int) (ID, []ID) {
	if words > len(h.room) {
		if h.mostBytes > 0 && h.Bytes() > h.mostBytes {
			panic(diag.Errorf(diag.Limit, diag.Pos{}, "the memory ran out for the values in the states; raise --memory, or try smaller sizes"))
		}
		pages := (words + pageMask) >> pageBits
		h.mu.Lock()
		first := h.usedPages
		h.usedPages = min(first+pages, maxPages)
		h.mu.Unlock()
		if first+pages > maxPages {
			panic(diag.Errorf(diag.Limit, diag.Pos{}, "the values in the states take more than 8 GB; try smaller sizes"))
		}
		h.next, h.room = ID(first<<pageBits), make([]ID, pages<<pageBits)
		for i := range pages {
			h.pages[first+i] = h.room[i<<pageBits:]
		}
		h.bytes.Add(int64(4 * len(h.room)))
	}
	id, node := h.next, h.room[:words]
	h.next, h.room = h.next+ID(words), h.room[words:]
	return id, node
}

// node gives the header of id and all that follows it. id must not be a small integer.
func (h *Heap) node(id ID) []ID { return h.pages[id>>pageBits&(maxPages-1)][id&pageMask:] }

// Hash mixes a list of IDs.
func Hash(seed uint64, ids []ID) uint64 {
	hash := seed ^ 0x9e3779b97f4a7c15
	for ; len(ids) >= 2; ids = ids[2:] {
		hash = Mix(hash, uint64(ids[0])|uint64(ids[1])<<32)
	}
	if len(ids) == 1 {
		hash = Mix(hash, uint64(ids[0]))
	}
	return Mix(hash, 0)
}

// Mix adds a word to a hash.
func Mix(hash, word uint64) uint64 {
	high, low := bits.Mul64(hash^word, 0xbf58476d1ce4e5b9)
	return high ^ low
}

// intern gives the node with this header and these words, which follow domain unless that is None.
func (h *Heap) intern(header, domain ID, words []ID) ID {
	hash := Hash(uint64(header)<<32|uint64(domain), words)
	s, tag := &h.shards[hash>>(64-shardBits)], uint32(hash)
	if id, _ := h.find(*s.slots.Load(), tag, header, domain, words); id != None {
		return id
	}
	return h.insert(s, tag, header, domain, words)
}

// find gives the node, or else the empty slot where it belongs.
func (h *Heap) find(slots []atomic.Uint64, tag uint32, header, domain ID, words []ID) (ID, uint32) {
	mask := uint32(len(slots) - 1)
	for i := tag & mask; ; i = (i + 1) & mask {
		slot := slots[i].Load()
		if slot == 0 {
			return None, i
		}
		if uint32(slot>>32) != tag {
			continue
		}
		node := h.node(ID(slot))
		if node[0]&^hasModel != header || domain != None && node[1] != domain {
			continue
		}
		if end := 1 + int(header>>sizeShift); slices.Equal(node[end-len(words):end], words) {
			return ID(slot), i
		}
	}
}

func (h *Heap) insert(s *shard, tag uint32, header, domain ID, words []ID) ID {
	s.mu.Lock()
	defer s.mu.Unlock()
	slots := *s.slots.Load()
	id, at := h.find(slots, tag, header, domain, words)
	if id != None {
		return id
	}
	id, node := h.allocate(1 + int(header>>sizeShift))
	if domain != None {
		node[1] = domain
	}
	copy(node[len(node)-len(words):], words)
	if node[0] = header; slices.ContainsFunc(node[1:], h.HasModel) {
		node[0] |= hasModel
	}
	slots[at].Store(uint64(tag)<<32 | uint64(id))
	if s.count++; 3*s.count > 2*len(slots) {
		h.grow(s, slots)
	}
	return id
}

func (h *Heap) grow(s *shard, old []atomic.Uint64) {
	slots := make([]atomic.Uint64, 2*len(old))
	mask := uint32(len(slots) - 1)
	for i := range old {
		if slot := old[i].Load(); slot != 0 {
			at := uint32(slot>>32) & mask
			for slots[at].Load() != 0 {
				at = (at + 1) & mask
			}
			slots[at].Store(slot)
		}
	}
	s.slots.Store(&slots)
	h.bytes.Add(int64(8 * len(old)))
}

// atom interns a value that has no parts, and is not a small integer.
func (h *Heap) atom(v *value.Value) ID {
	key := atomKey{v.Kind(), v.Int(), v.Text()}
	h.mu.RLock()
	id := h.atomIDs[key]
	h.mu.RUnlock()
	if id != None {
		return id
	}
	id, node := h.allocate(2)
	h.mu.Lock()
	defer h.mu.Unlock()
	if other := h.atomIDs[key]; other != None {
		return other
	}
	node[0], node[1] = 1<<sizeShift|ID(v.Kind()), ID(len(h.atoms))
	if v.Kind() == value.Model {
		node[0] |= hasModel
	}
	h.atoms, h.atomIDs[key] = append(h.atoms, v), id
	h.bytes.Add(int64(160 + len(v.Text())))
	return id
}

func (h *Heap) atomOf(id ID) *value.Value {
	h.mu.RLock()
	defer h.mu.RUnlock()
	return h.atoms[h.node(id)[1]]
}
