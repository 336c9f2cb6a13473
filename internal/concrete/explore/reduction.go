package explore

import (
	"cmp"
	"errors"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// mostRenamings is the size of the largest symmetry that is used, that of seven model values.
const mostRenamings = 5040

// A reduction says which states count as one, by the configuration's VIEW and SYMMETRY.
// The first to be found stands for them all, so each trace is a real behaviour.
type reduction struct {
	names []string
	vars  []int    // the variables that matter, in the order in which they are compared
	view  *ir.Expr // if it is more than a list of variables
	// moved are the model values that the symmetry renames. Each renaming of the group that it
	// generates gives their images, by index. The first is the identity.
	moved     []*value.Value
	renamings [][]int
}

func (s *Search) identity() *reduction {
	r := &reduction{}
	for _, v := range s.model.Vars {
		r.vars = append(r.vars, v.Index)
	}
	return r
}

// view gives the reduction by the VIEW alone, or nil.
func (s *Search) view() *reduction {
	m, r := s.model, s.identity()
	if m.View.Expr == nil || s.options.Unreduced {
		return nil
	}
	r.names = []string{"VIEW " + m.View.Name}
	parts := model.Components(m.View.Expr)
	if len(parts) == 0 || slices.ContainsFunc(parts, func(e *ir.Expr) bool { return e.Unfold().Op != ir.Var }) {
		r.view = m.View.Expr
	} else {
		r.vars = slices.DeleteFunc(r.vars, func(i int) bool {
			return !slices.ContainsFunc(parts, func(e *ir.Expr) bool { return e.Unfold().Var.Index == i })
		})
	}
	return r
}

// blameView makes an undefined value in the VIEW a fault of the configuration, since it says nothing of any claim.
func (s *Search) blameView(err error) error {
	var fault *diag.Error
	if !errors.As(err, &fault) || fault.Kind != diag.Undefined {
		return err
	}
	return diag.Errorf(diag.Config, fault.Pos, "the VIEW %s has no value in a reachable state: %s; mend it, or ignore it with --no-reduce", s.model.View.Name, fault.Msg)
}

// withSymmetry adds the SYMMETRY to view, which may be nil. It gives nil if there is none of use:
// to leave one out only costs time.
func (s *Search) withSymmetry(view *reduction) *reduction {
	symmetry := s.model.Symmetry
	if symmetry.Expr == nil || s.options.Unreduced {
		return nil
	}
	r := *cmp.Or(view, s.identity())
	if generators, err := s.ev.Value(symmetry.Expr, nil, nil); err != nil || !r.generate(generators) {
		return nil
	}
	r.names, r.vars = append(slices.Clip(r.names), "SYMMETRY "+symmetry.Name), slices.Clone(r.vars)
	s.putCollectionsLast(r.vars)
	return &r
}

// putCollectionsLast moves to the end the variables that start empty. They tend to have the most
// values, and by the time that they are compared, few renamings are left to try on them.
func (s *Search) putCollectionsLast(vars []int) {
	_ = s.ev.Initial(s.model.Init, func(first value.State) bool { // any order is right
		rank := func(i int) int {
			if first[i].Kind() >= value.Set && first[i].Len() == 0 {
				return 1
			}
			return 0
		}
		slices.SortStableFunc(vars, func(a, b int) int { return rank(a) - rank(b) })
		return false
	})
}

// generate makes the group of a set of permutations of model values, and reports whether it is of use.
func (r *reduction) generate(generators *value.Value) bool {
	if generators.Kind() != value.Set {
		return false
	}
	var all []*value.Value
	for _, g := range generators.Keys() {
		if g.Kind() != value.Func || slices.ContainsFunc(g.Keys(), func(k *value.Value) bool { return k.Kind() != value.Model }) ||
			!value.Equal(value.NewSet(slices.Clone(g.Vals())...), value.SortedSet(g.Keys())) {
			return false
		}
		all = append(all, g.Keys()...)
	}
	moved := value.NewSet(all...)
	identity := make([]int, moved.Len())
	for i := range identity {
		identity[i] = i
	}
	group, known := [][]int{identity}, map[string]bool{keyOfList(identity): true}
	var used [][]int
	for _, g := range generators.Keys() {
		images := slices.Clone(identity)
		for i, k := range g.Keys() {
			from, _ := moved.Index(k)
			images[from], _ = moved.Index(g.Vals()[i])
		}
		if known[keyOfList(images)] {
			continue
		}
		used = append(used, images)
		for i := 0; i < len(group); i++ {
			for _, by := range used {
				product := make([]int, len(identity))
				for from, to := range group[i] {
					product[from] = by[to]
				}
				if key := keyOfList(product); !known[key] {
					known[key], group = true, append(group, product)
				}
			}
			if len(group) > mostRenamings {
				return false
			}
		}
	}
	if len(group) > 1 {
		r.moved, r.renamings = moved.Keys(), group
	}
	return len(group) > 1
}

func keyOfList(list []int) string {
	key := make([]byte, 0, 3*len(list))
	for _, n := range list {
		key = append(key, byte(n), byte(n>>8), byte(n>>16))
	}
	return string(key)
}

func (r *reduction) given() []string {
	if r == nil {
		return nil
	}
	return r.names
}

func (r *reduction) keyWidth() int {
	switch {
	case r == nil:
		return 0
	case r.view != nil:
		return 1
	}
	return len(r.vars)
}
