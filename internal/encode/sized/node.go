package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// node is an expression with what it depends on.
type node struct {
	*ir.Expr
	args []*node
	def  *definition
	uses
	literal    *val // of a Lit
	inner      bool // it is among the ir.InnerFunctions of a definition
	remember   bool
	constructs *bool // see mayConstruct; nil until it is asked
	// companion is made on first use: {x \in S : G} for \A x \in S : G => ..., and ENABLED <<A>>_v for fairness.
	companion *node
}

// uses is what an expression reads.
type uses struct {
	free   []access
	vars   []int // state variables, primed or not
	primes bool  // it may read the next state, or put what it reads in another state
	// temporal is set if it has a temporal operator.
	temporal bool
}

// access is a free variable, or just one field of it. Results are remembered by the fields
// read, so messages that agree on those share the work.
type access struct {
	bound *ir.Bound
	field *val
}

type definition struct {
	*ir.Def
	uses
	body *node // compiled on first use
}

func (u *uses) mentions(b *ir.Bound) bool {
	return slices.ContainsFunc(u.free, func(a access) bool { return a.bound == b })
}

// include adds what other reads, but for the variables that are bound around it.
func (u *uses) include(other uses, except ...*ir.Bound) {
	for _, a := range other.free {
		if slices.Contains(except, a.bound) || slices.Contains(u.free, a) || slices.Contains(u.free, access{bound: a.bound}) {
			continue
		}
		if a.field == nil {
			u.free = slices.DeleteFunc(u.free, func(b access) bool { return b.bound == a.bound })
		}
		u.free = append(u.free, a)
	}
	for _, v := range other.vars {
		if !slices.Contains(u.vars, v) {
			u.vars = append(u.vars, v)
		}
	}
	u.primes, u.temporal = u.primes || other.primes, u.temporal || other.temporal
}

// usesOf combines what x itself reads with what its arguments and its definition do.
func (e *Encoder) usesOf(x *ir.Expr, arg func(int) uses, def func(*ir.Def) uses) uses {
	var u uses
	switch {
	case x.Op == ir.Var:
		u.vars = []int{x.Var.Index}
	case x.Op == ir.Ref || x.Op == ir.CallParam:
		u.free = []access{{bound: x.Bound}}
	case x.Op == ir.Apply && x.Args[0].Op == ir.Ref && x.Args[1].Op == ir.Lit:
		return uses{free: []access{{x.Args[0].Bound, e.Constant(x.Args[1].Value)}}}
	case x.Def != nil:
		u.include(def(x.Def))
	}
	u.primes, u.temporal = u.primes || x.Op >= ir.Prime, u.temporal || x.Op >= ir.Always
	for i := range x.Args {
		if x.Op != ir.CallParam && i == len(x.Args)-1 {
			u.include(arg(i), x.Bound)
		} else {
			u.include(arg(i))
		}
	}
	return u
}

func (e *Encoder) compile(x *ir.Expr) *node {
	if n, ok := e.nodes[x]; ok {
		return n
	}
	n := &node{Expr: x, args: make([]*node, len(x.Args))}
	for i, a := range x.Args {
		n.args[i] = e.compile(a)
	}
	if x.Def != nil {
		n.def = e.definition(x.Def)
	}
	n.uses = e.usesOf(x, func(i int) uses { return n.args[i].uses }, func(*ir.Def) uses { return n.def.uses })
	switch x.Op {
	case ir.Lit:
		n.literal = e.Constant(x.Value)
	case ir.Enabled, ir.Forall, ir.Exists, ir.Choose, ir.Filter, ir.Map, ir.FuncOf, ir.Fold, ir.Sum:
		n.remember = true
	case ir.SetOf, ir.Union, ir.RecordSet, ir.FuncSet, ir.Product, ir.Powerset, ir.Range:
		n.remember = len(n.free) == 0
	}
	e.nodes[x] = n
	return n
}

func (e *Encoder) definition(d *ir.Def) *definition {
	def, ok := e.defs[d]
	if !ok {
		def = &definition{Def: d, uses: e.bodyUses(d, map[*ir.Def]bool{})}
		e.defs[d] = def
	}
	return def
}

// bodyUses finds what a definition reads. Going round a cycle of calls adds nothing new.
func (e *Encoder) bodyUses(d *ir.Def, open map[*ir.Def]bool) uses {
	var u uses
	if d.Body == nil || open[d] {
		return u
	}
	open[d] = true
	defer delete(open, d)
	callee := func(c *ir.Def) uses {
		if c.Recursive && e.defs[c] == nil || d.Recursive && e.defs[c] == nil && c.Local {
			return e.bodyUses(c, open)
		}
		return e.definition(c).uses
	}
	var walk func(x *ir.Expr) uses
	walk = func(x *ir.Expr) uses {
		return e.usesOf(x, func(i int) uses { return walk(x.Args[i]) }, callee)
	}
	u.include(walk(d.Body), d.Params...)
	return u
}

func (e *Encoder) bodyOf(d *definition) *node {
	if d.body == nil {
		d.body = e.compile(d.Body)
		for _, f := range ir.InnerFunctions(d.Def) {
			n := e.compile(f)
			n.inner, n.args[1].remember = true, n.args[1].Op > ir.Lambda
		}
		if op := d.Body.Op; op > ir.Lambda && len(d.Body.Args) > 0 {
			d.body.remember = true
		}
	}
	return d.body
}

// fieldOf gives f for the expression x.f or x[f], where f is a literal, and nil otherwise.
func (n *node) fieldOf(x *ir.Bound) *val {
	if n.Op == ir.Apply && n.args[0].isRef(x) {
		return n.args[1].literal
	}
	return nil
}

func (n *node) isRef(x *ir.Bound) bool { return n.Op == ir.Ref && n.Bound == x }
