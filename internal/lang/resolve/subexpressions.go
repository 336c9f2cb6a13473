package resolve

import (
	"slices"
	"strconv"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// A cursor walks down a definition's text. Each parameter or bound variable that it
// passes becomes a parameter of the result.
type cursor struct {
	r      *resolver
	user   env // where the name is written
	node   *syntax.Expr
	env    env
	params []*ir.Bound
	args   []*ir.Expr

	// The name may stand for an operator. What it gives no arguments for then takes these, in order.
	operator bool
	spare    []*ir.Bound
	pos      diag.Pos
}

// subexpression resolves a name such as Op(a)!2!(x)!label. If there are params, it is
// an operator such as Op!2!@!label, and is applied to them.
func (r *resolver) subexpression(pos diag.Pos, t target, user env, params []*ir.Bound) *ir.Expr {
	c := &cursor{r: r, user: user, operator: len(params) > 0, spare: params, pos: pos}
	c.open(t)
	for _, step := range t.selectors {
		c.step(step)
	}
	if len(c.spare) > 0 {
		fail(pos, "an operator with %s is needed here, and %s takes %d", arguments(len(params)), pos.Brief(), len(params)-len(c.spare))
	}
	body := r.expr(c.node, c.env)
	if len(c.params) == 0 {
		return body
	}
	def := &ir.Def{Name: pos.Brief(), Pos: pos, Params: c.params, Body: body, Local: t.inst == nil || t.inst.local, Hidden: true}
	return &ir.Expr{Op: ir.Call, Pos: pos, Def: def, Args: c.args}
}

// open moves to the body of a definition.
func (c *cursor) open(t target) {
	if t.kind != definedSymbol && t.kind != claimSymbol || t.build != nil {
		fail(t.step.Pos, "%s has no definition to select from", t.step.Text)
	}
	leading := newBounds(t.leading())
	c.params, c.args = append(c.params, leading...), append(c.args, t.leadingArgs...)
	c.node, c.env = t.unit.Body, t.inside(leading, c.pass(t.step, t.params))
}

// pass takes the arguments that a step gives for names.
func (c *cursor) pass(step *syntax.Expr, names []syntax.Name) []*ir.Bound {
	if c.operator && len(step.Args) == 0 {
		return c.passSpare(names)
	}
	if step.Text == "@" {
		fail(step.Pos, "!@ names an operator, and a value is needed here; give the arguments, as in !(x)")
	}
	if step.Text == "" && len(step.Args) != len(names) {
		fail(step.Pos, "`%s` binds %d, so it takes %s", c.node.Pos.Brief(), len(names), arguments(len(names)))
	}
	bounds := newBounds(names)
	c.params, c.args = append(c.params, bounds...), append(c.args, c.r.arguments(step, names, c.user)...)
	return bounds
}

func (c *cursor) passSpare(names []syntax.Name) []*ir.Bound {
	if len(names) > len(c.spare) {
		fail(c.pos, "%s takes more arguments than the operator that is needed here", c.pos.Brief())
	}
	given, bounds := c.spare[:len(names)], newBounds(names)
	checkShape(c.pos, names, given)
	c.params, c.args, c.spare = append(c.params, bounds...), append(c.args, references(c.pos, given)...), c.spare[len(names):]
	return bounds
}

func (c *cursor) step(step *syntax.Expr) {
	if step.Kind == syntax.Call {
		c.named(step)
		return
	}
	c.node = c.node.Bare()
	switch step.Text {
	case ":":
	case "", "@":
		var names []syntax.Name
		for _, b := range c.node.Binders {
			names = append(names, b.Names...)
		}
		c.env = c.env.withParams(names, c.pass(step, names))
		c.node = c.node.Args[0]
	default:
		c.numbered(step)
	}
}

func (c *cursor) numbered(step *syntax.Expr) {
	parts := operands(c.node, c.user.typed)
	i, _ := strconv.Atoi(step.Text)
	if step.Text == "<<" {
		i = 1
	} else if step.Text == ">>" && len(parts) <= 2 {
		i = len(parts)
	}
	if i < 1 || i > len(parts) {
		fail(step.Pos, "`%s` has no part %s; it has %d", c.node.Pos.Brief(), step.Text, len(parts))
	}
	if c.node.Kind == syntax.Let {
		c.env = c.r.let(c.node, c.env)
	}
	c.node = parts[i-1]
}

// operands are the parts of n that have numbers. In a module, a /\ b /\ c is (a /\ b) /\ c.
// Text from the command line numbers it flat, as our reports do.
func operands(n *syntax.Expr, flat bool) []*syntax.Expr {
	last := len(n.Args) - 1
	switch {
	case len(n.Binders) > 0:
		children := n.Children()
		return children[:len(children)-len(n.Args)]
	case n.Kind == syntax.Chain && n.Text != `\X` && last > 1 && !flat:
		return []*syntax.Expr{group(syntax.Chain, n.Text, n.Args[:last]), n.Args[last]}
	case n.Kind == syntax.Case:
		var arms []*syntax.Expr
		for arm := range slices.Chunk(n.Args, 2) {
			if len(arm) == 1 {
				arm = []*syntax.Expr{{Kind: syntax.Call, Text: "OTHER", Pos: arm[0].Pos}, arm[0]}
			}
			arms = append(arms, group(syntax.Update, "", arm))
		}
		return arms
	case n.Kind == syntax.Except:
		parts := []*syntax.Expr{n.Args[0]}
		for _, update := range n.Args[1:] {
			parts = append(parts, update.Args[len(update.Args)-1])
		}
		return parts
	case n.Kind == syntax.Subscripted && (n.Text == "WF_" || n.Text == "SF_"):
		return []*syntax.Expr{n.Args[1], n.Args[0]}
	case n.Kind == syntax.Path:
		var parts []*syntax.Expr
		for _, step := range n.Args {
			parts = append(parts, step.Args...)
		}
		return parts
	case n.Kind == syntax.Lambda:
		return nil
	}
	return n.Args
}

func group(kind syntax.Kind, text string, args []*syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Kind: kind, Text: text, Args: args, Pos: through(args[0].Pos, args[len(args)-1].Pos)}
}

// named moves to a definition of the LET at the cursor, or to a label.
func (c *cursor) named(step *syntax.Expr) {
	if let := c.node.Bare(); let.Kind == syntax.Let {
		if defined := c.r.let(let, c.env).scope.entries[step.Text]; defined != nil {
			c.open(target{symbol: defined.symbol, step: step})
			return
		}
	}
	path := pathToLabel(c.node, step.Text)
	if path == nil {
		fail(step.Pos, "`%s` has no label %s", c.node.Pos.Brief(), step.Text)
	}
	label := path[0]
	c.env = c.env.withParams(label.Names, c.pass(step, label.Names))
	for _, outer := range slices.Backward(path) {
		if outer.Kind == syntax.Let {
			c.env = c.r.let(outer, c.env)
		}
	}
	c.node = label.Args[0]
}

// pathToLabel gives a label and the expressions around it, innermost first.
// It does not look inside other labels.
func pathToLabel(n *syntax.Expr, name string) []*syntax.Expr {
	if n.Kind == syntax.Label {
		if n.Text == name {
			return []*syntax.Expr{n}
		}
		return nil
	}
	for _, child := range n.Children() {
		if path := pathToLabel(child, name); path != nil {
			return append(path, n)
		}
	}
	return nil
}
