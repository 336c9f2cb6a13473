package rewrite

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

type module struct {
	*syntax.Module
	text string
}

// tokens splits a span that has been parsed. Their offsets are those in its source.
func tokens(span diag.Pos) []syntax.Token {
	all, _ := syntax.Tokens(&diag.Source{Text: span.Text()})
	all = all[:len(all)-1]
	for i := range all {
		at := &all[i].Pos
		at.Src, at.Start, at.End = span.Src, at.Start+span.Start, at.End+span.Start
	}
	return all
}

// allTokens are those from the module's name to its end.
func (m *module) allTokens() []syntax.Token {
	span := m.Name.Pos
	span.End = int32(m.End)
	return tokens(span)
}

// bodies are the expressions that stand directly in units.
func bodies(units ...*syntax.Unit) (all []*syntax.Expr) {
	for _, u := range units {
		for _, s := range u.With {
			all = append(all, s.Value)
		}
		if u.Body != nil {
			all = append(all, u.Body)
		}
	}
	return all
}

// walk visits e and all that is in it, each before its parts.
func walk(e, parent *syntax.Expr, visit func(e, parent *syntax.Expr) (enter bool)) {
	if visit(e, parent) {
		for _, part := range slices.Concat(bodies(e.Units...), e.Children()) {
			walk(part, e, visit)
		}
	}
}

// flattened is the module with each body on one line, and its bulleted lists in parentheses.
func (m *module) flattened() string {
	text := m.text
	for _, body := range slices.Backward(bodies(m.Units...)) {
		all := tokens(body.Pos)
		instead, after := map[int]string{}, map[int32]string{}
		walk(body, nil, func(e, _ *syntax.Expr) bool {
			if e.Kind == syntax.Bullets {
				for i, item := range e.Args {
					bullet := slices.IndexFunc(all, func(t syntax.Token) bool { return t.Pos.Start == item.Pos.Start }) - 1
					if instead[bullet] = ") " + e.Text + " ("; i == 0 {
						instead[bullet] = "(("
					}
				}
				after[e.Pos.End] += "))"
			}
			return true
		})
		var line strings.Builder
		for i, t := range all {
			if i > 0 && all[i-1].Pos.End < t.Pos.Start {
				line.WriteString(" ")
			}
			written, ok := instead[i]
			if !ok {
				written = t.Pos.Text()
			}
			line.WriteString(written + after[t.Pos.End])
		}
		text = splice(text, body.Pos, line.String())
	}
	return text
}

func splice(text string, span diag.Pos, with string) string {
	return text[:span.Start] + with + text[span.End:]
}

// A place is a subexpression that any other with its meaning may stand for.
type place struct {
	*syntax.Expr
	parent *syntax.Expr
	unit   *syntax.Unit
	module *module
}

var word = regexp.MustCompile(`\w+`)

// reached gives the names that the configuration, the kept names and the theorems may lead to.
func (r *rewriter) reached() map[string]bool {
	names, uses := map[string]bool{}, map[string][]string{}
	for _, m := range r.modules {
		for _, u := range m.Units {
			name := u.Name.Text
			if u.Kind != syntax.OperatorDef && u.Kind != syntax.FunctionDef {
				name = ""
			}
			for _, body := range bodies(u) {
				uses[name] = append(uses[name], body.Pos.Text())
			}
		}
	}
	var reach func(texts ...string)
	reach = func(texts ...string) {
		for _, name := range word.FindAllString(strings.Join(texts, " "), -1) {
			if !names[name] {
				names[name] = true
				reach(uses[name]...)
			}
		}
	}
	reach(slices.Concat(uses[""], r.keep, []string{r.model.Config})...)
	return names
}

// pickPlace picks among the places that suit. Each definition is as likely as any other, and the top
// of it likelier than its leaves, or else the few formulas that shape a specification would be lost
// among its many terms.
func (r *rewriter) pickPlace(suits func(place) bool) (place, bool) {
	var byUnit [][]place
	reached := r.reached()
	for _, m := range r.modules {
		for _, u := range m.Units {
			if u.Kind != syntax.Instance && u.Kind != syntax.Theorem && !reached[u.Name.Text] {
				continue
			}
			var places []place
			for _, body := range bodies(u) {
				walk(body, nil, func(e, parent *syntax.Expr) bool {
					if p := (place{e, parent, u, m}); p.replaceable() && suits(p) {
						places = append(places, p)
					}
					return !assigned(e, parent) && !isSubscript(e, parent)
				})
			}
			if places != nil {
				byUnit = append(byUnit, places)
			}
		}
	}
	if byUnit == nil {
		return place{}, false
	}
	places := pick(r, byUnit...)
	return places[r.random.IntN(1+r.random.IntN(len(places)))], true
}

func isCall(e *syntax.Expr, arity int, operators ...string) bool {
	return e != nil && e.Kind == syntax.Call && len(e.Args) == arity && slices.Contains(operators, e.Text)
}

// isVariable reports whether e may be a variable, primed or not.
func isVariable(e *syntax.Expr) bool {
	return e.Bare().IsName() || isCall(e.Bare(), 1, "'") && e.Bare().Args[0].Bare().IsName()
}

// assigned reports whether e may be a variable that gets its value here. TLC wants to see its name.
func assigned(e, parent *syntax.Expr) bool {
	return isCall(parent, 1, "UNCHANGED") || isCall(parent, 2, "=", `\in`, `\subseteq`) && e == parent.Args[0] && isVariable(e) ||
		isCall(e, 1, "'") && isVariable(e)
}

func isSubscript(e, parent *syntax.Expr) bool {
	return parent != nil && parent.Kind == syntax.Subscripted && e == parent.Args[1]
}

func (p place) replaceable() bool {
	e, parent := p.Expr, p.parent
	switch {
	case slices.Contains([]syntax.Kind{syntax.Lambda, syntax.Selector, syntax.Update, syntax.Sequent, syntax.New, syntax.Label}, e.Kind):
		return false
	case e.Kind == syntax.Function && !strings.HasPrefix(e.Pos.Text(), "["): // the whole of a function's definition
		return false
	case e.Bare().Kind == syntax.Subscripted && !strings.HasSuffix(e.Bare().Text, "F_"): // [] must be followed by [A]_v itself
		return false
	case parent == nil:
		return p.unit.Kind != syntax.Instance || !e.IsName()
	case parent.Kind == syntax.Path || assigned(e, parent) || isSubscript(e, parent):
		return false
	case parent.Kind == syntax.Apply && e == parent.Args[1], parent.Kind == syntax.Update && e != parent.Args[len(parent.Args)-1]:
		return e.Kind != syntax.String && e.Kind != syntax.Tuple // perhaps .f or [a, b]
	}
	// An argument may be an operator, a variable to be assigned, or a tuple of them.
	argument := parent.Kind == syntax.Call && word.FindString(parent.Text) == parent.Text
	variables := e.Bare().Kind == syntax.Tuple && !slices.ContainsFunc(e.Bare().Args, func(a *syntax.Expr) bool { return !isVariable(a) })
	return !variables && (!isVariable(e) || !argument && parent.Kind != syntax.Tuple && parent.Kind != syntax.Paren)
}

// replace puts text in a place, and any definitions before the first unit of its module.
func (r *rewriter) replace(p place, text, definitions string) (change string) {
	edited := splice(p.module.text, p.Pos, "("+text+")")
	if definitions != "" {
		at := strings.LastIndexByte(edited[:p.module.Units[0].Pos.Start], '\n') + 1
		edited = edited[:at] + definitions + "\n" + edited[at:]
	}
	r.model = r.model.With(p.module.Name.Text, edited)
	return fmt.Sprintf("in %s of %s, `%s` became `%.200s` %s", p.unit.Name.Text, p.module.Name.Text, p.Pos.Brief(), text, definitions)
}
