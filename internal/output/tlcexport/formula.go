package tlcexport

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// The operators that join the parts of a specification or a property.
var (
	forms = map[ir.Op]string{
		ir.Not: "~(%s)", ir.Implies: "(%s => %s)", ir.Equiv: "(%s <=> %s)", ir.Eq: "(%s = %s)", ir.In: `(%s \in %s)`,
		ir.Gt: "(%s > %s)", ir.Powerset: "(SUBSET %s)", ir.FuncSet: "[%s -> %s]",
		ir.Prime: "(%s)'", ir.Unchanged: "UNCHANGED (%s)", ir.Enabled: "(ENABLED %s)",
		ir.BoxAction: "[%s]_<<%s>>", ir.Angle: "<<%s>>_<<%s>>",
		ir.Always: "([]%s)", ir.Eventually: "(<>%s)", ir.LeadsTo: "(%s ~> %s)",
		ir.WeakFair: "WF_<<%[2]s>>(%[1]s)", ir.StrongFair: "SF_<<%[2]s>>(%[1]s)",
	}
	junctions   = map[ir.Op]string{ir.And: ` /\ `, ir.Or: ` \/ `}
	quantifiers = map[ir.Op]string{ir.Forall: `\A`, ir.Exists: `\E`}
)

// spell writes e for the end of the root module. A model's formulas are often parts of the
// user's, such as the Next in Spec, and may lie inside an instance, where the source text
// would mean something else. So it writes their structure down to the names that the root
// module knows, and quotes the source only where that is safe.
func spell(m *model.Model, e *ir.Expr) string {
	parts := func() []string {
		texts := make([]string, len(e.Args))
		for i, a := range e.Args {
			texts[i] = spell(m, a)
		}
		return texts
	}
	switch {
	case e.Op == ir.Var:
		return e.Var.Name
	case e.Op == ir.Ref:
		return e.Bound.Name
	case e.Op == ir.Call && isVisible(m, e.Def):
		return call(m, e.Def.Name, parts())
	case e.CanOpen() && isWord(e.Def.Name):
		return let(e.Def.Params, parts(), spell(m, e.Def.Body))
	case e.Op == ir.Lit && (e.Value.Kind() == value.Bool || e.Value.Kind() == value.Int || value.Equal(e.Value, value.Empty)):
		return enclose(e.Value.String(), 1)
	case e.Op == ir.If:
		texts := parts()
		return fmt.Sprintf("(IF %s THEN %s ELSE %s)", texts[0], texts[1], texts[2])
	case e.Op == ir.Case:
		return cases(parts())
	case e.Op == ir.Tuple:
		return "<<" + strings.Join(parts(), ", ") + ">>"
	case junctions[e.Op] != "" && len(e.Args) > 0:
		return "(" + strings.Join(parts(), junctions[e.Op]) + ")"
	case quantifiers[e.Op] != "" && isName(e.Bound.Name):
		texts := parts()
		return fmt.Sprintf(`(%s %s \in %s : %s)`, quantifiers[e.Op], e.Bound.Name, texts[0], texts[1])
	case forms[e.Op] != "" && len(e.Args) == 1:
		return fmt.Sprintf(forms[e.Op], parts()[0])
	case forms[e.Op] != "":
		texts := parts()
		return fmt.Sprintf(forms[e.Op], texts[0], texts[1])
	}
	if e.Pos.Src == nil || isInInstance(e, e.Pos.Text()) {
		panic(diag.Errorf(diag.Unsupported, e.Pos, "TLC needs this formula under a name that the root module can use"))
	}
	return enclose(e.Pos.Text(), e.Pos.Indent()+1)
}

// cases writes a CASE of guards and results in turn, and then perhaps the result for OTHER.
func cases(texts []string) string {
	var arms []string
	for arm := range slices.Chunk(texts, 2) {
		if len(arm) == 1 {
			arm = []string{"OTHER", arm[0]}
		}
		arms = append(arms, arm[0]+" -> "+arm[1])
	}
	return "(CASE " + strings.Join(arms, " [] ") + ")"
}

func isVisible(m *model.Model, def *ir.Def) bool {
	return !def.Hidden && !def.Local && isWord(def.Name) && m.Lookup(def.Name) == def && !isTheorem(m, def)
}

// isWord tells the name of a definition, perhaps one of an instance, from an operator's symbol.
func isWord(name string) bool { return isName(strings.ReplaceAll(name, "!", "_")) && name != "!!" }

// call applies a definition. The first arguments of I!Op may be those of the instance I.
func call(m *model.Model, name string, args []string) string {
	list := func(args []string) string {
		if len(args) == 0 {
			return ""
		}
		return "(" + strings.Join(args, ", ") + ")"
	}
	if instance, rest, ok := strings.Cut(name, "!"); ok {
		probe := slices.Repeat([]string{"{}"}, len(args))
		for n := 1; n <= len(args); n++ {
			if _, err := m.Parse("", instance+list(probe[:n])+"!"+rest+list(probe[n:])); err == nil {
				return instance + list(args[:n]) + "!" + rest + list(args[n:])
			}
		}
	}
	return name + list(args)
}

// let binds the parameters of a definition whose body is written out.
func let(params []*ir.Bound, args []string, body string) string {
	for i, p := range slices.Backward(params) {
		if p.Name != args[i] {
			body = fmt.Sprintf("(LET %s == %s IN %s)", p.Name, args[i], body)
		}
	}
	return body
}

// isInInstance reports whether e uses a name that its text spells otherwise than the root module.
func isInInstance(e *ir.Expr, text string) bool {
	if e.Op == ir.Var && !strings.Contains(text, e.Var.Name) {
		return true
	}
	if e.Op == ir.Ref && e.Bound.Name != "_" && isName(e.Bound.Name) && !strings.Contains(text, e.Bound.Name) {
		return true // the front end has put it in place of something
	}
	if d := e.Def; d != nil && !d.Local && (d.Hidden || strings.Contains(d.Name, "!") && !strings.Contains(text, d.Name)) {
		return true
	}
	for _, a := range e.Args {
		if isInInstance(a, text) {
			return true
		}
	}
	return false
}

// enclose makes an operand of text that started at a column. A bulleted list depends on
// columns and a comment may end the text, so such text gets lines of its own.
func enclose(text string, column int) string {
	switch {
	case isName(text):
		return text
	case strings.Contains(text, "\n") || strings.Contains(text, `\*`):
		return "(\n" + strings.Repeat(" ", max(column-1, 0)) + text + "\n)"
	}
	return "(" + text + ")"
}

func isName(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r != '_' && (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	})
}
