package value

import "github.com/paxsmt/paxsmt/internal/lang/diag"

// Limits on one value. Parts are shared, so forty definitions can make a value that no machine
// could write out. A constructor panics with a diag.Limit error rather than pass a limit, and
// so whatever walks a value needs no limit of its own.
const (
	MaxSize  = 1 << 26 // parts, as Size counts them
	MaxText  = 1 << 24 // bytes in a string
	MaxDepth = 10_000  // sets and functions, one inside another
)

const (
	bytesPerPart = 16
	// From this size, a walk remembers the parts that it has seen.
	largeSize = 1 << 12
)

// Size is the number of parts that v has when written out, itself included. A long string counts for several.
func (v *Value) Size() int { return int(v.inner) + 1 }

func (v *Value) isLarge() bool { return v.inner >= largeSize }

// measure completes a new set or function.
func (v *Value) measure() *Value {
	var inner uint64
	for _, parts := range [2][]*Value{v.keys, v.vals} {
		for _, part := range parts {
			inner += uint64(part.inner) + 1
			v.depth = max(v.depth, part.depth+1)
			v.hasModel = v.hasModel || part.hasModel
		}
	}
	if inner >= MaxSize {
		panic(tooLarge("a value has more than %d parts", MaxSize))
	}
	if v.depth > MaxDepth {
		panic(tooLarge("a value is nested more than %d deep", MaxDepth))
	}
	v.inner = uint32(inner)
	return v
}

func tooLarge(format string, limit int) *diag.Error {
	return diag.Errorf(diag.Limit, diag.Pos{}, format+", which is too large to handle; try smaller sizes or fewer steps", limit)
}
