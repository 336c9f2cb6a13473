package ic3

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// namer writes cubes as TLA+. A model value has no name there, but by way of a definition.
type namer struct {
	*kernel.Check
	names  []string // of the constants, and the definitions that are a model value
	values []*value.Value
}

func newNamer(c *kernel.Check) *namer {
	n := &namer{Check: c}
	for _, d := range slices.Concat(c.Model.Constants, c.Model.Definitions()) {
		if len(d.Params) > 0 || d.Body == nil || d.Body.Unfold().Op != ir.Lit && (!d.Constant || d.Body.Unfold().Op != ir.SetOf) {
			continue
		}
		if v, err := c.Eval.Value(d.Body, nil, nil); err == nil {
			n.names, n.values = append(n.names, d.Name), append(n.values, v)
		}
	}
	return n
}

func (n *namer) nameOf(v *value.Value) string {
	if i := slices.IndexFunc(n.values, func(w *value.Value) bool { return value.Equal(v, w) }); i >= 0 {
		return n.names[i]
	}
	return ""
}

// classes gives those of the encoder's that a constant names, so that a lemma can range over them.
func (n *namer) classes() (classes []class) {
	for _, members := range n.Encoder.Symmetry.Classes() {
		if set := n.nameOf(value.SortedSet(members)); set != "" {
			classes = append(classes, class{set, members})
		}
	}
	return classes
}

// single gives an expression for one model value.
func (n *namer) single(m *value.Value) string {
	if name := n.nameOf(m); name != "" {
		return name
	}
	for i, set := range n.values {
		if _, found := set.Index(m); found && set.Kind() == value.Set {
			x := n.unused("it")
			return fmt.Sprintf("(CHOOSE %[1]s \\in %[2]s : ToString(%[1]s) = %[3]q)", x, n.names[i], m.Text())
		}
	}
	panic(diag.Errorf(diag.Unsupported, diag.Pos{}, "a lemma speaks of the model value %s, which no constant names", m))
}

func (n *namer) unused(name string) string {
	for n.Model.Lookup(name) != nil || slices.ContainsFunc(n.Model.Vars, func(v *ir.Variable) bool { return v.Name == name }) {
		name += "_"
	}
	return name
}

// lemma says that no state is in the cube, or in a mirror image of it. Each quantifier comes as late
// as it can, so that what stands before it is not encoded again for each of its values.
func (n *namer) lemma(c cube, atoms []atom, g group) string {
	var text strings.Builder
	to, bound := map[string]*value.Value{}, make([][]string, len(g.classes))
	meet := func(m *value.Value) {
		if to[m.Text()] != nil {
			return
		}
		i := slices.IndexFunc(g.classes, func(c class) bool {
			return slices.ContainsFunc(c.members, func(x *value.Value) bool { return value.Equal(x, m) })
		})
		if i < 0 {
			to[m.Text()] = value.NewModel(n.single(m))
			return
		}
		name, set := n.unused(g.classes[i].members[len(bound[i])].Text()), g.classes[i].set
		if len(bound[i]) > 0 {
			set += ` \ {` + strings.Join(bound[i], ", ") + "}"
		}
		to[m.Text()], bound[i] = value.NewModel(name), append(bound[i], name)
		fmt.Fprintf(&text, `\A %s \in %s : `, name, set)
	}
	unmet := func(l literal) (count int) {
		atoms[l.atom()].eachModel(func(m *value.Value) {
			if to[m.Text()] == nil {
				count++
			}
		})
		return count
	}
	for rest := slices.Clone(c); len(rest) > 0; {
		l := slices.MinFunc(rest, func(a, b literal) int { return unmet(a) - unmet(b) })
		atoms[l.atom()].eachModel(meet)
		text.WriteString(atoms[l.atom()].text(to, !l.negated()))
		if rest = slices.DeleteFunc(rest, func(other literal) bool { return other == l }); len(rest) > 0 {
			text.WriteString(` \/ `)
		}
	}
	return text.String()
}

func (a atom) eachModel(visit func(*value.Value)) { a.name(nil).EachModel(visit) }

// text writes the atom, or its negation.
func (a atom) text(to map[string]*value.Value, negated bool) string {
	x, guards := a.variable.Name, ""
	for i, key := range a.keys {
		if a.optional[i] {
			guards += fmt.Sprintf(`%s \in DOMAIN %s /\ `, key.Rename(to), x)
		}
		x += fmt.Sprintf("[%s]", key.Rename(to))
	}
	forms := [...][2]string{
		is: {`%s \in {%s}`, `%s \notin {%s}`}, exceeds: {`%s > %s`, `%s <= %s`},
		holds: {`%[2]s \in %[1]s`, `%[2]s \notin %[1]s`}, maps: {`%[2]s \in DOMAIN %[1]s`, `%[2]s \notin DOMAIN %[1]s`},
	}[a.relation]
	switch operand := a.operand.Rename(to); {
	case guards != "" && negated:
		return "~(" + guards + fmt.Sprintf(forms[0], x, operand) + ")"
	case guards != "":
		return "(" + guards + fmt.Sprintf(forms[0], x, operand) + ")"
	case negated:
		return fmt.Sprintf(forms[1], x, operand)
	default:
		return fmt.Sprintf(forms[0], x, operand)
	}
}
