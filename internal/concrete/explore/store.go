package explore

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

const (
	rowBits    = 10 // the rows in a page
	mostStates = 1 << 31
	noState    = math.MaxUint32
)

// A store numbers states in the order in which they are added. A state's row is the key by which
// it is known, the state itself if that differs, and its parent's number. Many goroutines may read
// a store while none adds to it.
type store struct {
	keyWidth, stateAt, rowWidth int

	pages [][]intern.ID
	count uint32
	// A slot is a key's hash and then its number plus one. Its place follows the hash's top
	// bits, so that a larger table is filled from one end to the other.
	slots []uint64
	shift uint8
	heap  *intern.Heap
}

// newStore makes a store for states of the given width. A keyWidth of 0 makes each its own key.
func newStore(pool *intern.Pool, width, keyWidth int) *store {
	const slotBits = 8
	s := &store{keyWidth: keyWidth, stateAt: keyWidth, rowWidth: keyWidth + width + 1, heap: pool.NewHeap()}
	if keyWidth == 0 {
		s.keyWidth = width
	}
	s.slots, s.shift = make([]uint64, 1<<slotBits), 32-slotBits
	return s
}

func hashOf(key []intern.ID) uint32 { return uint32(intern.Hash(0, key)) }

func (s *store) row(n uint32) []intern.ID {
	return s.pages[n>>rowBits][int(n&(1<<rowBits-1))*s.rowWidth:][:s.rowWidth]
}

func (s *store) state(n uint32) []intern.ID { return s.row(n)[s.stateAt : s.rowWidth-1] }

func (s *store) parent(n uint32) uint32 { return uint32(s.row(n)[s.rowWidth-1]) }

// find gives the number of the state with this key, or else noState and the slot that it would take.
func (s *store) find(key []intern.ID, hash uint32) (n uint32, slot int) {
	for slot = int(hash >> s.shift); s.slots[slot] != 0; slot = (slot + 1) & (len(s.slots) - 1) {
		if n = uint32(s.slots[slot]) - 1; uint32(s.slots[slot]>>32) == hash && slices.Equal(s.row(n)[:s.keyWidth], key) {
			return n, slot
		}
	}
	return noState, slot
}

// warm reads the slots of hashes, so that the processor waits for all of them at once.
func (s *store) warm(hashes []uint32) (sum uint64) {
	for _, hash := range hashes {
		sum += s.slots[hash>>s.shift]
	}
	return sum
}

// add gives the number of the state with the key of row, which it adds if there is none.
func (s *store) add(row []intern.ID, hash uint32) uint32 {
	n, slot := s.find(row[:s.keyWidth], hash)
	if n != noState {
		return n
	}
	if n = s.count; int(n>>rowBits) == len(s.pages) {
		s.pages = append(s.pages, make([]intern.ID, s.rowWidth<<rowBits))
	}
	copy(s.row(n), row)
	s.count++
	s.slots[slot] = uint64(hash)<<32 | uint64(s.count)
	return n
}

// slotsFor is the size of the table that has room for more states.
func (s *store) slotsFor(more int) int {
	size := len(s.slots)
	for 4*(int(s.count)+more) > 3*size {
		size *= 2
	}
	return size
}

// reserve must be called before more states are added.
func (s *store) reserve(more int) {
	old, size := s.slots, s.slotsFor(more)
	if size == len(old) {
		return
	}
	for n := len(old); n < size; n *= 2 {
		s.shift--
	}
	s.slots = make([]uint64, size)
	for _, entry := range old {
		if entry != 0 {
			slot := int(entry >> 32 >> s.shift)
			for s.slots[slot] != 0 {
				slot = (slot + 1) & (size - 1)
			}
			s.slots[slot] = entry
		}
	}
}

// bytes is the most memory that the store takes on the way to having more states.
func (s *store) bytes(more int) int64 {
	slots := s.slotsFor(more)
	if slots > len(s.slots) {
		slots += len(s.slots)
	}
	return 4*int64(s.rowWidth)*(int64(s.count)+int64(more)) + 8*int64(slots)
}

// path gives the states from an initial one to n.
func (s *store) path(n uint32) (states [][]intern.ID) {
	for ; n != noState; n = s.parent(n) {
		states = append(states, s.state(n))
	}
	slices.Reverse(states)
	return states
}

// sample takes up to n states, evenly spread. One that is too large to write out ends the list.
func (s *store) sample(n int) (states []value.State) {
	var tooLarge error
	defer diag.Guard(&tooLarge)
	n = min(n, int(s.count))
	for i := range n {
		states = append(states, s.heap.ExportAll(s.state(uint32(int64(i)*int64(s.count)/int64(n)))))
	}
	return states
}
