package intern

import (
	"fmt"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
)

func TestComparisonIsThatOfValues(t *testing.T) {
	spec := generate.Expressions(99, 120)
	m := fixture.Load(t, spec.Text, spec.Config)
	vs := []*value.Value{value.NewInt(1 << 40), value.NewInt(-1 << 40), value.NewInt(1<<30 - 1), value.NewInt(1 << 30),
		value.NewInt(-1 << 30), value.NewInt(-1<<30 - 1), value.NewString("m"), value.NewModel("a10"), value.NewModel("a2")}
	for i := 1; i <= 120; i++ {
		if v, err := eval.New(t.Context(), m).Value(fixture.Formula(t, m, fmt.Sprint("E", i)).Expr, nil, nil); err == nil {
			vs = append(vs, v)
		}
	}
	h := NewPool(slices.Clone(vs[len(vs)/2:])).NewHeap()
	for _, a := range vs {
		if back := h.Export(h.Import(a)); !value.Equal(a, back) {
			t.Errorf("%v came back as %v", a, back)
		}
		for _, b := range vs {
			if got := h.Comparable(h.Import(a), h.Import(b)); got != value.Comparable(a.Kind(), b.Kind()) {
				t.Errorf("%v and %v: Comparable is %v", a, b, got)
			}
			if got, want := h.Compare(h.Import(a), h.Import(b)), value.Compare(a, b); got != want {
				t.Errorf("%v against %v: got %d, want %d", a, b, got, want)
			}
		}
	}
}
