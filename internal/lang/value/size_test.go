package value

import (
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// tree has 2^height leaves, in height + 1 objects.
func tree(leaf *Value, height int) *Value {
	for range height {
		leaf = NewTuple(leaf, leaf)
	}
	return leaf
}

func made(build func()) (err error) {
	defer diag.Catch(&err)
	build()
	return nil
}

func TestAValueTooLargeToWalkIsRefused(t *testing.T) {
	for want, build := range map[string]func(){
		"parts": func() { tree(True, 60) },
		"bytes": func() { NewString(strings.Repeat("x", MaxText+1)) },
		"deep": func() {
			for v, i := Empty, 0; i < 1<<17; i++ {
				v = NewSet(v)
			}
		},
	} {
		if err := made(build); diag.KindOf(err) != diag.Limit || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v", want, err)
		}
	}
}

func TestSizeCountsEachOccurrence(t *testing.T) {
	if got := NewSet(tree(True, 2), Empty).Size(); got != 15 {
		t.Errorf("size %d", got)
	}
}

func TestWalksOfASharedTree(t *testing.T) {
	const height = 22
	a, b := NewModel("a"), NewModel("b")
	renamed := tree(a, height).Rename(map[string]*Value{"a": b})
	if renamed.Vals()[0] != renamed.Vals()[1] {
		t.Error("renaming unfolded the tree")
	}
	if !Equal(renamed, tree(b, height)) {
		t.Error("equal trees differ")
	}
	// The two agree on all but their last leaf.
	less, more := a, b
	for h := range height {
		less, more = NewTuple(tree(a, h), less), NewTuple(tree(a, h), more)
	}
	if Compare(less, more) >= 0 || Compare(more, less) <= 0 {
		t.Error("the last leaf does not decide the order")
	}
}
