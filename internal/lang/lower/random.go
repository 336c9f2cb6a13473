package lower

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// AnyChoice lets each random draw in an initial predicate or an action have every outcome, and
// reports whether there was one. It takes only a draw that TLC makes afresh, and just once,
// whenever it reaches a conjunct. Any other stays as it is, and so is refused where it is reached.
func AnyChoice(action *ir.Expr) (*ir.Expr, bool) {
	c := &chooser{draws: map[*ir.Expr]bool{}}
	result := c.formula(action)
	return result, c.found
}

type chooser struct {
	draws map[*ir.Expr]bool // whether an expression holds a draw, outside any recursion
	found bool
	work  int
}

func drawName(e *ir.Expr) string {
	if e.Op == ir.Opaque && slices.Contains([]string{"RandomElement", "RandomSubset", "RandomSetOfSubsets", "RandomSubsetSet"}, e.Value.Text()) {
		return e.Value.Text()
	}
	return ""
}

func (c *chooser) has(e *ir.Expr) bool {
	has, known := c.draws[e]
	if !known {
		has = drawName(e) != "" || slices.ContainsFunc(e.Args, c.has) || e.CanOpen() && c.has(e.Def.Body)
		c.draws[e] = has
	}
	c.work++
	return has && c.work < maxWork*10
}

// opens reports whether a call draws each time that it is reached. TLC works out a constant once
// for the whole run, and may work out an argument once for all its uses.
func (c *chooser) opens(e *ir.Expr) bool {
	return e.CanOpen() && !slices.ContainsFunc(e.Args, c.has) && (len(e.Args) > 0 || e.Def.Local || ir.LevelOf(e) > ir.ConstantLevel)
}

// formula rewrites what stands where making it true can only add behaviours.
func (c *chooser) formula(e *ir.Expr) *ir.Expr {
	if !c.has(e) {
		return e
	}
	copied := *e
	copied.Args = slices.Clone(e.Args)
	switch e.Op {
	case ir.And, ir.Or:
		return withArgs(e, c.formula)
	case ir.Call:
		if c.opens(e) {
			def := *e.Def
			def.Body, copied.Def = c.formula(def.Body), &def
		}
		return &copied
	case ir.Exists, ir.Implies, ir.If, ir.Case:
		for i, a := range e.Args {
			if i%2 == 1 || i == len(e.Args)-1 {
				copied.Args[i] = c.formula(a)
			}
		}
		if e.Op == ir.Exists {
			copied.Args[0] = c.pool(e.Args[0])
		}
		return c.hoist(&copied, 1)
	case ir.In:
		copied.Args[1] = c.pool(e.Args[1])
	case ir.Forall:
		return e
	}
	return c.hoist(&copied, len(e.Args))
}

// pool gives the elements that a random sample may have, which spares choosing the sample.
func (c *chooser) pool(set *ir.Expr) *ir.Expr {
	name := drawName(set)
	if name == "" || name == "RandomElement" || slices.ContainsFunc(set.Args, c.has) {
		return set
	}
	c.found = true
	all := set.Args[len(set.Args)-1]
	if name != "RandomSubset" {
		all = ir.New(ir.Powerset, set.Pos, all)
	}
	some := ir.New(ir.Gt, set.Pos, set.Args[0], ir.Literal(set.Pos, value.NewInt(0)))
	return ir.New(ir.If, set.Pos, some, all, ir.Literal(set.Pos, value.Empty))
}

// hoist makes a \E round e for each draw that the first so many of its operands are sure to reach.
func (c *chooser) hoist(e *ir.Expr, operands int) *ir.Expr {
	if slices.Contains(notStrict, e.Op) && operands > 1 || e.Op == ir.Prime || e.Op == ir.Enabled || e.Op == ir.CallParam {
		return e
	}
	h, copied := &hoister{chooser: c, met: map[*ir.Def]bool{}}, *e
	copied.Args = slices.Clone(e.Args)
	for i, a := range e.Args[:operands] {
		copied.Args[i] = h.replace(a, nil)
	}
	if h.twice {
		return e
	}
	result := &copied
	for _, binder := range slices.Backward(h.binders) {
		binder.Pos, binder.Args[1] = e.Pos, result
		result, c.found = binder, true
	}
	return result
}

// A hoister takes the draws out of one conjunct.
type hoister struct {
	*chooser
	binders []*ir.Expr // a \E for each, with no body yet
	met     map[*ir.Def]bool
	twice   bool // a LET is used twice, and TLC may or may not draw again
}

// replace gives e, which lies under the binders in around, with names in place of its draws.
func (h *hoister) replace(e *ir.Expr, around []*ir.Expr) *ir.Expr {
	within := func(a *ir.Expr) *ir.Expr { return h.replace(a, around) }
	switch name := drawName(e); {
	case !h.has(e):
	case name == "RandomElement", name == "RandomSubset":
		return h.name(withArgs(e, within), around)
	case h.opens(e):
		if e.Def.Local && len(e.Args) == 0 {
			h.twice = h.twice || h.met[e.Def] || slices.ContainsFunc(around, repeats)
			h.met[e.Def] = true
		}
		return within(ir.Inline(e))
	case e.Op == ir.Except, repeats(e):
		copied, last := *e, len(e.Args)-1
		copied.Args = slices.Clone(e.Args)
		for i, a := range e.Args[:last] {
			copied.Args[i] = within(a)
		}
		copied.Args[last] = h.replace(e.Args[last], append(slices.Clip(around), &copied))
		return &copied
	case e.Bound == nil && e.Def == nil && !slices.Contains(notStrict, e.Op):
		return withArgs(e, within)
	}
	return e
}

// repeats reports whether e reads its body once for each element of a set.
func repeats(e *ir.Expr) bool { return e.Op == ir.FuncOf || e.Op == ir.Map }

// name chooses a draw's outcome, or a function of outcomes if it is repeated. It leaves a draw
// alone whose set could not be read outside the binders around it.
func (h *hoister) name(draw *ir.Expr, around []*ir.Expr) *ir.Expr {
	bound := &ir.Bound{Name: "drawn", Pos: draw.Pos, Rigid: true}
	set, drawn := outcomes(draw), reference(draw, bound)
	var inner []*ir.Bound
	for i, outer := range around {
		if inner = append(inner, outer.Bound); repeats(outer) {
			drawn = ir.New(ir.Apply, draw.Pos, drawn, reference(draw, outer.Bound))
		}
		if last := around[len(around)-1-i]; repeats(last) {
			set = ir.New(ir.FuncSet, draw.Pos, last.Args[0], set)
		}
	}
	if ir.Mentions(set, inner) {
		return draw
	}
	h.binders = append(h.binders, &ir.Expr{Op: ir.Exists, Bound: bound, Args: []*ir.Expr{set, nil}})
	return drawn
}

// notStrict are the operators that may leave an operand unread, or read it in another state.
var notStrict = []ir.Op{ir.And, ir.Or, ir.Implies, ir.If, ir.Case, ir.Prime, ir.Unchanged, ir.BoxAction, ir.Angle, ir.Enabled, ir.Assert}

// outcomes gives the set of all that a draw may come to. To draw from nothing is undefined.
func outcomes(draw *ir.Expr) *ir.Expr {
	pos, set := draw.Pos, draw.Args[len(draw.Args)-1]
	bound := &ir.Bound{Name: "drawn", Pos: pos, Rigid: true}
	if len(draw.Args) == 1 {
		inhabited := ir.New(ir.Not, pos, ir.New(ir.Eq, pos, set, ir.Literal(pos, value.Empty)))
		return ir.New(ir.Case, pos, inhabited, set)
	}
	size := ir.New(ir.Card, pos, set)
	size = ir.New(ir.If, pos, ir.New(ir.Lt, pos, draw.Args[0], size), draw.Args[0], size)
	sized := ir.New(ir.Eq, pos, ir.New(ir.Card, pos, reference(draw, bound)), size)
	return &ir.Expr{Op: ir.Filter, Pos: pos, Bound: bound, Args: []*ir.Expr{ir.New(ir.Powerset, pos, set), sized}}
}
