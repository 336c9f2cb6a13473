package pluscal

import (
	"maps"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/resolve"
)

// A macro may call only those before it, which are already expanded in its body.
type macro struct {
	params []token
	body   []stmt
}

func (p *parser) macro() {
	name := p.name("the macro's name")
	if _, taken := p.macros[name.text]; taken {
		fail(name.pos, "there is already a macro %s", name.text)
	}
	seen := map[string]bool{}
	params := parenthesised(p, func() token {
		t := p.name("the name of a parameter")
		if seen[t.text] {
			fail(t.pos, "macro %s already has a parameter %s", name.text, t.text)
		}
		seen[t.text] = true
		return t
	})
	p.macros[name.text] = macro{params, p.body("macro")}
}

func (p *parser) macroCall() []stmt {
	name := p.next()
	args := parenthesised(p, p.expr)
	m, ok := p.macros[name.text]
	if !ok {
		fail(name.pos, "there is no macro %s above this line (a procedure is called with `call`)%s",
			name.text, resolve.Suggestion(name.text, slices.Values(slices.Sorted(maps.Keys(p.macros)))))
	}
	if len(args) != len(m.params) {
		fail(name.pos, "macro %s takes %s, not %d", name.text, arguments(len(m.params)), len(args))
	}
	x := expansion{map[string]expr{}, name.pos, &p.spent}
	for i, param := range m.params {
		x.args[param.text] = args[i]
	}
	return x.stmts(m.body, p.depth)
}

// An expansion puts the arguments of one call into a copy of a macro's body.
type expansion struct {
	args   map[string]expr
	caller diag.Pos
	spent  *budget
}

func (x expansion) stmts(body []stmt, depth int) []stmt {
	checkDepth(depth, x.caller)
	return each(body, func(s stmt) stmt {
		x.spent.spend(8, x.caller)
		s.caller = x.caller
		s.rewrite(x.expr)
		for i, u := range s.updates {
			if arg, ok := x.args[u.variable.text]; ok {
				variable, path := assignable(arg)
				s.updates[i] = update{variable, append(path, u.path...), u.value}
			}
		}
		s.branches = each(s.branches, func(branch []stmt) []stmt { return x.stmts(branch, depth+1) })
		return s
	})
}

func (x expansion) expr(e expr) expr {
	x.spent.spend(e.size(), x.caller)
	result := e.substitute(func(p piece) piece {
		arg, ok := x.args[p.text]
		x.spent.spend(arg.size(), x.caller)
		switch {
		case !ok:
		case len(arg) == 1:
			room := p.token
			p = arg[0]
			p.row, p.column, p.width = room.row, room.column, room.width
		default:
			p.free, p.argument = false, arg
		}
		return p
	})
	if len(result) == 1 && result[0].argument != nil {
		return result[0].argument
	}
	return result
}
