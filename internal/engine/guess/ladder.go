package guess

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// least is where a dimension starts. With fewer, most protocols have nothing to go wrong.
const least = 2

// A dimension is a constant that can be made smaller: a number, or a set of which the first elements are kept.
type dimension struct {
	name string
	full *value.Value
}

func (d dimension) size() int {
	if d.full.Kind() == value.Int {
		return int(min(d.full.Int(), 1<<30))
	}
	return d.full.Len()
}

func (d dimension) setting(n int) string {
	if d.full.Kind() == value.Int {
		return d.name + " = " + value.NewInt(int64(n)).String()
	}
	return d.name + " = " + value.SortedSet(d.full.Keys()[:n]).String()
}

// A rung gives each dimension a size.
type rung []int

// ladder is the sizes that lead up to the task's. Nothing rests on a smaller one being like it:
// whatever is found there is only a guess.
type ladder struct {
	task       *portfolio.Task
	dimensions []dimension
	full       *size
}

func newLadder(ctx context.Context, t *portfolio.Task) *ladder {
	m, l := t.Model, &ladder{task: t, full: newSize(t, t.Model)}
	ev, defs := eval.New(ctx, m), slices.Clone(m.Constants)
	for _, s := range m.Sizes {
		if d := m.Lookup(s.Name); d != nil && !slices.Contains(defs, d) {
			defs = append(defs, d)
		}
	}
	var literals []dimension
	for _, d := range defs {
		derived := len(d.Params) > 0 || d.Body == nil
		ir.Walk(d.Body, func(e *ir.Expr) {
			derived = derived || e.Op == ir.Var || e.Def != nil && e.Def.Constant && !isName(e.Def)
		})
		if derived {
			continue
		}
		if v, err := ev.Value(d.Body, nil, nil); err == nil {
			literals = append(literals, dimension{d.Name, v})
		}
	}
	for _, d := range literals {
		isFlat := d.full.Kind() == value.Int || d.full.Kind() == value.Set && d.full.Len() > 0 && !isCompound(d.full.Keys()[d.full.Len()-1])
		if isFlat && d.size() > least && !slices.ContainsFunc(literals, d.isSpeltOutIn) {
			l.dimensions = append(l.dimensions, d)
		}
	}
	return l
}

// Smallest gives m at the sizes at which the engines start.
func Smallest(ctx context.Context, m *model.Model) *model.Model {
	_, s := newLadder(ctx, &portfolio.Task{Model: m}).bottom(ctx)
	return s.model
}

func isName(d *ir.Def) bool {
	return d.Body != nil && d.Body.Op == ir.Lit && d.Body.Value.Kind() == value.Model
}

func isCompound(v *value.Value) bool { return v.Kind() == value.Set || v.Kind() == value.Func }

// isSpeltOutIn reports whether another constant, such as a list of quorums, has an element that d may lose.
func (d dimension) isSpeltOutIn(other dimension) (found bool) {
	if other.name == d.name || d.full.Kind() != value.Set || !isCompound(other.full) {
		return false
	}
	other.full.EachModel(func(v *value.Value) {
		at, in := d.full.Index(v)
		found = found || in && at >= least
	})
	return found
}

// at gives the model at a rung, and nil if that breaks an assumption.
func (l *ladder) at(ctx context.Context, r rung) *size {
	var consts []string
	for i, d := range l.dimensions {
		if r[i] < d.size() {
			consts = append(consts, d.setting(r[i]))
		}
	}
	if consts == nil {
		return l.full
	}
	m, err := l.task.Model.Reload(model.Variant{Consts: consts})
	if err != nil {
		return nil
	}
	m.IgnoreAssumptions = false // a size at which one is false teaches little
	result, err := kernel.Run(ctx, portfolio.Public(m), solver.Options{Name: solver.Embedded}, l.task.Encode, func(c *kernel.Check) error {
		c.Conclude(tla.Holds, "the assumptions hold")
		return nil
	})
	if err != nil || result.Verdict != tla.Holds {
		return nil
	}
	return newSize(l.task, m)
}

// raise gives r with the dimensions one greater, as far as they can be.
func (l *ladder) raise(r rung, dimensions ...int) rung {
	r = slices.Clone(r)
	for _, i := range dimensions {
		r[i] = min(r[i]+1, l.dimensions[i].size())
	}
	return r
}

// describe writes a rung as 3/2/3.
func (l *ladder) describe(r rung) string {
	if len(r) == 0 {
		return "full size"
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint([]int(r)), "[]"), " ", "/")
}

func (l *ladder) every() (dimensions []int) {
	for i := range l.dimensions {
		dimensions = append(dimensions, i)
	}
	return dimensions
}

// bottom gives the rung to start from. The largest set of names has a third element there, since a
// majority of two is everybody.
func (l *ladder) bottom(ctx context.Context) (rung, *size) {
	r, largest := make(rung, len(l.dimensions)), -1
	for i, d := range l.dimensions {
		if r[i] = least; d.full.Kind() == value.Set && d.full.Keys()[0].Kind() != value.Int && (largest < 0 || d.size() > l.dimensions[largest].size()) {
			largest = i
		}
	}
	if largest >= 0 {
		r = l.raise(r, largest)
	}
	return l.from(ctx, r)
}

// from gives r, or else a rung not far above it that meets the assumptions, or else the top.
func (l *ladder) from(ctx context.Context, r rung) (rung, *size) {
	const tries = 3
	for range tries {
		if s := l.at(ctx, r); s != nil {
			return r, s
		}
		for i := range r {
			if higher := l.raise(r, i); higher[i] > r[i] {
				if s := l.at(ctx, higher); s != nil {
					return higher, s
				}
			}
		}
		r = l.raise(r, l.every()...)
	}
	for i, d := range l.dimensions {
		r[i] = d.size()
	}
	return r, l.full
}
